"""Pickles, forks, signals and limits."""

import copy
import multiprocessing
import pickle
import signal
import subprocess
import sys
import textwrap
from collections.abc import Callable
from datetime import timedelta

import pytest
import sigcert
import sympy

GROUP = "group <a, b | a^2, b^3, w^5>\nlet w = ab"
ENDLESS = "x, y\nxyx - xy - y"
SL2 = "x, y, z\n[x,y] = z, [z,x] = 2x, [z,y] = -2y"
# Its search takes memory fast.
GROWING = "a, b, c, d\n2ab + cd - 3da + bb, ac - 5db + 7ca, ad + bc - 11cc + dd"

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="it needs fork and enforced limits")


def output_of(program: str, limits: str = "true") -> list[str]:
    """The time limit only keeps a hang from stopping the tests."""
    line = ["sh", "-c", f'{limits}; exec "$0" -c "$1"', sys.executable, textwrap.dedent(program)]
    return subprocess.check_output(line, text=True, timeout=300).splitlines()


def reloaded(value: object) -> object:
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("again", [reloaded, copy.deepcopy, copy.copy])
@pytest.mark.parametrize(
    ("problem", "options", "query"),
    [
        (GROUP, {}, "w^5*[a,b]"),
        (GROUP + "\nsubgroup: w", {"characteristic": 7}, "a in subgroup"),
        ("let n = 2\nx, y\nx^n, yx - y", {"set": {"n": 3}, "largest_first": True}, "x^(n-1)"),
        ("x, y\nx - y^2", {"weights": [3, 1], "side": "left"}, "y*x"),
        ("adjoints: u\nparameters: q\nconjugates: q -> 1/q\nu^2 = q", {}, "(q*u)'"),
        ("x\nroot: z^2 + z + 1 = 0\nparameters: q\n(q - z)x^2 = 1", {}, "x^3"),
        ("semigroup <a | a^3 = 0>", {}, "a^2"),
        (ENDLESS, {"degree": 5}, "xyx"),
    ],
)
def test_a_result_survives(again: Callable, problem: str, options: dict, query: str) -> None:
    result = sigcert.prove(problem, queries=[query], **options)
    for original in (result, result.query(query), result.query(query, witness_only=True)):
        twin = again(original)
        assert (bytes(twin), repr(twin)) == (bytes(original), repr(original))
        assert twin.normal_form(query) == original.normal_form(query)
    for algebra in (result.algebra, sigcert.check(bytes(result)).algebra):
        assert again(algebra) == algebra
    assert again(result.algebra)(query) == result.algebra(query)
    assert again(result.basis) == result.basis


def test_a_result_keeps_its_symbols_and_its_stop() -> None:
    x = sympy.Symbol("x", commutative=False)
    relation = x**2 - sympy.sqrt(2) * sympy.Symbol("q", positive=True)
    assert reloaded(sigcert.prove([relation])).basis == [relation]
    stopped = reloaded(sigcert.prove(ENDLESS, time_limit="1s"))
    assert stopped.stopped == "time limit"
    assert "Stopped:     by the time limit" in repr(stopped)
    assert "Stopped:     by the time limit" in stopped._repr_latex_()


def test_a_result_is_checked_when_it_is_loaded() -> None:
    data = pickle.dumps(sigcert.prove("x\nx^6"))
    with pytest.raises(sigcert.Rejected, match="dimension"):
        pickle.loads(data.replace(b"dimension\x06", b"dimension\x07"))
    with pytest.raises(sigcert.InputError, match="another problem"):
        pickle.loads(data.replace(b"x^6", b"x^7"))


def test_errors_keep_their_results() -> None:
    with pytest.raises(sigcert.NotABasis) as caught:
        sigcert.confirm("x\nx^2", "x")
    fault = reloaded(caught.value)
    assert (str(fault), str(fault.polynomial)) == ("x is outside the ideal", "x")
    assert bytes(reloaded(sigcert.Interrupted(fault.result)).result) == bytes(caught.value.result)


def test_an_error_of_a_library_is_ours_too() -> None:
    (x,) = sigcert.FreeAlgebra("x", root="i^2 + 1").gens
    with pytest.raises(sigcert.Error) as caught:
        x.to_sympy(root="i")
    for error in caught.value, reloaded(caught.value):
        assert isinstance(error, sympy.SympifyError)
        assert isinstance(error, sigcert.Error)
        assert str(error) == str(sympy.SympifyError("i"))


