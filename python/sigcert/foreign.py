"""Conversions from and to SymPy's expressions and the elements of Sage's free algebras.

Neither library is imported before one of its objects is seen or asked for.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any


@dataclass(frozen=True)
class Algebra:
    """The variables, smallest first, and the field in which elements are read."""

    names: tuple[str, ...]
    characteristic: int
    parameters: tuple[str, ...]

    def text(self, element: object) -> str:
        """A SymPy or Sage element in sigcert's syntax."""
        if _is_sympy(element):
            return _sympy_text(self, element)
        if _is_sage(element):
            return _sage_text(self, element)
        raise TypeError(f"{element!r} is neither in SymPy nor in a free algebra of Sage")


def algebra_of(elements: Iterable[object]) -> Algebra | None:
    """The algebra that holds these SymPy or Sage elements, or None if there are none.

    Sage's variables keep their order and SymPy's are sorted by name.
    """
    given: list[Any] = list(elements)
    parents = {element.parent() for element in given if _is_sage(element)}
    expressions = [element for element in given if _is_sympy(element)]
    if len(parents) > 1:
        raise ValueError("the elements lie in different Sage algebras")
    if parents:
        parent = parents.pop()
        names = list(parent.variable_names())
        characteristic, parameters = _sage_field(parent.base_ring())
    elif expressions:
        symbols = {symbol for each in expressions for symbol in each.free_symbols}
        names = sorted(str(each) for each in symbols if not each.is_commutative)
        parameters = sorted(str(each) for each in symbols if each.is_commutative)
        characteristic = 0
        if len({*names, *parameters}) < len(symbols):
            raise ValueError("two different SymPy symbols have the same name")
        if not names:
            raise ValueError("no variables: make SymPy's symbols with commutative=False")
    else:
        return None
    for name in names + parameters:
        if not name.isidentifier():
            raise ValueError(f"{name!r} is not a name that sigcert can read")
    return Algebra(tuple(names), characteristic, tuple(parameters))


def to_sympy(algebra: Algebra, text: str, symbols: Iterable[Any] = ()) -> Any:
    """An answer as a SymPy expression. Pass those `symbols` that have assumptions."""
    sympy = import_module("sympy")
    meanings = {name: sympy.Symbol(name, commutative=False) for name in algebra.names}
    meanings.update({name: sympy.Symbol(name) for name in algebra.parameters})
    meanings.update({str(symbol): symbol for symbol in symbols})
    return sympy.Add(*(_evaluate(term, meanings, sympy.Integer) for term in _terms(text)))


def to_sage(parent: Any, text: str) -> Any:
    """An answer as an element of the free algebra `parent`, over its field of fractions."""
    field = parent.base_ring().fraction_field()
    _, parameters = _sage_field(field)
    free_algebra = import_module("sage.algebras.free_algebra").FreeAlgebra
    if field is not parent.base_ring():
        parent = free_algebra(field, parent.ngens(), parent.variable_names())
    meanings = dict(zip(parent.variable_names(), parent.gens(), strict=True))
    meanings.update({name: field(name) for name in parameters})
    return parent.sum(parent(_evaluate(term, meanings, field)) for term in _terms(text))


def is_foreign(element: object) -> bool:
    """Whether it is SymPy's, or in a free algebra of Sage."""
    return _is_sympy(element) or _is_sage(element)


def sample_of(elements: Sequence[object]) -> object:
    """One element that shows the kind of them all, and has all their symbols."""
    expressions = [element for element in elements if _is_sympy(element)]
    if expressions:
        symbols = import_module("sympy").Tuple(*expressions).free_symbols
        return import_module("sympy").Add(*symbols)
    return next(filter(_is_sage, elements), None)


def like(algebra: Algebra, sample: Any, text: str) -> Any:
    """An answer of the kind of the sample."""
    if _is_sympy(sample):
        return to_sympy(algebra, text, sample.free_symbols)
    return to_sage(sample.parent(), text)


