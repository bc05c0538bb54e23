"""What a run may be asked, and how it shows its progress."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import NamedTuple

from . import _native
from .errors import InputError

DEFAULT_MEMORY_LIMIT = _native.DEFAULT_MEMORY_LIMIT
QUIET_SECONDS = 1.0
SECONDS_BETWEEN_LINES = 0.5


class Progress(NamedTuple):
    """The state of a run."""

    stage: str
    degree: int
    pairs: int
    seconds: float


@dataclass
class Options:
    """The flags of `sigcert prove`. Limits are in seconds, and in bytes for the whole process.

    `progress` is a function to tell, or whether to show a line on standard error. By default
    there is one in a terminal or a notebook.
    """

    degree: int | None = None
    below: str | None = None
    no_pairs: bool = False
    module_order: str = "auto"
    representations: str = "recursive"
    witness_only: bool = False
    series: bool = False
    threads: int = 0
    seed: int | None = None
    primes: Sequence[int] = ()
    time_limit: float | None = None
    memory_limit: int | None = None
    progress: Callable[[Progress], object] | bool | None = None

    def __post_init__(self) -> None:
        for number in (self.degree, self.threads, self.seed, self.memory_limit, *self.primes):
            if number is not None and not 0 <= number < 1 << 64:
                raise InputError(f"{number} is out of range: an option needs a natural number")
        if self.memory_limit is None:
            has_bound = self.degree is not None or self.below is not None
            self.memory_limit = _native.default_memory_limit(has_bound)
        if self.progress is None:
            self.progress = "ipykernel" in sys.modules or bool(sys.stderr and sys.stderr.isatty())
        self._shown_at: float | None = None

    def report(self, stage: str, degree: int, pairs: int, seconds: float) -> None:
        """Called by the run, on the caller's thread."""
        due = QUIET_SECONDS if self._shown_at is None else self._shown_at + SECONDS_BETWEEN_LINES
        if callable(self.progress):
            self.progress(Progress(stage, degree, pairs, seconds))
        elif self.progress and seconds >= due:
            self._shown_at = seconds
            line = f"degree {degree}, {pairs} pairs, {stage}, {seconds:.0f} s"
            print(f"\r{line:<60}", end="", file=sys.stderr, flush=True)

    @contextmanager
    def running(self) -> Iterator[Options]:
        """Clears the line of progress at the end."""
        try:
            yield self
        finally:
            if self._shown_at is not None:
                print(f"\r{'':<60}\r", end="", file=sys.stderr, flush=True)
