"""A SymPy expression as a postfix list, in which its atoms are still SymPy's."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import Any

import sympy

from ..errors import InputError
from .sympy_operators import is_creation, is_quantum, kind_of, name_of

# The kinds "letter", "parameter", "conjugate" and "algebraic" have an atom. "power" has an exponent
# and a base. The others are steps as they stand.
Token = tuple[str, Any]


def scalar_name(kind: str, atom: Any) -> str:
    """Of a parameter, or of its conjugate."""
    return f"{atom}_bar" if kind == "conjugate" else str(atom)


def named(token: Token) -> tuple[str, Any] | None:
    """The name that a letter, a parameter or a conjugate has here, and what SymPy has for it."""
    kind, atom = token
    if kind == "letter":
        return name_of(atom), atom
    if kind == "conjugate":
        return scalar_name(kind, atom), sympy.conjugate(atom)
    return (scalar_name(kind, atom), atom) if kind == "parameter" else None


def tokens(value: Any) -> Iterator[Token]:
    """An equation is the difference of its sides."""
    if isinstance(value, sympy.Equality):
        yield from tokens(value.lhs)
        yield from _minus(tokens(value.rhs))
    elif isinstance(value, sympy.Rel):
        raise InputError(f"{value} is no equation")
    elif value.is_Rational:
        yield "number", (int(value.p), int(value.q))
    elif value.is_Float:
        raise TypeError(f"{value} is a float: give an exact number, such as Rational(1, 2)")
    elif value.is_Matrix:
        raise InputError("a matrix is no variable: use Symbol(name, commutative=False)")
    elif value.is_Symbol:
        yield ("parameter" if value.is_commutative else "letter"), value
    elif value.is_Add or value.is_Mul:
        for operand in value.args:
            yield from tokens(operand)
        yield ("sum" if value.is_Add else "product"), len(value.args)
    elif value.is_Pow and value.exp.is_Integer:
        yield from _power(value.base, int(value.exp))
    elif value.is_commutative:
        yield _scalar(value)
    else:
        yield from _operator(value)


def with_numbers_whole(found: list[Token]) -> list[Token]:
    """The same value, in which the numbers of each sum and each product are one token."""
    stack: list[list[Token]] = []
    for token in found:
        kind, operand = token
        if kind in ("sum", "product"):
            operands = [stack.pop() for _ in range(operand)][::-1]
            stack.append(_joined(kind, operands))
        elif kind in ("power", "adjoint"):
            stack[-1].append(token)
        else:
            stack.append([token])
    return stack.pop()


def _joined(kind: str, operands: list[list[Token]]) -> list[Token]:
    numbers, others = [], []
    for operand in operands:
        match operand:
            case [("number", fraction)]:
                numbers.append(sympy.Rational(*fraction))
            case [("algebraic", number)]:
                numbers.append(number)
            case _:
                others.append(operand)
    whole = (sympy.Add if kind == "sum" else sympy.Mul)(*numbers)
    first = [*tokens(whole)] if whole.is_Rational else [("algebraic", whole)]
    return [*first, *chain(*others), (kind, len(others) + 1)] if others else first


def _minus(subtracted: Iterator[Token]) -> Iterator[Token]:
    yield from subtracted
    yield from [("number", (-1, 1)), ("product", 2), ("sum", 2)]


def _power(base: Any, exponent: int) -> Iterator[Token]:
    yield from tokens(base)
    yield "power", (exponent, base)


def _scalar(value: Any) -> Token:
    if is_quantum(value, "constants", "HBar"):
        return "parameter", value
    if isinstance(value, sympy.conjugate) and value.args[0].is_Symbol:
        return "conjugate", value.args[0]
    if value.has(sympy.Float):
        raise TypeError(f"{value} has a float: give exact numbers, such as Rational(1, 2)")
    if value.is_number and value.is_algebraic:
        return "algebraic", value
    is_radical = value.is_Pow and value.free_symbols
    advice = "for the root of a parameter q, write q = v**2" if is_radical else "use a symbol"
    raise InputError(f"{value} is no algebraic number and no rational function: {advice}")


def _product(left: Any, right: Any) -> Iterator[Token]:
    yield from tokens(left)
    yield from tokens(right)
    yield "product", 2


def _operator(value: Any) -> Iterator[Token]:
    if isinstance(value, sympy.adjoint):
        yield from tokens(value.args[0])
        yield "adjoint", None
    elif is_quantum(value, "commutator", "Commutator"):
        yield from _product(*value.args)
        yield from _minus(_product(*reversed(value.args)))
    elif is_quantum(value, "anticommutator", "AntiCommutator"):
        yield from _product(*value.args)
        yield from _product(*reversed(value.args))
        yield "sum", 2
    elif is_quantum(value, "operator", "IdentityOperator"):
        yield "number", (1, 1)
    elif not is_quantum(value, "operator", "Operator"):
        raise InputError(f"{value} is not a polynomial")
    elif is_creation(value):
        yield "letter", type(value)(value.name)
        yield "adjoint", None
    else:
        yield "letter", value


def is_unitary(value: Any) -> bool:
    return is_quantum(value, "operator", "Operator") and kind_of(value) == "UnitaryOperator"
