"""What may stand for a polynomial."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from numbers import Rational
from typing import TYPE_CHECKING

from . import bridges
from .bridges.ring import is_instance
from .polynomial import Polynomial
from .steps import Steps

if TYPE_CHECKING:
    from .algebra import FreeAlgebra

TRUTH_VALUE = (
    "{} is a truth value, and no polynomial: == compares two things at once. Write an equation as "
    'the pair (a*b, b*a), as the text "a*b = b*a", or as Eq(a*b, b*a, evaluate=False) in SymPy'
)


def is_truth_value(value: object) -> bool:
    """Python's, NumPy's or SymPy's."""
    kinds = [("numpy", "bool_"), ("sympy.logic.boolalg", "BooleanAtom")]
    return isinstance(value, bool) or any(is_instance(value, *kind) for kind in kinds)


def sides(value: object) -> tuple[object, ...]:
    """The two of an equation that is given as a pair, or else the value alone."""
    if isinstance(value, tuple) and len(value) != 2:
        raise TypeError(f"an equation is a pair, but this tuple has {len(value)} entries")
    found = value if isinstance(value, tuple) else (value,)
    for side in found:
        if is_truth_value(side):
            raise TypeError(TRUTH_VALUE.format(side))
        if isinstance(side, tuple):
            raise TypeError("a side of an equation is no pair")
    return found


def listed(values: object) -> list[object]:
    """Text or a polynomial is one value, and not a list of its parts."""
    if isinstance(values, Mapping):
        raise TypeError("a dictionary is no list; if each key equals its value, give its .items()")
    is_one = isinstance(values, str) or bridges.library_of(values) is not None
    return list(values) if isinstance(values, Iterable) and not is_one else [values]


def described(algebra: FreeAlgebra, value: object) -> Steps:
    """An equation is the difference of its sides."""
    out = Steps(algebra)
    both = sides(value)
    for side in both:
        _describe(side, out)
    if len(both) == 2:
        out.subtract()
    return out


def _describe(value: object, out: Steps) -> None:
    if isinstance(value, Polynomial):
        out.polynomial(value)
    elif isinstance(value, str):
        out.polynomial(out.algebra(value))
    elif isinstance(value, Rational):
        # In Sage these two are methods.
        parts = (value.numerator, value.denominator)
        out.number(*(int(part() if callable(part) else part) for part in parts))
    elif ring := bridges.ring_for([value], out.algebra):
        ring.describe(value, out)
    else:
        raise TypeError(f"{value!r} is no polynomial and no exact number")
