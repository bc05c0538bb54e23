# Serre's presentation of the trivial group, as in the GBNP manual. The inverses are d, e and f.
a, b, c, d, e, f

ba = a^2 b, cb = b^2 c, ac = c^2 a,
ad = 1, da = 1, be = 1, eb = 1, cf = 1, fc = 1
