# The Moore-Penrose inverse is unique: if x and y both meet Penrose's four equations for a, then
# x = y. Prove it with --query 'x = y'.
adjoints: a, x, y
a x a = a,   x a x = x,   (a x)' = a x,   (x a)' = x a,
a y a = a,   y a y = y,   (a y)' = a y,   (y a)' = y a
