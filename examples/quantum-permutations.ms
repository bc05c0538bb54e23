# Wang's quantum permutation group. It is commutative up to n = 3.
let n = 3
u[1..n, 1..n]
sum(u[i,j] for j in 1..n) = 1    for i in 1..n
sum(u[i,j] for i in 1..n) = 1    for j in 1..n
u[i,j]^2 = u[i,j]                for i in 1..n, j in 1..n
u[i,j]*u[i,k] = u[j,i]*u[k,i] = 0    for i in 1..n, j in 1..n, k in 1..n if j != k
