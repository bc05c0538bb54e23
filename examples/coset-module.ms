# The dihedral group of order 8 acts on the cosets of a reflection.
a, b
right module: m
a^4 = b^2 = (ab)^2 = 1
m*b = m
