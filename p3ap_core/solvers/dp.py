"""The dynamic programme of §5, as a shortest path of n moves in the graph of dp_graph.py."""

from collections import Counter

import numpy as np
from numpy.typing import ArrayLike

from .. import limits
from ..arrays import Array, Number, as_costs, as_integer, entries, magnitude, total, widen
from ..monge import line_terms, require_layered_monge
from ..solution import Solution
from .dp_graph import Graph, build_graph


def require_reach(p: int) -> None:
    if p > limits.DP_LAYERS:
        raise ValueError(
            f'Method "dp" reaches p = {limits.DP_LAYERS}, not p = {p}: the number of its states '
            'grows exponentially with p. Use method="ilp".'
        )


def solve(costs: Array) -> Solution:
    """An optimal solution for layered Monge costs. Only the band is read."""
    n, _, p = costs.shape
    graph = build_graph(p)
    prices, _ = _move_prices(costs, graph)
    best = _sweep(prices, graph)

    state, path = graph.start, []
    for i in reversed(range(n)):  # the way back: which offer was the cheapest?
        sources, moves = graph.ways_in[state]
        way = (best[i][sources] + prices[i][moves]).argmin() if len(moves) > 1 else 0
        state = sources[way]
        path.append(moves[way])
    rows = np.arange(n)[:, None]
    columns = rows - (2 * p - 2) + graph.columns[path[::-1]]
    return Solution(columns.argsort(axis=0).T + 1)


def count_optima(costs: Array) -> int:
    """The number of shortest paths: every optimum, if the layers are strictly Monge integers."""
    graph = build_graph(costs.shape[2])
    prices, _ = _move_prices(costs, graph)
    best = _sweep(prices, graph)
    paths = Counter({graph.start: 1})
    for i in reversed(range(len(costs))):
        later, paths = paths, Counter()
        for state, count in later.items():
            sources, moves = graph.ways_in[state]
            for source in sources[best[i][sources] + prices[i][moves] == best[i + 1, state]]:
                paths[source] += count
    return paths[graph.start]


def cut_costs(costs: ArrayLike) -> dict[int, Number]:
    """For each column m that can end a block: what the best such solution costs above the optimum.

    Such a solution is an optimum of the top left m x m corner beside an optimum of the rest.

    >>> from p3ap_core import single_block_example
    >>> min(cut_costs(single_block_example()).values()) > 0
    True
    """
    array = as_costs(costs)
    n, _, p = array.shape
    require_reach(p)
    require_layered_monge(array, "dp")
    left, right = _corner_optima(array), _corner_optima(array[::-1, ::-1])
    return {m: max(0, left[m] + right[n - m] - left[n]) for m in range(p, n - p + 1)}


def graph_size(p: int) -> tuple[int, int]:
    """The number of states after pruning, and of the transitions between them.

    >>> graph_size(2)
    (11, 20)
    """
    require_reach(p := as_integer(p, "p"))
    graph = build_graph(p)
    return graph.size, sum(len(moves) for _, moves in graph.ways_in)


def _sweep(prices: Array, graph: Graph) -> Array:
    """best[i, state]: the least cost of filling the first i rows and ending in that state."""
    best = np.empty((len(prices) + 1, graph.size), prices.dtype)
    best[0] = np.inf if prices.dtype.kind == "f" else 2 * len(prices) * magnitude(prices) + 1
    best[0, graph.start] = 0
    for before, price, after in zip(best, prices, best[1:], strict=False):
        for group in graph.groups:
            offers = before.take(group.sources)
            offers += price.take(group.moves)
            np.minimum.reduce(offers, axis=0, out=after[group.states])
    return best


def _move_prices(costs: Array, graph: Graph) -> tuple[Array, Array]:
    """prices[i, move], and for each row what was subtracted to keep the integers small."""
    n, _, p = costs.shape
    rows = np.arange(n)[:, None]
    # No path that ends in the start state leaves the square, so any price serves out there.
    columns = (rows + np.arange(-(2 * p - 2), 2 * p - 1)).clip(0, n - 1)
    band = widen(entries(costs, (rows, columns)), terms=8 * n)
    subtracted = np.zeros((n, p), band.dtype)
    if band.dtype.kind != "f":  # for floats, subtracting would only add rounding
        row_terms, column_terms = line_terms(costs)
        band = band - row_terms[:, None] - column_terms[columns]
        subtracted = row_terms + column_terms
    band = widen(band, terms=4 * n * p)
    prices = np.add.reduce([band[:, graph.columns[:, k], k] for k in range(p)])
    return np.ascontiguousarray(prices), subtracted


def _corner_optima(costs: Array) -> list[Number]:
    """The optimum of each top left m x m corner, valid for m >= p."""
    graph = build_graph(costs.shape[2])
    prices, subtracted = _move_prices(costs, graph)
    best = _sweep(prices, graph)[:, graph.start].tolist()
    return [value + total(subtracted[:m]) for m, value in enumerate(best)]
