"""Elements of SymPy and Sage go in and come back out."""

import pytest
import sage.all__sagemath_modules  # noqa: F401
import sympy
from sage.algebras.free_algebra import FreeAlgebra
from sage.all__sagemath_modules import GF, QQ, RR, ZZ
from sigcert import foreign, prove

a, b = sympy.symbols("a b", commutative=False)
q = sympy.Symbol("q", positive=True)


def round_trip(element):
    """Through a basis that is too high to reduce the element."""
    algebra = foreign.algebra_of([element])
    problem = algebra.problem([element]).rsplit("\n", 2)[0] + f"\n{algebra.names[0]}^9\n"
    answer = prove(problem).normal_form(algebra.text(element))
    if isinstance(element, sympy.Expr):
        return foreign.to_sympy(algebra, answer, element.free_symbols)
    return foreign.to_sage(element.parent(), answer)


@pytest.mark.parametrize("element", [b * a - a * b / 3, (a * b) ** 3 - 1, a * b / q - q**2 * b])
def test_sympy_comes_back(element: sympy.Expr) -> None:
    assert sympy.expand(round_trip(element) - element) == 0


@pytest.mark.parametrize("element", [0.5 * a, a**-1, sympy.sqrt(2) * a, sympy.Symbol("a") * a])
def test_what_is_no_exact_polynomial_is_refused(element: sympy.Expr) -> None:
    with pytest.raises((TypeError, ValueError)):
        round_trip(element)


@pytest.mark.parametrize("ring", [QQ, ZZ, GF(7), QQ["q"].fraction_field()])
def test_sage_comes_back(ring: object) -> None:
    y, x = FreeAlgebra(ring, 2, "y,x").gens()
    element = ring.an_element() * x * y**2 - 3 * y * x + 2
    assert round_trip(element) == element
    assert list(foreign.algebra_of([element]).names) == ["y", "x"]


def test_sage_floats_are_refused() -> None:
    with pytest.raises(TypeError, match="floats"):
        round_trip(FreeAlgebra(RR, 2, "x,y").gen(0))
