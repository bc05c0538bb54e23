"""Conversions by text, as programs for earlier releases call them. `bridges` does the work."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from . import bridges
from .algebra import FreeAlgebra
from .boundary import reported, reporting
from .bridges.sage_algebras import is_element
from .bridges.sage_fields import SageField


@reporting
@dataclass(frozen=True)
class Algebra:
    """The variables, smallest first, and the field in which elements are read."""

    names: tuple[str, ...]
    characteristic: int
    parameters: tuple[str, ...]

    def _own(self) -> FreeAlgebra:
        return FreeAlgebra(
            [name for name in self.names if not name.endswith("^-1")],
            characteristic=self.characteristic,
            parameters=self.parameters,
            invertible=[name[:-3] for name in self.names if name.endswith("^-1")],
        )

    def text(self, element: object) -> str:
        """A SymPy or Sage element in sigcert's syntax."""
        if not is_foreign(element):
            raise TypeError(f"{element!r} is neither in SymPy nor in a free algebra of Sage")
        return str(self._own()(element))


@reported
def algebra_of(elements: Iterable[object]) -> Algebra | None:
    """The algebra that holds these SymPy or Sage elements, or None if there are none."""
    found = bridges.declaration_for(list(filter(is_foreign, elements)), [], None)
    if found is None:
        return None
    own = FreeAlgebra(**found.settings)
    if own._root is not None or any(at is not None for at in own._native.adjoints()):
        raise ValueError("this description has no room for a root or for adjoints")
    return Algebra(own.names, own.characteristic, own.parameters)


@reported
def to_sympy(algebra: Algebra, text: str, symbols: Iterable[Any] = ()) -> Any:
    """An answer as a SymPy expression. Pass those `symbols` that have assumptions."""
    from .bridges.sympy_ring import SympyRing

    return SympyRing({str(symbol): symbol for symbol in symbols}).element(algebra._own()(text))


@reported
def to_sage(parent: Any, text: str) -> Any:
    """An answer as an element of the free algebra `parent`, over its field of fractions."""
    settings = SageField.of(parent.base_ring()).settings()
    return FreeAlgebra(parent.variable_names(), **settings)(text).to_sage(parent)


def is_foreign(element: object) -> bool:
    """Whether it is SymPy's, or in a free algebra of Sage."""
    return bridges.library_of(element) == "sympy" or is_element(element)


def sample_of(elements: Sequence[object]) -> object:
    """One element that shows the kind of them all, and has all their symbols."""
    expressions = [element for element in elements if bridges.library_of(element) == "sympy"]
    if expressions:
        sympy = import_module("sympy")
        return sympy.Add(*sympy.Tuple(*expressions).free_symbols)
    return next(filter(is_element, elements), None)


@reported
def like(algebra: Algebra, sample: Any, text: str) -> Any:
    """An answer of the kind of the sample."""
    if bridges.library_of(sample) == "sympy":
        return to_sympy(algebra, text, sample.free_symbols)
    return to_sage(sample.parent(), text)
