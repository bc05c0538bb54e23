"""The conversions by text of release 0.1.0 give what they gave."""

from importlib import import_module

import sympy
from sigcert import foreign

sage = import_module("sage.all__sagemath_modules")
FreeAlgebra = import_module("sage.algebras.free_algebra").FreeAlgebra


def test_there_and_back() -> None:
    x, y = sympy.symbols("x y", commutative=False)
    q = sympy.Symbol("q", positive=True)
    parent = FreeAlgebra(sage.QQ["q"].fraction_field(), 2, "x,y")
    in_sage = parent.gen(1) * parent.gen(0) / parent.base_ring().gen() - 2
    for element in (y * x / q - 2, in_sage):
        algebra = foreign.algebra_of([element])
        assert algebra == foreign.Algebra(("x", "y"), 0, ("q",))
        assert foreign.like(algebra, foreign.sample_of([element]), algebra.text(element)) == element
    assert foreign.algebra_of(["x"]) is None
