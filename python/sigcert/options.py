"""What a run may be asked, and how it shows its progress."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from typing import NamedTuple

from . import _native
from .boundary import letting_pass, reporting
from .errors import InputError

DEFAULT_MEMORY_LIMIT = _native.DEFAULT_MEMORY_LIMIT
QUIET_SECONDS = 1.0
SECONDS_BETWEEN_LINES = 0.5
# The keywords of `prove` that say which basis to compute, and how.
STEERING = (
    "any_order",
    "below",
    "degree",
    "module_order",
    "no_pairs",
    "primes",
    "representations",
    "series",
    "witness_only",
)


class Progress(NamedTuple):
    """The state of a run."""

    stage: str
    degree: int
    pairs: int
    seconds: float


def refuse_steering(function: str, keywords: Iterable[str]) -> None:
    for keyword in keywords:
        if keyword in STEERING:
            raise InputError(
                f"{function} chooses its own way, and takes no {keyword}=; that is for prove"
            )


def _seconds(limit: float | str | timedelta | None) -> float | None:
    if isinstance(limit, str):
        return _native.seconds(limit)
    seconds = limit.total_seconds() if isinstance(limit, timedelta) else limit
    if seconds is not None and not 0 <= seconds < 1 << 64:
        raise InputError(f"time_limit is {limit}: give a number of seconds, or None for no limit")
    return seconds


def _size(limit: float | str | None) -> int | None:
    if limit is None:
        return None
    if isinstance(limit, str):
        return _native.size(limit)
    if not math.isfinite(limit):
        raise InputError(
            f"memory_limit is {limit}: give a number of bytes, or None for the default"
        )
    return int(limit)


@reporting
@dataclass
class Options:
    """The flags of `sigcert prove`. A limit is a number of seconds or bytes, or text like "8G".

    `memory_limit` counts what the run adds to the process. `progress` is a function to tell, or
    whether to show a line on standard error. By default there is one in a terminal or a notebook.
    `short` spends a few seconds on shorter derivations for the queries that are members.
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
    time_limit: float | str | timedelta | None = None
    memory_limit: int | str | None = None
    progress: Callable[[Progress], object] | bool | None = None
    short: bool = False

    def __post_init__(self) -> None:
        self.time_limit = _seconds(self.time_limit)
        self.memory_limit = _size(self.memory_limit)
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
            with letting_pass():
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
