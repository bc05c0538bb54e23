"""What looks like an equation, a list or an answer is taken for what it is, or refused."""

import math
import pickle
import warnings
from collections.abc import Callable
from fractions import Fraction
from itertools import permutations
from pathlib import Path

import numpy
import pytest
import sigcert
import sympy

ALGEBRA = sigcert.FreeAlgebra("a, b")
a, b = ALGEBRA.gens
RELATIONS = [a**2 - 1, b**2 - 1, (a * b) ** 3 - 1]
GROUP = sigcert.prove(RELATIONS)
X, Y = sympy.symbols("a b", commutative=False)

TAKERS: list[Callable[[object], object]] = [
    ALGEBRA,
    GROUP.__contains__,
    GROUP.normal_form,
    GROUP.derivation,
    GROUP.query,
    lambda value: GROUP.resume(queries=[value]),
    lambda value: sigcert.prove([a**2, value], degree=2),
    lambda value: sigcert.prove([X**2, value], degree=2),
    lambda value: sigcert.prove([value], degree=2),
    lambda value: sigcert.prove(RELATIONS, queries=[value]),
    lambda value: sigcert.prove(RELATIONS, queries=value),
    lambda value: sigcert.confirm(RELATIONS, [value]),
    lambda value: (a, value) in GROUP,
    lambda value: a.subs(a=value),
]


@pytest.mark.parametrize("take", TAKERS)
@pytest.mark.parametrize("value", [a * b == b * a, True, numpy.False_, sympy.Eq(X, X)])
def test_a_truth_value_is_no_polynomial(take: Callable[[object], object], value: object) -> None:
    with pytest.raises(TypeError, match=r"truth value.*pair.*text.*Eq") as caught:
        take(value)
    assert isinstance(caught.value, sigcert.Error)


def test_a_delta_in_arithmetic_is_a_number_with_a_note() -> None:
    with pytest.warns(sigcert.Note, match="True is taken for the number 1"):
        assert a * b - (1 == len("a")) == a * b - 1


@pytest.mark.parametrize("equal", [lambda f, g: (f, g), "{} = {}".format, sympy.Eq])
def test_each_form_of_an_equation(equal: Callable[[object, object], object]) -> None:
    assert equal(X * Y, Y * X) not in GROUP
    assert equal(X * Y * X, Y * X * Y) in GROUP
    assert sigcert.prove([*RELATIONS, equal(X * Y, Y * X)]).dimension == 2


def test_an_answer_is_true_for_a_member_alone() -> None:
    answers = GROUP.query(a, (a * a, 1)).answers
    assert list(map(bool, answers)) == [False, True]
    undecided = sigcert.prove("x, y\nxyx - xy - y", degree=3, queries=["y"]).answers[0]
    with pytest.raises(sigcert.Undecided):
        bool(undecided)


@pytest.mark.parametrize("query", ["ab", a * b, X * Y])
def test_one_query_is_no_list(query: object) -> None:
    for result in (sigcert.prove(RELATIONS, queries=query), GROUP.resume(queries=query)):
        assert result.answers == [(False, a * b)]


@pytest.mark.parametrize(
    "settings",
    [{"hermitian": "a, b"}, {"weights": [1, 2]}, {"side": "left"}, {"characteristic": 5}],
)
def test_twins_do_not_mix(settings: dict) -> None:
    twin = sigcert.FreeAlgebra("a, b", **settings)
    of_result = sigcert.prove([twin("a^2")]).basis[0]
    for other in (twin("b"), of_result):
        assert other != ALGEBRA(str(other))
        for left, right in permutations([a * b, other]):
            for attempt in (sigcert.prove, sum, math.prod):
                with pytest.raises(sigcert.InputError, match="do not mix"):
                    attempt([left, right])


def test_an_algebra_mixes_with_its_copies_and_its_results() -> None:
    assert sigcert.FreeAlgebra(["a", "b"])("a") + b == a + b
    star = sigcert.FreeAlgebra("a, b", hermitian="a, b")
    square = sigcert.prove([star("a^2"), star("b^2")]).basis[0]
    for relations in permutations([square, star("b^2"), star(a * b)]):
        assert sigcert.prove(relations).dimension == 3
    turned = sigcert.prove("b, a\nab - 2ba")
    assert turned.normal_form(a * b) == 2 * b * a
    assert {turned.normal_form(a * b)} == {2 * b * a}


def test_a_polynomial_is_carried_over_by_names_and_never_by_its_text() -> None:
    (word,) = sigcert.FreeAlgebra("ab").gens
    (modular,) = sigcert.FreeAlgebra("a", characteristic=5).gens
    for value, message in [(word, "ab is not a variable"), (4 * modular, "characteristic")]:
        with pytest.raises(sigcert.InputError, match=message):
            GROUP.normal_form(value)
    with pytest.raises(sigcert.InputError, match="no meaning in characteristic 7"):
        sigcert.prove([modular**2 - 4], characteristic=7)
    roots = [sigcert.FreeAlgebra("a", root=f"z^2 = {n}") for n in (2, 3)]
    with pytest.raises(sigcert.InputError, match="z is not the same"):
        roots[0](roots[1]("z*a"))
    assert a**3 - a in sigcert.prove([a**2 - 4], characteristic=3)


