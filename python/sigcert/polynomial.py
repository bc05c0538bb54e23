"""An element of a free algebra."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from fractions import Fraction
from numbers import Rational
from operator import index
from typing import TYPE_CHECKING, Any

from . import _native, bridges
from .boundary import reporting
from .errors import InputError, warn
from .steps import Steps
from .substitution import substituted

if TYPE_CHECKING:
    from .algebra import FreeAlgebra

Images = Mapping[Any, object] | Iterable[tuple[Any, object]]


@reporting
class Polynomial:
    """An element of a free algebra. It cannot be changed."""

    __slots__ = ("_native", "algebra")

    def __init__(self, algebra: FreeAlgebra, native: _native.Element) -> None:
        self.algebra = algebra
        self._native = native

    def terms(self) -> dict[tuple[str, ...], Fraction | Polynomial]:
        """The coefficient of each word: a `Fraction`, or with parameters or a root a constant."""
        found: list[tuple[list[int], Fraction | Polynomial]]
        if self.algebra.parameters:
            found = [(word, self._with(value)) for word, value in self._native.terms()]
        else:
            found = [(word, Fraction(*value[:2])) for word, value in self._native.parts()]
        found.sort(key=lambda term: term[0])
        names = self.algebra.names
        return {tuple(names[letter] for letter in word): value for word, value in found}

    def degree(self) -> int | float:
        """The greatest weighted degree of a term, or `-math.inf` for 0."""
        degrees = self.algebra._native.degrees()
        words = (word for word, _ in self._native.terms())
        return max((sum(degrees[letter] for letter in word) for word in words), default=-math.inf)

    def leading_term(self) -> Polynomial:
        """The term whose word is the largest in the algebra's order. That of 0 is 0."""
        return self._with(self._native.leading_term())

    def adjoint(self) -> Polynomial:
        """In an algebra with `adjoints=` or `hermitian=`. The scalars are conjugated."""
        out = self._steps()
        out.take("adjoint")
        return self.algebra._evaluated(out)

    def subs(self, images: Images | None = None, /, **named: object) -> Polynomial:
        """Replaces variables and parameters all at once, as in `f.subs({a: b*b}, q=2)`.

        The inverse and the adjoint of a variable follow it, unless they have images of their own.
        """
        pairs = images.items() if isinstance(images, Mapping) else images or ()
        return substituted(self, [*pairs, *named.items()])

    def to_sympy(self, *, root: object = None) -> Any:
        """With the symbols that it came from, or new ones. `root` is a value for the root."""
        return bridges.sympy_ring_of(self.algebra, root).element(self)

    def to_sage(self, parent: Any) -> Any:
        """In a Sage `FreeAlgebra` with the same names, whose field holds the coefficients."""
        return bridges.to_sage(self, parent)

    def _with(self, native: _native.Element) -> Polynomial:
        return Polynomial(self.algebra, native)

    def _steps(self) -> Steps:
        out = Steps(self.algebra)
        out.take("element", self._native)
        return out

    def _beside(self, other: object) -> tuple[Polynomial, Polynomial]:
        """The two operands of an operation, in one algebra."""
        if isinstance(other, Polynomial):
            if other.algebra is self.algebra:
                return self, other
            algebra = self.algebra._shared_with(other.algebra)
            return algebra(self), algebra(other)
        if isinstance(other, tuple):
            raise TypeError("a pair is an equation, and no operand")
        if isinstance(other, bool):
            warn(f"{other} is taken for the number {other:d}; if that is meant, write int(...)")
            other = int(other)
        return self, self.algebra(other)

    def __add__(self, other: object) -> Polynomial:
        left, right = self._beside(other)
        return left._with(left._native.plus(right._native, False))

    __radd__ = __add__

    def __sub__(self, other: object) -> Polynomial:
        left, right = self._beside(other)
        return left._with(left._native.plus(right._native, True))

    def __rsub__(self, other: object) -> Polynomial:
        right, left = self._beside(other)
        return left - right

    def __neg__(self) -> Polynomial:
        return 0 - self

    def __pos__(self) -> Polynomial:
        return self

    def __mul__(self, other: object) -> Polynomial:
        left, right = self._beside(other)
        return left._with(left._native.times(right._native))

    def __rmul__(self, other: object) -> Polynomial:
        right, left = self._beside(other)
        return left * right

    def __truediv__(self, other: object) -> Polynomial:
        left, right = self._beside(other)
        out = right._steps()
        out.take("reciprocal")
        return left * right.algebra._evaluated(out)

    def __rtruediv__(self, other: object) -> Polynomial:
        right, left = self._beside(other)
        return left / right

    def __pow__(self, exponent: int) -> Polynomial:
        out = self._steps()
        out.power(index(exponent))
        return self.algebra._evaluated(out)

    def __xor__(self, exponent: object) -> Polynomial:
        raise TypeError(f"in Python, a power is written f**{exponent}; ^ works only in text")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Polynomial, Rational)):
            return NotImplemented
        try:
            return not self - (int(other) if isinstance(other, bool) else other)
        except InputError:
            return False

    def __hash__(self) -> int:
        """Equal polynomials may be of algebras that order their letters differently."""
        letters = self.algebra._letters
        terms = {
            tuple(letters[letter] for letter in word): None if factors else Fraction(above, below)
            for word, (above, below, factors) in self._native.parts()
        }
        return hash(frozenset(terms.items()) if any(terms) else terms.get((), 0))

    def __bool__(self) -> bool:
        return not self._native.is_zero()

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self.algebra, self._native.parts())

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_latex_(self) -> str:
        return f"${self._native.latex()}$"


def _restored(algebra: FreeAlgebra, terms: list[_native._Term]) -> Polynomial:
    out = Steps(algebra)
    out.terms(terms, lambda word: out.take("word", word), lambda at: out.take("parameter", at))
    return algebra._evaluated(out)
