"""SymPy's expressions as elements of an algebra, and the way back."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from importlib import import_module
from itertools import groupby
from typing import TYPE_CHECKING, Any

import sympy

from ..errors import InputError
from .sympy_numbers import in_terms_of, is_root_of, root_near, usual_root
from .sympy_operators import name_of
from .sympy_tokens import Token, is_unitary, named, scalar_name, tokens, with_numbers_whole

if TYPE_CHECKING:
    from .. import _native
    from ..algebra import FreeAlgebra
    from ..polynomial import Polynomial
    from ..steps import Steps


def with_atoms(known: dict[str, Any], found: Iterable[Token]) -> dict[str, Any]:
    """A name stands for one thing, whose assumptions count."""
    atoms = dict(known)
    for name, atom in filter(None, map(named, found)):
        if atoms.setdefault(name, atom) != atom:
            raise InputError(f"two different SymPy symbols have the same name, {name}")
    return atoms


@dataclass(frozen=True)
class SympyRing:
    """What the names stand for, and the number that the root is. Any other name is a new symbol."""

    atoms: dict[str, Any] = field(default_factory=dict)
    root: Any = None
    # The root's name, if the user did not choose it. No symbol can then mean the root.
    own_name: str | None = None

    def extended(self, values: list[Any], algebra: FreeAlgebra) -> SympyRing:
        """With the symbols of these too."""
        found = [token for value in values for token in tokens(value)]
        ring = replace(self, atoms=with_atoms(self.atoms, found))
        has_numbers = any(kind == "algebraic" for kind, _ in found)
        return ring.with_a_root(algebra) if has_numbers else ring

    def with_a_root(self, algebra: FreeAlgebra) -> SympyRing:
        """With a value for the algebra's root: the one that it came with, or the usual one."""
        if self.root is not None or algebra._root is None:
            return self
        value = algebra._root_value
        root = usual_root(algebra._root) if value is None else root_near(algebra._root, value)
        return replace(self, root=root)

    def with_root(self, algebra: FreeAlgebra, value: object) -> SympyRing:
        root = sympy.sympify(value, strict=True)
        if algebra._root is None or not is_root_of(algebra._root, root):
            raise InputError(f"{root} is not a value of the root of {algebra}")
        return replace(self, root=root)

    def _holds(self, number: Any) -> bool:
        try:
            return self.root is not None and bool(in_terms_of(self.root, number))
        except InputError:
            return False

    def describe(self, value: Any, out: Steps) -> None:
        found = list(tokens(value))
        # The field may hold sqrt(3)*I, and neither factor.
        if not all(self._holds(operand) for kind, operand in found if kind == "algebraic"):
            found = with_numbers_whole(found)
        for kind, operand in found:
            if kind == "letter":
                out.word([name_of(operand)])
            elif kind in ("parameter", "conjugate"):
                if str(operand) == self.own_name:
                    raise InputError(
                        f"the symbol {operand} is not a parameter of the problem; in "
                        f"{out.algebra}, that name stands for {self.root}"
                    )
                _describe_parameter(kind, operand, out)
            elif kind == "power":
                _describe_power(operand[0], operand[1], out)
            elif kind != "algebraic":
                out.take(kind, operand)
            elif self.root is None:
                raise InputError(
                    f"{operand} is not in {out.algebra}: use it in the relations or the queries "
                    "of prove, or give an algebra with a root"
                )
            else:
                out.in_root(in_terms_of(self.root, operand))

    def element(self, polynomial: Polynomial) -> Any:
        algebra = polynomial.algebra
        terms = polynomial._native.parts()
        adjoints = algebra._native.adjoints()
        used = {letter for word, _ in terms for letter in word}
        letters = {at: self._letter(algebra, adjoints, at) for at in used}
        parameters = [self.atoms.get(name, sympy.Symbol(name)) for name in algebra.parameters]
        if self.root is not None:
            parameters[0] = self.root
        return sympy.Add(
            *(
                _term(self._factors(scalar, parameters), [letters[at] for at in word])
                for word, scalar in terms
            )
        )

    def _letter(self, algebra: FreeAlgebra, adjoints: list[int | None], at: int) -> Any:
        name, partner = algebra.names[at], adjoints[at]
        if name in self.atoms:
            return self.atoms[name]
        if name.endswith("^-1"):
            return self._letter(algebra, adjoints, algebra._positions[name[:-3]]) ** -1
        if partner is not None and name == algebra.names[partner] + "'":
            dagger = import_module("sympy.physics.quantum.dagger").Dagger
            return dagger(self._letter(algebra, adjoints, partner))
        return sympy.Symbol(name, commutative=False)

    def _factors(self, scalar: _native._Scalar, parameters: list[Any]) -> list[Any]:
        numerator, denominator, powers = scalar
        factors = [sympy.Rational(numerator, denominator)]
        for terms, exponent in powers:
            products = (sympy.Mul(number, *map(sympy.Pow, parameters, it)) for it, number in terms)
            base = sympy.Add(*products)
            factors.append((base if self.root is None else sympy.expand(base)) ** exponent)
        return factors


def _describe_parameter(kind: str, symbol: Any, out: Steps) -> None:
    """A conjugate that is no parameter of its own is what the algebra says it is."""
    is_own = scalar_name(kind, symbol) in out.algebra.parameters
    out.parameter(scalar_name(kind, symbol) if is_own else str(symbol))
    if kind == "conjugate" and not is_own:
        out.take("adjoint")


def _describe_power(exponent: int, base: Any, out: Steps) -> None:
    """SymPy writes the adjoint of a unitary operator as its inverse."""
    if exponent < 0 and is_unitary(base) and f"{name_of(base)}^-1" not in out.algebra._positions:
        out.take("adjoint")
        exponent = -exponent
    out.power(exponent)


def _term(factors: list[Any], letters: list[Any]) -> Any:
    """SymPy would cancel `x*x**-1`, and so turn the relation that says so into 0."""
    word = sympy.Mul(*(letter ** len(list(run)) for letter, run in groupby(letters)))
    powers = (factor.as_base_exp()[1] for factor in word.args_cnc()[1])
    if sum(map(abs, powers)) == len(letters):
        return sympy.Mul(*factors, word)
    scalar = sympy.Mul(*factors)
    return sympy.Mul(
        *([] if scalar == 1 else sympy.Mul.make_args(scalar)), *letters, evaluate=False
    )
