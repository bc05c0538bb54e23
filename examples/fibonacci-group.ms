# Conway's Fibonacci group F(2, n). It is finite for n = 7, and infinite for n = 8.
let n = 8
group <x[0..n-1] | x[i]*x[(i+1)%n] = x[(i+2)%n] for i in 0..n-1>
