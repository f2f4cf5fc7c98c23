"""The best choice within a time limit: HiGHS on the whole program, and windows beside it."""

import contextlib
import itertools
import math
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import wait

import numpy as np

from ..arrays import Array
from . import highs
from .highs import Program
from .waiting import begin, interruptibly

_HEAD_START, _WINDOW_SECONDS = 1.0, 1.0


class Best:
    """The cheapest choice and the highest bound so far. Two threads may offer at once."""

    def __init__(self, program: Program) -> None:
        self._prices, self._lock = program.prices, threading.Lock()
        self.chosen, self.floor = program.start, 0.0

    def offer(self, chosen: Array | None, floor: float = 0.0) -> None:
        with self._lock:
            self.floor = max(self.floor, floor)
            if chosen is not None and self._prices[chosen].sum() <= self._prices[self.chosen].sum():
                self.chosen = chosen


def search_small(program: Program, deadline: float) -> Best:
    best, stop = Best(program), threading.Event()
    if (seconds := deadline - time.monotonic()) > 0:
        try:
            interruptibly(lambda: highs.run(program, seconds, best.offer, stop))
        finally:
            stop.set()
    return best


def search_large(program: Program, crews: Array, banded: bool, deadline: float) -> Best:
    """HiGHS hears no interrupt during its first relaxation, so it gets a process of its own."""
    best, began = Best(program), time.monotonic()
    if began >= deadline:
        return best
    command = [sys.executable, "-P", highs.__file__]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:

        def converse() -> None:
            assert child.stdin and child.stdout
            with contextlib.suppress(EOFError, OSError, ValueError, pickle.UnpicklingError):
                pickle.dump((tuple(program), deadline - began), child.stdin)
                child.stdin.flush()
                while True:
                    best.offer(*pickle.load(child.stdout))

        try:
            whole = begin(converse)
            wait([whole], timeout=min(_HEAD_START, deadline - began))
            for window in windows(program, crews, banded, best):
                if whole.done() or (left := deadline - time.monotonic()) <= 0:
                    break
                improve(program, window, best, min(left, _WINDOW_SECONDS))
            if whole.done() and child.wait():
                raise RuntimeError(f"HiGHS ended with exit code {child.returncode}.")
        finally:
            child.kill()
            child.wait()
    return best


def windows(program: Program, crews: Array, banded: bool, best: Best) -> Iterator[Array]:
    """Sweep after sweep, the variables of a few crews: neighbours in a band, else any.

    After a sweep that gains nothing, the windows grow.
    """
    n, rng = int(crews.max()) + 1, np.random.default_rng(0)
    size = max(3.0, math.sqrt(1000 * n / program.start.sum()))  # about 1000 variables
    for sweep in itertools.count():
        before, width = program.prices[best.chosen].sum(), min(int(size), n - 1)
        order = np.arange(n) + int(sweep * width * 0.618) % width if banded else rng.permutation(n)
        number = order // width
        for window in range(number.max() + 1):
            yield number[crews] == window
        size *= 1.25 if program.prices[best.chosen].sum() >= before else 1


def improve(program: Program, window: Array, best: Best, seconds: float) -> None:
    """Solve the `window` again, with all other variables held."""
    chosen, columns = best.chosen, program.groups[1]
    free = np.flatnonzero(window & np.isin(columns, columns[window & chosen]))

    def report(found: Array | None, _: float) -> None:
        merged = chosen.copy()
        merged[free] = found
        best.offer(merged)

    part = Program(program.prices[free], program.groups[:, free], chosen[free], program.gap)
    highs.run(part, seconds, report)
