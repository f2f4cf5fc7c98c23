"""The dynamic programme of §5, as a shortest path of n edges in the state graph of graph.py.

Read `p3ap_core/dynamic_programme.py` first: it is the same recurrence, written to be read.
"""

from __future__ import annotations

import math
from collections import Counter

import numpy as np
from numpy.typing import ArrayLike

from ..._numerics import limits
from ..._numerics.arrays import Array, Number, largest_magnitude
from ..._numerics.validation import as_costs, as_integer
from ...monge import require_layered_monge
from ...pivotal import band_reach
from ...solution import Solution
from ..band import read_band
from .graph import build_graph


def require_supported(p: int) -> None:
    if p > limits.DP_LAYERS:
        raise ValueError(
            f'Method "dp" reaches p = {limits.DP_LAYERS}, not p = {p}: the number of its states '
            'grows exponentially with p. Use method="auto".'
        )


class DPTable:
    """best[i, state] is the least cost of filling the first i rows and ending in that state.

    band[i, d, k] is the integer cost of the cell (i, i + d - (2p - 2), k). No path that ends in
    the start state leaves the square, so the band may hold any numbers outside it.
    """

    def __init__(self, band: Array) -> None:
        self.n, _, self.p = band.shape
        self.graph = build_graph(self.p)
        by_layer = [band[:, columns, k] for k, columns in enumerate(self.graph.columns.T)]
        self.move_costs = np.ascontiguousarray(np.add.reduce(by_layer))  # [row, move]

        # A path from any other state begins with so large a cost that it never wins.
        self.best = np.empty((self.n + 1, self.graph.size), self.move_costs.dtype)
        self.best[0] = 2 * self.n * largest_magnitude(self.move_costs) + 1
        self.best[0, self.graph.start] = 0
        rows = zip(self.best[:-1], self.move_costs, self.best[1:], strict=True)
        for before, move_costs, after in rows:
            for batch in self.graph.batches:
                candidates = before.take(batch.sources)
                candidates += move_costs.take(batch.moves)
                np.minimum.reduce(candidates, axis=0, out=after[batch.states])

    def solution(self) -> Solution:
        """Trace one shortest path back from the last row."""
        state = self.graph.start
        path = []
        for i in reversed(range(self.n)):
            sources, moves = self.graph.in_edges[state]
            edge = 0
            if len(moves) > 1:
                edge = (self.best[i][sources] + self.move_costs[i][moves]).argmin()
            state = sources[edge]
            path.append(moves[edge])
        window_starts = np.arange(self.n)[:, None] - band_reach(self.p)
        columns = window_starts + self.graph.columns[path[::-1]]
        return Solution(columns.argsort(axis=0).T + 1)

    def count_shortest_paths(self) -> int:
        """If the layers are strictly Monge, this is the number of optimal solutions."""
        paths_to_end = Counter({self.graph.start: 1})
        for i in reversed(range(self.n)):
            one_row_earlier: Counter[int] = Counter()
            for state, count in paths_to_end.items():
                sources, moves = self.graph.in_edges[state]
                candidates = self.best[i][sources] + self.move_costs[i][moves]
                for source in sources[candidates == self.best[i + 1, state]]:
                    one_row_earlier[source] += count
            paths_to_end = one_row_earlier
        return paths_to_end[self.graph.start]

    def corner_optima(self) -> list[int]:
        """Entry m is the least cost of the top left m x m corner, for m >= p."""
        return self.best[:, self.graph.start].tolist()


def solve(band: Array) -> Solution:
    """An optimal solution on Monge layers, from their band as `DPTable` takes it."""
    return DPTable(band).solution()


def count_optima(costs: Array) -> int:
    """The number of optimal solutions on strictly Monge layers."""
    band = read_band(costs, band_reach(costs.shape[2]))
    return DPTable(band.reduced_costs).count_shortest_paths()


def table_and_cut_costs(costs: Array) -> tuple[DPTable, dict[int, Number]]:
    """The DP table, and `cut_costs`, which needs a second table that is filled from the bottom."""
    n, _, p = costs.shape
    band = read_band(costs, band_reach(p))
    attempts = [(band.reduced_costs, math.inf)]
    if band.reduced_costs.dtype == object and band.reduced_costs.min() >= 0:
        # int64 is much quicker, and a cap on the entries changes no total that stays below it.
        cap = 2**60 // (n * p)
        attempts.insert(0, (np.minimum(band.reduced_costs, cap).astype(np.int64), cap))
    for reduced_costs, exact_below in attempts:
        table = DPTable(reduced_costs)
        top_left = table.corner_optima()
        bottom_right = DPTable(reduced_costs[::-1, ::-1]).corner_optima()
        optimum = top_left[n]
        totals = {m: top_left[m] + bottom_right[n - m] for m in range(p, n - p + 1)}
        if max([optimum, *totals.values()]) < exact_below:
            break
    number = float if costs.dtype.kind == "f" else int
    return table, {m: number(max(0, (total - optimum) * band.unit)) for m, total in totals.items()}


def cut_costs(costs: ArrayLike) -> dict[int, Number]:
    """Find what it costs to make a solution split into two parts after column m.

    The best such solution is an optimum of the top left m x m corner of the square, together with
    an optimum of the bottom right corner.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        Monge layers, with p <= 3 and no forbidden cell.

    Returns
    -------
    dict
        For each m from p to n - p, how much more than the optimum that solution costs. If all
        values are positive, every optimal solution is a single block.

    Raises
    ------
    ValueError
        If a layer is not Monge, or p > 3.

    Examples
    --------
    >>> i, j, _ = np.indices((6, 6, 2))
    >>> cut_costs((i - j) ** 2)
    {2: 0, 3: 2, 4: 0}
    """
    array = as_costs(costs)
    require_supported(array.shape[2])
    require_layered_monge(array, "dp")
    return table_and_cut_costs(array)[1]


def graph_size(p: int) -> tuple[int, int]:
    """Measure the pruned state graph that ``solve(costs, "dp")`` searches in each row.

    Parameters
    ----------
    p : int
        The number of layers: 1, 2 or 3.

    Returns
    -------
    states, transitions : int
        The numbers of vertices and of edges. They depend neither on n nor on the costs.

    Examples
    --------
    >>> graph_size(2)
    (11, 20)
    """
    p = as_integer(p, "p")
    require_supported(p)
    graph = build_graph(p)
    return graph.size, sum(len(moves) for _, moves in graph.in_edges)
