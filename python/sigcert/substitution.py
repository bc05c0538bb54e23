"""Replaces variables and parameters by polynomials."""

from __future__ import annotations

from functools import cache, reduce
from typing import TYPE_CHECKING

from .errors import InputError
from .steps import Steps

if TYPE_CHECKING:
    from .algebra import FreeAlgebra
    from .polynomial import Polynomial

INVERSE = "^-1"


def _name(algebra: FreeAlgebra, key: object) -> str:
    name = str(algebra(key))
    if algebra._root is not None and name == algebra.parameters[0]:
        raise InputError(f"{name} is the root, and cannot be given another value")
    if name not in algebra.names and name not in algebra.parameters:
        raise InputError(f"{name} is not a variable or a parameter, so it cannot be replaced")
    return name


def _target(polynomial: Polynomial, values: list[object]) -> FreeAlgebra:
    """The algebra of the images."""
    algebras = [value.algebra for value in values if isinstance(value, type(polynomial))]
    return reduce(lambda a, b: a._shared_with(b), algebras) if algebras else polynomial.algebra


def substituted(polynomial: Polynomial, pairs: list[tuple[object, object]]) -> Polynomial:
    """What has no image keeps its name."""
    source = polynomial.algebra
    target = _target(polynomial, [value for _, value in pairs])
    images = {_name(source, key): target(value) for key, value in pairs}
    if len(images) < len(pairs):
        raise InputError("a variable or a parameter has two images")
    adjoints = source._native.adjoints()
    out = Steps(target)
    out.require_characteristic(source.characteristic, source)

    @cache
    def image(letter: int) -> Polynomial | None:
        name, partner = source.names[letter], adjoints[letter]
        if name in images:
            return images[name]
        if name.endswith(INVERSE):
            base = image(source._positions[name.removesuffix(INVERSE)])
            return None if base is None else base**-1
        if name + INVERSE in images:
            return images[name + INVERSE] ** -1
        if partner is not None and source.names[partner] in images:
            return images[source.names[partner]].adjoint()
        return None

    def word(letters: list[int]) -> None:
        for letter in letters:
            if (found := image(letter)) is None:
                out.word([source._letters[letter]])
            else:
                out.polynomial(found)
        out.take("product", len(letters))

    def parameter(position: int) -> None:
        name = source.parameters[position]
        if name not in images:
            out.parameter_of(source, position)
        elif any(images[name].terms()):
            raise InputError(f"{name} commutes with everything, so its image must be a scalar")
        else:
            out.polynomial(images[name])

    out.terms(polynomial._native.parts(), word, parameter)
    return target._evaluated(out)
