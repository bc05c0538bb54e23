"""Sage's fields of coefficients."""

from __future__ import annotations

import math
import sys
from dataclasses import dataclass, replace
from functools import cached_property
from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from .ring import are_other_roots, in_root, is_instance

if TYPE_CHECKING:
    from .. import _native
    from ..algebra import FreeAlgebra
    from ..steps import Steps

SUPPORTED = "QQ, GF(p), a number field, or rational functions over QQ or a number field"


def sage(module: str) -> Any:
    """Sage's modules can be imported only after one of its collections."""
    if "sage.rings.rational_field" not in sys.modules:
        import_module("sage.all" if find_spec("sage.all") else "sage.all__sagemath_modules")
    return import_module(f"sage.{module}")


def _is_number_field(field: Any) -> bool:
    return is_instance(field, "sage.rings.number_field.number_field", "NumberField_generic")


def _is_of_functions(field: Any) -> bool:
    if not is_instance(field, "sage.rings.fraction_field", "FractionField_generic"):
        return False
    kinds = [
        ("sage.rings.polynomial.polynomial_element", "Polynomial"),
        ("sage.rings.polynomial.multi_polynomial", "MPolynomial"),
    ]
    return any(is_instance(field.ring().one(), *kind) for kind in kinds)


def _fraction(number: Any) -> tuple[int, int]:
    return int(number.numerator()), int(number.denominator())


def _absolute(numbers: Any) -> Any:
    """A tower of number fields becomes one field with one root."""
    if numbers.is_absolute():
        return numbers
    return numbers.absolute_field(f"{numbers.variable_name()}_absolute")


@dataclass(frozen=True)
class SageField:
    """`ring` is the field itself, and `numbers` the number field in it, if it has one."""

    ring: Any
    parameters: tuple[str, ...] = ()
    numbers: Any = None

    @classmethod
    def of(cls, ring: Any) -> SageField:
        """The ring's field of fractions."""
        if not ring.is_exact():
            raise TypeError(f"{ring} holds floats or symbols: use an exact field, such as QQ")
        field = ring.fraction_field() if ring.is_integral_domain() else None
        if _is_number_field(field):
            return cls(field, (), field)
        if field is not None and field.is_prime_field():
            return cls(field)
        if field is not None and _is_of_functions(field) and field.characteristic() == 0:
            inner = cls.of(field.ring().base_ring())
            return cls(field, inner.parameters + field.variable_names(), inner.numbers)
        raise InputError(f"cannot convert from {ring}: use {SUPPORTED}")

    @classmethod
    def like(cls, algebra: FreeAlgebra) -> SageField:
        """A new one, with the names of the algebra's root and parameters."""
        if algebra.characteristic != 0:
            return cls(
                sage("rings.finite_rings.finite_field_constructor").GF(algebra.characteristic)
            )
        field, names = sage("rings.rational_field").QQ, algebra.parameters
        if algebra._root is not None:
            polynomial = field["x"](list(algebra._root))
            field = sage("rings.number_field.number_field").NumberField(polynomial, names[0])
            names = names[1:]
        return cls.of(field[names] if names else field)

    def settings(self) -> dict[str, Any]:
        """The arguments of `FreeAlgebra` for it."""
        root = None
        if self.numbers is not None:
            root = f"{in_root(self.root_name(), [(value, 1) for value in self._root()])} = 0"
        characteristic = int(self.ring.characteristic())
        return {"characteristic": characteristic, "parameters": self.parameters, "root": root}

    def root_name(self) -> str:
        return str(_absolute(self.numbers).variable_name())

    def _root(self) -> tuple[int, ...]:
        """The root's polynomial from degree 0, with coprime integers and a positive last one."""
        fractions = [_fraction(value) for value in _absolute(self.numbers).polynomial().monic()]
        scale = math.lcm(*(below for _, below in fractions))
        return tuple(above * scale // below for above, below in fractions)

    def _generator(self) -> Any:
        absolute = _absolute(self.numbers)
        is_tower = absolute is not self.numbers
        return absolute.structure()[0](absolute.gen()) if is_tower else absolute.gen()

    @cached_property
    def root_value(self) -> complex | None:
        """That of the root, if the field has an embedding."""
        if self.numbers is None or self.numbers.coerce_embedding() is None:
            return None
        return complex(self.numbers.coerce_embedding()(self._generator()))

    def _require_root_of(self, algebra: FreeAlgebra) -> None:
        if algebra._root != self._root() or are_other_roots(algebra._root_value, self.root_value):
            raise InputError(f"{algebra} does not have the root of {self.numbers}")

    def describe(self, value: Any, out: Steps) -> None:
        """Takes the steps that give one of its elements."""
        out.require_characteristic(int(self.ring.characteristic()), self.ring)
        self._describe(self.ring(value), out)

    def _describe(self, value: Any, out: Steps) -> None:
        if self.parameters:
            self._describe_polynomial(value.numerator(), out)
            self._describe_polynomial(value.denominator(), out)
            out.take("reciprocal")
            out.take("product", 2)
        elif self.numbers is None:
            out.number(*((int(value), 1) if self.ring.characteristic() else _fraction(value)))
        else:
            absolute = _absolute(self.numbers)
            own = value if absolute is self.numbers else absolute.structure()[1](value)
            coefficients = own.list()
            if any(coefficients[1:]):
                self._require_root_of(out.algebra)
                out.in_root(map(_fraction, coefficients))
            else:
                out.number(*_fraction(coefficients[0]))

    def _describe_polynomial(self, polynomial: Any, out: Steps) -> None:
        ring = self.ring.ring()
        names = ring.variable_names()
        base = ring.base_ring().fraction_field()
        inner = replace(self, ring=base, parameters=self.parameters[: -len(names)])
        terms = ring(polynomial).dict()
        for key, coefficient in terms.items():
            inner._describe(base(coefficient), out)
            exponents = list(key) if hasattr(key, "__len__") else [key]
            powers = [power for power in zip(names, exponents, strict=True) if power[1]]
            for name, exponent in powers:
                out.parameter(name)
                out.power(int(exponent))
            out.take("product", len(powers) + 1)
        out.take("sum", len(terms))

    def _parameter(self, algebra: FreeAlgebra, position: int) -> Any:
        name = algebra.parameters[position]
        if position == 0 and algebra._root is not None and self.numbers is not None:
            self._require_root_of(algebra)
            return self.ring(self._generator())
        if name not in self.parameters:
            raise InputError(f"{self.ring} does not have {name}, which the answer needs")
        field = self.ring
        while name not in field.variable_names():
            field = field.ring().base_ring().fraction_field()
        return self.ring(field.gen(field.variable_names().index(name)))

    def scalar(self, parts: _native._Scalar, algebra: FreeAlgebra) -> Any:
        """The way back, for a coefficient in that algebra."""
        numerator, denominator, factors = parts
        value = self.ring(numerator) / self.ring(denominator)
        for terms, exponent in factors:
            used = {at for powers, _ in terms for at, power in enumerate(powers) if power}
            bases = {at: self._parameter(algebra, at) for at in used}
            products = (
                math.prod(
                    (base ** powers[at] for at, base in bases.items()), start=self.ring(number)
                )
                for powers, number in terms
            )
            value *= self.ring.sum(products) ** exponent
        return value
