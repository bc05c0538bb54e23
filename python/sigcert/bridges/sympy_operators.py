"""SymPy's variables: noncommutative symbols, and the quantum operators whose rules are known."""

from __future__ import annotations

import sys
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import sympy

from ..errors import InputError
from .ring import is_instance

if TYPE_CHECKING:
    from ..polynomial import Polynomial

PAULI = ("SigmaX", "SigmaY", "SigmaZ")
KNOWN = ("Operator", "HermitianOperator", "UnitaryOperator", "BosonOp", "FermionOp", *PAULI)


def is_quantum(value: object, module: str, kind: str) -> bool:
    return is_instance(value, f"sympy.physics.quantum.{module}", kind)


def kind_of(letter: Any) -> str:
    """One of `KNOWN`, or "Symbol"."""
    if letter.is_Symbol:
        return "Symbol"
    kind = type(letter)
    if kind.__name__ not in KNOWN or not kind.__module__.startswith("sympy."):
        raise InputError(
            f"the rules of {kind.__name__} are not known here: use Operator or HermitianOperator, "
            "and give the relations"
        )
    return kind.__name__


def name_of(letter: Any) -> str:
    kind = kind_of(letter)
    if kind == "Symbol":
        return str(letter)
    if kind in PAULI:
        return f"sigma_{kind[-1].lower()}{letter.name if letter.use_name else ''}"
    if kind in ("BosonOp", "FermionOp"):
        return str(letter.name)
    return "_".join(map(str, letter.label))


def is_creation(letter: Any) -> bool:
    """SymPy has the adjoint of a boson or a fermion as an operator of its own."""
    return kind_of(letter) in ("BosonOp", "FermionOp") and not letter.is_annihilation


def is_hermitian(letter: Any) -> bool:
    return bool(sympy.adjoint(letter) == letter) or kind_of(letter) in ("HermitianOperator", *PAULI)


def family(letter: Any) -> list[Any]:
    """The operators that its rules speak of."""
    if kind_of(letter) not in PAULI:
        return [letter]
    module = sys.modules[type(letter).__module__]
    return [getattr(module, kind)(*letter.args) for kind in PAULI]


def rules(letter: Any, own: Callable[[Any], Polynomial], has_adjoints: bool) -> list[Polynomial]:
    """What SymPy takes for granted of it. `own` gives an expression in the algebra."""
    kind = kind_of(letter)
    a = own(letter)
    if kind == "BosonOp":
        return [a * a.adjoint() - a.adjoint() * a - 1]
    if kind == "FermionOp":
        return [a * a.adjoint() + a.adjoint() * a - 1, a * a]
    if kind == "UnitaryOperator" and has_adjoints:
        return [a * a.adjoint() - 1, a.adjoint() * a - 1]
    if kind in PAULI:
        b, c = (own(family(letter)[(PAULI.index(kind) + step) % 3]) for step in (1, 2))
        return [a * a - 1, a * b - own(sympy.I) * c]
    return []
