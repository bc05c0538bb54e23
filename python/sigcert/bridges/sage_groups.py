"""Sage's free and finitely presented groups."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..errors import InputError
from .ring import Declaration, Presented, is_instance, require_readable

if TYPE_CHECKING:
    from ..algebra import FreeAlgebra
    from ..polynomial import Polynomial
    from ..steps import Steps


def is_group_element(value: object) -> bool:
    return is_instance(value, "sage.groups.free_group", "FreeGroupElement")


def _is_presented(group: object) -> bool:
    return is_instance(group, "sage.groups.finitely_presented", "FinitelyPresentedGroup")


def _letters(group: Any) -> dict[int, str]:
    """By Tietze's numbers, of which a negative one is an inverse."""
    numbered = list(enumerate(group.variable_names(), 1))
    return dict(numbered) | {-number: f"{name}^-1" for number, name in numbered}


@dataclass(frozen=True)
class SageGroup:
    """A word goes back into the group. Any other polynomial stays as it is."""

    group: Any

    def describe(self, value: Any, out: Steps) -> None:
        letters = _letters(value.parent())
        out.word(letters[int(number)] for number in value.Tietze())

    def element(self, polynomial: Polynomial) -> Any:
        terms = polynomial.terms()
        numbers = {name: number for number, name in _letters(self.group).items()}
        word = next(iter(terms), ())
        is_word = terms == {word: 1} and numbers.keys() >= set(word)
        return self.group([numbers[name] for name in word]) if is_word else polynomial


def ring_for(values: list[Any]) -> SageGroup | None:
    return next((SageGroup(value.parent()) for value in values if is_group_element(value)), None)


def presented_by(problem: Any) -> Presented | None:
    if _is_presented(problem) or is_instance(problem, "sage.groups.free_group", "FreeGroup_class"):
        return Presented(problem.one(), [])
    return None


def declaration_for(values: list[Any]) -> Declaration | None:
    """Elements of a finitely presented group present a quotient of it."""
    groups = {value.parent() for value in values if is_group_element(value)}
    if len(groups) > 1:
        raise InputError("the elements lie in different Sage groups")
    if not groups:
        return None
    group = groups.pop()
    names = group.variable_names()
    require_readable(names)
    own = [(relator, 1) for relator in group.relations()] if _is_presented(group) else []

    def text(algebra: FreeAlgebra, relations: list[Any]) -> str:
        if not all(isinstance(relation, tuple) for relation in relations):
            raise InputError("a relation of a group is one of its elements, or a pair of them")
        equations = (f"{algebra(left)} = {algebra(right)}" for left, right in own + relations)
        return f"group <{', '.join(names)} | {', '.join(equations) or '1 = 1'}>"

    return Declaration({"names": names, "invertible": names}, SageGroup(group), text)
