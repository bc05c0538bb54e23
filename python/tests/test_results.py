"""What a result answers, and how a run is saved, stopped and carried on."""

import math
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import sigcert

GROUP = "a, b\na^2 = 1, b^2 = 1, (ab)^3 = 1"
ENDLESS = "x, y\nxyx - xy - y"


def test_a_result_is_saved_and_checked(tmp_path: Path) -> None:
    result = sigcert.prove(GROUP, queries=["aba = bab", "a"])
    result.save(tmp_path / "s3.cert")
    loaded = sigcert.load(tmp_path / "s3.cert")
    assert (loaded.dimension, loaded.hilbert, loaded.basis) == (6, [1, 2, 2, 1], result.basis)
    assert [answer.member for answer in loaded.answers] == [True, False]
    assert loaded.normal_form("(a*b)^1000000") == loaded.algebra("a*b")
    (tmp_path / "work.ms").write_text(GROUP)
    with pytest.raises(sigcert.InputError, match="no certificate"):
        result.save(tmp_path / "work.ms")
    with pytest.raises(sigcert.Malformed, match="truncated"):
        sigcert.check(bytes(result)[:-1])
    with pytest.raises(sigcert.Rejected, match="dimension"):
        sigcert.check(bytes(result).replace(b"dimension\x06", b"dimension\x07"))


def test_saving_is_that_of_the_command_line(tmp_path: Path) -> None:
    result = sigcert.prove(GROUP)
    target, link = tmp_path / "s3.cert", tmp_path / "link"
    link.symlink_to(target)
    result.save(link)
    target.chmod(0o600)
    result.save(str(link))
    assert link.is_symlink() and target.read_bytes() == bytes(result)
    assert target.stat().st_mode & 0o777 == 0o600
    target.chmod(0o400)
    with pytest.raises(PermissionError, match="read-only"):
        result.save(target)
    with pytest.raises(FileNotFoundError, match="does not exist"):
        result.save(tmp_path / "missing" / "s3.cert")
    (tmp_path / "notes.txt").write_text("!")
    for other in (tmp_path / "notes.txt", tmp_path):
        with pytest.raises(sigcert.InputError, match="no certificate"):
            result.save(other)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["link", "notes.txt", "s3.cert"]


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_the_default_memory_limit_is_that_of_the_command_line() -> None:
    program = "import sigcert; print(sigcert.Options().memory_limit)"
    line = f'ulimit -v {1 << 20}; "$0" -c "{program}"'
    printed = subprocess.check_output(["sh", "-c", line, sys.executable], timeout=300)
    assert int(printed) == 512 << 20


def test_a_file_is_read_as_the_command_line_reads_it(tmp_path: Path) -> None:
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        (tmp_path / "s3.ms").write_bytes(GROUP.replace("\n", "\r\n").encode(encoding))
        assert sigcert.prove(tmp_path / "s3.ms").dimension == 6


def test_undecided_membership_raises() -> None:
    result = sigcert.prove(ENDLESS, degree=3)
    assert result.dimension is None
    with pytest.raises(sigcert.Undecided):
        assert "xy^2x + y^2x - 2xy^2 - y^2" in result
    assert "xy^2x + y^2x - 2xy^2 - y^2" in result.resume(degree=6).convert("expanded")


def test_series_matrices_and_derivations() -> None:
    plane = sigcert.prove("x, y\nparameters: q\nq*yx = xy", series=True)
    assert (plane.dimension, plane.series, plane.growth) == (math.inf, ([1], [1, -2, 1]), 2)
    assert plane.conditions == list(plane.algebra.scalars)
    member = plane.algebra("q^2*y^2x - xy^2")
    terms = plane.derivation(member)
    assert sum(t.coefficient * t.left * t.generator * t.right for t in terms) == member
    cyclic = sigcert.prove("x\n2x^2 = 1")
    assert cyclic.normal_words() == [1, *cyclic.algebra.gens]
    assert cyclic.matrices() == {"x": {(0, 1): 1, (1, 0): 0.5}}
    assert "align" in cyclic._repr_latex_()


def test_confirm() -> None:
    basis = sigcert.prove(GROUP).basis
    assert "Confirmed" in sigcert.confirm(GROUP, basis).statement
    with pytest.raises(sigcert.NotABasis) as fault:
        sigcert.confirm(GROUP, basis[:2])
    assert fault.value.polynomial == basis[2]


def test_ctrl_c_and_limits_keep_what_is_finished() -> None:
    def interrupt(progress: sigcert.Progress) -> None:
        if progress.degree > 5:
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt) as stop:
        sigcert.prove(ENDLESS, progress=interrupt)
    result = sigcert.rescued()
    assert result is stop.value.result and result.stopped == "interrupt" and result.basis
    assert sigcert.prove(ENDLESS, time_limit=2).stopped == "time limit"
