# x is the Moore-Penrose inverse of a, and y is that of a'a. Then a y a'a = a, and x = y a'.
adjoints: a, x, y
a x a = a,   x a x = x,   (a x)' = a x,   (x a)' = x a,
a'a y a'a = a'a,   y a'a y = y,   (a'a y)' = a'a y,   (y a'a)' = y a'a
