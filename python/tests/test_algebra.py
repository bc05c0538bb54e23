"""Polynomials compute exactly, and refuse what has no meaning."""

import math
from fractions import Fraction

import pytest
import sigcert


def test_arithmetic_is_exact() -> None:
    a, b = sigcert.FreeAlgebra("a, b").gens
    f = (a + b / 3) ** 2 - a * a - 1
    third = Fraction(1, 3)
    assert f.terms() == {(): -1, ("a", "b"): third, ("b", "a"): third, ("b", "b"): third**2}
    assert a**0 == 1 and hash(a**0) == hash(1) and a * b != b * a
    assert (a * b**2)._repr_latex_() == r"$a\,b^{2}$"


@pytest.mark.parametrize(
    ("names", "text", "expected"),
    [
        ("x", "0", "0"),
        ("x", "-x^2/2 - 1", r"-\tfrac{1}{2}\,x^{2} - 1"),
        ("x", "x/(q + 1) - q^2", r"(q + 1)^{-1}\,x - q^{2}"),
        ("u[1][2], v'", "v'^2*u[1][2]", r"{v'}^{2}\,\mathit{u[1][2]}"),
        ("x, y, xy", "x*y - xy", r"x \cdot y - \mathit{xy}"),
        ("my_x, ж", "my_x*ж^2", r"\mathit{my\_x}\,{\mathit{ж}}^{2}"),
        ("α_1", "α_1^10", r"{\alpha_{1}}^{10}"),
    ],
)
def test_a_notebook_sets_a_polynomial_as_the_export_does(
    names: str, text: str, expected: str
) -> None:
    assert sigcert.FreeAlgebra(names, parameters="q")(text)._repr_latex_() == f"${expected}$"


def test_each_field() -> None:
    (x,) = sigcert.FreeAlgebra("x", characteristic=5).gens
    assert (x + 1) ** 5 == x**5 + 1
    (x,) = sigcert.FreeAlgebra("x", characteristic=2).gens
    assert (x - 1).terms() == {(): 1, ("x",): 1}
    algebra = sigcert.FreeAlgebra("x", parameters="q")
    (x,), (q,) = algebra.gens, algebra.scalars
    assert (x * (q**2 - 1) / (q - 1)).terms() == {("x",): q + 1}
    (i,) = sigcert.FreeAlgebra("x", root="i^2 + 1 = 0").scalars
    assert i**-1 == -i


def test_a_root_with_parameters() -> None:
    algebra = sigcert.FreeAlgebra("x, y", parameters="q", root="i^2 + 1 = 0")
    (x, y), (i, q) = algebra.gens, algebra.scalars
    assert repr(algebra) == "Q(i)(q)<x, y>"
    assert 1 / (q - i) == (q + i) / (q**2 + 1)
    result = sigcert.prove([(q - i) * x**4 - 1, y**4 - q, y * x - i * x * y])
    assert result.dimension == 16 and list(result.conditions) == [q**2 + 1]
    assert result.normal_form(x**4) == 1 / (q - i)


def test_inverses() -> None:
    a, b = sigcert.FreeAlgebra("a, b", invertible="a, b").gens
    result = sigcert.prove([a**3 - 1, b**2 - 1, b * a - a**-1 * b])
    assert result.dimension == 6
    assert result.normal_form(a**2) == a**-1


def test_bad_input_raises() -> None:
    a, b = sigcert.FreeAlgebra("a, b").gens
    (x,) = sigcert.FreeAlgebra("x").gens
    for attempt, error in [
        (lambda: a * 0.5, TypeError),
        (lambda: a + x, sigcert.InputError),
        (lambda: a / b, sigcert.InputError),
        (lambda: a / 0, sigcert.InputError),
        (lambda: (a + b) ** 100, sigcert.LimitError),
        (lambda: sigcert.FreeAlgebra("a", characteristic=4), sigcert.InputError),
        (lambda: sigcert.prove([a], degree=-1), sigcert.InputError),
        (lambda: sigcert.prove([a], time_limit=-1), sigcert.InputError),
        (lambda: sigcert.prove([a], module_order="lex"), sigcert.InputError),
        (lambda: sigcert.prove([]), sigcert.InputError),
    ]:
        with pytest.raises(error):
            attempt()


