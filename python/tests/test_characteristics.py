"""Where a result over Q holds."""

import sigcert


def test_a_group_holds_over_the_integers() -> None:
    result = sigcert.prove("group <a, b | a^2, b^2, (ab)^3>")
    assert result.inverted == []
    assert "over Z" in repr(result)
    assert "over Z" in result.statement


def test_the_list_has_the_primes_at_which_the_answer_differs() -> None:
    result = sigcert.prove("x, y\n0\nx + y, x - 5*y")
    assert (result.inverted, result.dimension) == ([2, 3], 1)
    assert "in every characteristic but 2 and 3" in repr(result)
    for prime in (2, 3, 5):
        modular = sigcert.prove(f"x, y\n{prime}\nx + y, x - 5*y")
        assert modular.inverted is None
        assert (modular.dimension == 1) == (prime == 5)


def test_a_non_member_adds_its_own_primes() -> None:
    result = sigcert.prove("x\n0\nx - 1")
    assert result.query("x + 6").inverted == [7]


def test_a_long_number_is_exact_and_the_list_is_a_copy() -> None:
    prime = 2**127 - 1
    result = sigcert.prove(f"x\n0\n{prime}*x")
    numbers = result.inverted
    assert numbers is not None
    numbers.clear()
    assert result.inverted == [prime]
