"""Conversions from and to SymPy's expressions and the elements of Sage's free algebras.

Neither library is imported before one of its objects is seen or asked for.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable, Sequence
from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from . import FreeAlgebra, Polynomial


def algebra_of(
    elements: Iterable[object], variables: str | Sequence[object] | None = None
) -> FreeAlgebra | None:
    """The algebra that holds these SymPy or Sage elements, or None if there are none.

    Without `variables`, Sage's variables keep their order and SymPy's are sorted by name.
    """
    from . import FreeAlgebra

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
        if not names and variables is None:
            raise ValueError("no variables: make SymPy's symbols with commutative=False")
    else:
        return None
    if isinstance(variables, str):
        names = variables.replace(",", " ").split()
    elif variables is not None:
        names = [str(variable) for variable in variables]
    for name in names + parameters:
        if not name.isidentifier():
            raise ValueError(f"{name!r} is not a name that sigcert can read")
    return FreeAlgebra(names, characteristic=characteristic, parameters=parameters)


def to_polynomial(algebra: FreeAlgebra, element: object) -> Polynomial | None:
    """The element as a member of `algebra`, or None if it is neither SymPy's nor Sage's."""
    if _is_sympy(element):
        return algebra(_sympy_text(algebra, element))
    if _is_sage(element):
        return algebra(_sage_text(algebra, element))
    return None


def like(sample: Any, polynomial: Polynomial) -> Any:
    """The polynomial in the library that `sample` comes from."""
    if _is_sympy(sample):
        return _to_sympy(polynomial, sample.free_symbols)
    if _is_sage(sample):
        return to_sage(polynomial, sample.parent())
    return polynomial


def to_sympy(polynomial: Polynomial) -> Any:
    """A SymPy expression. Coefficients in GF(p) become integers."""
    return _to_sympy(polynomial, ())


def to_sage(polynomial: Polynomial, parent: Any = None) -> Any:
    """An element of `parent`, by default a Sage free algebra with the same field and names."""
    algebra = polynomial.algebra
    if parent is None:
        parent = _sage_algebra(algebra)
    _require_characteristic(algebra, parent.base_ring())
    terms = polynomial.terms()
    field = parent.base_ring().fraction_field()
    scalars = {word: field(str(scalar)) for word, scalar in terms.items()}
    if any(scalar not in parent.base_ring() for scalar in scalars.values()):
        parent = import_module("sage.algebras.free_algebra").FreeAlgebra(
            field, parent.ngens(), parent.variable_names()
        )
    letters = dict(zip(parent.variable_names(), parent.gens(), strict=True))
    missing = {name for word in terms for name in word} - letters.keys()
    if missing:
        raise ValueError(f"{min(missing)} is not a variable of {parent}")
    return parent.sum(
        parent.base_ring()(scalar) * parent.prod(letters[name] for name in word)
        for word, scalar in scalars.items()
    )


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


def _sympy_text(algebra: FreeAlgebra, expression: Any) -> str:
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


def _to_sympy(polynomial: Polynomial, known_symbols: Iterable[Any]) -> Any:
    sympy = import_module("sympy")
    # A symbol with assumptions differs from a fresh one of the same name.
    symbols = {name: sympy.Symbol(name, commutative=False) for name in polynomial.algebra.names}
    symbols.update({str(symbol): symbol for symbol in known_symbols})

    def scalar_of(scalar: object) -> Any:
        if isinstance(scalar, (int, Fraction)):
            return sympy.Rational(scalar.numerator, scalar.denominator)
        # The prefix keeps names such as E, I and lambda from meaning something to the parser.
        name_pattern = r"[^\W\d]\w*"
        names = re.findall(name_pattern, str(scalar))
        meanings = {f"p_{name}": symbols.get(name, sympy.Symbol(name)) for name in names}
        text = re.sub(name_pattern, r"p_\g<0>", str(scalar)).replace("^", "**")
        return sympy.parse_expr(text, local_dict=meanings)

    terms = [
        sympy.Mul(scalar_of(scalar), *(symbols[name] for name in word))
        for word, scalar in polynomial.terms().items()
    ]
    return sympy.Add(*terms)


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


def _require_characteristic(algebra: FreeAlgebra, ring: Any) -> None:
    if ring.characteristic() != algebra.characteristic:
        raise ValueError(f"{ring} does not have characteristic {algebra.characteristic}")


def _sage_text(algebra: FreeAlgebra, element: Any) -> str:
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


def _sage_algebra(algebra: FreeAlgebra) -> Any:
    free_algebra = import_module("sage.algebras.free_algebra").FreeAlgebra
    field = import_module("sage.rings.rational_field").QQ
    if algebra.characteristic:
        finite_fields = import_module("sage.rings.finite_rings.finite_field_constructor")
        field = finite_fields.GF(algebra.characteristic)
    if algebra.parameters:
        field = field[",".join(algebra.parameters)].fraction_field()
    return free_algebra(field, len(algebra.names), list(algebra.names))
