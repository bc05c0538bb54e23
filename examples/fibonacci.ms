# The Fibonacci ideal of Hofstadler and Levandovskyy. Its basis is infinite, and every prime
# divides some leading coefficient, so no single prime can compute all of it.
x,y
0
x*y*x - x*y - y
