# The enveloping algebra of sl2 modulo e^2, as in the GBNP manual. Its dimension is 5.
e, f, h

[e,f] = h
[h,e] = 2e
[h,f] = -2f
e^2 = 0
