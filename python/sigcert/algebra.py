"""Free algebras and their elements."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from numbers import Rational
from operator import index
from typing import Any

from . import _native, foreign
from .errors import InputError


def _listed(names: str | Iterable[object]) -> str:
    return names if isinstance(names, str) else ", ".join(map(str, names))


class FreeAlgebra:
    """The free algebra in these variables, smallest first. Call it on text or a number.

    A line of `names` that ends in a comma starts a new block. The other arguments are the
    settings of a problem file; `module` names the generators of one on the given `side`.
    """

    def __init__(
        self,
        names: str | Iterable[str],
        *,
        characteristic: int = 0,
        parameters: str | Iterable[str] = (),
        root: str | None = None,
        weights: Sequence[int] = (),
        invertible: str | Iterable[str] = (),
        adjoints: str | Iterable[str] = (),
        hermitian: str | Iterable[str] = (),
        conjugates: str | Mapping[str, object] = "",
        module: str | Iterable[str] = (),
        side: str | None = None,
        order: str | None = None,
    ) -> None:
        generators = _listed(module)
        if not isinstance(conjugates, str):
            conjugates = _listed(f"{name} -> {image}" for name, image in conjugates.items())
        settings = {
            "parameters": _listed(parameters),
            "root": root,
            "weights": _listed(weights),
            "invertible": _listed(invertible),
            "adjoints": _listed(adjoints),
            "hermitian": _listed(hermitian),
            "conjugates": conjugates,
            f"{side or 'right'} module": generators,
            "side": None if generators else side,
            "order": order,
        }
        lines = [f"{setting}: {value}" for setting, value in settings.items() if value]
        header = "\n".join([_listed(names).strip(), str(index(characteristic)), *lines, ""])
        self._header: str | None = header
        self._native = _native.Algebra(header.encode(), [], False, None, None)

    @classmethod
    def _of(cls, native: _native.Algebra) -> FreeAlgebra:
        algebra = cls.__new__(cls)
        algebra._native = native
        algebra._header = None
        return algebra

    def _problem(self, relations: Iterable[object]) -> str:
        """The text of a problem. In a result's algebra, inverses are letters like any other."""
        elements = [self(relation)._native for relation in relations]
        write = self._native.plain_text if self._header is None else _native.Element.text
        body = ",\n".join(f"{write(element)} = 0" for element in elements)
        return (self._header or self._native.header()) + body

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The letters, smallest first. Inverses and adjoints count."""
        return tuple(self._native.names())

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters. If there is a root, the first is its name."""
        return tuple(self._native.parameters())

    @property
    def characteristic(self) -> int:
        """0 or a prime."""
        return self._native.characteristic()

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables, smallest first, without their inverses."""
        return tuple(self(name) for name in self.names if not name.endswith("^-1"))

    @property
    def scalars(self) -> tuple[Polynomial, ...]:
        """The root, if there is one, and then the parameters."""
        return tuple(map(self, self.parameters))

    def _printed(self, text: str) -> Polynomial:
        """For text that was put together from printed polynomials, and so has one reading."""
        return Polynomial(self, self._native.parse_printed(text))

    def _foreign(self) -> foreign.Algebra:
        return foreign.Algebra(self.names, self.characteristic, self.parameters)

    def __call__(self, value: object) -> Polynomial:
        if isinstance(value, Polynomial):
            is_own = value.algebra is self
            return value if is_own else Polynomial(self, self._native.adopt(value._native))
        if isinstance(value, str):
            return Polynomial(self, self._native.parse(value))
        if foreign.is_foreign(value):
            return self(self._foreign().text(value))
        if not isinstance(value, Rational):
            raise TypeError(f"{value!r} is no polynomial and no exact number")
        # In Sage these two are methods.
        above, below = value.numerator, value.denominator
        parts = [int(part() if callable(part) else part) for part in (above, below)]
        return Polynomial(self, self._native.constant(*parts))

    def __repr__(self) -> str:
        return f"{self._native.field()}<{', '.join(self.names)}>"


class Polynomial:
    """An element of a free algebra. It cannot be changed."""

    __slots__ = ("_native", "algebra")

    def __init__(self, algebra: FreeAlgebra, native: _native.Element) -> None:
        self.algebra = algebra
        self._native = native

    def terms(self) -> dict[tuple[str, ...], Fraction | Polynomial]:
        """The coefficient of each word: a `Fraction`, or with parameters or a root a constant."""
        algebra = self.algebra
        terms = self._native.terms()
        words = [tuple(algebra.names[letter] for letter in word) for word, _ in terms]
        if algebra.parameters:
            return {word: algebra(text) for word, (_, text) in zip(words, terms, strict=True)}
        fractions = (Fraction(*parts) for parts in self._native.fractions())
        return dict(zip(words, fractions, strict=True))

    def to_sympy(self) -> Any:
        """With noncommutative symbols for the variables."""
        return foreign.to_sympy(self.algebra._foreign(), str(self))

    def to_sage(self, parent: Any) -> Any:
        """In a Sage `FreeAlgebra` with the same names."""
        return foreign.to_sage(parent, str(self))

    def _with(self, native: _native.Element) -> Polynomial:
        return Polynomial(self.algebra, native)

    def __add__(self, other: object) -> Polynomial:
        return self._with(self._native.plus(self.algebra(other)._native, False))

    __radd__ = __add__

    def __sub__(self, other: object) -> Polynomial:
        return self._with(self._native.plus(self.algebra(other)._native, True))

    def __rsub__(self, other: object) -> Polynomial:
        return self.algebra(other) - self

    def __neg__(self) -> Polynomial:
        return 0 - self

    def __pos__(self) -> Polynomial:
        return self

    def __mul__(self, other: object) -> Polynomial:
        return self._with(self._native.times(self.algebra(other)._native))

    def __rmul__(self, other: object) -> Polynomial:
        return self.algebra(other) * self

    def __truediv__(self, other: object) -> Polynomial:
        return self * self.algebra(f"1/({self.algebra(other)})")

    def __rtruediv__(self, other: object) -> Polynomial:
        return self.algebra(other) / self

    def __pow__(self, exponent: int) -> Polynomial:
        exponent = index(exponent)
        if exponent == 1:
            return self
        return self.algebra._printed(f"1*({self})^{exponent}")

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Polynomial, Rational)):
            return NotImplemented
        try:
            return not self - other
        except InputError:
            return False

    def __hash__(self) -> int:
        terms = self._native.terms()
        if not any(word for word, _ in terms) and not self.algebra.parameters:
            return hash(self.terms().get((), 0))
        return hash(tuple((tuple(word), text) for word, text in terms))

    def __bool__(self) -> bool:
        return not self._native.is_zero()

    def __repr__(self) -> str:
        return self._native.text()

    def _repr_latex_(self) -> str:
        text = re.sub(r"\^(-?\d+)", r"^{\1}", str(self).replace("_", r"\_"))
        text = re.sub(r"\[([\d,]+)\]", r"_{\1}", text)
        return "$" + text.replace("*", r"\,") + "$"
