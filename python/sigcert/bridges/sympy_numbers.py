"""SymPy's algebraic numbers, as polynomials in one root."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

import sympy
from mpmath.libmp import NoConvergence
from sympy.polys.polyerrors import BasePolynomialError

from ..errors import InputError
from .ring import are_other_roots

Fractions = list[tuple[int, int]]

# SymPy tells conjugate numbers apart by their values, and its answer is tested to so many digits.
DIGITS = 60
_X = sympy.Dummy("x")


def _fractions(highest_first: Iterable[Any]) -> Fractions:
    numbers = map(sympy.Rational, highest_first)
    return [(int(number.p), int(number.q)) for number in numbers][::-1]


def _cyclotomic_order(polynomial: Any) -> int | None:
    """The order of its roots, if they are the primitive roots of unity of one order."""
    if not polynomial.is_cyclotomic:
        return None
    degree = polynomial.degree()
    orders = (n for n in range(degree, 2 * degree**2 + 1) if sympy.totient(n) == degree)
    return next(n for n in orders if sympy.cyclotomic_poly(n, _X, polys=True) == polynomial)


def _root_of_unity(order: int) -> Any:
    return sympy.exp(2 * sympy.pi * sympy.I / order)


def _order(number: Any) -> int:
    """That of a root of unity, or 0 for any other number."""
    polynomial = sympy.minimal_polynomial(number, _X, polys=True)
    return _cyclotomic_order(polynomial.monic().retract()) or 0


def root_for(numbers: Iterable[Any]) -> tuple[Any, Fractions]:
    """A number whose field holds them all, and its polynomial from degree 0."""
    ordered = sorted(numbers, key=sympy.default_sort_key)
    try:
        if order := math.lcm(*map(_order, ordered)):
            polynomial = sympy.cyclotomic_poly(order, _X, polys=True)
            return _root_of_unity(order), _fractions(polynomial.all_coeffs())
        polynomial, factors, _ = sympy.primitive_element(ordered, _X, ex=True, polys=True)
    except (BasePolynomialError, NotImplementedError) as error:
        raise InputError(f"SymPy finds no number field for {ordered}: {error}") from None
    root = sympy.Add(*(factor * number for factor, number in zip(factors, ordered, strict=True)))
    return root, _fractions(polynomial.all_coeffs())


def _as_a_power(root: Any, number: Any) -> list[Any] | None:
    """The coefficients for roots of unity, from the highest. The general way may take minutes."""
    own_order = _order(number)
    order = own_order and _order(root)
    if not order or order % own_order:
        return None
    base, value = complex(root), complex(number)
    exponent = min(range(order), key=lambda exponent: abs(base**exponent - value))
    power = sympy.Poly(_X**exponent, _X).rem(sympy.cyclotomic_poly(order, _X, polys=True))
    return list(power.all_coeffs())


@lru_cache(maxsize=1024)
def in_terms_of(root: Any, number: Any) -> Fractions:
    """The coefficients of the number as a polynomial in the root, from degree 0."""
    try:
        coefficients = _as_a_power(root, number) or sympy.to_number_field(number, root).coeffs()
    except (BasePolynomialError, NotImplementedError):
        raise InputError(
            f"{number} is not in the field of the problem, which {root} generates"
        ) from None
    value = root.evalf(2 * DIGITS)
    terms = [factor * value**degree for degree, factor in enumerate(reversed(coefficients))]
    error = abs((sympy.Add(*terms) - number.evalf(2 * DIGITS)).evalf(2 * DIGITS))
    if not error <= sympy.Add(*(abs(term.evalf()) for term in terms)) / 10**DIGITS:
        raise InputError(f"SymPy does not express {number} by {root} correctly")
    return _fractions(coefficients)


@lru_cache(maxsize=64)
def usual_root(coefficients: tuple[int, ...]) -> Any:
    """The one with the greatest real part, and of two such the upper: i, √2 or exp(2πi/n)."""
    polynomial = sympy.Poly(coefficients[::-1], _X)
    if polynomial.degree() > 2 and (order := _cyclotomic_order(polynomial)):
        return _root_of_unity(order)
    return max(polynomial.all_roots(), key=_rank)


def _rank(root: Any) -> tuple[float, float]:
    value = complex(root.evalf(20))
    return float(f"{value.real:.12e}"), value.imag


def is_usual_root(coefficients: tuple[int, ...], value: complex) -> bool:
    """By approximate roots, as exact ones may take minutes. False if those are not found."""
    try:
        roots = sympy.Poly(coefficients[::-1], _X).nroots(20, maxsteps=500)
    except NoConvergence:
        return False
    return not are_other_roots(complex(max(roots, key=_rank)), value)


@lru_cache(maxsize=64)
def root_near(coefficients: tuple[int, ...], value: complex) -> Any:
    roots = sympy.Poly(coefficients[::-1], _X).all_roots()
    return min(roots, key=lambda root: abs(complex(root) - value))


def is_root_of(coefficients: tuple[int, ...], number: Any) -> bool:
    if not (number.is_number and number.is_algebraic):
        return False
    own = sympy.minimal_polynomial(number, _X, polys=True)
    return bool(sympy.Poly(coefficients[::-1], _X).rem(own).is_zero)
