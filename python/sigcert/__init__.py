"""Noncommutative Gröbner bases with certificates. Polynomials are text."""

from __future__ import annotations

import math
import os
import tempfile
from pathlib import Path

from . import _native
from ._native import CheckError, Error, InputError

__all__ = ["CheckError", "Error", "InputError", "Result", "Undecided", "check", "prove"]


class Undecided(Error):
    """The basis does not decide the question."""


class Result:
    """A basis that has passed the exact check."""

    def __init__(self, checked: _native.Checked) -> None:
        self._checked = checked

    @property
    def dimension(self) -> int | float | None:
        """An integer, `math.inf`, or None if it is not known."""
        text = self._checked.dimension()
        if text is None:
            return None
        return math.inf if text == "inf" else int(text)

    @property
    def basis(self) -> list[str]:
        return self._checked.basis()

    def normal_form(self, element: str) -> str:
        """The remainder by the basis. This reduction carries no proof of its own."""
        return self._checked.normal_form(element)

    def __contains__(self, element: str) -> bool:
        member = self._checked.contains(element)
        if member is None:
            raise Undecided(f"the basis does not decide whether {element} is a member")
        return member

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the whole certificate, or nothing."""
        with tempfile.TemporaryDirectory(dir=Path(path).parent) as folder:
            draft = Path(folder, "draft")
            draft.write_bytes(self._checked.encoded())
            draft.replace(path)


def prove(problem: str, *, degree: int | None = None) -> Result:
    """Proves a problem's text. Without a degree this may never end."""
    return Result(_native.prove(problem, degree))


def check(path: str | os.PathLike[str]) -> Result:
    """Loads a certificate and checks it."""
    return Result(_native.check(Path(path).read_bytes()))
