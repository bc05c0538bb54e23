"""Prints one of libsemigroups' presentations as a problem file, or enumerates it."""

import sys
import time

from libsemigroups_pybind11 import ReportGuard, ToddCoxeter, congruence_kind
from libsemigroups_pybind11.presentation import examples


def product(word: list[int]) -> str:
    return "*".join(f"x{letter}" for letter in word) or "1"


def main(task: str, name: str, degree: str) -> None:
    presentation = getattr(examples, name)(int(degree))
    if task == "problem":
        print(",".join(product([letter]) for letter in presentation.alphabet()))
        sides = [product(side) for side in presentation.rules]
        print(",\n".join(f"{u} = {v}" for u, v in zip(sides[::2], sides[1::2])))
        return
    quiet = ReportGuard(False)
    start = time.perf_counter()
    size = ToddCoxeter(congruence_kind.twosided, presentation).number_of_classes()
    print(size, time.perf_counter() - start)
    del quiet


main(*sys.argv[1:])
