"""Proposition 4.2 as a linear-time solver: cut 1..n into runs of 2 and 3."""

import numpy as np

from .._numerics.arrays import Array, Number
from ..dominance import fillings
from ..solution import Solution

_FILLINGS = {width: np.array(fillings(width)) for width in (2, 3)}


def require_reach(p: int) -> None:
    if p != 2:
        raise ValueError(f'Method "blocks" needs p = 2, not p = {p}. Use method="auto".')


def solve(band: Array) -> Solution:
    """An optimal solution for two Monge layers, made of normalized blocks of width 2 and 3.

    band[i, d, k] is the price of the cell (i, i + d - 2, k).
    """
    n = len(band)
    price, filling = {}, {}
    for width in range(2, min(n, 3) + 1):
        start = np.arange(n - width + 1)[:, None, None, None]
        rows = _FILLINGS[width]
        prices = band[start + rows, np.arange(width) - rows + 2, [[0], [1]]].sum(axis=(2, 3))
        price[width], filling[width] = prices.min(axis=1).tolist(), prices.argmin(axis=1)

    best: dict[int, tuple[Number, int]] = {0: (0, 0)}  # columns filled: cost, last width
    for end in range(2, n + 1):
        best[end] = min((best[end - w][0] + price[w][end - w], w) for w in price if end - w in best)

    rectangle, end = np.empty((2, n), np.int64), n
    while end:
        width = best[end][1]
        first = end - width
        rectangle[:, first:end] = _FILLINGS[width][filling[width][first]] + (first + 1)
        end = first
    return Solution(rectangle)
