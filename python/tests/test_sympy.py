"""SymPy's expressions go in, and come back as they were."""

import numpy
import pytest
import sigcert
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy import Eq, I, sqrt
from sympy.physics.quantum import (
    AntiCommutator,
    Commutator,
    Dagger,
    HermitianOperator,
    Operator,
    UnitaryOperator,
    hbar,
)
from sympy.physics.quantum.boson import BosonOp
from sympy.physics.quantum.fermion import FermionOp
from sympy.physics.quantum.pauli import SigmaX, SigmaY, SigmaZ
from sympy.physics.quantum.spin import Jx

x, y = sympy.symbols("x y", commutative=False)
q = sympy.Symbol("q", positive=True)
A = Operator("A")

SCALARS = st.sampled_from([1, -2, sympy.Rational(3, 7), 10**40, q, 1 / (q + 1), I, sqrt(2), hbar])
LETTERS = st.sampled_from([x, y, Dagger(x), A, Dagger(A), y**-1])
TERMS = st.tuples(st.lists(SCALARS, max_size=3), st.lists(LETTERS, max_size=4))
SUMS = st.lists(TERMS.map(lambda term: sympy.Mul(*term[0], *term[1])), max_size=4).map(sum)
SHOWING_ALL = q * hbar * (I + sqrt(2)) * (Dagger(x) * A * y**-1) ** 9


def assert_equal(left: object, right: object) -> None:
    coefficients: dict[tuple[object, ...], object] = {}
    for term in sympy.Add.make_args(sympy.expand(left - right)):
        scalars, word = term.args_cnc()
        coefficients[tuple(word)] = coefficients.get(tuple(word), 0) + sympy.Mul(*scalars)
    assert all(sympy.simplify(value) == 0 for value in coefficients.values()), (left, right)


@pytest.fixture(scope="module")
def algebra() -> sigcert.FreeAlgebra:
    return sigcert.prove([SHOWING_ALL], degree=2).algebra


@settings(derandomize=True, database=None, deadline=None, max_examples=40)
@given(f=SUMS, g=SUMS)
def test_round_trips_respect_products_and_adjoints(
    algebra: sigcert.FreeAlgebra, f: object, g: object
) -> None:
    assert_equal(algebra(f).to_sympy(), f)
    assert algebra(algebra(f).to_sympy()) == algebra(f)
    assert_equal((algebra(f) * algebra(g)).to_sympy(), f * g)
    assert_equal(algebra(f).adjoint().to_sympy(), Dagger(f))


def test_a_parameter_keeps_its_assumptions() -> None:
    result = sigcert.prove([y * x - x * y / (q + 1)])
    assert_equal(result.basis[0], y * x - x * y / (q + 1))
    assert result.normal_form(y * x * (q + 1) - sympy.Rational(1, 2)) == x * y - sympy.S.Half
    assert result.normal_form(y * x) == result.normal_form("y*x").to_sympy() == x * y / (q + 1)
    assert (q + 1) * y * x - x * y in result
    assert x not in result
    with pytest.raises(sigcert.InputError, match="same name"):
        result.normal_form(sympy.Symbol("q") * x)


@pytest.mark.parametrize(
    ("value", "kind", "message"),
    [
        (x - 0.5, TypeError, "float"),
        (x - sympy.pi, ValueError, "pi is no algebraic number"),
        (x - sqrt(q), ValueError, "q = v"),
        (sympy.exp(x), ValueError, "not a polynomial"),
        ((x + y) ** -1, ValueError, "can be inverted"),
        (sympy.Ne(x, y), ValueError, "no equation"),
        (Jx**2, ValueError, "rules of JxOp"),
        (x - Operator("x"), ValueError, "same name"),
        (sympy.MatrixSymbol("M", 2, 2), ValueError, "matrix"),
    ],
)
def test_what_has_no_place_is_refused(value: object, kind: type, message: str) -> None:
    with pytest.raises(kind, match=message) as caught:
        sigcert.prove([value], degree=2)
    assert isinstance(caught.value, sigcert.Error)


def test_a_query_stays_within_the_problem() -> None:
    result = sigcert.prove([x**2 - sqrt(2)], queries=[sqrt(3) * x])
    assert result.normal_form(sqrt(6) * x**2) == 2 * sqrt(3)
    for value, message in [(y, "y is not a variable"), (I, "not in the field"), (x**-1, "invert")]:
        with pytest.raises(sigcert.InputError, match=message):
            result.normal_form(value)


@pytest.mark.parametrize(
    "number", [I, -sqrt(5), sympy.cbrt(2), sympy.exp(4 * sympy.pi * I / 5), sqrt(2) - I / sqrt(3)]
)
def test_a_number_comes_back_as_itself_and_not_as_a_conjugate(number: object) -> None:
    result = sigcert.prove([x**2 - number])
    assert complex(result.normal_form(x**6)) == pytest.approx(complex(number**3))
    matrix = result.matrices("scipy")["x"]
    assert (matrix @ matrix).toarray() == pytest.approx(complex(number) * numpy.eye(2))


