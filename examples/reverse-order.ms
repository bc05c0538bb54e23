# x, y and m are the Moore-Penrose inverses of a, b and ab. Is m = yx?
adjoints: a, b, x, y, m
a x a = a,   x a x = x,   (a x)' = a x,   (x a)' = x a,
b y b = b,   y b y = y,   (b y)' = b y,   (y b)' = y b,
ab m ab = ab,   m ab m = m,   (ab m)' = ab m,   (m ab)' = m ab
