# An algebra of exponential growth, from the GBNP manual.
x, y

y^4 = y^2
x^2 y = x y
