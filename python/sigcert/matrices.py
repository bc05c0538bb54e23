"""The matrices of a quotient or a model, as dictionaries or for another library."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from . import _native, bridges
from .algebra import FreeAlgebra
from .errors import InputError
from .polynomial import Polynomial

Entries = dict[tuple[int, int], Any]


class Kind(NamedTuple):
    """Makes an entry from a constant, and a matrix from its dimension and its entries.

    For a model with an indeterminate, `laurent` makes an entry from those for each of its powers.
    """

    entry: Callable[[Polynomial], Any]
    matrix: Callable[[int, Entries], Any]
    laurent: Callable[[dict[int, Any]], Any] = dict


def _dictionaries(algebra: FreeAlgebra, indeterminate: str | None) -> Kind:
    return Kind(lambda constant: constant.terms()[()], lambda _, entries: entries)


def _sympy(algebra: FreeAlgebra, indeterminate: str | None) -> Kind:
    sympy = import_module("sympy")

    def laurent(terms: dict[int, Any]) -> Any:
        symbol = sympy.Symbol(indeterminate)
        return sympy.Add(*(it * symbol**power for power, it in terms.items()))

    if algebra.characteristic == 0:
        ring = bridges.sympy_ring_of(algebra).with_a_root(algebra)
        return Kind(
            ring.element, lambda size, entries: sympy.SparseMatrix(size, size, entries), laurent
        )
    field = sympy.GF(algebra.characteristic)
    if indeterminate is not None:
        field = field.frac_field(sympy.Symbol(indeterminate))

    def matrix(size: int, entries: Entries) -> Any:
        rows: dict[int, dict[int, Any]] = {}
        for (row, column), value in entries.items():
            rows.setdefault(row, {})[column] = value
        return import_module("sympy.polys.matrices").DomainMatrix(rows, (size, size), field)

    return Kind(
        lambda constant: field(constant._native.parts()[0][1][0]),
        matrix,
        lambda terms: sum(it * field.gens[0] ** power for power, it in terms.items()),
    )


def _sage(algebra: FreeAlgebra, indeterminate: str | None) -> Kind:
    field = bridges.sage_field(algebra)
    matrix = import_module("sage.matrix.constructor").matrix
    ring = field.ring
    if indeterminate is not None:
        rings = import_module("sage.rings.polynomial.laurent_polynomial_ring")
        ring = rings.LaurentPolynomialRing(ring, indeterminate)
    return Kind(
        lambda constant: field.scalar(constant._native.parts()[0][1], algebra),
        lambda size, entries: matrix(ring, size, size, entries, sparse=True),
        ring,
    )


def _scipy(algebra: FreeAlgebra, indeterminate: str | None) -> Kind:
    if algebra.characteristic != 0 or len(algebra.parameters) > (algebra._root is not None):
        raise InputError(f'SciPy has no numbers for {algebra._native.field()}: ask for "sympy"')
    if indeterminate is not None:
        raise InputError(f'SciPy has no polynomials in {indeterminate}: ask for "sympy"')
    sparse = import_module("scipy.sparse")
    root = 0j if algebra._root is None else bridges.complex_root(algebra)

    def entry(constant: Polynomial) -> complex | float:
        above, below, factors = constant._native.parts()[0][1]
        if not factors:
            return above / below
        value = complex(1)
        for terms, exponent in factors:
            scale = max(abs(number) for _, number in terms)
            value *= sum(number / scale * root ** power[0] for power, number in terms) ** exponent
            above, below = above * scale ** max(exponent, 0), below * scale ** max(-exponent, 0)
        value *= above / below
        return value if root.imag else value.real

    def matrix(size: int, entries: Entries) -> Any:
        places = [row for row, _ in entries], [column for _, column in entries]
        kind = complex if root.imag else float
        return sparse.csr_array((list(entries.values()), places), shape=(size, size), dtype=kind)

    return Kind(entry, matrix)


KINDS = {None: _dictionaries, "sympy": _sympy, "sage": _sage, "scipy": _scipy}


def kind_named(name: str | None, algebra: FreeAlgebra, indeterminate: str | None = None) -> Kind:
    if name not in KINDS:
        raise InputError(f"{name!r} is none of sympy, sage, scipy")
    return KINDS[name](algebra, indeterminate)


def matrices(checked: _native.Checked, algebra: FreeAlgebra, name: str | None) -> dict[str, Any]:
    kind = kind_named(name, algebra)
    size, constants, found = checked.matrices()
    values = [kind.entry(Polynomial(algebra, constant)) for constant in constants]
    return {
        variable: kind.matrix(size, {(row, column): values[at] for row, column, at in entries})
        for variable, entries in found
    }
