"""The dynamic programme of §5, as a shortest path of n moves in the graph of dp_graph.py."""

from collections import Counter
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from .. import limits
from ..arrays import Array, Number, as_costs, as_integer, magnitude
from ..monge import require_layered_monge
from ..solution import Solution
from .band import read_band
from .dp_graph import Graph, build_graph


def require_reach(p: int) -> None:
    if p > limits.DP_LAYERS:
        raise ValueError(
            f'Method "dp" reaches p = {limits.DP_LAYERS}, not p = {p}: the number of its states '
            'grows exponentially with p. Use method="ilp".'
        )


def solve(band: Array) -> Solution:
    """An optimal solution for Monge layers. band[i, d, k] prices (i, i + d - (2p - 2), k)."""
    n, _, p = band.shape
    graph = build_graph(p)
    prices = _move_prices(band, graph)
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
    graph = build_graph(p := costs.shape[2])
    prices = _move_prices(read_band(costs, 2 * p - 2).prices, graph)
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
    number = float if array.dtype.kind == "f" else int
    return {m: number(max(0, left[m] + right[n - m] - left[n])) for m in range(p, n - p + 1)}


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
    best[0] = 2 * len(prices) * magnitude(prices) + 1
    best[0, graph.start] = 0
    for before, price, after in zip(best, prices, best[1:], strict=False):
        for group in graph.groups:
            offers = before.take(group.sources)
            offers += price.take(group.moves)
            np.minimum.reduce(offers, axis=0, out=after[group.states])
    return best


def _move_prices(band: Array, graph: Graph) -> Array:
    """prices[i, move]. No path that ends in the start state leaves the square."""
    layers = [band[:, columns, k] for k, columns in enumerate(graph.columns.T)]
    return np.ascontiguousarray(np.add.reduce(layers))


def _corner_optima(costs: Array) -> list[Fraction]:
    """The optimum of each top left m x m corner, valid for m >= p."""
    graph = build_graph(p := costs.shape[2])
    band = read_band(costs, 2 * p - 2)
    best = _sweep(_move_prices(band.prices, graph), graph)[:, graph.start].tolist()
    return [value * band.unit + band.fees(m) for m, value in enumerate(best)]
