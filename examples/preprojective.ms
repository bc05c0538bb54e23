# The preprojective algebra of type A3.
vertices: 1, 2, 3
arrows: a: 1 -> 2, A: 2 -> 1, b: 2 -> 3, B: 3 -> 2
a A = 0, A a = b B, B b = 0
