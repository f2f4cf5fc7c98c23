"""The best choice within a time limit: HiGHS, with a large-neighbourhood search beside it."""

import itertools
import math
import threading
import time
from collections.abc import Iterator
from concurrent.futures import wait

import numpy as np

from ..._numerics.arrays import Array
from ..interrupts import run_or_stop
from . import highs, highs_process
from .highs import Program

_HEAD_START_SECONDS = 1.0  # HiGHS runs alone for this long, which is often enough for a proof
_NEIGHBOURHOOD_SECONDS = 1.0


class Incumbent:
    """The cheapest choice and the highest lower bound so far. Two threads may update it at once."""

    def __init__(self, program: Program) -> None:
        self._costs = program.costs
        self._lock = threading.Lock()
        self.chosen = program.start
        self.lower_bound = 0.0

    @property
    def cost(self) -> float:
        return float(self._costs[self.chosen].sum())

    def update(self, chosen: Array | None, lower_bound: float = 0.0) -> None:
        with self._lock:
            self.lower_bound = max(self.lower_bound, lower_bound)
            if chosen is not None and self._costs[chosen].sum() <= self.cost:
                self.chosen = chosen


def search_small(program: Program, deadline: float) -> Incumbent:
    """Run HiGHS on a thread, which saves the time that a process takes to start."""
    incumbent = Incumbent(program)
    seconds = deadline - time.monotonic()
    if seconds > 0:
        run_or_stop(lambda stop: highs.run(program, seconds, incumbent.update, stop))
    return incumbent


def search_large(program: Program, crews: Array, banded: bool, deadline: float) -> Incumbent:
    """Run HiGHS in a process of its own, since it cannot be stopped during its first relaxation.

    Meanwhile this process improves the incumbent, one neighbourhood at a time.
    """
    incumbent = Incumbent(program)
    seconds = deadline - time.monotonic()
    if seconds <= 0:
        return incumbent
    with highs_process.running(program, seconds, incumbent.update) as whole_program:
        wait([whole_program], timeout=min(_HEAD_START_SECONDS, seconds))
        for neighbourhood in neighbourhoods(program, crews, banded, incumbent):
            seconds_left = deadline - time.monotonic()
            if whole_program.done() or seconds_left <= 0:
                break
            improve(program, neighbourhood, incumbent, min(seconds_left, _NEIGHBOURHOOD_SECONDS))
    return incumbent


def neighbourhoods(
    program: Program, crews: Array, banded: bool, incumbent: Incumbent
) -> Iterator[Array]:
    """Sweep after sweep, the variables of a few crews: consecutive ones in a band, else any.

    After a sweep that gains nothing, the neighbourhoods grow.
    """
    n = int(crews.max()) + 1
    rng = np.random.default_rng(0)
    size = max(3.0, math.sqrt(1000 * n / program.start.sum()))  # crews for about 1000 variables
    for sweep in itertools.count():
        cost_before = incumbent.cost
        width = min(int(size), n - 1)
        # Shifting by the golden ratio puts the borders in new places in each sweep.
        order = np.arange(n) + int(sweep * width * 0.618) % width if banded else rng.permutation(n)
        group_of_crew = order // width
        for group in range(group_of_crew.max() + 1):
            yield group_of_crew[crews] == group
        if incumbent.cost >= cost_before:
            size *= 1.25


def improve(program: Program, neighbourhood: Array, incumbent: Incumbent, seconds: float) -> None:
    """Solve for the variables of the `neighbourhood`, with all others fixed as in the incumbent."""
    chosen = incumbent.chosen
    columns = program.constraints[1]
    free = np.flatnonzero(neighbourhood & np.isin(columns, columns[neighbourhood & chosen]))

    def report(found: Array | None, _: float) -> None:  # its bound holds for this part alone
        if found is not None:
            merged = chosen.copy()
            merged[free] = found
            incumbent.update(merged)

    part = Program(program.costs[free], program.constraints[:, free], chosen[free], program.gap)
    run_or_stop(lambda stop: highs.run(part, seconds, report, stop))
