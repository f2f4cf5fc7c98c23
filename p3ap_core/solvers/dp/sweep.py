"""The dynamic programme of §5, as a shortest path of n moves in the graph of graph.py."""

import math
from collections import Counter

import numpy as np
from numpy.typing import ArrayLike

from ..._numerics import limits
from ..._numerics.arrays import Array, Number, largest_magnitude
from ..._numerics.validation import as_costs, as_integer
from ...monge import require_layered_monge
from ...solution import Solution
from ..band import read_band
from .graph import build_graph


def require_reach(p: int) -> None:
    if p > limits.DP_LAYERS:
        raise ValueError(
            f'Method "dp" reaches p = {limits.DP_LAYERS}, not p = {p}: the number of its states '
            'grows exponentially with p. Use method="ilp".'
        )


class Sweep:
    """best[i, state]: the least price of filling the first i rows and ending in that state.

    band[i, d, k] is the price of the cell (i, i + d - (2p - 2), k), and the layers are Monge.
    """

    def __init__(self, band: Array) -> None:
        self.n, _, self.p = band.shape
        self.graph = graph = build_graph(self.p)
        # No path that ends in the start state leaves the square, so any price serves out there.
        layers = [band[:, columns, k] for k, columns in enumerate(graph.columns.T)]
        self.prices = np.ascontiguousarray(np.add.reduce(layers))
        self.best = best = np.empty((self.n + 1, graph.size), self.prices.dtype)
        best[0] = 2 * self.n * largest_magnitude(self.prices) + 1
        best[0, graph.start] = 0
        for before, price, after in zip(best, self.prices, best[1:], strict=False):
            for group in graph.groups:
                offers = before.take(group.sources)
                offers += price.take(group.moves)
                np.minimum.reduce(offers, axis=0, out=after[group.states])

    def solution(self) -> Solution:
        state, path = self.graph.start, []
        for i in reversed(range(self.n)):  # the way back: which offer was the cheapest?
            sources, moves = self.graph.ways_in[state]
            way = (self.best[i][sources] + self.prices[i][moves]).argmin() if len(moves) > 1 else 0
            state = sources[way]
            path.append(moves[way])
        columns = np.arange(self.n)[:, None] - (2 * self.p - 2) + self.graph.columns[path[::-1]]
        return Solution(columns.argsort(axis=0).T + 1)

    def count(self) -> int:
        """The number of shortest paths: every optimum, if the layers are strictly Monge."""
        paths = Counter({self.graph.start: 1})
        for i in reversed(range(self.n)):
            later, paths = paths, Counter()
            for state, count in later.items():
                sources, moves = self.graph.ways_in[state]
                offers = self.best[i][sources] + self.prices[i][moves]
                for source in sources[offers == self.best[i + 1, state]]:
                    paths[source] += count
        return paths[self.graph.start]

    def corners(self) -> list[int]:
        """The least price of each top left m x m corner, valid for m >= p."""
        return self.best[:, self.graph.start].tolist()


def solve(band: Array) -> Solution:
    return Sweep(band).solution()


def count_optima(costs: Array) -> int:
    return Sweep(read_band(costs, 2 * costs.shape[2] - 2).prices).count()


def sweep_with_cuts(costs: Array) -> tuple[Sweep, dict[int, Number]]:
    """The sweep from the top, and `cut_costs`, which takes one more from the bottom."""
    n, _, p = costs.shape
    band = read_band(costs, 2 * p - 2)
    attempts = [(band.prices, math.inf)]
    if band.prices.dtype == object and band.prices.min() >= 0:
        # Machine integers are much quicker, and a cap changes no plan that costs less than it.
        cap = 2**60 // (n * p)
        attempts.insert(0, (np.minimum(band.prices, cap).astype(np.int64), cap))
    for prices, limit in attempts:
        sweep = Sweep(prices)
        left, right = sweep.corners(), Sweep(prices[::-1, ::-1]).corners()
        totals = {m: left[m] + right[n - m] for m in range(p, n - p + 1)}
        if max([left[n], *totals.values()]) < limit:
            break
    number = float if costs.dtype.kind == "f" else int
    return sweep, {m: number(max(0, (total - left[n]) * band.unit)) for m, total in totals.items()}


def cut_costs(costs: ArrayLike) -> dict[int, Number]:
    """For each column m that can end a block: what the best such solution costs above the optimum.

    Such a solution is an optimum of the top left m x m corner beside an optimum of the rest.

    >>> from p3ap_core import single_block_example
    >>> min(cut_costs(single_block_example()).values()) > 0
    True
    """
    array = as_costs(costs)
    require_reach(array.shape[2])
    require_layered_monge(array, "dp")
    return sweep_with_cuts(array)[1]


def graph_size(p: int) -> tuple[int, int]:
    """The number of states after pruning, and of the transitions between them.

    >>> graph_size(2)
    (11, 20)
    """
    require_reach(p := as_integer(p, "p"))
    graph = build_graph(p)
    return graph.size, sum(len(moves) for _, moves in graph.ways_in)
