from pathlib import Path

import pytest

import sigcert


def test_a_saved_result_answers(tmp_path: Path) -> None:
    sigcert.prove("a,b\na^2 = 1, b^2 = 1, (a*b)^3 = 1").save(tmp_path / "s3.cert")
    result = sigcert.check(tmp_path / "s3.cert")
    assert result.dimension == 6
    assert result.normal_form("a^3") == "a"
    assert "a*b*a - b*a*b" in result
    assert "a - b" not in result


def test_undecided_membership_raises() -> None:
    result = sigcert.prove("a,b\na*b*a = b*a*b", degree=4)
    with pytest.raises(sigcert.Undecided):
        assert "a^9" in result
