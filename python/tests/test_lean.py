"""The export for Lean."""

import pytest
import sigcert

WEYL = "x, y\n0\ny*x = x*y + 1"


def test_a_member_is_a_theorem() -> None:
    text = sigcert.prove(WEYL, queries=["y*x^2 = x^2*y + 2*x"]).export("lean")
    assert "theorem query_1 {R : Type _} [Lean.Grind.Ring R]" in text
    assert "y * x ^ 2 = x ^ 2 * y + 2 * x :=" in text


def test_an_answer_with_no_theorem_is_named() -> None:
    with pytest.warns(sigcert.Note, match="query 1 has no theorem"):
        text = sigcert.prove(WEYL, queries=["x", "[y, x] = 1"]).export("lean")
    assert "theorem query_2" in text
    with pytest.raises(ValueError, match="query 1 has no theorem"):
        sigcert.prove(WEYL, queries=["x"]).export("lean")
