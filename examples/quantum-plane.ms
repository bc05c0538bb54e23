# A quotient of the quantum plane. It collapses unless q is 1 or -1.
x, y
parameters: q
y*x = q*x*y
x^2 = 1
y^2 = 1
