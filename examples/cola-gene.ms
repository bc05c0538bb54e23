# The rewriting puzzle on strings of DNA from the GBNP manual.
A, C, G, T

TCAT = T, GAG = AG, CTC = TC, AGTA = A, TAT = CT
