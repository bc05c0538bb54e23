# The positive braids on three strands. No order of a and b gives a finite basis.
monoid <a, b | aba = bab>
