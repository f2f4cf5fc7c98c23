"""The pivotal moves that prove Theorem 4.3 (Figure 2). Notebook 06 teaches them.

The *offset* of the cell (i, j) of the partial Latin square is |i - j|. The *pivot* is a filled cell
of largest offset; say that it lies above the diagonal and holds the layer k. A *candidate* is a
cell (i', j') below it and to its left that also holds k. The *pivotal move* empties the cells
(i, j) and (i', j'), and writes k into the cells (i, j') and (i', j). By the Monge inequality, the
cost does not rise. The candidate is *free* if both of those cells are empty, so that the move can
be made.

The pivot has exactly j - i candidates. For layer k has j - 1 cells to the left of column j, and the
i - 1 rows above the pivot supply i - 1 of them, since a cell further right would have a larger
offset. Row i and column j each have only p - 1 other filled cells, and each of these blocks at most
one candidate. So while j - i > 2p - 2, some candidate is free. Below the diagonal, the same holds
with rows and columns exchanged.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ._numerics.arrays import Array
from .solution import Solution, as_solution

__all__ = ["find_pivot", "push_to_band"]


def band_reach(p: int) -> int:
    """The largest offset in the band of Theorem 4.3, to either side of the diagonal."""
    return 2 * p - 2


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
    """Find the pivotal cell of a solution, and its candidates.

    Parameters
    ----------
    solution : Solution

    Returns
    -------
    Pivot
        A filled cell of largest offset, with its `row`, `column`, `layer`, `offset` and
        `candidates`. Ties go to the cells above the diagonal, and among those to the leftmost. A
        candidate has a `row` and a `column`; it is `free`, or else `blocked_by` some filled cells.

    Examples
    --------
    >>> find_pivot(Solution.from_rectangle([[2, 3, 1], [1, 2, 3]])).candidates[0]
    Candidate(row=2, column=1, blocked_by=((1, 1),))
    """
    return next(tied_pivots(solution))


def tied_pivots(solution: Solution) -> Iterator[Pivot]:
    """All filled cells farthest from the diagonal. The proof may take any of them."""
    rectangle = as_solution(solution).rectangle
    signed_offsets = np.arange(1, solution.n + 1) - rectangle  # j - i, for each layer and column
    above_then_below = sorted({solution.max_offset, -solution.max_offset}, reverse=True)
    for signed_offset in above_then_below:
        for j, k in (np.argwhere(signed_offset == signed_offsets.T) + 1).tolist():
            i = j - signed_offset
            yield Pivot(i, j, k, tuple(_candidates(rectangle, i, j, k)))


def _candidates(rectangle: Array, i: int, j: int, k: int) -> Iterator[Candidate]:
    """The candidates of the pivot (i, j), which holds the layer k, from top to bottom."""
    cells_of_layer = [Cell(row, column) for column, row in enumerate(rectangle[k - 1].tolist(), 1)]
    rows_of_column = rectangle.T.tolist()
    for row, column in sorted(cells_of_layer):
        below_left = row > i and column < j
        above_right = row < i and column > j
        if below_left or above_right:
            targets = (Cell(i, column), Cell(row, j))
            filled = tuple(cell for cell in targets if cell.row in rows_of_column[cell.column - 1])
            yield Candidate(row, column, filled)


def make_move(solution: Solution, pivot: Pivot, chosen: Candidate) -> Move:
    """The move with a free candidate: a swap of two symbols in one row of the rectangle."""
    return Move(solution, solution.swap(pivot.row, chosen.row, pivot.layer), pivot, chosen)


def push_to_band(solution: Solution) -> list[Move]:
    """Make pivotal moves until every filled cell is within 2p - 2 of the diagonal (Theorem 4.3).

    The moves never look at the costs, yet none raises the cost on any layered Monge array. They
    come to an end because each one lowers the number of inversions in a row of the rectangle.

    Parameters
    ----------
    solution : Solution
        The solution to start from.

    Returns
    -------
    list of Move
        The moves in order; none if the solution lies in the band already. Each has the solutions
        `before` and `after` it, its `pivot`, the pivot's `candidates` and the `chosen` one.

    Examples
    --------
    >>> push_to_band(Solution.from_rectangle([[3, 2, 1]]))[-1].after
    Solution.from_rectangle([[1, 2, 3]])
    """
    moves = []
    while as_solution(solution).max_offset > band_reach(solution.p):
        pivot = find_pivot(solution)
        chosen = pivot.best_candidate()
        assert chosen is not None  # more than 2p - 2 candidates, at most 2p - 2 blockers
        moves.append(make_move(solution, pivot, chosen))
        solution = moves[-1].after
    return moves
