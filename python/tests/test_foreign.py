"""SymPy's and Sage's elements go in, and come back as they were."""

from importlib import import_module

import pytest
import sigcert
import sympy

sage = import_module("sage.all__sagemath_modules")
FreeAlgebra = import_module("sage.algebras.free_algebra").FreeAlgebra


def test_sympy_with_a_parameter() -> None:
    x, y = sympy.symbols("x y", commutative=False)
    q = sympy.Symbol("q", positive=True)
    result = sigcert.prove([y * x - x * y / (q + 1)])
    assert sympy.simplify(result.basis[0] - (y * x - x * y / (q + 1))) == 0
    assert result.normal_form(y * x * (q + 1) - sympy.Rational(1, 2)) == x * y - sympy.S.Half
    assert (q + 1) * y * x - x * y in result
    assert x not in result


def test_a_float_or_an_unknown_symbol_is_refused() -> None:
    x, y = sympy.symbols("x y", commutative=False)
    with pytest.raises(TypeError, match="float"):
        sigcert.prove([x - 0.5])
    with pytest.raises(ValueError, match="y is not a variable"):
        sigcert.prove([x**2]).normal_form(y)
    with pytest.raises(TypeError, match="float"):
        sigcert.prove([FreeAlgebra(sage.RDF, 2, "x,y").gen(0)])


@pytest.mark.parametrize("ring", [sage.QQ, sage.GF(7), sage.QQ["q"].fraction_field()])
def test_sage_over_each_field(ring: object) -> None:
    algebra = FreeAlgebra(ring, 2, "x,y")
    x, y = algebra.gens()
    factor = (algebra.base_ring().gen() + 2) / 5
    result = sigcert.prove([y * x - factor * x * y, x**2, y**2])
    assert result.dimension == 4
    assert y * x - factor * x * y in result.basis
    assert result.normal_form(y * x + 1) == factor * x * y + 1
    assert result.normal_form("y*x").to_sage(algebra) == factor * x * y
