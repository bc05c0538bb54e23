# The Moore-Penrose inverse is unique: if x and y both meet Penrose's four equations for a, then
# x = y. A prime marks an adjoint. Prove it with --query 'x = y'.
a, a', x, x', y, y'

a x a = a,   x a x = x,   x' a' = a x,   a' x' = x a,
a y a = a,   y a y = y,   y' a' = a y,   a' y' = y a,

# The adjoints of the equations that are not their own.
a' x' a' = a',   x' a' x' = x',
a' y' a' = a',   y' a' y' = y'