def test_adjoints_conjugate_scalars() -> None:
    algebra = sigcert.FreeAlgebra("u", adjoints="u", parameters="q", conjugates={"q": "1/q"})
    assert algebra("(q*u)^*") == algebra("u'/q")
    result = sigcert.prove([algebra("u^2 = q"), algebra("u*u' = 1")])
    assert result.dimension == 2


def test_a_result_keeps_the_notation_of_its_file() -> None:
    result = sigcert.prove("group <a, b | a^2, b^3, w^5>\nlet w = ab\nsubgroup: w")
    assert (result.index, result.size) == (12, None)
    assert "w^2 in subgroup" in result and "a in subgroup" not in result
    assert sigcert.prove("semigroup <a | a^3 = 0>").size == 3


def test_text_meets_the_guards_and_arithmetic_does_not() -> None:
    result = sigcert.prove("vertices: 1, 2, 3\narrows: a: 1 -> 2, b: 2 -> 3")
    with pytest.raises(sigcert.InputError, match="right to left"):
        result.normal_form("ba")
    a, b = result.algebra("a"), result.algebra("b")
    assert b * a in result
    assert (a + 1) ** 2 == a * a + 2 * a + 1


def test_notes_are_warnings_at_the_line_of_the_caller() -> None:
    with pytest.warns(sigcert.Note, match="one commutator") as caught:
        sigcert.prove("x, y\n[x^2, y]", degree=3)
    assert caught[0].filename == __file__
    with pytest.warns(sigcert.Note, match="not as q"):
        sigcert.FreeAlgebra("x", parameters="q")("q^3/2")
    with pytest.warns(sigcert.Note, match="1 = 0"):
        sigcert.prove("invertible: a\na^2")


def test_degree_and_leading_term_follow_the_order() -> None:
    x, y = sigcert.FreeAlgebra("x, y", weights=[1, 3]).gens
    assert ((x**2 - 5 * y).degree(), (x**2 - 5 * y).leading_term()) == (3, -5 * y)
    x, y = sigcert.FreeAlgebra("x,\ny").gens
    assert ((x**2 - y).degree(), (x**2 - y).leading_term()) == (2, -y)
    assert ((x - x).degree(), (x - x).leading_term()) == (-math.inf, 0)


def test_adjoints_and_substitution() -> None:
    algebra = sigcert.FreeAlgebra(
        "u, v", adjoints="u, v", invertible="u, v", parameters="q", root="i^2 + 1 = 0"
    )
    u, v, i, q = map(algebra, "uviq")
    assert (i * u * v).adjoint() == algebra("-i*v'*u'")
    assert (u * v / q).subs({u: v, "v": u}, q=2) == v * u / 2
    assert algebra("u^-1 + u' + u'^-1").subs(u=i * v) == algebra("-i*v^-1 - i*v' + i*v'^-1")
    x, y = sigcert.FreeAlgebra("x, y").gens
    assert (u * v - v * u).subs(u=x + y, v=y) == x * y - y * x
    for attempt, message in [
        (lambda: (u / (q - 1)).subs(q=1), "division by zero"),
        (lambda: (q * u).subs(q=v), "must be a scalar"),
        (lambda: u.subs(i=2), "root"),
        (lambda: u.subs({u * v: 2}), "cannot be replaced"),
        (lambda: (u**-1).subs(u=u + v), "can be inverted"),
        (lambda: (u * v).subs(u=x), "v is not a variable"),
        (lambda: x.adjoint(), "no adjoint"),
    ]:
        with pytest.raises(sigcert.InputError, match=message):
            attempt()
