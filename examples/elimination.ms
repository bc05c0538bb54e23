# The twisted cubic (t, t^2, t^3). The comma at the end of the first line makes t larger than
# every word in x, y and z, so the basis elements without t generate the relations among those.
x, y, z,
t

x = t, y = t^2, z = t^3
