"""`decide` and `solve`, and what their results answer without a basis in the problem's order."""

import math
import pickle
import signal
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

import pytest
import sigcert
import sympy
from sympy.physics.quantum import Dagger, Operator

pytestmark = pytest.mark.filterwarnings("error::sigcert.Note")

BRAIDS = "monoid <a, b | aba = bab>"
ENDLESS = "x, y\nxyx - xy - y"
GROUP = "group <a, b | a^2, b^3, (ab)^12, [a,b]^6>"
INVERSES = "a, b, u, v\nu(1 - ab) = 1, (1 - ab)u = 1, v(1 - ba) = 1, (1 - ba)v = 1"
PENROSE = "adjoints: a, x\naxa = a, xax = x, (ax)' = ax, (xa)' = xa"
REVERSE_ORDER = """adjoints: a, b, x, y, m
a x a = a,   x a x = x,   (a x)' = a x,   (x a)' = x a,
b y b = b,   y b y = y,   (b y)' = b y,   (y b)' = y b,
ab m ab = ab,   m ab m = m,   (ab m)' = ab m,   (m ab)' = m ab"""
# ab = 1 forces ba = 1 in matrices, and the rest keeps the basis from being finite.
UNDECIDED = "monoid <a, b, c, d, e | ab = 1, cdc = dcd, ded = ede, ce = ec, cdecde = edc>"


def members(result: sigcert.Result) -> list[bool | None]:
    return [answer.member for answer in result.answers]


def copies(result: sigcert.Result) -> list[sigcert.Result]:
    return [result, sigcert.load(bytes(result)), pickle.loads(pickle.dumps(result))]


def assert_derives(result: sigcert.Result, member: object) -> None:
    terms = result.derivation(member)
    total = sum(t.coefficient * t.left * t.generator * t.right for t in terms)
    assert total == result.algebra(member)


def test_every_form_of_a_problem_is_decided(tmp_path: Path) -> None:
    (tmp_path / "braids.ms").write_text(BRAIDS)
    a, b = sigcert.FreeAlgebra("a, b").gens
    c, d = sympy.symbols("a b", commutative=False)
    lists = [[a * b * a - b * a * b], [(a * b * a, b * a * b)], [sympy.Eq(c * d * c, d * c * d)]]
    for problem in [BRAIDS, tmp_path / "braids.ms", str(tmp_path / "braids.ms"), *lists]:
        result = sigcert.decide(problem, queries=["abab = babb", (a * b, b * a)], threads=1, seed=1)
        assert (members(result), result.stopped, result.solution) == ([True, False], None, None)
    cyclic = sigcert.decide("let n = 3\nx\nx^n = 1", set={"n": 5}, characteristic=7, weights=[2])
    assert (cyclic.dimension, cyclic.algebra.characteristic, cyclic.methods) == (5, 7, ["basis"])
    assert (cyclic.models, cyclic.restatement, cyclic.complete) == ([], None, True)
    assert sigcert.decide("x, y\nx = 1, y = 1", side="right").dimension == 1


@pytest.mark.parametrize(
    "option",
    [
        {"any_order": True},
        {"below": "f1"},
        {"degree": 5},
        {"module_order": "auto"},
        {"no_pairs": True},
        {"primes": [101]},
        {"representations": "none"},
        {"series": True},
        {"witness_only": True},
        {"unknown": 1},
    ],
)
def test_options_that_mean_nothing_are_refused(option: dict[str, Any]) -> None:
    with pytest.raises(sigcert.Error, match=next(iter(option))):
        sigcert.decide(BRAIDS, **option)
    with pytest.raises(sigcert.Error, match=next(iter(option))):
        sigcert.solve(INVERSES, "v = ?", **option)


def test_a_restatement_decides_and_gives_no_basis() -> None:
    for result in copies(sigcert.decide(BRAIDS)):
        assert (result.dimension, result.methods) == (math.inf, ["restatement"])
        other = result.restatement
        assert other is not None and other.complete and other.basis_size > 0
        assert set(other.variables) == {"a", "b", *other.added}
        assert all(word.degree() > 1 for word in other.added.values())
        assert "abab = babb" in result and "aab = bba" not in result
        assert result.normal_form("aba") == result.normal_form("bab")
        assert members(result.query("abab = babb", "ab = ba")) == [True, False]
        assert_derives(result, "abab - babb")
        assert not result.complete and repr(result.hilbert) == "[...]"
        assert "Restated" in result._repr_latex_() and "emptyset" not in result._repr_latex_()
        for listing in (result.normal_words, result.matrices):
            with pytest.raises(sigcert.InputError):
                listing()
        with pytest.warns(sigcert.Note, match="no basis"):
            assert result.basis == []
        with pytest.warns(sigcert.Note, match="no relations"):
            result.export("problem")
        resumed = result.resume(degree=6)
        assert resumed.basis and resumed.dimension == math.inf
        assert resumed.hilbert[:4] == [1, 2, 4, 7]


