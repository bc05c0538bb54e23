"""Sage's free algebras and their ideals."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from numbers import Rational
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from .ring import Declaration, Presented, is_instance, require_readable
from .sage_fields import SageField, sage

if TYPE_CHECKING:
    from ..algebra import FreeAlgebra
    from ..polynomial import Polynomial
    from ..steps import Steps

LETTERPLACE = "sage.algebras.letterplace.free_algebra_element_letterplace"


def is_element(value: object) -> bool:
    if is_instance(value, LETTERPLACE, "FreeAlgebraElement_letterplace"):
        raise TypeError(
            "a letterplace algebra has another order of its words: make the FreeAlgebra in Sage's "
            "default implementation, whose first variable is the smallest"
        )
    return is_instance(value, "sage.algebras.free_algebra_element", "FreeAlgebraElement")


def _degrees(parent: Any) -> list[int] | None:
    """None where none were given."""
    if getattr(parent, "_degrees", None) is None:
        return None
    return [int(generator.degree()) for generator in parent.gens()]


def _over(parent: Any, field: Any) -> Any:
    if field is parent.base_ring():
        return parent
    degrees = _degrees(parent)
    given = {} if degrees is None else {"degrees": degrees}
    free_algebra = sage("algebras.free_algebra").FreeAlgebra
    return free_algebra(field, parent.ngens(), parent.variable_names(), **given)


def _element(parent: Any, field: SageField, polynomial: Polynomial) -> Any:
    algebra = polynomial.algebra
    parent = _over(parent, field.ring)
    positions = {name: at for at, name in enumerate(parent.variable_names())}
    monoid = parent.monoid()

    def position(letter: int) -> int:
        for name in (algebra.names[letter], algebra._letters[letter]):
            if name in positions:
                return positions[name]
        raise InputError(
            f"the answer has {algebra.names[letter]}, which is not in {parent}; give the "
            "polynomials as those of a sigcert.FreeAlgebra, and they come back as such"
        )

    terms = {
        monoid([(position(letter), 1) for letter in word]): field.scalar(scalar, algebra)
        for word, scalar in polynomial._native.parts()
    }
    return parent.sum_of_terms([term for term in terms.items() if term[1]], distinct=True)


def to_sage(polynomial: Polynomial, parent: Any) -> Any:
    """Coefficients in Q may be reduced modulo a prime, but none is lifted."""
    if not is_instance(parent, "sage.algebras.free_algebra", "FreeAlgebra_generic"):
        raise TypeError(f"{parent!r} is not a FreeAlgebra of Sage in its default implementation")
    field = SageField.of(parent.base_ring())
    characteristic = polynomial.algebra.characteristic
    if characteristic not in (0, field.ring.characteristic()):
        raise InputError(f"{field.ring} does not have characteristic {characteristic}")
    return _element(parent, field, polynomial)


@dataclass(frozen=True)
class SageRing:
    """A free algebra of Sage."""

    parent: Any

    @cached_property
    def field(self) -> SageField:
        return SageField.of(self.parent.base_ring())

    def field_for(self, algebra: FreeAlgebra) -> SageField:
        """A run with `characteristic=p` has left the field of its relations."""
        is_own = algebra.characteristic == self.field.ring.characteristic()
        return self.field if is_own else SageField.like(algebra)

    def describe(self, value: Any, out: Steps) -> None:
        terms = self.parent(value).monomial_coefficients()
        for word, scalar in terms.items():
            self.field.describe(scalar, out)
            out.word(name for letter, power in word for name in [str(letter)] * int(power))
            out.take("product", 2)
        out.take("sum", len(terms))

    def element(self, polynomial: Polynomial) -> Any:
        return _element(self.parent, self.field_for(polynomial.algebra), polynomial)


@dataclass(frozen=True)
class SageScalars:
    """For scalars alone. They do not show a free algebra, so answers stay as they are."""

    def describe(self, value: Any, out: Steps) -> None:
        SageField.of(value.parent()).describe(value, out)

    def element(self, polynomial: Polynomial) -> Polynomial:
        return polynomial


def _parent_of(values: list[Any]) -> Any:
    parents = {value.parent() for value in values if is_element(value)}
    if len(parents) > 1:
        raise InputError("the elements lie in different Sage algebras")
    return parents.pop() if parents else None


def ring_for(values: list[Any], algebra: FreeAlgebra) -> SageRing | SageScalars | None:
    """The algebra's own ring serves for all that Sage would coerce into it."""
    values = [value for value in values if not isinstance(value, Rational)]
    if not values:
        return None
    own, parent = algebra._history.ring, _parent_of(values)
    if isinstance(own, SageRing):
        is_kept = own.field.ring.characteristic() == 0
        if is_kept and all(own.parent.has_coerce_map_from(it.parent()) for it in values):
            return own
        for ring in [parent.base_ring()] if parent is not None else [it.parent() for it in values]:
            if SageField.of(ring).numbers not in (None, own.field.numbers):
                raise InputError(f"{ring} is not in the field of the problem, {own.field.ring}")
    return SageScalars() if parent is None else SageRing(parent)


def presented_by(problem: Any) -> Presented | None:
    if not is_instance(problem, "sage.rings.ideal", "Ideal_generic"):
        return None
    one = problem.ring().one()
    if not is_element(one):
        raise TypeError(f"{problem.ring()} is not a free algebra")
    side = problem.side() if hasattr(problem, "side") else "twosided"
    return Presented(one, list(problem.gens()), "two-sided" if side == "twosided" else side)


def declaration_for(values: list[Any], side: str) -> Declaration | None:
    """The variables keep their order and their degrees."""
    parent = _parent_of(values)
    if parent is None:
        return None
    ring = SageRing(parent)
    names, field = parent.variable_names(), ring.field
    roots = [] if field.numbers is None else [field.root_name()]
    require_readable([*names, *roots, *field.parameters])
    degrees = _degrees(parent) or []
    if min(degrees, default=1) < 1:
        raise InputError(f"the degrees of the variables must be positive, but are {degrees}")
    return Declaration({"names": names, "weights": degrees, "side": side, **field.settings()}, ring)
