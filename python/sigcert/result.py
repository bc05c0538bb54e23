"""A result that has passed the exact check."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from functools import cached_property
from operator import index
from pathlib import Path
from typing import Any, NamedTuple

from . import _native, bridges, notebook, values
from .algebra import FreeAlgebra, History
from .boundary import reporting
from .errors import InputError, Interrupted, LimitError, Undecided, warn
from .grounds import Model, Restatement
from .matrices import matrices
from .options import Options
from .polynomial import Polynomial

WORDS_BY_DEFAULT = 1000
TO_DECIDE = "ask sigcert.decide, or resume with a higher degree"
NO_BASIS = "this result has no basis in the problem's own order, which prove and resume look for"

_last_interrupted: list[Result] = []


class Answer(NamedTuple):
    """What the certificate proves of a query. `member` is None where that is not decided."""

    member: bool | None
    remainder: Any

    def __bool__(self) -> bool:
        """Whether the query is a member. It raises `Undecided` where that is not known."""
        if self.member is None:
            raise Undecided(f"the result does not decide this query: {TO_DECIDE}")
        return self.member


class Series(NamedTuple):
    """A rational function, by its coefficients from degree 0."""

    numerator: list[int]
    denominator: list[int]


class Term(NamedTuple):
    """The multiple `coefficient * left * generator * right`."""

    coefficient: Polynomial
    left: Polynomial
    generator: Polynomial
    right: Polynomial


class _MayBeCut(list[Any]):
    """A list whose `complete` says whether it is proved to be all there is."""

    complete = False

    def __repr__(self) -> str:
        return f"[{', '.join([*map(repr, self), *([] if self.complete else ['...'])])}]"


class Words(_MayBeCut):
    """Normal words. `complete` says whether they are proved to be all there are."""


def question(algebra: FreeAlgebra, value: object) -> _native._Question:
    """It is passed on as it is given, so that it need not be multiplied out."""
    if isinstance(value, str):
        return value
    steps = values.described(algebra, value)
    steps.take("unmixed")
    return steps.taken


def membership(algebra: FreeAlgebra, value: object) -> _native._Question:
    """The question whether it is in the ideal."""
    if bridges.is_group_element(value):
        raise InputError("no element of a group is 0; to ask whether w is trivial, give (w, 1)")
    return question(algebra, value)


@contextmanager
def running(request: Options) -> Iterator[Options]:
    """After an interrupt that has rescued nothing, no older result may pass for its own."""
    before = rescued()
    try:
        with request.running():
            yield request
    except KeyboardInterrupt:
        if rescued() is before:
            _last_interrupted.clear()
        raise


def finished(
    outcome: _native._Outcome, sample: object, solutions: list[_native.Element] | None = None
) -> Result:
    """The result of a run, or the interrupt that stopped it. `sample` is as for `Result`."""
    checked, stopped, interrupt = outcome
    result = Result(checked, stopped, sample)
    if solutions is not None:
        result._solutions = [Polynomial(result.algebra, it) for it in solutions]
    if interrupt is None:
        return result
    _last_interrupted[:] = [result]
    # Any other kind, such as Sage's alarm, has a handler that waits for just that kind.
    raise Interrupted(result) if type(interrupt) is KeyboardInterrupt else interrupt from None


def rescued() -> Result | None:
    """What the last run that Ctrl-C stopped had finished, if that was anything."""
    return _last_interrupted[0] if _last_interrupted else None


@reporting
class Result:
    """Proved answers and their grounds. `stopped` says why it is less than was asked, if it is.

    Polynomials come back as the kind that went in: sigcert's own, SymPy's or Sage's.
    """

    def __init__(self, checked: _native.Checked, stopped: str | None, sample: object) -> None:
        """`sample` is the history of the problem, or an element of the kind to answer with."""
        history = sample if isinstance(sample, History) else History()
        self._checked = checked
        self.stopped = stopped
        # After `solve`, the one that it has found or none. A certificate does not record it.
        self._solutions: list[Polynomial] | None = None
        self.algebra = FreeAlgebra._of(checked.algebra(), history)
        self._ring = history.ring or bridges.ring_for([sample], self.algebra)
        if collapse := checked.collapse():
            warn(collapse)

    def _out(self, element: _native.Element, ring: bridges.Ring | None) -> Any:
        polynomial = Polynomial(self.algebra, element)
        return polynomial if ring is None else ring.element(polynomial)

    def _after(self, outcome: _native._Outcome) -> Result:
        return finished(outcome, self.algebra._history)

    def _loaded_summary(self) -> dict[str, Any]:
        # Python limits the digits that `int` reads.
        text = self.export("summary-json")
        summary: dict[str, Any] = json.loads(text, parse_int=lambda digits: int(Decimal(digits)))
        return summary

    @cached_property
    def _summary(self) -> dict[str, Any]:
        """The answers rest on this copy, which no caller can change."""
        return self._loaded_summary()

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The keys of `sigcert prove --json`."""
        return self._loaded_summary()

    @property
    def _lacks_basis(self) -> bool:
        return not self._summary["basis_size"] and self._summary["extent"] == "partial"

    @property
    def complete(self) -> bool:
        """Whether `basis` is the reduced Gröbner basis. Answers may be proved without that."""
        return bool(self._summary["complete"])

    @property
    def dimension(self) -> int | float | None:
        """That of the quotient: a number, `math.inf`, or None where it is not proved."""
        return self._count("dimension")

    @property
    def size(self) -> int | float | None:
        """The number of elements of a semigroup, or of a monoid with a zero, as for `dimension`."""
        return self._count("size")

    @property
    def index(self) -> int | float | None:
        """That of the problem's subgroup, as for `dimension`."""
        return self._count("index")

    def _count(self, key: str) -> int | float | None:
        count: int | str | None = self._summary[key]
        return math.inf if isinstance(count, str) else count

    @property
    def hilbert(self) -> list[int]:
        """The numbers of normal words by degree from 0, as far as they are proved."""
        counts = _MayBeCut(self._summary["hilbert"])
        dimension = self.dimension
        counts.complete = sum(counts) == dimension
        if counts and isinstance(dimension, int) and sum(counts) < dimension:
            warn(f"the list ends at degree {len(counts) - 1}, but there are longer normal words")
        return counts

    @property
    def series(self) -> Series | None:
        """The Hilbert series, after `series=True`."""
        series = self._summary["series"]
        return None if series is None else Series(**{key: list(it) for key, it in series.items()})

    @property
    def growth(self) -> int | str | None:
        """The Gelfand-Kirillov dimension or "exponential", after `series=True`."""
        growth: int | str | None = self._summary["growth"]
        return growth

    @property
    def conditions(self) -> list[Polynomial]:
        """The answers hold at all values of the parameters at which none of these vanishes."""
        return [self.algebra(text) for text in self._summary["conditions"]]

    @property
    def inverted(self) -> list[int] | None:
        """A result over Q holds in each characteristic that divides none of these.

        With an empty list it holds over Z. It is None over other fields, and where it is not known.
        """
        numbers = self._summary["inverted"]
        return None if numbers is None else list(numbers)

    @property
    def basis(self) -> list[Any]:
        """Monic, by rising leading word. It is that in the problem's own order."""
        if self._lacks_basis and (self._summary["models"] or self._summary["restatement"]):
            warn(NO_BASIS)
        return [self._out(element, self._ring) for element in self._checked.basis()]

    @property
    def queries(self) -> list[Any]:
        """What each of the `answers` is about. One that is too large to multiply out is text."""
        both = zip(self._checked.queries(), self._summary["queries"])
        return [it["polynomial"] if own is None else self._out(own, self._ring) for own, it in both]

    @property
    def answers(self) -> list[Answer]:
        """Those to the queries, each proved by the certificate."""
        answers = self._checked.answers()
        return [Answer(member, self._out(rest, self._ring)) for member, rest in answers]

    @property
    def solution(self) -> Any:
        """What `solve` has found, or None, which does not prove that there is no solution."""
        if not self._solutions:
            return None
        return self._out(self.algebra(self._solutions[0])._native, self._ring)

    @property
    def methods(self) -> list[str]:
        """Which of "basis", "derivation", "restatement" and "model" prove what is answered."""
        return list(self._summary["methods"])

    @property
    def models(self) -> list[Model]:
        """Those that prove a query to be no member, or the dimension to be infinite."""
        return [Model._of(it, self, at) for at, it in enumerate(self._summary["models"])]

    @property
    def restatement(self) -> Restatement | None:
        """The other presentation whose basis the certificate holds, if there is one."""
        record = self._summary["restatement"]
        return None if record is None else Restatement._of(record, self.algebra)

    @property
    def statement(self) -> str:
        """What `sigcert-check` prints."""
        return self._checked.statement()

    def normal_form(self, polynomial: object) -> Any:
        """The remainder by the basis, which is the normal form as far as that is complete.

        Where only the basis of the `restatement` is complete, it is the normal form there, written
        in the problem's own letters.
        """
        remainder = self._checked.normal_form(question(self.algebra, polynomial))
        is_complete = self.complete or (self._summary["restatement"] or {}).get("complete")
        if not is_complete and (self._lacks_basis or self._summary["models"]):
            warn("this result has no complete basis, so the remainder need not be a normal form")
        return self._out(remainder, bridges.ring_for(values.sides(polynomial), self.algebra))

    def __contains__(self, polynomial: object) -> bool:
        member = self._checked.contains(membership(self.algebra, polynomial))
        if member is None:
            raise Undecided(f"the result does not decide this: {TO_DECIDE}")
        return member

    def normal_words(self, most: int | None = WORDS_BY_DEFAULT) -> Words:
        """The first words of a basis of the quotient, or with None all that are proved normal."""
        if most is None and self.complete and self.dimension == math.inf:
            raise InputError("there are infinitely many normal words: say how many you want")
        count = (1 << 32) - 1 if most is None else index(most)
        if not 0 <= count < 1 << 32:
            raise InputError(f"{most} is out of range for a number of words")
        words = Words(self._out(word, self._ring) for word in self._checked.normal_words(count))
        words.complete = len(words) == self.dimension
        if not words.complete and len(words) < count:
            warn("the basis is not complete, so these are the normal words up to its degree")
        elif not words.complete and most == WORDS_BY_DEFAULT:
            warn(f"these are the first {most} normal words; for more, give a higher `most`")
        return words

    def matrices(self, kind: str | None = None) -> dict[str, Any]:
        """For each variable, its nonzero entries by row and column among the normal words.

        With the kind "sympy", "sage" or "scipy", each is a sparse matrix of that library. The
        matrix of a product is the product of the matrices.
        """
        return matrices(self._checked, self.algebra, kind)

    def derivation(self, member: object) -> list[Term]:
        """A member as a sum of multiples of the generators, which has been multiplied out."""
        if member not in self:
            raise InputError("only a member of the ideal has a derivation")
        try:
            # The certificate's own derivation may be a short one, or rest on more than the basis.
            return self._stored_derivation(member, self.algebra)
        except (InputError, LimitError):
            if not self._checked.normal_form(question(self.algebra, member)).is_zero():
                raise
        return self.query(member, witness_only=True)._stored_derivation(member, self.algebra)

    def _stored_derivation(self, member: object, algebra: FreeAlgebra) -> list[Term]:
        generators = self._checked.generators()

        def own(part: _native.Element) -> Polynomial:
            return algebra(Polynomial(self.algebra, part))

        terms = self._checked.derivation(question(self.algebra, member))
        return [Term(own(c), own(a), own(generators[i]), own(b)) for c, a, i, b in terms]

    def query(self, *polynomials: object, **options: Any) -> Result:
        """A result whose certificate proves the answers for these polynomials too."""
        questions = [membership(self.algebra, polynomial) for polynomial in polynomials]
        with running(Options(**options)) as request:
            return self._after(self._checked.query(questions, request))

    def resume(self, *, queries: Iterable[object] = (), **options: Any) -> Result:
        """Carries on with the basis in the problem's own order, with any of the `Options`."""
        questions = [membership(self.algebra, query) for query in values.listed(queries)]
        with running(Options(**options)) as request:
            return self._after(self._checked.resume(questions, request))

    def convert(self, representations: str, **options: Any) -> Result:
        """The same claims, with "recursive" or "expanded" representations, or "none"."""
        with running(Options(representations=representations, **options)) as request:
            return self._after(self._checked.convert(request))

    def export(self, format: str) -> str:
        """As `sigcert show --format`."""
        if format == "problem" and self._lacks_basis:
            warn(f"the exported problem has no relations: {NO_BASIS}")
        return self._checked.export(format)

    def __bytes__(self) -> bytes:
        return self._checked.encoded()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the certificate, whole or not at all. It replaces no other kind of file."""
        self._checked.save(Path(path))
        bridges.warn_of_lost_root(self.algebra)

    def __reduce__(self) -> tuple[Any, ...]:
        arguments = bytes(self), self.stopped, self.algebra._history
        return _checked_again, arguments, {"_solutions": self._solutions}

    def __repr__(self) -> str:
        lines = [self.export("summary").rstrip()]
        if self._solutions:
            lines.append(f"Solution:    ? = {self._solutions[0]}")
        elif self._solutions is not None:
            lines.append("Solution:    none was found, which does not prove that there is none")
        if self.stopped:
            lines.append(f"Stopped:     by the {self.stopped}, so this may be less than was asked")
        return "\n".join(lines)

    def _repr_latex_(self) -> str:
        return notebook.latex(repr(self), "" if self._lacks_basis else self.export("latex"))


def _checked_again(certificate: bytes, stopped: str | None, history: History) -> Result:
    """With no limits on its cost, since the result had none when it was made."""
    file = None if history.source is None else history.source.read()
    return Result(_native.Checked.check(certificate, True, file), stopped, history)
