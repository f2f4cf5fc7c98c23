"""The quiz of `PivotalStepper`, which the learner knows as "Your turn".

A move takes four clicks: a pivot, a free candidate, and the two target cells that the move fills.
The round ends when every filled cell lies in the band.
"""

from dataclasses import dataclass, replace
from typing import Self

from .._drawing.scenes.rounds import Verdict, pivotal_question
from .._drawing.shapes import Picture
from .._numerics.arrays import Array
from ..generators import random_solution, seeded_rng
from ..pivotal import Candidate, Cell, Pivot, find_pivot, make_move, push_to_band, tied_pivots
from ..solution import Solution
from ._base.totals import effect_on_cost

_MOVES_PER_ROUND = 3
_STARTS_TO_TRY = 30
_FEW_REACHABLE_MOVES = 30  # a start with no more than these is taken at once
_COUNTING_LIMIT = 100  # counting the reachable moves stops above this number
_LARGEST_COUNTED_N = 12  # for a larger n, counting them would keep the learner waiting


@dataclass(frozen=True)
class PivotalRound:
    """The learner's progress through one round. It implements the protocol `Round`."""

    costs: Array
    position: Solution
    # The parts of the current move that the learner has found so far:
    pivot: Pivot | None = None
    chosen: Candidate | None = None
    found: Cell | None = None  # the first of the two target cells

    @classmethod
    def random(cls, costs: Array, seed: int) -> Self:
        """Start from a solution that is up to three moves from the band. This needs n >= 2p.

        Of several random starts, we prefer one that takes all three moves, and then one from which
        few different moves can be reached. That keeps the round short, and lets the offline
        edition record every way to play it.
        """
        n, _, p = costs.shape
        options = []
        for start_seed in seeded_rng(seed).integers(10**9, size=_STARTS_TO_TRY).tolist():
            moves = push_to_band(random_solution(n, p, start_seed))[-_MOVES_PER_ROUND:]
            if not moves:
                continue
            option = cls(costs, moves[0].before)
            reachable = option._count_reachable_moves() if n <= _LARGEST_COUNTED_N else 0
            rank = (-len(moves), reachable)
            options.append((rank, option))
            if len(moves) == _MOVES_PER_ROUND and reachable <= _FEW_REACHABLE_MOVES:
                break
        _, best = min(options, key=lambda ranked: ranked[0])
        return best

    @property
    def over(self) -> bool:
        """Whether every filled cell lies in the band of Theorem 4.3."""
        return self.position.max_offset <= 2 * self.position.p - 2

    def _count_reachable_moves(self) -> int:
        """Count the different moves that can come up in this round, by breadth-first search."""
        queue = [self.position]
        moves = 0
        for position in queue:  # the loop also visits the positions that it appends
            if moves > _COUNTING_LIMIT:
                break
            if replace(self, position=position).over:
                continue
            for pivot in tied_pivots(position):
                for candidate in pivot.candidates:
                    if candidate.free:
                        moves += 1
                        after = make_move(position, pivot, candidate).after
                        if after not in queue:
                            queue.append(after)
        return moves

    def picture(self, verdict: Verdict | None) -> Picture:
        found_so_far = self.pivot, self.chosen, self.found
        return pivotal_question(self.position, *found_so_far, verdict, self.over)

    def question(self) -> str:
        if self.over:
            return "Every cell is in the blue band, so this round is over. Press New round."
        if not self.pivot:
            return "Click a pivot: a filled cell that is farthest from the diagonal."
        if not self.chosen:
            return (
                f"Click a free candidate: another {self.pivot.layer} that is crossed with the "
                "framed pivot, and whose move nothing blocks."
            )
        if not self.found:
            return "Click one of the two empty cells that the move fills."
        return "Now click the other cell that the move fills."

    def right_answer(self) -> tuple[int, int] | None:
        if self.over:
            return None
        if self.pivot and self.chosen:
            return next(cell for cell in self.pivot.targets(self.chosen) if cell != self.found)
        best = self.pivot.best_candidate() if self.pivot else find_pivot(self.position)
        assert best is not None  # beyond the band, some candidate is free
        return best.row, best.column

    def answer(self, row: int, column: int) -> tuple[Self, Verdict | None]:
        cell = Cell(row, column)
        if not self.pivot:
            return self._judge_pivot(cell)
        if not self.chosen:
            return self._judge_candidate(cell, self.pivot)
        return self._judge_target(cell, self.pivot, self.chosen)

    def _judge_pivot(self, cell: Cell) -> tuple[Self, Verdict]:
        tied = {(pivot.row, pivot.column): pivot for pivot in tied_pivots(self.position)}
        its_offset = f"{cell} has offset {abs(cell.row - cell.column)}"
        if cell not in tied:
            reason = f"{its_offset}. Some filled cell lies farther out, on one side or the other."
            return self, Verdict("wrong", reason, (cell,), "lines")
        reason = f"{its_offset}, and no filled cell lies beyond the dashed lines."
        if len(tied) > 1:
            reason += " It ties with another, and either will do."
        return replace(self, pivot=tied[cell]), Verdict("right", reason, (cell,), "lines")

    def _judge_candidate(self, cell: Cell, pivot: Pivot) -> tuple[Self, Verdict | None]:
        if cell == (pivot.row, pivot.column):  # a second click on the pivot is no mistake
            return self, None
        candidate = next((c for c in pivot.candidates if (c.row, c.column) == cell), None)
        day = self.position.square[cell.row - 1, cell.column - 1]
        if day != pivot.layer:
            reason = (
                f"{cell} holds day {day}, but a candidate holds the pivot’s day, {pivot.layer}."
            )
            return self, Verdict("wrong", reason, (cell,))
        if not candidate:
            reason = f"{cell} lies outside the violet area, so it is not crossed with the pivot."
            return self, Verdict("wrong", reason, (cell,), "area")
        if not candidate.free:
            blockers = " and ".join(map(str, candidate.blocked_by))
            reason = f"{cell} is a candidate, but its move is blocked by {blockers}."
            return self, Verdict("wrong", reason, (cell,), "blocker")
        reason = f"{cell} holds day {day}, lies in the violet area, and nothing blocks its move."
        return replace(self, chosen=candidate), Verdict("right", reason, (cell,), "area")

    def _judge_target(
        self, cell: Cell, pivot: Pivot, chosen: Candidate
    ) -> tuple[Self, Verdict | None]:
        if cell not in pivot.targets(chosen):
            uninvolved = (
                f"Job {cell.column}" if cell.row in (pivot.row, chosen.row) else f"Crew {cell.row}"
            )
            reason = (
                f"{uninvolved} takes no part. Crews {pivot.row} and {chosen.row} exchange their "
                "jobs, so look at the corners of the dashed rectangle."
            )
            return self, Verdict("wrong", reason, (cell,), "corners")
        if cell == self.found:
            return self, None
        reason = f"Crew {cell.row} takes over job {cell.column} on day {pivot.layer}."
        if not self.found:
            return replace(self, found=cell), Verdict("right", reason, (cell,))
        after = make_move(self.position, pivot, chosen).after
        reason += (
            f" The two are uncrossed, which {effect_on_cost(self.position, after, self.costs)}."
        )
        return type(self)(self.costs, after), Verdict("right", reason, (self.found, cell))
