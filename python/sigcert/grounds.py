"""What answers may rest on beside a basis in the problem's own order."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from .boundary import reporting
from .matrices import kind_named
from .polynomial import Polynomial

if TYPE_CHECKING:
    from .algebra import FreeAlgebra
    from .result import Result


@dataclass(frozen=True)
class Eigenvector:
    """Row `line` of the matrix of `start`, from 0, which `word` multiplies by t to the `power`.

    In a left module it is a column, and the word acts from the left.
    """

    line: int
    start: Polynomial
    word: Polynomial
    power: int

    @classmethod
    def _of(cls, record: dict[str, Any], algebra: FreeAlgebra) -> Eigenvector:
        start, word = algebra(record["start"]), algebra(record["word"])
        return cls(record["line"] - 1, start, word, record["power"])


@reporting
@dataclass(frozen=True, eq=False)
class Model:
    """A square matrix for each variable, at which every relation holds.

    `refutes` has the positions in the result's `answers` of the queries that it proves to be no
    members. `infinite` says whether it proves the dimension infinite, which its `eigenvector` does.
    `adjoint_is_transpose` is None if there are no adjoints.
    """

    size: int
    refutes: list[int]
    infinite: bool
    adjoint_is_transpose: bool | None
    indeterminate: str | None
    eigenvector: Eigenvector | None = field(repr=False)
    _result: Result = field(repr=False)
    _position: int = field(repr=False)

    @classmethod
    def _of(cls, record: dict[str, Any], result: Result, position: int) -> Model:
        vector = record["eigenvector"]
        return cls(
            record["size"],
            [number - 1 for number in record["refutes"]],
            record["infinite"],
            record["adjoint_is_transpose"],
            record["indeterminate"],
            None if vector is None else Eigenvector._of(vector, result.algebra),
            result,
            position,
        )

    def matrices(self, kind: str | None = None) -> dict[str, Any]:
        """As `Result.matrices`. With an `indeterminate`, the entries are Laurent polynomials in it.

        With no `kind`, such an entry is a dictionary of the coefficient of each power.
        """
        algebra = self._result.algebra
        made = kind_named(kind, algebra, self.indeterminate)
        entry = made.laurent if self.indeterminate else lambda terms: terms[0]
        matrices = {}
        for name, terms in zip(algebra.names, self._result._checked.model(self._position)):
            places: dict[tuple[int, int], dict[int, Any]] = {}
            for row, column, power, value in terms:
                places.setdefault((row, column), {})[power] = made.entry(Polynomial(algebra, value))
            matrices[name] = made.matrix(self.size, {at: entry(it) for at, it in places.items()})
        return matrices


@dataclass(frozen=True)
class Restatement:
    """Another presentation of the same quotient, with a basis of `basis_size` polynomials.

    `added` has the word that each added letter names. If `reversed`, words are read from the right.
    """

    variables: list[str]
    added: dict[str, Polynomial]
    reversed: bool
    order: str
    weights: list[int]
    basis_size: int
    complete: bool

    @classmethod
    def _of(cls, record: dict[str, Any], algebra: FreeAlgebra) -> Restatement:
        return cls(
            list(record["variables"]),
            {name: algebra(word) for name, word in record["added"].items()},
            record["reversed"],
            record["order"],
            list(record["weights"]),
            record["basis_size"],
            record["complete"],
        )
