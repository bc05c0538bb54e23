"""The public interface of release 0.1.0. Add to it at a release, and never weaken it."""

import dataclasses
import inspect
import os
from collections.abc import Callable, Iterable
from functools import cached_property
from inspect import Parameter
from pkgutil import resolve_name
from typing import Any

import pytest
import sigcert

# Each is in `sigcert.__all__`, and is the same object as in the module named.
EXPORTS = {
    "sigcert": "__version__ check confirm load prove",
    "sigcert.algebra": "FreeAlgebra Polynomial",
    "sigcert.errors": "Error InputError InternalError Interrupted LimitError Malformed NotABasis "
    "Rejected Undecided",
    "sigcert.options": "Options Progress",
    "sigcert.result": "Answer Result Series Term rescued",
}

CONSTANTS = {
    "Problem": str | os.PathLike[str] | Iterable[object],
    "options.DEFAULT_MEMORY_LIMIT": 4 << 30,
    "options.QUIET_SECONDS": 1.0,
    "options.SECONDS_BETWEEN_LINES": 0.5,
}

BASES = {
    "Error": [Exception],
    "InputError": [sigcert.Error, ValueError],
    "Malformed": [sigcert.Error, ValueError],
    "Rejected": [sigcert.Error],
    "LimitError": [sigcert.Error],
    "Undecided": [sigcert.Error],
    "InternalError": [sigcert.Error],
    "NotABasis": [sigcert.Error],
    "Interrupted": [KeyboardInterrupt],
}

NAMED_TUPLES = {
    "Answer": ("member", "remainder"),
    "Progress": ("stage", "degree", "pairs", "seconds"),
    "Series": ("numerator", "denominator"),
    "Term": ("coefficient", "left", "generator", "right"),
}

RUN_OPTIONS = {
    "degree": None,
    "below": None,
    "no_pairs": False,
    "module_order": "auto",
    "representations": "recursive",
    "witness_only": False,
    "series": False,
    "threads": 0,
    "seed": None,
    "primes": (),
    "time_limit": None,
    "memory_limit": None,
    "progress": None,
}

PROBLEM_OPTIONS = {
    "algebra": None,
    "set": None,
    "largest_first": False,
    "characteristic": None,
    "side": None,
    "weights": (),
}

DATACLASSES = {
    "Options": RUN_OPTIONS,
    "foreign.Algebra": dict.fromkeys(["names", "characteristic", "parameters"], Parameter.empty),
}

PROPERTIES = {
    "FreeAlgebra": "characteristic gens names parameters scalars",
    "Result": "answers basis complete conditions dimension growth hilbert series statement summary",
}

SPECIAL_METHODS = {
    "Polynomial": "__add__ __bool__ __eq__ __hash__ __mul__ __neg__ __pos__ __pow__ __radd__ "
    "__repr__ __rmul__ __rsub__ __rtruediv__ __sub__ __truediv__ _repr_latex_",
    "FreeAlgebra": "__call__ __repr__",
    "Result": "__bytes__ __contains__ __repr__ _repr_latex_",
}

# Each lambda has the released parameters. What `**options` takes is tested by calls, below.
SIGNATURES: dict[str, Callable[..., object]] = {
    "prove": lambda problem, *, queries=(), any_order=False: ...,
    "confirm": lambda problem, claimed: ...,
    "check": lambda certificate, *, no_limits=False: ...,
    "load": lambda certificate, *, no_limits=False: ...,
    "rescued": lambda: ...,
    "FreeAlgebra": lambda names, *, characteristic=0, parameters=(), root=None, weights=(),
    invertible=(), adjoints=(), hermitian=(), module=(), side=None, order=None: ...,
    "FreeAlgebra.__call__": lambda self, value: ...,
    "Polynomial.terms": lambda self: ...,
    "Polynomial.to_sage": lambda self, parent: ...,
    "Polynomial.to_sympy": lambda self: ...,
    "Result.convert": lambda self, representations: ...,
    "Result.derivation": lambda self, member: ...,
    "Result.export": lambda self, format: ...,
    "Result.matrices": lambda self: ...,
    "Result.normal_form": lambda self, polynomial: ...,
    "Result.normal_words": lambda self, most=1000: ...,
    "Result.query": lambda self, *polynomials: ...,
    "Result.resume": lambda self, *, queries=(): ...,
    "Result.save": lambda self, path: ...,
    "Options.report": lambda self, stage, degree, pairs, seconds: ...,
    "Options.running": lambda self: ...,
    "NotABasis": lambda message, polynomial, result: ...,
    "Interrupted": lambda result: ...,
    "result.finished": lambda outcome, sample: ...,
    "result.question": lambda algebra, value: ...,
    "foreign.Algebra.text": lambda self, element: ...,
    "foreign.algebra_of": lambda elements: ...,
    "foreign.is_foreign": lambda element: ...,
    "foreign.like": lambda algebra, sample, text: ...,
    "foreign.sample_of": lambda elements: ...,
    "foreign.to_sage": lambda parent, text: ...,
    "foreign.to_sympy": lambda algebra, text, symbols=(): ...,
}

INVOLUTION = "x\nx^2 = 1"