def everything(result: sigcert.Result) -> tuple[object, ...]:
    checked = sigcert.check(bytes(result))
    again = sigcert.prove(GROUP, any_order=True)
    return checked.export("json"), again.dimension, result.normal_form("w^7"), result.query("a")


@on_linux
def test_everything_works_in_a_forked_child() -> None:
    result = sigcert.prove(GROUP)
    expected = everything(result)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        for found in pool.map_async(everything, [result] * 3).get(timeout=300):
            assert found[:3] == expected[:3]
            assert found[3].answers == expected[3].answers


class Alarm(KeyboardInterrupt):
    """As Sage's."""


@on_linux
@pytest.mark.parametrize("kind", [KeyboardInterrupt, Alarm, TimeoutError])
@pytest.mark.parametrize(
    "call",
    [
        lambda: sigcert.prove(SL2).normal_form("(x + y + z)^600"),
        lambda: "(x + y + z)^600" in sigcert.prove(SL2),
        lambda: sigcert.prove("x, y").normal_words(4_000_000_000),
        lambda: sigcert.prove(ENDLESS),
    ],
)
def test_a_long_call_raises_what_a_signal_does(call: Callable[[], object], kind: type) -> None:
    def handler(*_: object) -> None:
        raise kind

    previous = signal.signal(signal.SIGALRM, handler)
    signal.setitimer(signal.ITIMER_REAL, 0.5)
    try:
        with pytest.raises(kind) as caught:
            call()
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, previous)
    assert type(caught.value) in (kind, sigcert.Interrupted if kind is KeyboardInterrupt else kind)


@on_linux
def test_sages_alarm_and_parallel() -> None:
    program = f"""
        import sage.all__sagemath_modules, sigcert
        from cysignals.alarm import AlarmInterrupt, alarm
        from sage.parallel.decorate import parallel
        try:
            alarm(1)
            sigcert.prove({ENDLESS!r})
        except AlarmInterrupt:
            print(sigcert.rescued().stopped)
        sigcert.check(bytes(sigcert.rescued()))
        work = parallel(2)(lambda n: sigcert.check(bytes(sigcert.prove(f"x\\nx^{{n}}"))))
        print(sorted(result.dimension for _, result in work([2, 3, 4])))
    """
    assert output_of(program) == ["interrupt", "[2, 3, 4]"]


@pytest.mark.parametrize("own", [ValueError("enough"), sympy.PolynomialError("enough")])
def test_a_callback_raises_its_own_error(own: Exception) -> None:
    def fail(_: sigcert.Progress) -> None:
        raise own

    with pytest.raises(type(own)) as caught:
        sigcert.prove(ENDLESS, progress=fail)
    assert caught.value is own


def test_limits_as_on_the_command_line() -> None:
    for time, memory in [("2m", "1G"), (timedelta(minutes=2), "1024"), (120, 2.0**30)]:
        options = sigcert.Options(time_limit=time, memory_limit=memory)
        assert (options.time_limit, options.memory_limit) == (120, 1 << 30)


@on_linux
def test_a_memory_limit_counts_what_the_call_adds() -> None:
    program = f"""
        import sigcert
        held = b"x" * (400 << 20)
        group = "group <a, b | a^2, b^3, (ab)^7, [a,b]^8>"
        print(sigcert.prove(group, memory_limit="300M").stopped)
        print(sigcert.prove({GROWING!r}, characteristic=101, memory_limit="40M").stopped)
    """
    assert output_of(program) == ["None", "memory limit"]


@on_linux
@pytest.mark.parametrize("limits", ["ulimit -v 170000", "ulimit -v 90000", "ulimit -d 100000"])
def test_the_interpreter_outlives_the_limits_of_the_process(limits: str) -> None:
    program = f"""
        import sigcert
        free = sigcert.prove("x, y")
        for call in [
            lambda: sigcert.prove({GROWING!r}, characteristic=101, memory_limit="8G", threads=64),
            lambda: free.normal_words(100_000_000),
            lambda: free.algebra("x^60000") * free.algebra("(x + y)^8") * free.algebra("x + y + 1"),
        ]:
            try:
                print(call().stopped)
            except sigcert.LimitError as error:
                print("memory limit" if "memory limit" in str(error) else error)
        print(sigcert.prove({GROUP!r}).dimension)
    """
    assert output_of(program, limits) == ["memory limit"] * 3 + ["60"]
