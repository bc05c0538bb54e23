"""The exceptions. Their messages are those of the command line."""

from __future__ import annotations

import sys
import warnings
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .polynomial import Polynomial
    from .result import Result


class Error(Exception):
    """Anything that sigcert refuses or cannot do."""


class InputError(Error, ValueError):
    """A problem, a polynomial or an option has no meaning, or more than one."""


class Malformed(Error, ValueError):
    """The bytes are no certificate."""


class Rejected(Error):
    """A claim of a certificate is false or unproved."""


class LimitError(Error):
    """A limit was met before there was a result. This says nothing about the claims."""


class Undecided(Error):
    """The basis is not complete enough to answer."""


class InternalError(Error):
    """A fault of sigcert."""


class NotABasis(Error):
    """`polynomial` is outside the ideal, or is a member whose leading word the claim misses."""

    def __init__(self, message: str, polynomial: Polynomial, result: Result) -> None:
        super().__init__(message)
        self.polynomial = polynomial
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.polynomial, self.result)


class Interrupted(KeyboardInterrupt):
    """Ctrl-C has stopped a run. `result` is what was finished; `sigcert.rescued()` has it too."""

    def __init__(self, result: Result) -> None:
        super().__init__("what was finished is proved, and sigcert.rescued() gives it")
        self.result = result

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.result,)


class Note(UserWarning):
    """An input has a second reading, a list is cut, or the relations give 1 = 0."""


def _is_own(package: object) -> bool:
    return str(package).partition(".")[0] == __package__


def warn(note: str) -> None:
    """The warning names the caller's line, and not one of this package."""
    level = 1
    frame = sys._getframe()
    while frame.f_back is not None and _is_own(frame.f_globals.get("__package__")):
        frame = frame.f_back
        level += 1
    warnings.warn(note, Note, stacklevel=level)
