"""Noncommutative Gröbner bases, with proofs. Every `Result` has passed the exact check."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from . import _native, foreign, values
from ._native import __version__
from .algebra import FreeAlgebra, History
from .boundary import reported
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
    warn,
)
from .grounds import Eigenvector, Model, Restatement
from .options import Options, Progress, refuse_steering
from .polynomial import Polynomial
from .problems import Problem, read
from .result import Answer, Result, Series, Term, Words, finished, membership, rescued, running

__all__ = [
    "Answer",
    "Eigenvector",
    "Error",
    "FreeAlgebra",
    "InputError",
    "InternalError",
    "Interrupted",
    "LimitError",
    "Malformed",
    "Model",
    "NotABasis",
    "Note",
    "Options",
    "Polynomial",
    "Problem",
    "Progress",
    "Rejected",
    "Restatement",
    "Result",
    "Series",
    "Term",
    "Undecided",
    "Words",
    "__version__",
    "check",
    "confirm",
    "decide",
    "foreign",
    "load",
    "prove",
    "rescued",
    "solve",
]

if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_native.end_idle_threads)


@reported
def prove(
    problem: Problem, *, queries: Iterable[object] = (), any_order: bool = False, **options: Any
) -> Result:
    """Computes a Gröbner basis and checks its certificate.

    `problem` is a list of relations, the text or the path of a problem file, or an ideal or a
    finitely presented group of Sage. An equation is a pair, text, or SymPy's `Eq`. The options are
    those of `Options`, and for the problem `algebra`, `set`, `largest_first`, `characteristic`,
    `side` and `weights`. A limit gives what was finished; Ctrl-C raises `Interrupted` with it.
    """
    asked = values.listed(queries)
    algebra, request = read(problem, asked, **options)
    with running(request):
        if any_order:
            algebra = FreeAlgebra._of(algebra._native.in_any_order(), algebra._history)
        questions = [membership(algebra, query) for query in asked]
        return finished(algebra._native.prove(questions, request), algebra._history)


@reported
def decide(problem: Problem, *, queries: Iterable[object] = (), **options: Any) -> Result:
    """Answers the queries, or with none finds the dimension, by any means.

    All is answered unless the result is `stopped`. The problem and the options for reading it are
    as for `prove`. Of `Options` it takes the limits, `short`, `threads`, `seed` and `progress`.
    """
    refuse_steering("decide", options)
    asked = values.listed(queries)
    algebra, request = read(problem, asked, **options)
    with running(request):
        questions = [membership(algebra, query) for query in asked]
        result = finished(algebra._native.decide(questions, request), algebra._history)
    if len(result._summary["queries"]) > len(asked):
        warn(
            "no word w of a group is 0, so the answer on w - 1 follows those to your queries; to "
            'ask only whether w is trivial, give (w, 1) or "w = 1"'
        )
    return result


@reported
def solve(
    problem: Problem, equation: str, *, using: str | Iterable[object] | None = None, **options: Any
) -> Result:
    """Finds the polynomial `?` in "f = ?", "f = g*?" or "f = ?*g", as the result's `solution`.

    `using` lists the letters that it may have, or their names. A letter brings its inverse, but not
    its adjoint. By default all are allowed, except x, its inverse and its adjoint in "x = ?". The
    problem and the options are as for `decide`.
    """
    refuse_steering("solve", options)
    if not isinstance(equation, str):
        raise TypeError('the equation is text with the unknown ?, such as "f = g*?"')
    algebra, request = read(problem, [], **options)
    letters = None if using is None else ", ".join(_names(algebra, using))
    with running(request):
        found, outcome = algebra._native.solve(equation, letters, request)
        return finished(outcome, algebra._history, [] if found is None else [found])


def _names(algebra: FreeAlgebra, letters: object) -> list[str]:
    return [it if isinstance(it, str) else str(algebra(it)) for it in values.listed(letters)]


@reported
def confirm(problem: Problem, claimed: str | Iterable[object], **options: Any) -> Result:
    """The proof that `claimed` is a Gröbner basis. It raises `NotABasis` or `Undecided`."""
    polynomials = [] if isinstance(claimed, str) else values.listed(claimed)
    algebra, request = read(problem, polynomials, **options)
    text = claimed if isinstance(claimed, str) else algebra._problem(polynomials)
    with running(request):
        (finding, position), outcome = algebra._native.confirm(text, request)
        result = finished(outcome, algebra._history)
    if finding == "undecided":
        raise Undecided("no fault was found, and the ideal's own basis was not completed")
    if finding == "outside":
        outside = Polynomial(result.algebra, result._checked.asked(position))
        raise NotABasis(f"{outside} is outside the ideal", outside, result)
    if finding == "missed":
        member = Polynomial(result.algebra, result._checked.basis()[position])
        raise NotABasis(f"it misses the leading word of the member {member}", member, result)
    return result


@reported
def check(certificate: str | os.PathLike[str] | bytes, *, no_limits: bool = False) -> Result:
    """Checks a certificate, given by its file or its bytes, and keeps it loaded."""
    data = certificate if isinstance(certificate, bytes) else Path(certificate).read_bytes()
    return Result(_native.Checked.check(data, no_limits, None), None, History())


load = check
