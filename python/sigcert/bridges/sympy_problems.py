"""The algebra that SymPy's expressions show: its letters, inverses, adjoints and field."""

from __future__ import annotations

from itertools import count
from typing import TYPE_CHECKING, Any

import sympy

from ..errors import InputError, warn
from .ring import Declaration, in_root, require_readable
from .sympy_numbers import in_terms_of, root_for
from .sympy_operators import PAULI, family, is_hermitian, kind_of, name_of, rules
from .sympy_ring import SympyRing, with_atoms
from .sympy_tokens import Token, is_unitary, scalar_name, tokens

if TYPE_CHECKING:
    from ..algebra import FreeAlgebra

# Operators that mean little without their adjoints.
WITH_ADJOINTS = ("HermitianOperator", "BosonOp", "FermionOp")


def _operands(found: list[Token], wanted: str) -> list[Any]:
    return list(dict.fromkeys(operand for kind, operand in found if kind == wanted))


def _inverted(found: list[Token]) -> set[Any]:
    bases = (base for exponent, base in _operands(found, "power") if exponent < 0)
    return {letter for base in bases for letter in _operands(list(tokens(base)), "letter")}


def _root_name(root: Any, taken: dict[str, Any]) -> str:
    first = ["i"] if root == sympy.I else []
    candidates = (name for number in count() for name in [*first, f"z{number or ''}"])
    return next(name for name in candidates if name not in taken)


def _is_complex(symbol: Any) -> bool:
    """Whether it is declared not to be real, and may not be imaginary either."""
    return symbol.is_real is False and not symbol.is_imaginary


def _conjugates(found: list[Token]) -> dict[str, str]:
    """Those of the parameters that are not real."""
    images: dict[str, str] = {}
    paired = _operands(found, "conjugate")
    for symbol in _operands(found, "parameter"):
        name, partner = str(symbol), scalar_name("conjugate", symbol)
        if symbol in paired:
            images |= {name: partner, partner: name}
        elif symbol.is_imaginary:
            images[name] = f"-{name}"
        elif not symbol.is_real:
            warn(
                f"the adjoint of each relation is added, with {name} taken to be real. If it is, "
                "make it with real=True; if not, give algebra=FreeAlgebra(..., conjugates=...)"
            )
    return images


def declaration_for(relations: list[Any], queries: list[Any]) -> Declaration:
    """The variables are sorted by name."""
    found = [token for relation in relations for token in tokens(relation)]
    found += [("letter", it) for letter in _operands(found, "letter") for it in family(letter)]
    found += [("parameter", symbol) for symbol in _operands(found, "conjugate")]
    letters = sorted(_operands(found, "letter"), key=name_of)
    if not letters:
        raise InputError("no variables: make SymPy's symbols with commutative=False")
    kinds = {kind_of(letter) for letter in letters}
    has_adjoints = bool(_operands(found, "adjoint") or kinds.intersection(WITH_ADJOINTS))
    if has_adjoints:
        found += [("conjugate", it) for it in _operands(found, "parameter") if _is_complex(it)]
    atoms = with_atoms({}, found)
    names = [name_of(letter) for letter in letters]
    parameters = sorted(atoms.keys() - set(names))
    require_readable(names + parameters)
    settings: dict[str, Any] = {"names": names, "parameters": parameters}

    # Beside adjoints, the inverse of a unitary operator needs no letter of its own.
    unitary = set(filter(is_unitary, letters))
    inverted = _inverted(found) - unitary if has_adjoints else _inverted(found) | unitary
    settings["invertible"] = sorted(map(name_of, inverted))
    if has_adjoints:
        settings["hermitian"] = [name_of(it) for it in letters if is_hermitian(it)]
        settings["adjoints"] = [name_of(it) for it in letters if not is_hermitian(it)]
        settings["conjugates"] = _conjugates(found)

    asked = [token for query in queries for token in tokens(query)]
    numbers = {*_operands(found + asked, "algebraic"), *([sympy.I] if kinds & {*PAULI} else [])}
    root = name = None
    if numbers:
        images = (sympy.conjugate(number) for number in numbers if has_adjoints)
        root, polynomial = root_for(numbers | {it for it in images if -it not in numbers})
        name = _root_name(root, atoms)
        settings["root"] = f"{in_root(name, polynomial)} = 0"
        if has_adjoints:
            settings["conjugates"][name] = in_root(name, in_terms_of(root, sympy.conjugate(root)))

    def text(algebra: FreeAlgebra, given: list[Any]) -> str:
        added = [rule for letter in letters for rule in rules(letter, algebra, has_adjoints)]
        if added:
            warn(
                f"the operators' own rules are added as relations: {', '.join(map(str, added))}. "
                "Operators with different names are not taken to commute"
            )
        return algebra._problem(given + added)

    return Declaration(settings, SympyRing(atoms, root, name), text)
