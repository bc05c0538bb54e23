"""From and to SymPy and Sage, by terms and integers.

Neither library is imported before one of its objects is seen or asked for. So the modules for
SymPy are imported where they are used.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ..errors import warn
from . import sage_algebras, sage_groups
from .ring import Declaration, Presented, Ring, is_instance
from .sage_algebras import SageRing, to_sage
from .sage_fields import SageField
from .sage_groups import is_group_element

if TYPE_CHECKING:
    from ..algebra import FreeAlgebra
    from .sympy_ring import SympyRing

__all__ = ["Ring", "is_group_element", "to_sage"]


def library_of(value: object) -> str | None:
    """The name "sympy" or "sage", for an expression, an equation or an element of that library."""
    sympy = sys.modules.get("sympy")
    if sympy is not None and isinstance(value, (sympy.Expr, sympy.Rel)):
        return "sympy"
    return "sage" if is_instance(value, "sage.structure.element", "Element") else None


def _of(library: str, values: Iterable[object]) -> list[Any]:
    return [value for value in values if library_of(value) == library]


def sympy_ring_of(algebra: FreeAlgebra, root: object = None) -> SympyRing:
    """The one that the algebra came from, or else one with new symbols."""
    from .sympy_ring import SympyRing

    own = algebra._history.ring
    ring = own if isinstance(own, SympyRing) else SympyRing()
    return ring if root is None else ring.with_root(algebra, root)


def sage_field(algebra: FreeAlgebra) -> SageField:
    """The one that the algebra came from, or else a new one."""
    own = algebra._history.ring
    return own.field_for(algebra) if isinstance(own, SageRing) else SageField.like(algebra)


def root_value(algebra: FreeAlgebra) -> complex | None:
    """The number that the algebra's root came from, if any."""
    own = algebra._history.ring
    if isinstance(own, SageRing):
        return own.field.root_value
    root = getattr(own, "root", None)
    return None if root is None else complex(root)


def complex_root(algebra: FreeAlgebra) -> complex:
    """That number, or else the usual one."""
    return algebra._root_value or complex(sympy_ring_of(algebra).with_a_root(algebra).root)


def warn_of_lost_root(algebra: FreeAlgebra) -> None:
    """A certificate has the root's polynomial alone."""
    root = getattr(algebra._history.ring, "root", None)
    if root is None or algebra._root is None:
        return
    from .sympy_numbers import is_usual_root

    if not is_usual_root(algebra._root, complex(root)):
        name = algebra.parameters[0]
        warn(
            f"the certificate does not say that {name} is {root}. Once it is loaded, SymPy's "
            f"numbers are read with another root, so write queries to it in terms of {name}"
        )


def ring_for(values: Iterable[object], algebra: FreeAlgebra) -> Ring | None:
    """The ring in which these meet the algebra, if one of them is SymPy's or Sage's."""
    given = list(values)
    if expressions := _of("sympy", given):
        return sympy_ring_of(algebra).extended(expressions, algebra)
    elements = _of("sage", given)
    return sage_groups.ring_for(elements) or sage_algebras.ring_for(elements, algebra)


def presented_by(problem: object) -> Presented | None:
    return sage_algebras.presented_by(problem) or sage_groups.presented_by(problem)


def as_relation(value: object) -> object:
    """An element of a group is a relator."""
    return (value, 1) if is_group_element(value) else value


def declaration_for(
    sides: list[object], asked: list[object], presented: Presented | None
) -> Declaration | None:
    """The queries may widen the field, but do not change the problem."""
    elements = _of("sage", [presented.generator, *sides] if presented else sides)
    side = presented.side if presented else "two-sided"
    found = sage_groups.declaration_for(elements) or sage_algebras.declaration_for(elements, side)
    if found is not None or not (expressions := _of("sympy", sides)):
        return found
    from .sympy_problems import declaration_for

    return declaration_for(expressions, _of("sympy", asked))
