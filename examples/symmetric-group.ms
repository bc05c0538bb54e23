a,b
0
a^2 - 1,
b^2 - 1,
b*a*b - a*b*a
