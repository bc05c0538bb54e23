"""What a bridge to another library offers."""

from __future__ import annotations

import cmath
import sys
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from ..errors import InputError

if TYPE_CHECKING:
    from ..algebra import FreeAlgebra
    from ..polynomial import Polynomial
    from ..steps import Steps


class Ring(Protocol):
    """Where a user's elements lie. It pickles."""

    def describe(self, value: Any, out: Steps) -> None:
        """Takes the steps that give one of its elements."""

    def element(self, polynomial: Polynomial) -> Any:
        """The way back. It raises `InputError` if the ring does not hold the polynomial."""


class Presented(NamedTuple):
    """An ideal or a group, taken apart."""

    generator: Any
    relations: list[Any]
    side: str = "two-sided"


class Declaration(NamedTuple):
    """The algebra that holds some relations."""

    # The arguments of `FreeAlgebra`.
    settings: dict[str, Any]
    ring: Ring
    # Gives the text of the problem from that algebra and the relations.
    text: Callable[[FreeAlgebra, list[Any]], str] = lambda algebra, given: algebra._problem(given)


def is_instance(value: object, module: str, kind: str) -> bool:
    """Whether it is of that class. If the module is not loaded, nothing is."""
    return isinstance(value, getattr(sys.modules.get(module), kind, ()))


def require_readable(names: Sequence[str]) -> None:
    for name in names:
        if not name.isidentifier():
            raise InputError(f"{name!r} is not a name that sigcert can read")
    if len(set(names)) < len(names):
        raise InputError(f"two different things have the same name among {', '.join(names)}")


def are_other_roots(one: complex | None, other: complex | None) -> bool:
    """Whether two roots are both known as numbers, and differ by more than their rounding."""
    return one is not None and other is not None and not cmath.isclose(one, other, rel_tol=1e-13)


def in_root(name: str, fractions: Sequence[tuple[int, int]]) -> str:
    """The text of a polynomial with these coefficients, from degree 0, for a setting."""
    return " + ".join(f"({a}/{b})*{name}^{degree}" for degree, (a, b) in enumerate(fractions))