def test_a_member_is_never_called_no_member() -> None:
    """After `resume`, the result's own basis is less complete than that of its restatement."""
    resumed = sigcert.decide(BRAIDS).resume(degree=3)
    member = "b*a^3*b*a - a*b*a^2*b^2"
    assert member in resumed
    with suppress(sigcert.Undecided):
        assert_derives(resumed, member)


def test_a_model_refutes_and_gives_no_normal_form() -> None:
    for result in copies(sigcert.decide(REVERSE_ORDER, queries=["axa = a", "m = y x"])):
        assert members(result) == [True, False] and "model" in result.methods
        (model,) = result.models
        assert (model.refutes, model.infinite, model.adjoint_is_transpose) == ([1], False, True)
        assert (model.indeterminate, model.eigenvector) == (None, None)
        at = model.matrices("sympy")
        assert at["a"] * at["x"] * at["a"] == at["a"] and at["m"] != at["y"] * at["x"]
        assert at["a'"] == at["a"].T and at["a"].shape == (model.size, model.size)
        assert model.matrices()["y"] == at["y"].todok()
        assert model.matrices("scipy")["y"].sum() == pytest.approx(float(sum(at["y"])))
        assert pickle.loads(pickle.dumps(model)).matrices() == model.matrices()
        assert "axa = a" in result and "2m = 2yx" not in result
        assert_derives(result, "axa - a")
        assert members(result.query("2m = 2yx")) == [True, False, False]
        with pytest.warns(sigcert.Note, match="need not be a normal form"):
            result.normal_form("m")


@pytest.mark.parametrize("characteristic", [0, 5])
def test_a_model_with_an_indeterminate(characteristic: int) -> None:
    result = sigcert.decide(GROUP, characteristic=characteristic)
    (model,) = result.models
    assert (result.dimension, model.infinite, model.indeterminate) == (math.inf, True, "t")
    assert (model.refutes, model.adjoint_is_transpose) == ([], None)
    assert all(list(entry.values()) == [1] for entry in model.matrices()["a"].values())
    at = model.matrices("sympy")
    assert (at["a"] * at["b"]) ** 12 == at["a"] ** 2 == at["b"] * at["b^-1"] != at["a"]
    with pytest.raises(sigcert.InputError, match="SciPy"):
        model.matrices("scipy")
    pytest.importorskip("sage.all__sagemath_modules")
    at, vector = model.matrices("sage"), model.eigenvector
    assert vector is not None

    def value(word: sigcert.Polynomial) -> Any:
        return math.prod((at[name] for name in next(iter(word.terms()))), start=at["a"] ** 2)

    row = value(vector.start)[vector.line]
    assert row * value(vector.word) == at["a"].base_ring().gen() ** vector.power * row != 0


def test_a_model_with_a_parameter() -> None:
    result = sigcert.decide("x, y\nparameters: t\nxyx = t*xy + y", queries=["xy = yx"])
    x, y = result.models[0].matrices("sympy").values()
    assert (x * y * x - sympy.Symbol("t") * x * y - y).expand().is_zero_matrix and x * y != y * x


def test_a_lone_word_of_a_group() -> None:
    with pytest.warns(sigcert.Note, match="w - 1"):
        result = sigcert.decide(GROUP, queries=["[a,b]", "a^2 = 1"])
    word = result.algebra("a^-1 b^-1 a b")
    assert (result.queries[::2], members(result)) == ([word, word - 1], [False, True, False])
    assert (word, 1) not in result
    assert members(sigcert.decide(GROUP, queries=[(word, 1)])) == [False]
    finite = sigcert.decide("group <a | a^2>", queries=["a^4"])
    assert finite.answers == [(False, 1)]


def test_a_large_query_comes_back_as_text() -> None:
    result = sigcert.decide("x, y\nx^2 = 1, y = x", queries=["(x + y)^100 = 2^100", "x"])
    assert members(result) == [True, False]
    assert result.queries[0] in result and result.queries[1] == result.algebra("x")


