# The Hecke algebra of the symmetric group on n + 1 letters.
let n = 3
s[1..n]
parameters: q
(s[i] - q)*(s[i] + 1) = 0                for i in 1..n
s[i]*s[i+1]*s[i] = s[i+1]*s[i]*s[i+1]    for i in 1..n-1
s[i]*s[j] = s[j]*s[i]                    for i in 1..n, j in 1..n if j > i + 1
