"""`short=True`, and derivations as LaTeX."""

import pytest
import sigcert

POWERS = "a\na^2 = a, a^9 = a"
MEMBER = "a^17 - a"


def multiples(result: sigcert.Result) -> int:
    return result.export("latex-derivations").splitlines()[-2].count("f_")


def test_each_operation_takes_the_option() -> None:
    assert multiples(sigcert.prove(POWERS, queries=[MEMBER], short=True)) == 2
    assert multiples(sigcert.decide(POWERS, queries=[MEMBER], short=True)) == 2
    assert multiples(sigcert.solve(POWERS, "a^17 = ?", short=True)) == 2
    assert multiples(sigcert.prove(POWERS).query(MEMBER, short=True)) == 2
    assert multiples(sigcert.prove(POWERS, queries=[MEMBER]).resume(short=True)) == 2


def test_the_result_gives_the_short_derivation() -> None:
    assert len(sigcert.prove(POWERS, queries=[MEMBER]).derivation(MEMBER)) == 16
    assert len(sigcert.prove(POWERS, queries=[MEMBER], short=True).derivation(MEMBER)) == 2


def test_latex_has_only_the_relations_that_are_used() -> None:
    latex = sigcert.prove(POWERS, queries=[MEMBER], short=True).export("latex-derivations")
    assert "f_{2} &= {a}^{9} - a" in latex
    assert "f_{1}" not in latex


def test_a_formula_is_refused() -> None:
    result = sigcert.prove("a, b\na, b", queries=["(a + b)^100"])
    with pytest.raises(sigcert.Error, match="too large to multiply out"):
        result.export("latex-derivations")


def test_a_query_on_pairs_with_no_representations_still_has_a_derivation() -> None:
    member = "x*(y*x - x*y - x)"
    problem = "x, y\ny*x = x*y + x"
    result = sigcert.prove(problem, queries=[member], degree=4, representations="none")
    assert len(result.derivation(member)) == 1