def test_a_solution_is_proved() -> None:
    found = sigcert.solve(INVERSES, "v = ?")
    a, b, u, v = found.algebra.gens
    for using in ("a, b, u", ["a", "b", "u"], [a, b, u], (a, "b", u)):
        assert sigcert.solve(INVERSES, "v = ?", using=using).solution == b * u * a + 1
    for result in copies(found):
        assert (result.queries, members(result)) == ([v - found.solution], [True])
        assert result.methods == ["derivation"] and (v, found.solution) in result
        assert_derives(result, v - found.solution)
        assert members(result.query(a)) == [True, None]
        with pytest.raises(sigcert.Undecided, match="decide"):
            assert a in result
        with pytest.warns(sigcert.Note, match="need not be a normal form"):
            result.normal_form(v)
    assert [result.solution for result in copies(found)] == [b * u * a + 1, None, b * u * a + 1]
    assert "? = b*u*a + 1" in repr(found) and "? = b*u*a + 1" in found._repr_latex_()


def test_a_solution_with_a_factor_a_parameter_or_an_inverse() -> None:
    found = sigcert.solve(PENROSE, "x = a'*?")
    assert f"x = a'*({found.solution})" in found
    found = sigcert.solve("x, y\nparameters: q\n(q + 1)*y = x^2", "y = ?")
    assert found.solution == found.algebra("x^2/(q + 1)") == copies(found)[2].solution
    found = sigcert.solve("group <a, b | ab>", "b = ?", using="a")
    assert found.solution == found.algebra("a^-1")


def test_no_solution() -> None:
    result = sigcert.solve("x, y\nxy = yx", "y = ?", using=[])
    assert (result.solution, result.answers, result.stopped) == (None, [], None)
    assert "none was found" in repr(copies(result)[2])


@pytest.mark.parametrize(
    ("equation", "options", "reason"),
    [
        ("v = u", {}, "the equation"),
        ("v = a*?*b", {}, "same end"),
        (("v", "?"), {}, "is text"),
        ("v = ?", {"using": ["a*b"]}, "not a letter"),
        ("v = ?", {"using": "c"}, "using"),
        ("v = ?", {"side": "left"}, "one-sided"),
        ("v = ?", {"queries": ["a"]}, "queries"),
    ],
)
def test_a_bad_equation_is_refused(equation: Any, options: dict[str, Any], reason: str) -> None:
    with pytest.raises(sigcert.Error, match=reason):
        sigcert.solve(INVERSES, equation, **options)


def test_sympy_gets_its_own_solution() -> None:
    a, x = Operator("A"), Operator("X")
    result = sigcert.solve([sympy.Eq(x, Dagger(a) * a)], "X = ?", using=[a, Dagger(a)])
    assert result.solution == Dagger(a) * a and result.queries == [x - Dagger(a) * a]


def test_sage_gets_its_own_solution() -> None:
    rationals = pytest.importorskip("sage.all__sagemath_modules").QQ
    ring = pytest.importorskip("sage.algebras.free_algebra").FreeAlgebra(rationals, 2, "x,y")
    x, y = ring.gens()
    assert sigcert.solve(ring.ideal([x - y * y]), "x = ?", using=[y]).solution == y * y
    free = pytest.importorskip("sage.groups.free_group").FreeGroup("s, t")
    s, t = free.gens()
    group = free / [s**2, t**3, (s * t) ** 7]
    assert members(sigcert.decide(group, queries=[(s * t, t * s)])) == [False]
    assert sigcert.solve([s * t**2], "s = ?", using=[t]).solution == t**-2


@pytest.mark.parametrize(
    "run",
    [
        lambda **options: sigcert.decide(UNDECIDED, queries=["ba = 1"], **options),
        lambda **options: sigcert.solve(ENDLESS, "x = ?", **options),
    ],
)
def test_ctrl_c_and_limits_keep_what_is_finished(run: Callable[..., sigcert.Result]) -> None:
    def interrupt(progress: sigcert.Progress) -> None:
        if progress.seconds > 1:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(sigcert.Interrupted) as stop:
        run(progress=interrupt)
    assert sigcert.rescued() is stop.value.result and stop.value.result.stopped == "interrupt"
    result = run(time_limit=2)
    assert result.stopped == "time limit" and "Stopped" in repr(result)
    assert result.solution is None and not set(members(result)) - {None}
