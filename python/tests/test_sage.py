"""Sage's elements, ideals and groups go in, and come back into the right ring."""

import pickle
from importlib import import_module

import pytest
import sigcert
from hypothesis import given, settings
from hypothesis import strategies as st

sage = import_module("sage.all__sagemath_modules")
FreeAlgebra = import_module("sage.algebras.free_algebra").FreeAlgebra
FreeGroup = import_module("sage.groups.free_group").FreeGroup
numbers = import_module("sage.rings.number_field.number_field")

QQ, GF = sage.QQ, sage.GF
T = QQ["t"].gen()
HALF = numbers.NumberField(2 * T**2 - 1, "s")
FIELDS = [
    QQ,
    GF(7),
    GF(2),
    GF(2**61 - 1),
    QQ["q"].fraction_field(),
    sage.ZZ["p, q"].fraction_field(),
    QQ["p"]["q"].fraction_field(),
    HALF,
    numbers.CyclotomicField(5),
    numbers.QuadraticField(2, "s").extension(T**2 - 3, "r"),
    numbers.QuadraticField(-1, "i")["q"].fraction_field(),
]
TERMS = st.tuples(
    st.lists(st.integers(-9, 9), min_size=4, max_size=4), st.lists(st.integers(0, 1), max_size=4)
)


def element(parent: object, terms: list[tuple[list[int], list[int]]]) -> object:
    field = parent.base_ring()
    first, last, below = field.gen(0), field.gens()[-1], field(field.base_ring().gen(0))

    def term(numbers: list[int], word: list[int]) -> object:
        a, b, c, d = numbers
        scalar = (a * first**2 + b * below) / ((c * last + d) or 1)
        return parent.prod(map(parent.gen, word)) * field(scalar)

    return parent.sum(term(*each) for each in terms)


@pytest.mark.parametrize("field", FIELDS, ids=str)
@settings(derandomize=True, database=None, deadline=None, max_examples=12)
@given(f=st.lists(TERMS, max_size=4), g=st.lists(TERMS, max_size=3))
def test_round_trips_respect_products(field: object, f: list, g: list) -> None:
    parent = FreeAlgebra(field, 2, "y,x", degrees=[2, 1])
    result = sigcert.prove(parent.ideal([]))
    left, right = element(parent, f), element(parent, g)
    back = result.normal_form(left)
    assert back == left and back.parent() is parent
    product = result.algebra(left) * result.algebra(right)
    assert product.to_sage(parent) == left * right
    assert pickle.loads(pickle.dumps(product)) == product
    if left:
        assert result.algebra(left).degree() == left.maximal_degree()


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_a_basis_and_matrices_over_each_field(field: object) -> None:
    parent = FreeAlgebra(field, 2, "x,y")
    x, y = parent.gens()
    factor = (field.gen() + 2) / 5
    result = pickle.loads(pickle.dumps(sigcert.prove([y * x - factor * x * y, x**2, y**2])))
    assert result.dimension == 4
    assert y * x - factor * x * y in result.basis
    assert result.normal_form("y*x").to_sage(parent) == factor * x * y
    m, n = result.matrices("sage").values()
    assert n * m == factor * m * n != 0


def test_matrices_of_a_text_get_a_field_of_their_own() -> None:
    matrix = sigcert.prove("x\nroot: z^2 + z + 1 = 0\nparameters: q\nx^2 = z*q").matrices("sage")[
        "x"
    ]
    assert matrix**6 == matrix.base_ring().gen() ** 3


def test_degrees_are_kept() -> None:
    parent = FreeAlgebra(sage.ZZ, 2, "x,y", degrees=[1, 2])
    x, y = parent.gens()
    result = sigcert.prove([y * x - x * y], series=True)
    assert result.series == ([1], [1, -1, -1, 1])
    assert result.basis[0].degree() == 3 and result.basis[0].base_ring() is QQ


