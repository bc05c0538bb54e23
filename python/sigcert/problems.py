"""The forms in which a problem may be given."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from numbers import Rational
from operator import index
from pathlib import Path
from typing import Any

from . import _native, bridges, values
from .algebra import FreeAlgebra, History, Source
from .errors import InputError, warn
from .options import Options
from .polynomial import Polynomial

Problem = str | os.PathLike[str] | Iterable[object]

FILE_NAME = re.compile(r"[^\n,<:=]*\.[A-Za-z]\w*")


def read(
    problem: Problem,
    queries: list[object],
    /,
    *,
    algebra: FreeAlgebra | None = None,
    set: Mapping[str, int] | None = None,
    largest_first: bool = False,
    characteristic: int | None = None,
    side: str | None = None,
    weights: Sequence[int] = (),
    **others: Any,
) -> tuple[FreeAlgebra, Options]:
    """The algebra of a run, with its relations, and the other options."""
    options = Options(**others)
    numbers = [(name, index(value)) for name, value in (set or {}).items()]
    settings = Source(b"", numbers, largest_first, characteristic, side)
    if isinstance(problem, (str, os.PathLike)):
        native, source = _of_text(problem, settings)
        history = History(source)
    else:
        text, history = _of_relations(problem, queries, algebra, settings)
        source = settings._replace(text=text.encode())
        native, history = source.read(), history._replace(source=source)
    for note in native.notes():
        warn(note)
    if weights:
        native = native.with_weights(list(reversed(weights) if largest_first else weights))
    return FreeAlgebra._of(native, history), options


def _of_text(problem: str | os.PathLike[str], settings: Source) -> tuple[_native.Algebra, Source]:
    """A string names a file only if it is no problem itself."""
    if not isinstance(problem, str):
        source = settings._replace(text=Path(problem).read_bytes())
        return source.read(), source
    source = settings._replace(text=problem.encode())
    is_file = "\n" not in problem and os.path.isfile(problem)
    try:
        native = source.read()
    except InputError:
        if is_file:
            return _of_text(Path(problem), settings)
        if FILE_NAME.fullmatch(problem):
            raise InputError(f"there is no file {problem!r}, and the text is no problem") from None
        raise
    if is_file:
        warn(f"{problem!r} is read as a problem's text; for the file, give Path({problem!r})")
    return native, source


def _of_relations(
    problem: object, queries: list[object], algebra: FreeAlgebra | None, settings: Source
) -> tuple[str, History]:
    presented = bridges.presented_by(problem)
    is_listed = isinstance(problem, (Iterable, Polynomial)) and not isinstance(problem, bytes)
    if not (
        presented or is_listed or bridges.library_of(problem) or values.is_truth_value(problem)
    ):
        kind = type(problem).__name__
        raise TypeError(f"a problem is text, a path or a list of relations, and not a {kind}")
    if presented and presented.side != (settings.side or presented.side):
        raise InputError(f"the ideal is {presented.side}, and not {settings.side}")
    relations = presented.relations if presented else values.listed(problem)
    relations = [bridges.as_relation(relation) for relation in relations]
    sides = [side for relation in relations for side in values.sides(relation)]
    algebra = algebra or _shared_by(sides)
    if algebra is not None:
        _refuse_other_field(algebra, settings.characteristic)
        ring = bridges.ring_for(sides, algebra) or algebra._history.ring
        if presented and presented.side != _side_of(algebra):
            raise InputError(f"the ideal is {presented.side}, but the algebra has another side")
        return algebra._problem(relations), History(None, algebra._origin, ring)
    asked = [side for query in queries for side in values.sides(query)]
    found = bridges.declaration_for(sides, asked, presented)
    if found is None:
        for side in sides:
            if not (isinstance(side, (str, Rational)) or bridges.library_of(side)):
                raise InputError(f"a relation is a polynomial or a pair, and no {type(side).__name__}")
        raise InputError("the relations do not show their variables: give algebra=FreeAlgebra(...)")
    algebra = FreeAlgebra(**found.settings)
    _refuse_other_field(algebra, settings.characteristic)
    algebra._history = History(ring=found.ring)
    return found.text(algebra, relations), History(None, algebra, found.ring)


def _side_of(algebra: FreeAlgebra) -> str:
    stated = re.search(r"^side: (.*)$", algebra._native.header(), re.MULTILINE)
    return stated[1] if stated else "two-sided"


def _shared_by(sides: list[object]) -> FreeAlgebra | None:
    """That of the package's own polynomials, whatever their order in the list."""
    by_identity = {id(it.algebra): it.algebra for it in sides if isinstance(it, Polynomial)}
    algebras = list(by_identity.values())
    if not algebras:
        return None
    # Each is compared with a declared one, if there is one, or else with one that has an origin.
    algebras.sort(key=lambda algebra: (algebra._header is None, algebra._origin is None))
    shared = reduce(FreeAlgebra._shared_with, algebras)
    if shared._header is None and len({algebra._native.header() for algebra in algebras}) > 1:
        raise InputError("the relations are of results with different orders: give algebra=")
    return shared


def _refuse_other_field(algebra: FreeAlgebra, wanted: int | None) -> None:
    if algebra.characteristic != 0 and wanted not in (None, algebra.characteristic):
        raise InputError(f"relations in {algebra} have no meaning in characteristic {wanted}")
