"""The dynamic programme of §5, written to be read. Notebook 08 teaches it.

On layered Monge costs, some optimal solution has all its filled cells within 2p - 2 of the
diagonal (Theorem 4.3). The programme fills the partial Latin square inside that band, one row at a
time, from the top.

The *state* of a partly filled square says, for each layer, which columns that layer has used. The
rows still to come depend on nothing else. So two squares with the same state have the same
completions, and only the cheaper square needs to be continued.

Columns that the band has left behind are full, and columns that it has not reached are empty. So
the states after a row differ only in a *window* of 4p - 4 columns. Their number depends on p but
not on n, and therefore the number of squares to try is linear in n (Corollary 5.1).

This version copies and keeps every square, so that pictures can show them. It suits p = 2.
``solve(costs, "dp")`` runs the same recurrence on a pruned set of states; see `solvers/dp/`.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations

import numpy as np
from numpy.typing import ArrayLike

from ._numerics.arrays import Array, Number
from ._numerics.validation import as_costs
from .pivotal import band_reach

# Past these sizes, `fill_rows` would keep more than 20 million squares.
LARGEST_N_FOR_3_LAYERS = 12
LARGEST_N_FOR_MORE_LAYERS = 6


def fill_rows(costs: ArrayLike) -> list[Stage]:
    """Run the dynamic programme of §5.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        The layers must be Monge matrices. Otherwise the result is only the best within the band.
        An entry `inf` forbids a cell; the best cost is `inf` if the band has no way around it.

    Returns
    -------
    list of dict
        Entry i maps each state after i rows to the partial squares that reach it. States and
        squares are sorted, the cheapest first. The last entry has a single state, and its first
        square is an optimal solution.

    Raises
    ------
    ValueError
        If n > 12 for p = 3, or n > 6 for p >= 4. Use `solve` for those. The largest sizes allowed
        already keep millions of squares, which takes minutes and gigabytes.

    Examples
    --------
    >>> from p3ap_core import random_layered_monge
    >>> stages = fill_rows(random_layered_monge(12, 2, seed=0))
    >>> [len(stage) for stage in stages]
    [1, 6, 27, 27, 27, 27, 27, 27, 27, 27, 27, 9, 1]
    >>> [squares[0].cost for squares in stages[-1].values()]
    [133]
    """
    costs = _checked(costs)
    n, _, p = costs.shape
    empty_state: State = (frozenset(),) * p
    stages = [{empty_state: [PartialSquare(cost=0, rows=(), source=empty_state)]}]

    for i in range(n):
        row_costs = costs[i].tolist()  # Python's integers cannot overflow
        next_stage: Stage = {}
        for state, squares in stages[-1].items():
            cheapest = squares[0]  # the other squares with this state can never overtake it
            for row, next_state in _ways_to_fill_row(i, state, n):
                cost = cheapest.cost + sum(row_costs[row[k]][k] for k in range(p))
                square = PartialSquare(cost, rows=(*cheapest.rows, row), source=state)
                next_stage.setdefault(next_state, []).append(square)
        stages.append(_cheapest_first(next_stage))
    return stages


def _ways_to_fill_row(i: int, state: State, n: int) -> Iterator[tuple[Row, State]]:
    """Each feasible way to fill row i (counted from 0), with the state that it leads to."""
    p = len(state)
    max_offset = band_reach(p)
    band = range(max(0, i - max_offset), min(n, i + max_offset + 1))
    closing_column = i - max_offset  # no later row reaches this column

    for row in permutations(band, p):  # layer k goes into the column row[k]
        if any(row[k] in state[k] for k in range(p)):
            continue  # a column would hold the same layer twice
        next_state = tuple(state[k] | {row[k]} for k in range(p))
        if closing_column >= 0 and any(closing_column not in used for used in next_state):
            continue  # the closing column lacks a layer, and could never get it
        yield row, next_state


def _cheapest_first(stage: Stage) -> Stage:
    for squares in stage.values():
        squares.sort(key=lambda square: square.cost)
    states = sorted(stage, key=lambda state: stage[state][0].cost)
    return {state: stage[state] for state in states}


def _checked(costs: ArrayLike) -> Array:
    """The costs as an array, if they are valid and small enough for `fill_rows` to finish."""
    array = as_costs(costs, check=False)
    n, _, p = array.shape
    largest_n = LARGEST_N_FOR_3_LAYERS if p == 3 else LARGEST_N_FOR_MORE_LAYERS
    if p >= 3 and n > largest_n:
        raise ValueError(
            f"For p = {p}, fill_rows has a limit of n = {largest_n}, but these costs have n = {n}. "
            "It would have to keep too many squares. Use solve(costs)."
        )
    i, j, _ = np.ogrid[:n, :n, :p]
    in_band = abs(i - j) <= band_reach(p)
    return as_costs(np.where(in_band, array, 0))  # the other entries are never read


def window(row: int, n: int, p: int) -> range:
    """The columns, counted from 1, in which the states after `row` rows can differ.

    All columns to the left of the window are full, and all columns to its right are empty.

    >>> list(window(4, n=8, p=2))
    [3, 4, 5, 6]
    """
    return range(max(1, row + 1 - band_reach(p)), min(n, row + band_reach(p)) + 1)


@dataclass(frozen=True)
class PartialSquare:
    """The first rows of a partial Latin square. The notebooks call it an *offer* for its state."""

    cost: Number
    rows: tuple[Row, ...]
    source: State  # the state before its last row was filled

    @property
    def state(self) -> State:
        layers = range(len(self.source))
        return tuple(frozenset(row[k] for row in self.rows) for k in layers)


Row = tuple[int, ...]  # for each layer, its column in this row, counted from 0
State = tuple[frozenset[int], ...]  # for each layer, the columns that it has used
Stage = dict[State, list[PartialSquare]]  # all that the programme knows after some rows
