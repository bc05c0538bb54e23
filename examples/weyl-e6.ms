# The group algebra of the Weyl group of type E6, as in the GBNP manual. Its dimension is 51840.
r1, r2, r3, r4, r5, r6

r1^2 = 1, r2^2 = 1, r3^2 = 1, r4^2 = 1, r5^2 = 1, r6^2 = 1,

# The edges of the diagram
r1 r3 r1 = r3 r1 r3, r2 r4 r2 = r4 r2 r4, r3 r4 r3 = r4 r3 r4,
r4 r5 r4 = r5 r4 r5, r5 r6 r5 = r6 r5 r6,

[r1,r2], [r1,r4], [r1,r5], [r1,r6], [r2,r3], [r2,r5], [r2,r6], [r3,r5], [r3,r6], [r4,r6]
