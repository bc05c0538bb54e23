# The simple group of order 168.
group <a, b | a^2 = b^3 = (ab)^7 = [a,b]^4 = 1>