def test_another_characteristic_has_another_ring() -> None:
    parent = FreeAlgebra(QQ, 2, "x,y", degrees=[1, 2])
    x, y = parent.gens()
    result = sigcert.prove([y - 5 * x**2], characteristic=3)
    for answer in (result.basis[0], result.normal_form(y)):
        assert answer.base_ring() is GF(3) and answer.degree() == 2
    assert y + x**2 in result and result.basis[0] in result
    with pytest.raises(sigcert.InputError, match="characteristic 3"):
        result.normal_form("y").to_sage(parent)
    with pytest.raises(sigcert.InputError, match="no meaning in characteristic 5"):
        sigcert.prove(result.basis, characteristic=5)


def test_what_has_no_place_is_refused() -> None:
    x, y = FreeAlgebra(QQ, 2, "x,y").gens()
    inverses = sigcert.prove([y - x], algebra=sigcert.FreeAlgebra("x, y", invertible="x"))
    over_half = sigcert.prove([FreeAlgebra(HALF, 2, "x,y").gen(0) - HALF.gen()])
    for attempt, kind, message in [
        (lambda: sigcert.prove([FreeAlgebra(sage.RDF, 1, "x").gen(0)]), TypeError, "float"),
        (lambda: sigcert.prove([FreeAlgebra(GF(4), 1, "x").gen(0)]), ValueError, "cannot convert"),
        (lambda: sigcert.prove([x, FreeAlgebra(QQ, 1, "x").gen(0)]), ValueError, "different"),
        (lambda: sigcert.prove(QQ["t"].ideal(T)), TypeError, "not a free algebra"),
        (lambda: sigcert.prove([x * y == y * x]), TypeError, "truth value"),
        (lambda: inverses.basis, ValueError, r"has x\^-1"),
        (lambda: numbers.QuadraticField(3).gen() in over_half, ValueError, "not in the field"),
        (lambda: over_half.normal_form("x").to_sage(x.parent()), ValueError, "does not have s"),
    ]:
        with pytest.raises(kind, match=message) as caught:
            attempt()
        assert isinstance(caught.value, sigcert.Error)
    assert inverses.normal_form(y) == x


def test_an_ideal_has_its_side() -> None:
    parent = FreeAlgebra(QQ, 2, "x,y")
    x, y = parent.gens()
    for ideal, members in [
        (parent * [x], [True, False]),
        ([x] * parent, [False, True]),
        (parent * [x] * parent, [True, True]),
    ]:
        result = sigcert.prove(ideal)
        assert [y * x in result, x * y in result] == members
    with pytest.raises(sigcert.InputError, match="the ideal is left"):
        sigcert.prove(parent * [x], side="right")


def test_groups_agree_with_gap() -> None:
    free = FreeGroup("a, b")
    a, b = free.gens()
    for relators in ([a**2, b**3, (a * b) ** 5], [a**4, a**2 / b**2, a * b * a / b], [a, b]):
        group = free / relators
        result = sigcert.prove(group)
        assert result.dimension == sigcert.prove(relators).dimension == group.order()
        assert "Group:" in repr(result)
        word = group([1, 2, -1, -2, 1])
        normal = result.normal_form(word)
        assert normal.parent() is group and normal == word and normal in result.normal_words()
        assert ((word, 1) in result) == (word == group.one())
    assert sigcert.prove([(a * b, b * a), a**2, b**3]).dimension == 6
    assert sigcert.prove([(free / [a**2, b**3])([1, 2, 1, 2])]).dimension == 6
    assert sigcert.prove(free, series=True).growth == "exponential"
    with pytest.raises(sigcert.InputError, match="trivial"):
        assert a in sigcert.prove([a])


def test_an_embedding_says_which_root_is_meant() -> None:
    parents = [
        FreeAlgebra(numbers.NumberField(T**2 - 2, "s", embedding=sage.RR(value)), 1, "x")
        for value in (-1.4, 1.4)
    ]
    result = sigcert.prove([parents[0].gen(0) - parents[0].base_ring().gen()])
    assert result.matrices("sympy")["x"][0, 0] == -import_module("sympy").sqrt(2)
    with pytest.raises(sigcert.InputError, match="does not have the root"):
        result.normal_form("x").to_sage(parents[1])


def test_a_word_of_a_group_is_no_query() -> None:
    (s,) = FreeGroup("s").gens()
    for ask in (sigcert.prove([s**2]).query, lambda word: sigcert.prove([s**2], queries=[word])):
        with pytest.raises(sigcert.InputError, match="trivial"):
            ask(s**2)
