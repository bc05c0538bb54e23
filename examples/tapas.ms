# A commutative ideal from "Some Tapas of Computer Algebra", as in the GBNP manual.
a, b, c, d, e, f

e a,
(a^2 + f) a,
(a^6 + c) a^3,
(a^78 + c a^6 + d) a^3,
(c a^78 + d a^6 + e) a^3,
(a^24 + d a^78 + e a^6 + f) a^3,
b + (c a^18 + e a^72 + f) a^9,
c b + (d + f a^54) a^27,
a + d b + e a^27,
c a + e b + f a^27,
d a + f b,
b^3 = b,

[a,b], [a,c], [a,d], [a,e], [a,f], [b,c], [b,d], [b,e], [b,f],
[c,d], [c,e], [c,f], [d,e], [d,f], [e,f]
