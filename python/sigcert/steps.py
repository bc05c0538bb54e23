"""An element of an algebra, described by names and integers in postfix steps."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from .errors import InputError

if TYPE_CHECKING:
    from . import _native
    from .algebra import FreeAlgebra
    from .polynomial import Polynomial


class Steps:
    """Each method takes its operands from a stack, and puts its value there."""

    def __init__(self, algebra: FreeAlgebra) -> None:
        self.algebra = algebra
        self.taken: list[tuple[str, Any]] = []

    def take(self, kind: str, value: Any = None) -> None:
        """The kinds are those of `Step` in the library."""
        self.taken.append((kind, value))

    def number(self, numerator: int, denominator: int = 1) -> None:
        self.take("number", (numerator, denominator))

    def word(self, names: Iterable[str]) -> None:
        positions = self.algebra._positions
        try:
            self.take("word", [positions[name] for name in names])
        except KeyError as unknown:
            raise InputError(f"{unknown.args[0]} is not a variable of {self.algebra}") from None

    def parameter(self, name: str) -> None:
        if name not in self.algebra.parameters:
            raise InputError(f"{name} is not a parameter of {self.algebra}")
        self.take("parameter", self.algebra.parameters.index(name))

    def power(self, exponent: int) -> None:
        if abs(exponent) >> 64:
            raise InputError("this exponent is over the limit of 2^64")
        if exponent < 0:
            self.take("inverse")
        if abs(exponent) != 1:
            self.take("power", abs(exponent))

    def subtract(self) -> None:
        self.number(-1)
        self.take("product", 2)
        self.take("sum", 2)

    def in_root(self, fractions: Iterable[tuple[int, int]]) -> None:
        """The polynomial in the root with these coefficients, from degree 0."""
        coefficients = list(fractions)
        for exponent, fraction in enumerate(coefficients):
            self.number(*fraction)
            self.take("parameter", 0)
            self.power(exponent)
            self.take("product", 2)
        self.take("sum", len(coefficients))

    def require_characteristic(self, characteristic: int, source: object) -> None:
        """A run with `characteristic=p` also takes the elements that its relations came from."""
        origin = self.algebra._origin or self.algebra
        if characteristic not in (self.algebra.characteristic, origin.characteristic):
            raise InputError(f"{source} does not have characteristic {self.algebra.characteristic}")

    def terms(
        self,
        terms: list[_native._Term],
        word: Callable[[list[int]], None],
        parameter: Callable[[int], None],
    ) -> None:
        """The two functions take the step for letters and for a parameter, by their positions."""
        for letters, (numerator, denominator, factors) in terms:
            self.number(numerator, denominator)
            for polynomial, exponent in factors:
                self._in_parameters(polynomial, parameter)
                self.power(exponent)
            word(letters)
            self.take("product", len(factors) + 2)
        self.take("sum", len(terms))

    def _in_parameters(self, terms: _native._Integers, parameter: Callable[[int], None]) -> None:
        for exponents, coefficient in terms:
            self.number(coefficient)
            powers = [power for power in enumerate(exponents) if power[1]]
            for position, exponent in powers:
                parameter(position)
                self.power(exponent)
            self.take("product", len(powers) + 1)
        self.take("sum", len(terms))

    def parameter_of(self, source: FreeAlgebra, position: int) -> None:
        """The one with the same name. A root must have the same polynomial too."""
        name = source.parameters[position]
        self.parameter(name)
        own_root = self.algebra._root if name == self.algebra.parameters[0] else None
        is_other_number = own_root is not None and source._has_another_root_than(self.algebra)
        if own_root != (source._root if position == 0 else None) or is_other_number:
            raise InputError(
                f"{name} is not the same in {source} and in {self.algebra}: a root must have the "
                "same polynomial and the same value in both"
            )

    def polynomial(self, polynomial: Polynomial) -> None:
        """One of another algebra is carried over by the names of its letters and parameters."""
        source = polynomial.algebra
        if source._is_spelled_like(self.algebra):
            self.take("element", polynomial._native)
            return
        self.require_characteristic(source.characteristic, source)
        self.terms(
            polynomial._native.parts(),
            lambda letters: self.word(source._letters[letter] for letter in letters),
            lambda position: self.parameter_of(source, position),
        )
