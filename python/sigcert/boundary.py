"""Makes each error that leaves the package a `sigcert.Error`, as well as what it was."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, cached_property, wraps
from inspect import isfunction
from typing import Any, ParamSpec, TypeVar

from .errors import Error, InputError, LimitError

_Arguments = ParamSpec("_Arguments")
_Value = TypeVar("_Value")

# The native module sets this attribute too, for the handler of a signal.
_CALLERS_OWN = "_is_callers_own"
_FAULTS = (
    ArithmeticError,
    AttributeError,
    ImportError,
    LookupError,
    MemoryError,
    OSError,
    RuntimeError,
    TypeError,
    ValueError,
)
# Those that the bridges call.
_LIBRARIES = ("cypari2", "mpmath", "numpy", "sage", "scipy", "sympy")


@cache
def _own_kind(kind: Any) -> type[Exception]:
    if kind is ValueError:
        return InputError

    def reduce(error: Exception) -> tuple[Any, ...]:
        return _own_error, (kind, *_contents(kind, error))

    base = LimitError if kind is MemoryError else Error
    members = {"__module__": Error.__module__, "__reduce__": reduce}
    return type(kind.__name__, (base, kind), members)


def _contents(kind: Any, error: Exception) -> Any:
    """The arguments, and the attributes if there are any."""
    return (kind if kind.__module__ == "builtins" else BaseException).__reduce__(error)[1:]


def _own_error(kind: Any, arguments: Any, attributes: Any = None) -> Exception:
    own = _own_kind(kind)
    # A library's constructor need not take the arguments that its error keeps.
    error = own(*arguments) if kind.__module__ == "builtins" else own.__new__(own, *arguments)
    for name, value in (attributes or {}).items():
        setattr(error, name, value)
    return error


def _is_to_report(error: Exception) -> bool:
    if hasattr(error, _CALLERS_OWN):
        return False
    package = type(error).__module__.partition(".")[0]
    return isinstance(error, _FAULTS) if package == "builtins" else package in _LIBRARIES


@contextmanager
def letting_pass() -> Iterator[None]:
    """For the caller's own code, whose errors stay as they are."""
    try:
        yield
    except Exception as error:
        vars(error)[_CALLERS_OWN] = True
        raise


def reported(function: Callable[_Arguments, _Value]) -> Callable[_Arguments, _Value]:
    """For a public function."""

    @wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Value:
        try:
            return function(*arguments, **keywords)
        except Exception as error:
            if not _is_to_report(error):
                raise
            own = _own_error(type(error), *_contents(type(error), error))
            raise own.with_traceback(error.__traceback__) from error.__cause__

    return call


def reporting(owner: type[_Value]) -> type[_Value]:
    """The same for the public methods and properties of a class."""
    for name, member in list(vars(owner).items()):
        if name.startswith("_") and not name.endswith("_"):
            continue
        if isfunction(member):
            setattr(owner, name, reported(member))
        elif isinstance(member, property) and member.fget is not None:
            setattr(owner, name, member.getter(reported(member.fget)))
        elif isinstance(member, cached_property):
            member.func = reported(member.func)
    return owner