def find(name: str) -> Any:
    return resolve_name(f"sigcert.{name}")


def assert_takes_every_call(current: Callable[..., object], released: Iterable[Parameter]) -> None:
    """It may have more parameters, if they are optional and displace none."""
    parameters = dict(inspect.signature(current).parameters)
    names = list(parameters)
    for position, old in enumerate(released):
        new = parameters.pop(old.name)
        assert (new.kind, new.default) == (old.kind, old.default), old.name
        assert type(new.default) is type(old.default), old.name
        if old.kind != Parameter.KEYWORD_ONLY:
            assert names[position] == old.name
    for added in parameters.values():
        is_variadic = added.kind in (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
        assert is_variadic or added.default is not Parameter.empty, added.name


def positional(name: str, default: object = Parameter.empty) -> Parameter:
    return Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=default)


@pytest.mark.parametrize("module", EXPORTS)
def test_exports(module: str) -> None:
    for name in EXPORTS[module].split():
        assert name in sigcert.__all__
        assert getattr(sigcert, name) is getattr(resolve_name(module), name)


@pytest.mark.parametrize("name", CONSTANTS)
def test_constants(name: str) -> None:
    assert find(name) == CONSTANTS[name]


@pytest.mark.parametrize("name", BASES)
def test_an_exception_is_caught_by_the_same_clauses(name: str) -> None:
    released = {ancestor for base in BASES[name] for ancestor in base.__mro__}
    for catcher in [*map(find, BASES), Exception, ValueError, KeyboardInterrupt]:
        is_caught = catcher is find(name) or catcher in released
        assert issubclass(find(name), catcher) == is_caught, catcher


@pytest.mark.parametrize("name", NAMED_TUPLES)
def test_named_tuples(name: str) -> None:
    """They are unpacked, so they may gain no field."""
    assert issubclass(find(name), tuple)
    assert find(name)._fields == NAMED_TUPLES[name]
    assert_takes_every_call(find(name), map(positional, NAMED_TUPLES[name]))


@pytest.mark.parametrize("name", DATACLASSES)
def test_dataclasses(name: str) -> None:
    released = DATACLASSES[name]
    fields = [field.name for field in dataclasses.fields(find(name))]
    assert fields[: len(released)] == list(released)
    assert_takes_every_call(find(name), [positional(*field) for field in released.items()])


@pytest.mark.parametrize("owner", PROPERTIES)
def test_properties(owner: str) -> None:
    for name in PROPERTIES[owner].split():
        assert isinstance(getattr(find(owner), name), (property, cached_property)), name


@pytest.mark.parametrize("owner", SPECIAL_METHODS)
def test_special_methods(owner: str) -> None:
    for name in SPECIAL_METHODS[owner].split():
        method = inspect.getattr_static(find(owner), name)
        assert callable(method), name
        assert method is not vars(object).get(name) and method is not vars(type).get(name), name


@pytest.mark.parametrize("name", SIGNATURES)
def test_signatures(name: str) -> None:
    assert_takes_every_call(find(name), inspect.signature(SIGNATURES[name]).parameters.values())


def test_attributes_of_instances() -> None:
    result = sigcert.prove(INVOLUTION)
    assert result.stopped is None
    assert isinstance(result.algebra, sigcert.FreeAlgebra)
    element = result.algebra("x")
    assert element.algebra is result.algebra
    fault = sigcert.NotABasis("message", element, result)
    assert (str(fault), fault.polynomial, fault.result) == ("message", element, result)
    assert sigcert.Interrupted(result).result is result
    options = sigcert.Options()
    options.degree = 3
    assert (options.degree, options.memory_limit) == (3, find("options.DEFAULT_MEMORY_LIMIT"))


def test_every_run_takes_the_released_keywords() -> None:
    result = sigcert.prove(INVOLUTION, **PROBLEM_OPTIONS, **RUN_OPTIONS)
    confirmed = sigcert.confirm(INVOLUTION, result.basis, **PROBLEM_OPTIONS, **RUN_OPTIONS)
    later = [run(**RUN_OPTIONS) for run in (result.query, result.resume, result.convert)]
    for each in [result, confirmed, *later]:
        assert list(map(str, each.basis)) == ["x^2 - 1"]


@pytest.mark.parametrize(
    ("problem", "options", "element"),
    [
        (["y - x"], {"algebra": sigcert.FreeAlgebra("y, x")}, "x - y"),
        ("let n = 2\nx\nx^n", {"set": {"n": 3}}, "x^3"),
        ("x, y\ny - x", {"largest_first": True}, "x - y"),
        ("x\nx - 8", {"characteristic": 7}, "x - 1"),
        ("x, y\nx, yx + y", {"side": "left"}, "y"),
        ("x, y\nx, yx + y", {"side": "right"}, "y*x + y"),
        ("x, y\ny^2 - x", {"weights": [3, 1]}, "x - y^2"),
    ],
)
def test_a_keyword_changes_the_problem(
    problem: sigcert.Problem, options: dict[str, Any], element: str
) -> None:
    basis = list(map(str, sigcert.prove(problem, **options).basis))
    assert basis[-1] == element
    assert list(map(str, sigcert.confirm(problem, basis, **options).basis)) == basis