def _terms(text: str) -> Iterator[str]:
    """The summands, since Python cannot compile a very long sum."""
    depth = start = 0
    for place, character in enumerate(text):
        depth += (character == "(") - (character == ")")
        if depth == 0 and text[place : place + 3] in (" + ", " - "):
            yield text[start:place]
            start = place + 1
    yield text[start:]


def _evaluate(term: str, meanings: dict[str, Any], number: Callable[[int], Any]) -> Any:
    if not re.fullmatch(r"[\w ()^*/+-]+", term):
        raise ValueError(f"{term!r} is not a term of a polynomial")
    values: list[Any] = []

    # Each name and number becomes a look-up, so that only arithmetic is evaluated.
    def look_up(token: re.Match[str]) -> str:
        caret, atom = token.groups()
        if atom.isdecimal():
            values.append(int(atom) if caret else number(int(atom)))
        else:
            values.append(meanings[_known(atom, meanings, "variable")])
        return f"{(caret or '').replace('^', '**')}values[{len(values) - 1}]"

    return eval(re.sub(r"(\^-?)?(\w+)", look_up, term), {"__builtins__": {}, "values": values})


def _is_sympy(element: object) -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(element, sympy.Expr)


def _is_sage(element: object) -> bool:
    module = sys.modules.get("sage.algebras.free_algebra_element")
    return module is not None and isinstance(element, module.FreeAlgebraElement)


def _known(name: str, names: Iterable[str], role: str) -> str:
    if name not in names:
        raise ValueError(f"{name} is not a {role} of the algebra")
    return name


def _sympy_text(algebra: Algebra, expression: Any) -> str:
    if expression.is_Rational:
        return f"({expression.p}/{expression.q})"
    if expression.is_Float:
        raise TypeError(f"{expression} is a float: give an exact number, such as Rational(1, 2)")
    if expression.is_Symbol and expression.is_commutative:
        return _known(str(expression), algebra.parameters, "parameter")
    if expression.is_Symbol:
        return _known(str(expression), algebra.names, "variable")
    if expression.is_Add or expression.is_Mul:
        operator = " + " if expression.is_Add else "*"
        operands = (_sympy_text(algebra, operand) for operand in expression.args)
        return f"({operator.join(operands)})"
    if expression.is_Pow and expression.exp.is_Integer:
        power = f"({_sympy_text(algebra, expression.base)}^{abs(expression.exp)})"
        if expression.exp >= 0:
            return power
        if expression.base.is_commutative:
            return f"(1/{power})"
    raise ValueError(f"{expression} is not a polynomial with rational coefficients")


def _sage_field(ring: Any) -> tuple[int, list[str]]:
    """The characteristic and the parameters of the ring's field of fractions."""
    rationals = import_module("sage.rings.rational_field").QQ
    if not ring.is_exact():
        raise TypeError(f"{ring} holds floats: use an exact field, such as QQ")
    if ring.is_integral_domain():
        field = ring.fraction_field()
        if field.is_prime_field():
            return int(field.characteristic()), []
        fractions = import_module("sage.rings.fraction_field").FractionField_generic
        if isinstance(field, fractions) and field.base_ring().fraction_field() is rationals:
            return 0, list(field.variable_names())
    raise ValueError(f"cannot convert from {ring}: use QQ, GF(p) or rational functions over QQ")


def _require_characteristic(algebra: Algebra, ring: Any) -> None:
    if ring.characteristic() != algebra.characteristic:
        raise ValueError(f"{ring} does not have characteristic {algebra.characteristic}")


def _sage_text(algebra: Algebra, element: Any) -> str:
    ring = element.parent().base_ring()
    _, parameters = _sage_field(ring)
    _require_characteristic(algebra, ring)
    for name in parameters:
        _known(name, algebra.parameters, "parameter")
    terms = []
    for word, scalar in element.monomial_coefficients().items():
        powers = [
            f"{_known(str(letter), algebra.names, 'variable')}^{exponent}"
            for letter, exponent in word
        ]
        terms.append("*".join([f"({scalar})", *powers]))
    return " + ".join(terms) or "0"