def test_a_declared_root() -> None:
    algebra = sigcert.FreeAlgebra("x", root="i^2 + 1 = 0")
    assert algebra(I * x) == algebra("i*x")
    assert algebra("i*x").to_sympy() == sympy.Symbol("i") * x
    assert algebra("i*x").to_sympy(root=-I) == -I * x
    with pytest.raises(sigcert.InputError, match="not a value of the root"):
        algebra("i*x").to_sympy(root=sqrt(2))
    matrix = sigcert.prove([algebra("x^2 = i")]).matrices("sympy")["x"]
    assert matrix**4 == -sympy.eye(2)


def test_inverses() -> None:
    result = sigcert.prove([x**3 - 1, y**2 - 1, Eq(y * x * y**-1, x**-1)])
    assert (result.dimension, result.normal_form(x**2)) == (6, x**-1)
    assert [result.algebra(f) for f in result.basis] == sigcert.check(bytes(result)).basis
    assert 0 not in result.basis


def test_commutators_and_adjoints() -> None:
    position, momentum = HermitianOperator("X"), HermitianOperator("P")
    weyl = sigcert.prove([Eq(Commutator(position, momentum), I * hbar)])
    assert Eq(Commutator(position**2, momentum), 2 * I * hbar * position) in weyl
    car = sigcert.prove([A**2, Eq(AntiCommutator(A, Dagger(A)), 1)])
    assert car.dimension == 4 and Dagger(A) ** 2 in car
    assert sigcert.FreeAlgebra("x", adjoints="x")("x'").to_sympy() == Dagger(x)


def test_a_parameter_under_adjoints() -> None:
    t = sympy.Symbol("t")
    with pytest.warns(sigcert.Note, match="t taken to be real"):
        assert Dagger(A) ** 2 - t in sigcert.prove([A**2 - t, Commutator(A, Dagger(A))])
    both = sigcert.prove([A**2 - t, Dagger(A) ** 2 - t.conjugate(), Commutator(A, Dagger(A))])
    assert both.dimension == 4 and both.normal_form(Dagger(A) ** 2) == t.conjugate()


def test_operators_bring_their_rules() -> None:
    boson, fermion = BosonOp("b"), FermionOp("c")
    with pytest.warns(sigcert.Note, match="own rules are added"):
        mixed = sigcert.prove([Commutator(boson, fermion), Commutator(Dagger(boson), fermion)])
    assert Commutator(boson, Dagger(boson) ** 2) - 2 * Dagger(boson) in mixed
    assert Eq(fermion * Dagger(fermion) * fermion, fermion) in mixed
    assert 0 not in mixed.basis
    with pytest.warns(sigcert.Note, match="own rules are added"):
        pauli = sigcert.prove([A - SigmaX() - SigmaZ()])
    assert pauli.dimension == 4 and A**2 - 2 in pauli
    assert SigmaY() * SigmaX() + I * SigmaZ() in pauli
    u, v = UnitaryOperator("u"), UnitaryOperator("v")
    assert Dagger(u) * v - v * Dagger(u) / q in sigcert.prove([u * v - q * v * u])
    with pytest.warns(sigcert.Note, match="own rules are added"):
        assert Dagger(A) - u**-2 in sigcert.prove([A - u**2, Commutator(A, Dagger(A))])


def test_a_large_query_is_not_multiplied_out() -> None:
    result = sigcert.prove([x**2, y**2, x * y + y * x - 1], queries=[(x + y) ** 1000 - 1])
    assert result.answers == [(True, 0)]


def test_matrices_satisfy_the_relations() -> None:
    result = sigcert.prove([x**2 - q, y**2 - 1, x * y + y * x])
    m, n = result.matrices("sympy").values()
    assert (m * m, m * n + n * m) == (q * sympy.eye(4), sympy.zeros(4))
    modular = sigcert.prove("x\n5\nx^2 = 3")
    m = modular.matrices("sympy")["x"]
    assert (m**8).to_Matrix() == sympy.eye(2)
    for refused in (result, modular):
        with pytest.raises(sigcert.InputError, match="SciPy has no numbers"):
            refused.matrices("scipy")


def test_a_number_is_in_the_field_though_its_parts_are_not() -> None:
    algebra = sigcert.FreeAlgebra("x, y", root="z^2 + z + 1 = 0")
    third = (sqrt(3) * I - 1) / 2
    expression = y * (third + 1) ** 2 * x - third * x * y + 2
    assert algebra(expression) == algebra("z*y*x - z*x*y + 2") == algebra(expression.expand())
    with pytest.raises(sigcert.InputError, match="not in the field"):
        algebra(I * x)


def test_roots_of_unity_come_back_as_they_went_in() -> None:
    seventh = sympy.exp(2 * sympy.pi * I / 7)
    result = sigcert.prove([x - seventh, y - I])
    assert (result.normal_form(x), result.normal_form(y)) == (seventh, I)
    turns = [sympy.exp(2 * sympy.pi * I / order) for order in (24, -5)]
    assert x**24 * y**5 - 1 in sigcert.prove([x - turns[0], y - turns[1]])


def test_a_parameter_that_is_not_real_is_not_its_conjugate() -> None:
    relation = HermitianOperator("X") - sympy.Symbol("q", real=False)
    with pytest.warns(sigcert.Note, match="1 = 0"):
        assert sigcert.prove([relation]).dimension == 0