def test_a_module_refuses_what_its_text_would() -> None:
    algebra = sigcert.FreeAlgebra("b", module="m")
    b, m = algebra.gens
    result = sigcert.prove([b**2 - 1, m * b - m])
    for ask in (result.query, result.normal_form, result.__contains__):
        with pytest.raises(sigcert.InputError, match="neither to the algebra nor to the module"):
            ask(b * m - m)
    assert (m * b**2).degree() == 2


def test_a_list_that_is_cut_says_so() -> None:
    large = sigcert.prove("x\nx^1200")
    with pytest.warns(sigcert.Note, match="first 1000"):
        assert not large.normal_words().complete
    with pytest.warns(sigcert.Note, match="up to its degree"):
        assert len(sigcert.prove("x, y\nxyx - yxy", degree=3).normal_words()) == 14
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert len(large.normal_words(None)) == 1200
        assert repr(large.normal_words(2)) == "[1, x, ...]"
        assert repr(GROUP.normal_words(6)) == "[1, a, b, a*b, b*a, a*b*a]"
    with pytest.raises(sigcert.InputError, match="infinitely many"):
        sigcert.prove([a * b]).normal_words(None)


def test_a_changed_summary_changes_no_answer() -> None:
    result = sigcert.prove(RELATIONS)
    result.summary["dimension"] = 7
    assert result.dimension == 6


def test_a_string_may_name_a_file(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    for name in ("hecke.ms", "x"):
        Path(name).write_text("t\nt^2 = 1")
    assert sigcert.prove("hecke.ms").dimension == 2
    with pytest.warns(sigcert.Note, match="Path"):
        assert sigcert.prove("x").dimension == math.inf
    with pytest.raises(sigcert.InputError, match="no file 'other.ms'"):
        sigcert.prove("other.ms")


@pytest.mark.parametrize(
    ("attempt", "kind"),
    [
        (lambda: a * 0.5, TypeError),
        (lambda: a**0.5, TypeError),
        (lambda: sigcert.prove(RELATIONS, degre=3), TypeError),
        (lambda: sigcert.prove(RELATIONS, degree="3"), TypeError),
        (lambda: sigcert.Options(degre=3), TypeError),
        (lambda: sigcert.prove(None), TypeError),
        (lambda: sigcert.prove(RELATIONS, characteristic=-1), OverflowError),
        (lambda: sigcert.prove(RELATIONS, time_limit="soon"), ValueError),
        (lambda: sigcert.prove("\ud800"), UnicodeEncodeError),
        (lambda: sigcert.prove([sympy.sin(X)]), ValueError),
        (lambda: sigcert.check("no such file"), FileNotFoundError),
        (lambda: GROUP.save("no such folder/a.cert"), FileNotFoundError),
        (lambda: GROUP.matrices("numpy"), ValueError),
    ],
)
def test_each_error_is_the_packages_and_pickles(attempt: Callable[[], object], kind: type) -> None:
    with pytest.raises(kind) as caught:
        attempt()
    copy = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(copy, sigcert.Error)
    assert (type(copy), str(copy)) == (type(caught.value), str(caught.value))


def test_long_numbers_are_not_printed_on_the_way() -> None:
    long = Fraction(10**5000 + 1, 3)
    number = sympy.Rational(long.numerator, long.denominator)
    result = sigcert.prove([X**2 - number])
    assert result.basis == [X**2 - number]
    assert result.matrices()["a"][1, 0] == long
    assert result.matrices("sympy")["a"][1, 0] == number


@pytest.mark.parametrize(("name", "number"), [("z", sympy.sqrt(2)), ("i", sympy.I)])
def test_a_symbol_is_not_a_root_that_happens_to_have_its_name(name: str, number: object) -> None:
    with pytest.raises(sigcert.InputError, match="not a parameter of the problem"):
        sigcert.prove([X - number], queries=[X - sympy.Symbol(name)])


def test_a_dictionary_does_not_lose_its_values() -> None:
    rules = {b * a: a * b, a**2: 1}
    for take in (sigcert.prove, lambda it: sigcert.prove([a], queries=it)):
        with pytest.raises(TypeError, match="items"):
            take(rules)
    assert sigcert.prove(rules.items()).basis == [a**2 - 1, b * a - a * b]


def test_the_roots_of_one_polynomial_are_told_apart(tmp_path: Path) -> None:
    cubic = sympy.Poly([1, 0, -4, 1], sympy.Symbol("t"))
    low, high = (sigcert.prove([X - sympy.CRootOf(cubic, at)]) for at in (0, 2))
    f, g = low.normal_form("a"), high.normal_form("a")
    assert f != g
    with pytest.raises(sigcert.InputError, match="values of the root"):
        f - g
    with pytest.raises(sigcert.InputError, match="same value"):
        low.query((X, g))
    with pytest.warns(sigcert.Note, match="does not say that z is"):
        low.save(tmp_path / "low.cert")
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        high.save(tmp_path / "high.cert")


@pytest.mark.parametrize("turn", [sympy.Rational(-1, 3), sympy.Rational(2, 5)])
def test_a_root_of_unity_keeps_its_value_in_a_certificate(turn: object) -> None:
    relation = X - sympy.exp(2 * sympy.pi * sympy.I * turn)
    assert relation in sigcert.check(bytes(sigcert.prove([relation])))


def test_counts_that_go_on_say_so() -> None:
    assert repr(sigcert.prove([a * b - b * a]).hilbert).endswith(", ...]")
    assert repr(GROUP.hilbert) == "[1, 2, 2, 1]"


def test_a_caret_is_no_power() -> None:
    with pytest.raises(sigcert.Error, match=r"f\*\*2"):
        a ^ 2
