"""Your turn at the pivotal moves: find a pivot, pick a free candidate, click the two targets."""

from dataclasses import dataclass, replace
from typing import Self

from .._drawing.scenes.rounds import Verdict, pivotal_question
from .._drawing.shapes import Picture
from .._numerics.arrays import Array
from ..generators import random_solution, seeded_rng
from ..pivotal import Candidate, Cell, Pivot, find_pivot, make_move, push_to_band, tied_pivots
from ..solution import Solution

_MOVES = 3
_FEW_WAYS, _MANY_WAYS = 30, 100
_LARGE_N = 12  # beyond it, looking for a round with few ways would keep the learner waiting


@dataclass(frozen=True)
class PivotalRound:
    costs: Array
    position: Solution
    pivot: Pivot | None = None
    chosen: Candidate | None = None
    found: Cell | None = None

    @classmethod
    def drawn(cls, costs: Array, seed: int) -> Self:
        """A position a few moves from the band. There is one if n is at least 2p.

        A small one has few ways to go on, so that it stays short and a page can record them all.
        """
        (n, _, p), seeds = costs.shape, seeded_rng(seed).integers(10**9, size=30).tolist()
        found = []
        for start in seeds:
            if run := push_to_band(random_solution(n, p, start))[-_MOVES:]:
                drawn = cls(costs, run[0].before)
                ways = 0 if n > _LARGE_N else drawn._ways()
                found.append((-len(run), ways, drawn))
                if len(run) == _MOVES and ways <= _FEW_WAYS:
                    break
        return min(found, key=lambda one: one[:2])[2]

    @property
    def over(self) -> bool:
        return self.position.max_offset <= 2 * self.position.p - 2

    def _ways(self) -> int:
        """How many different moves can come up in this round, or just over _MANY_WAYS."""
        positions, ways = [self.position], 0
        for position in positions:  # the list grows meanwhile
            if ways > _MANY_WAYS or replace(self, position=position).over:
                continue
            for pivot in tied_pivots(position):
                for chosen in filter(lambda candidate: candidate.free, pivot.candidates):
                    ways += 1
                    if (after := make_move(position, pivot, chosen).after) not in positions:
                        positions.append(after)
        return ways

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
            return self._as_pivot(cell)
        if not self.chosen:
            return self._as_candidate(cell, self.pivot)
        return self._as_target(cell, self.pivot, self.chosen)

    def _as_pivot(self, cell: Cell) -> tuple[Self, Verdict]:
        tied = {(pivot.row, pivot.column): pivot for pivot in tied_pivots(self.position)}
        said = f"{cell} has offset {abs(cell.row - cell.column)}"
        if cell not in tied:
            reason = f"{said}. Some filled cell lies farther out, on one side or the other."
            return self, Verdict("wrong", reason, (cell,), "lines")
        tie = " It ties with another, and either will do." * (len(tied) > 1)
        reason = f"{said}, and no filled cell lies beyond the dashed lines.{tie}"
        return replace(self, pivot=tied[cell]), Verdict("right", reason, (cell,), "lines")

    def _as_candidate(self, cell: Cell, pivot: Pivot) -> tuple[Self, Verdict]:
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

    def _as_target(
        self, cell: Cell, pivot: Pivot, chosen: Candidate
    ) -> tuple[Self, Verdict | None]:
        if cell not in pivot.targets(chosen):
            stranger = (
                f"Job {cell.column}" if cell.row in (pivot.row, chosen.row) else f"Crew {cell.row}"
            )
            reason = (
                f"{stranger} takes no part. Crews {pivot.row} and {chosen.row} exchange their "
                "jobs, so look at the corners of the dashed rectangle."
            )
            return self, Verdict("wrong", reason, (cell,), "corners")
        if cell == self.found:
            return self, None
        reason = f"Crew {cell.row} takes over job {cell.column} on day {pivot.layer}."
        if not self.found:
            return replace(self, found=cell), Verdict("right", reason, (cell,))
        after = make_move(self.position, pivot, chosen).after
        saving = self.position.cost(self.costs) - after.cost(self.costs)
        reason += f" The two are uncrossed, which saves {saving}."
        return type(self)(self.costs, after), Verdict("right", reason, (self.found, cell))
