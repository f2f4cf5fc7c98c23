"""The pivotal moves that prove Theorem 4.3 (Figure 2)."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ._numerics.arrays import Array
from .solution import Solution, as_solution

__all__ = ["find_pivot", "push_to_band"]


class Cell(NamedTuple):
    """A cell of the partial Latin square."""

    row: int
    column: int

    def __repr__(self) -> str:
        return f"({self.row}, {self.column})"


@dataclass(frozen=True)
class Candidate:
    """A cell of the candidate area that holds the pivot's layer, and the cells that block it."""

    row: int
    column: int
    blocked_by: tuple[Cell, ...]

    @property
    def free(self) -> bool:
        return not self.blocked_by


@dataclass(frozen=True)
class Pivot:
    """A filled cell farthest from the diagonal, with its candidates from top to bottom."""

    row: int
    column: int
    layer: int
    candidates: tuple[Candidate, ...]

    @property
    def offset(self) -> int:
        return abs(self.row - self.column)

    def targets(self, candidate: Candidate) -> tuple[Cell, Cell]:
        """The two cells that a move with this candidate fills."""
        return Cell(self.row, candidate.column), Cell(candidate.row, self.column)

    def best_candidate(self) -> Candidate | None:
        """The free candidate whose move lands closest to the diagonal, if any is free."""
        free = [candidate for candidate in self.candidates if candidate.free]
        free.sort(key=lambda c: max(abs(self.row - c.column), abs(c.row - self.column)))
        return free[0] if free else None


@dataclass(frozen=True)
class Move:
    """One pivotal move: the pivot and the `chosen` candidate exchange their columns."""

    before: Solution
    after: Solution
    pivot: Pivot
    chosen: Candidate

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        return self.pivot.candidates


def find_pivot(solution: Solution) -> Pivot:
    """The pivotal cell. Among equally distant cells: above the diagonal first, then leftmost.

    >>> find_pivot(Solution.from_rectangle([[2, 3, 1], [1, 2, 3]])).candidates[0]
    Candidate(row=2, column=1, blocked_by=((1, 1),))
    """
    return next(tied_pivots(solution))


def tied_pivots(solution: Solution) -> Iterator[Pivot]:
    """All filled cells farthest from the diagonal. The proof may take any of them."""
    rectangle = as_solution(solution).rectangle
    above = np.arange(1, solution.n + 1) - rectangle
    for farthest in dict.fromkeys([solution.max_offset, -solution.max_offset]):
        for j, k in (np.argwhere(farthest == above.T) + 1).tolist():
            i = j - farthest
            yield Pivot(i, j, k, tuple(_candidates(rectangle, i, j, k)))


def _candidates(rectangle: Array, i: int, j: int, k: int) -> Iterator[Candidate]:
    for q, r in sorted((q, r) for r, q in enumerate(rectangle[k - 1].tolist(), 1)):
        if (q - i) * (r - j) < 0:  # left and below, or right and above
            targets = (Cell(i, r), Cell(q, j))
            filled = tuple(cell for cell in targets if cell.row in rectangle[:, cell.column - 1])
            yield Candidate(q, r, filled)


def make_move(solution: Solution, pivot: Pivot, chosen: Candidate) -> Move:
    """The move with a free candidate: a swap of two symbols in one row of the rectangle."""
    return Move(solution, solution.swap(pivot.row, chosen.row, pivot.layer), pivot, chosen)


def push_to_band(solution: Solution) -> list[Move]:
    """The moves that bring every filled cell within 2p - 2 of the diagonal (Theorem 4.3).

    They never look at the costs, yet none raises the cost of any layered Monge array.

    >>> push_to_band(Solution.from_rectangle([[3, 2, 1]]))[-1].after
    Solution.from_rectangle([[1, 2, 3]])
    """
    moves = []
    while as_solution(solution).max_offset > 2 * solution.p - 2:
        pivot = find_pivot(solution)
        chosen = pivot.best_candidate()
        assert chosen is not None  # more than 2p - 2 candidates, at most 2p - 2 blockers
        moves.append(make_move(solution, pivot, chosen))
        solution = moves[-1].after
    return moves
