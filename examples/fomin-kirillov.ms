# The Fomin-Kirillov algebra.
let n = 4
x[i,j] for i in 1..n, j in 1..n if i < j
x[i,j]^2 = 0                                     for i in 1..n, j in i+1..n
x[i,j]*x[j,k] = x[j,k]*x[i,k] + x[i,k]*x[i,j]    for i in 1..n, j in i+1..n, k in j+1..n
x[j,k]*x[i,j] = x[i,k]*x[j,k] + x[i,j]*x[i,k]    for i in 1..n, j in i+1..n, k in j+1..n
[x[i,j], x[k,l]] = 0    for i in 1..n, j in i+1..n, k in i+1..n, l in k+1..n if j != k and j != l
