"""The whole method: the duals, a first plan, and rounds of growing effort until it is proved."""

import contextlib
from typing import NamedTuple

import numpy as np

from ..._numerics.arrays import Array, widen
from ...solution import Solution
from . import beam, interior_point
from .excess import Excess, Plan, as_plan, as_solution
from .proof import Proof
from .rows import TooManyStates


class Effort(NamedTuple):
    beam_width: int
    most_ways: int  # to fill one row in the proof


# The last of these caps the memory, at about 400 MB.
EFFORTS = (Effort(15, 30_000), Effort(150, 300_000), Effort(1500, 300_000))
# The relaxation sees no cost above this many times the plan's excess. A lower cap would weaken it,
# since it may take a small fraction of a capped cell.
_CAP = 2**10


def solve_band(
    band: Array, start: Solution, tolerance: int, deadline: float
) -> tuple[Solution, int]:
    """The best solution found in the band, and a lower bound on all solutions there.

    `band` holds integers, as `DPTable` takes them. The bound is the solution's cost, or about
    `tolerance` below it, unless the deadline or the end of the `EFFORTS` came first.
    """
    n, width, p = band.shape
    # Two totals differ by a multiple of the divisor, so a gap below one `step` needs no proof.
    divisor = int(np.gcd.reduce(band, axis=None)) or 1
    step = max(divisor, tolerance)
    # In these finer units, all that the rounding of the duals loses is far less than one step.
    units = 64 * n * p
    scaled = widen(band.astype(object) * units // step, terms=1)
    plan = as_plan(start, width // 2)
    search = _Search(Excess.of_costs(scaled), plan, units - 1, deadline)
    with contextlib.suppress(TimeoutError):
        search.run()

    proof = search.proof
    in_divisors = -(-(proof.excess.constant + proof.bound) * step // (units * divisor))  # ceiling
    return as_solution(proof.plan, width // 2), in_divisors * divisor


class _Search:
    """Its `proof` holds the best plan and a true bound at every moment."""

    def __init__(self, excess: Excess, plan: Plan, allowed_gap: int, deadline: float) -> None:
        self.excess = excess
        self.proof = Proof(excess, plan, allowed_gap, deadline)
        self.deadline = deadline

    def run(self) -> None:
        self._find_duals_and_plan()
        self._prove()

    def _find_duals_and_plan(self) -> None:
        while not self.proof.is_done:
            before = self.proof.gap
            accuracy = self._reprice()
            self._refill(0, len(self.proof.plan), EFFORTS[0].beam_width)
            # Huge costs hide the small ones from the floats, so repeat while the excess shrinks.
            if accuracy < self.proof.allowed_gap or 100 * self.proof.gap > before:
                break

    def _prove(self) -> None:
        """Each time that the proof sticks at the same row, take the next of the `EFFORTS`."""
        level = 0
        stuck_at = None
        while not self.proof.is_done:
            try:
                self.proof.go_on(EFFORTS[level].most_ways)
                return
            except TooManyStates:  # Most often the plan is not optimal near this row.
                row = self.proof.searched_from
                level = level + 1 if row == stuck_at else 1
                stuck_at = row
                if level == len(EFFORTS):
                    self._refill(0, row, EFFORTS[level // 2].beam_width)  # the rows never searched
                    return
                self._improve_near(row, EFFORTS[level].beam_width)

    def _improve_near(self, row: int, width: int) -> None:
        """Refill two windows to either side of the row: upwards, and downwards if that fails."""
        reach = 2 * self.proof.rows.width
        gap = self.proof.gap
        self._refill(row - reach, row + reach, width, upwards=True)
        if self.proof.gap == gap:
            self._refill(row - reach, row + reach, width)

    def _reprice(self) -> int:
        """Start the proof afresh under the relaxation's rounded duals. Return their accuracy."""
        allowed_gap = self.proof.allowed_gap
        capped = self.excess.capped(_CAP * self.proof.gap)
        largest = int(max(capped.filled.max(), capped.empty.max()))
        accuracy = max(allowed_gap // 100, largest >> 32, 1)
        shift = max(0, largest.bit_length() - 56)  # so that a float can hold the costs
        filled, empty = ((part >> shift).astype(float) for part in (capped.filled, capped.empty))
        x, *duals = interior_point.solve(
            filled, empty, capped.columns, accuracy / 2**shift, self.deadline
        )
        rounded = np.frompyfunc(lambda dual: round(dual) << shift, 1, 1)
        self.excess = self.excess.repriced(*map(rounded, duals))
        self.proof = Proof(self.excess, self.proof.plan, allowed_gap, self.deadline)

        # The beam breaks ties towards the relaxation's solution, in the empty cells too.
        tie_breaks = np.rint((1 - x) * 1024).astype(np.int64).astype(object) * accuracy // 1024
        parts = np.dstack([self.proof.excess.filled, self.proof.excess.empty])
        self._beam_costs = widen(parts + tie_breaks, terms=1)
        return accuracy

    def _refill(self, first: int, last: int, width: int, upwards: bool = False) -> None:
        proof = self.proof
        stretch = slice(max(0, first), min(len(proof.plan), last))
        if stretch.start < stretch.stop and not proof.is_done:
            proof.offer(
                beam.refill(self._beam_costs, proof.plan, stretch, width, self.deadline, upwards)
            )
