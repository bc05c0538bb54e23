# The Birman-Murakami-Wenzl algebra of type A3 with m = 7 and l = 11, as in the GBNP manual.
# Its dimension is 105.
g1, g2, g3, e1, e2, e3

e1 = 11/7 (g1^2 + 7 g1 - 1), e2 = 11/7 (g2^2 + 7 g2 - 1), e3 = 11/7 (g3^2 + 7 g3 - 1),
g1 g2 g1 = g2 g1 g2, g2 g3 g2 = g3 g2 g3, [g1, g3],
11 g1 e1 = e1, 11 g2 e2 = e2, 11 g3 e3 = e3,
e1 g2 e1 = 11 e1, e2 g1 e2 = 11 e2, e2 g3 e2 = 11 e2, e3 g2 e3 = 11 e3,
e1 e2 e1 = e1, e2 e1 e2 = e2, e2 e3 e2 = e2, e3 e2 e3 = e3
