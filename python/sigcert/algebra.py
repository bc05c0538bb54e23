"""Free algebras, and which of them may share their elements."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from operator import index
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native, bridges, values
from .boundary import reporting
from .bridges.ring import are_other_roots
from .errors import InputError, warn
from .polynomial import Polynomial

if TYPE_CHECKING:
    from .bridges import Ring
    from .steps import Steps

__all__ = ["FreeAlgebra", "Polynomial"]


class Source(NamedTuple):
    """The text of a problem, with the options that it is read with."""

    text: bytes
    values: Sequence[tuple[str, int]] = ()
    largest_first: bool = False
    characteristic: int | None = None
    side: str | None = None

    def read(self) -> _native.Algebra:
        return _native.Algebra(*self)


class History(NamedTuple):
    """What the algebra of a run knows that a certificate does not."""

    source: Source | None = None
    # The algebra that was declared for its relations.
    origin: FreeAlgebra | None = None
    # Where its relations came from, if that is SymPy or Sage.
    ring: Ring | None = None


def _listed(names: str | Iterable[object]) -> str:
    return names if isinstance(names, str) else ", ".join(map(str, names))


@reporting
class FreeAlgebra:
    """The free algebra in these variables, smallest first. Call it on text or a number.

    A line of `names` that ends in a comma starts a new block. The other arguments are the
    settings of a problem file; `module` names the generators of one on the given `side`.
    """

    def __init__(
        self,
        names: str | Iterable[str],
        *,
        characteristic: int = 0,
        parameters: str | Iterable[str] = (),
        root: str | None = None,
        weights: Sequence[int] = (),
        invertible: str | Iterable[str] = (),
        adjoints: str | Iterable[str] = (),
        hermitian: str | Iterable[str] = (),
        conjugates: str | Mapping[str, object] = "",
        module: str | Iterable[str] = (),
        side: str | None = None,
        order: str | None = None,
    ) -> None:
        generators = _listed(module)
        if not isinstance(conjugates, str):
            conjugates = _listed(f"{name} -> {image}" for name, image in conjugates.items())
        settings = {
            "parameters": _listed(parameters),
            "root": root,
            "weights": _listed(weights),
            "invertible": _listed(invertible),
            "adjoints": _listed(adjoints),
            "hermitian": _listed(hermitian),
            "conjugates": conjugates,
            f"{side or 'right'} module": generators,
            "side": None if generators else side,
            "order": order,
        }
        lines = [f"{setting}: {value}" for setting, value in settings.items() if value]
        header = "\n".join([_listed(names).strip(), str(index(characteristic)), *lines, ""])
        self._header: str | None = header
        self._history = History()
        self._native = Source(header.encode()).read()
        for note in self._native.notes():
            warn(note)

    @classmethod
    def _of(
        cls, native: _native.Algebra, history: History, header: str | None = None
    ) -> FreeAlgebra:
        """That of a run or a result has no header of its own."""
        algebra = cls.__new__(cls)
        algebra._native = native
        algebra._history = history
        algebra._header = header
        return algebra

    def _problem(self, relations: Iterable[object]) -> str:
        """The text of a problem. In a result's algebra, inverses are letters like any other."""
        elements = [self(relation)._native for relation in relations]
        body = self._native.relations(elements, self._header is None)
        return (self._header or self._native.header()) + body

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The letters, smallest first. Inverses and adjoints count."""
        return tuple(self._native.names())

    @cached_property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters. If there is a root, the first is its name."""
        return tuple(self._native.parameters())

    @property
    def characteristic(self) -> int:
        """0 or a prime."""
        return self._native.characteristic()

    @property
    def gens(self) -> tuple[Polynomial, ...]:
        """The variables, smallest first, without their inverses."""
        return tuple(self(name) for name in self.names if not name.endswith("^-1"))

    @property
    def scalars(self) -> tuple[Polynomial, ...]:
        """The root, if there is one, and then the parameters."""
        return tuple(map(self, self.parameters))

    @cached_property
    def _letters(self) -> tuple[str, ...]:
        """The names of the plain syntax, such as `a__inv`."""
        return tuple(self._native.letters())

    @cached_property
    def _positions(self) -> dict[str, int]:
        return {name: at for names in (self._letters, self.names) for at, name in enumerate(names)}

    @cached_property
    def _root(self) -> tuple[int, ...] | None:
        """The coefficients of the root's polynomial, from degree 0."""
        terms = {exponents[0]: value for exponents, value in self._native.root() or []}
        return tuple(terms.get(degree, 0) for degree in range(max(terms) + 1)) if terms else None

    @cached_property
    def _root_value(self) -> complex | None:
        return None if self._root is None else bridges.root_value(self)

    def _has_another_root_than(self, other: FreeAlgebra) -> bool:
        return are_other_roots(self._root_value, other._root_value)

    @cached_property
    def _field(self) -> tuple[object, ...]:
        return self.characteristic, self.parameters, self._root

    @cached_property
    def _settings(self) -> tuple[object, ...]:
        """All that decides which problem a list of relations states."""
        lines = (self._header or "").replace(" ", "").splitlines()
        conjugates = (line.partition("conjugates:")[2].split(",") for line in lines)
        images = frozenset(image for line in conjugates for image in line)
        return self._native.header(), self.names, tuple(self._native.adjoints()), images

    @property
    def _origin(self) -> FreeAlgebra | None:
        return self._history.origin if self._header is None else self

    def _is_spelled_like(self, other: FreeAlgebra) -> bool:
        if self is other:
            return True
        are_alike = (self._letters, self._field) == (other._letters, other._field)
        return are_alike and not self._has_another_root_than(other)

    def _shared_with(self, other: FreeAlgebra) -> FreeAlgebra:
        """Where elements of both lie. A result's elements join those of a declared algebra."""
        if self is other:
            return self
        are_alike = self._field == other._field and set(self._letters) == set(other._letters)
        if are_alike and self._has_another_root_than(other):
            raise InputError(f"two algebras {self} with different values of the root do not mix")
        origins = self._origin, other._origin
        if not are_alike or None not in origins and origins[0] != origins[1]:
            twins = f"two algebras {self} with different settings"
            where = twins if are_alike else f"{self} and of {other}"
            raise InputError(
                f"these are elements of {where}, and do not mix; to carry f over to an algebra A, "
                "write A(f)"
            )
        return other if self._header is None and other._header is not None else self

    def _evaluated(self, steps: Steps) -> Polynomial:
        return Polynomial(self, self._native.evaluate(steps.taken))

    def __call__(self, value: object) -> Polynomial:
        if isinstance(value, Polynomial):
            if value.algebra is self:
                return value
            if value.algebra._is_spelled_like(self):
                return Polynomial(self, value._native.adopted_by(self._native))
        if isinstance(value, str):
            return Polynomial(self, self._native.evaluate(value))
        return self._evaluated(values.described(self, value))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FreeAlgebra):
            return NotImplemented
        return self is other or self._settings == other._settings

    def __hash__(self) -> int:
        return hash(self._settings)

    def __reduce__(self) -> tuple[Any, ...]:
        if self._header is not None:
            return _declared, (self._header, self._history)
        return _of_a_result, (self._native.plain(), self._history)

    def __repr__(self) -> str:
        return f"{self._native.field()}<{', '.join(self.names)}>"


def _declared(header: str, history: History) -> FreeAlgebra:
    return FreeAlgebra._of(Source(header.encode()).read(), history, header)


def _of_a_result(plain: str, history: History) -> FreeAlgebra:
    file = None if history.source is None else history.source.read()
    return FreeAlgebra._of(Source(plain.encode()).read().with_notation_of(file), history)
