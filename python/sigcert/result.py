"""A result that has passed the exact check."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from . import _native, foreign
from .algebra import FreeAlgebra, Polynomial
from .errors import InputError, Interrupted, Undecided, warn
from .options import Options

_last_interrupted: list[Result] = []


class Answer(NamedTuple):
    """What the certificate proves of a query. `member` is None where that is not decided."""

    member: bool | None
    remainder: Any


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


def question(algebra: FreeAlgebra, value: object) -> str | _native.Element:
    """Text is passed on as it is, so that it need not be multiplied out."""
    if foreign.is_foreign(value):
        return algebra._foreign().text(value)
    if isinstance(value, Polynomial) and value.algebra.names != algebra.names:
        return str(value)
    return value if isinstance(value, str) else algebra(value)._native


def finished(outcome: _native._Outcome, sample: object) -> Result:
    """The result of a run, or the exception that stopped it."""
    checked, stopped, exception = outcome
    result = Result(checked, stopped, sample)
    if isinstance(exception, KeyboardInterrupt):
        _last_interrupted[:] = [result]
        raise Interrupted(result) from None
    if exception is not None:
        raise exception
    return result


def rescued() -> Result | None:
    """What the last run that Ctrl-C stopped had finished."""
    return _last_interrupted[0] if _last_interrupted else None


class Result:
    """A proved basis and its answers. `stopped` says why it is less than was asked, if it is.

    Polynomials come back as the kind that went in: sigcert's own, SymPy's or Sage's.
    """

    def __init__(self, checked: _native.Checked, stopped: str | None, sample: object) -> None:
        self._checked = checked
        self._sample = sample
        self.stopped = stopped
        self.algebra = FreeAlgebra._of(checked.algebra())
        if collapse := checked.collapse():
            warn(collapse)

    def _out(self, element: _native.Element, sample: object) -> Any:
        if foreign.is_foreign(sample):
            return foreign.like(self.algebra._foreign(), sample, element.text())
        return Polynomial(self.algebra, element)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The keys of `sigcert prove --json`."""
        summary: dict[str, Any] = json.loads(self.export("summary-json"))
        return summary

    @property
    def complete(self) -> bool:
        """Whether the basis is the reduced Gröbner basis."""
        return bool(self.summary["complete"])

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
        count: int | str | None = self.summary[key]
        return math.inf if isinstance(count, str) else count

    @property
    def hilbert(self) -> list[int]:
        """The numbers of normal words by degree from 0, as far as they are proved."""
        return list(self.summary["hilbert"])

    @property
    def series(self) -> Series | None:
        """The Hilbert series, after `series=True`."""
        series = self.summary["series"]
        return None if series is None else Series(**series)

    @property
    def growth(self) -> int | str | None:
        """The Gelfand-Kirillov dimension or "exponential", after `series=True`."""
        growth: int | str | None = self.summary["growth"]
        return growth

    @property
    def conditions(self) -> list[Polynomial]:
        """The answers hold at all values of the parameters at which none of these vanishes."""
        return [self.algebra(text) for text in self.summary["conditions"]]

    @property
    def basis(self) -> list[Any]:
        """Monic, by rising leading word."""
        return [self._out(element, self._sample) for element in self._checked.basis()]

    @property
    def answers(self) -> list[Answer]:
        """Those to the queries, each proved by the certificate."""
        answers = self._checked.answers()
        return [Answer(member, self._out(rest, self._sample)) for member, rest in answers]

    @property
    def statement(self) -> str:
        """What `sigcert-check` prints."""
        return self._checked.statement()

    def normal_form(self, polynomial: object) -> Any:
        """The remainder by the basis, which is the normal form as far as that is complete."""
        return self._out(self._checked.normal_form(question(self.algebra, polynomial)), polynomial)

    def __contains__(self, polynomial: object) -> bool:
        member = self._checked.contains(question(self.algebra, polynomial))
        if member is None:
            raise Undecided(f"the basis does not decide {polynomial}: resume with a higher degree")
        return member

    def normal_words(self, most: int = 1000) -> list[Any]:
        """The first words of a basis of the quotient."""
        if not 0 <= most < 1 << 32:
            raise InputError(f"{most} is out of range for a number of words")
        return [self._out(word, self._sample) for word in self._checked.normal_words(most)]

    def matrices(self) -> dict[str, dict[tuple[int, int], Fraction | Polynomial]]:
        """For each variable, its nonzero entries by row and column among the normal words.

        The matrix of a product is the product of the matrices.
        """
        value = self.algebra if self.algebra.parameters else Fraction
        return {
            matrix["name"]: {(row, column): value(text) for row, column, text in matrix["entries"]}
            for matrix in json.loads(self._checked.matrices())["matrices"]
        }

    def derivation(self, member: object) -> list[Term]:
        """A member as a sum of multiples of the generators, which has been multiplied out."""
        if member not in self:
            raise InputError("only a member of the ideal has a derivation")
        witness = self.query(member, witness_only=True)._checked
        generators = witness.generators()
        own = self.algebra._native.adopt
        return [
            Term(*(Polynomial(self.algebra, own(part)) for part in (c, a, generators[i], b)))
            for c, a, i, b in witness.derivation(question(self.algebra, member))
        ]

    def query(self, *polynomials: object, **options: Any) -> Result:
        """A result whose certificate proves the answers for these polynomials too."""
        questions = [question(self.algebra, polynomial) for polynomial in polynomials]
        with Options(**options).running() as request:
            return finished(self._checked.query(questions, request), self._sample)

    def resume(self, *, queries: Iterable[object] = (), **options: Any) -> Result:
        """Carries on. The options are those of `Options`."""
        questions = [question(self.algebra, polynomial) for polynomial in queries]
        with Options(**options).running() as request:
            return finished(self._checked.resume(questions, request), self._sample)

    def convert(self, representations: str, **options: Any) -> Result:
        """The same claims, with "recursive" or "expanded" representations, or "none"."""
        with Options(representations=representations, **options).running() as request:
            return finished(self._checked.convert(request), self._sample)

    def export(self, format: str) -> str:
        """As `sigcert show --format`."""
        return self._checked.export(format)

    def __bytes__(self) -> bytes:
        return self._checked.encoded()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the certificate, whole or not at all. It replaces no other kind of file."""
        self._checked.save(Path(path))

    def __repr__(self) -> str:
        return self.export("summary").rstrip()

    def _repr_latex_(self) -> str:
        return self.export("latex")
