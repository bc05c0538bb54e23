"""Noncommutative Gröbner bases, with proofs. Every `Result` has passed the exact check."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from . import _native, foreign
from ._native import __version__
from .algebra import FreeAlgebra, Polynomial
from .errors import (
    Error,
    InputError,
    InternalError,
    Interrupted,
    LimitError,
    Malformed,
    NotABasis,
    Note,
    Rejected,
    Undecided,
)
from .options import Options, Progress
from .result import Answer, Result, Series, Term, finished, question, rescued

__all__ = [
    "Answer",
    "Error",
    "FreeAlgebra",
    "InputError",
    "InternalError",
    "Interrupted",
    "LimitError",
    "Malformed",
    "NotABasis",
    "Note",
    "Options",
    "Polynomial",
    "Progress",
    "Rejected",
    "Result",
    "Series",
    "Term",
    "Undecided",
    "__version__",
    "check",
    "confirm",
    "load",
    "prove",
    "rescued",
]

Problem = str | os.PathLike[str] | Iterable[object]


def _algebra_of(relations: list[object]) -> FreeAlgebra:
    for relation in relations:
        if isinstance(relation, Polynomial):
            return relation.algebra
    found = foreign.algebra_of(relations)
    if found is None:
        raise InputError("the relations do not show their variables: give algebra=FreeAlgebra(...)")
    return FreeAlgebra(
        found.names, characteristic=found.characteristic, parameters=found.parameters
    )


def _read(
    problem: Problem,
    *,
    algebra: FreeAlgebra | None = None,
    set: Mapping[str, int] | None = None,
    largest_first: bool = False,
    characteristic: int | None = None,
    side: str | None = None,
    weights: Sequence[int] = (),
    **others: Any,
) -> tuple[_native.Algebra, object, Options]:
    """The presentation, a sample of the caller's kind of polynomial, and the other options."""
    sample = None
    if isinstance(problem, os.PathLike):
        text = Path(problem).read_bytes()
    elif isinstance(problem, str):
        text = problem.encode()
    else:
        relations = list(problem)
        algebra = algebra or _algebra_of(relations)
        sample = foreign.sample_of(relations)
        text = algebra._problem(relations).encode()
    native = _native.Algebra(text, list((set or {}).items()), largest_first, characteristic, side)
    if weights:
        native = native.with_weights(list(reversed(weights) if largest_first else weights))
    return native, sample, Options(**others)


def prove(
    problem: Problem, *, queries: Iterable[object] = (), any_order: bool = False, **options: Any
) -> Result:
    """Computes a Gröbner basis and checks its certificate.

    `problem` is a list of relations, the text of a problem file, or its `Path`. The options are
    those of `Options`, and for the problem `algebra`, `set`, `largest_first`, `characteristic`,
    `side` and `weights`. A limit gives what was finished; Ctrl-C raises `Interrupted` with it.
    """
    native, sample, request = _read(problem, **options)
    native = native.in_any_order() if any_order else native
    questions = [question(FreeAlgebra._of(native), query) for query in queries]
    with request.running():
        return finished(native.prove(questions, request), sample)


def confirm(problem: Problem, claimed: str | Iterable[object], **options: Any) -> Result:
    """The proof that `claimed` is a Gröbner basis. It raises `NotABasis` or `Undecided`."""
    native, sample, request = _read(problem, **options)
    algebra = FreeAlgebra._of(native)
    if not isinstance(claimed, str):
        claimed = algebra._problem(claimed)
    with request.running():
        outcome, finding, position = native.confirm(claimed, request)
    result = finished(outcome, sample)
    if finding == "undecided":
        raise Undecided("no fault was found, and the ideal's own basis was not completed")
    if finding == "outside":
        outside = algebra._printed(result.summary["queries"][position]["polynomial"])
        raise NotABasis(f"{outside} is outside the ideal", outside, result)
    if finding == "missed":
        member = Polynomial(result.algebra, outcome[0].basis()[position])
        raise NotABasis(f"it misses the leading word of the member {member}", member, result)
    return result


def check(certificate: str | os.PathLike[str] | bytes, *, no_limits: bool = False) -> Result:
    """Checks a certificate, given by its file or its bytes, and keeps it loaded."""
    data = certificate if isinstance(certificate, bytes) else Path(certificate).read_bytes()
    return Result(_native.Checked.check(data, no_limits), None, None)


load = check
