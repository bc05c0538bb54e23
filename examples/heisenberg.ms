# The Heisenberg group. Under the wreath order each generator is a level.
group <c, b, a | ba = abc, ca = ac, cb = bc>
order: wreath
