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


@cache
def _own_kind(builtin: Any) -> type[Exception]:
    if builtin is ValueError:
        return InputError

    def reduce(error: Exception) -> tuple[Any, ...]:
        return _own_error, (builtin, builtin.__reduce__(error)[1])

    base = LimitError if builtin is MemoryError else Error
    members = {"__module__": Error.__module__, "__reduce__": reduce}
    return type(builtin.__name__, (base, builtin), members)


def _own_error(builtin: Any, arguments: Any) -> Exception:
    return _own_kind(builtin)(*arguments)


@contextmanager
def letting_pass() -> Iterator[None]:
    """For the caller's own code, whose errors stay as they are."""
    try:
        yield
    except _FAULTS as error:
        vars(error)[_CALLERS_OWN] = True
        raise


def reported(function: Callable[_Arguments, _Value]) -> Callable[_Arguments, _Value]:
    """For a public function."""

    @wraps(function)
    def call(*arguments: _Arguments.args, **keywords: _Arguments.kwargs) -> _Value:
        try:
            return function(*arguments, **keywords)
        except _FAULTS as error:
            if type(error).__module__ != "builtins" or hasattr(error, _CALLERS_OWN):
                raise
            own = _own_error(type(error), error.__reduce__()[1])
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
