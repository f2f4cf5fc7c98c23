"""Proposition 4.2 as a linear-time solver for two Monge layers.

Some optimal solution consists of normalized blocks of width 2 and 3. So we find the cheapest block
of each width at each place, and then the cheapest way to cut the n columns into such blocks.
"""

from itertools import permutations, product

import numpy as np

from .._numerics.arrays import Array, Number
from ..solution import Solution

_MAX_OFFSET = 2  # 2p - 2


def _all_blocks(width: int) -> Array:
    """The Latin rectangles of this width: entry [block, layer, column] is a row, counted from 0."""
    pairs = np.array(list(product(permutations(range(width)), repeat=2)))
    return pairs[(pairs[:, 0] != pairs[:, 1]).all(axis=1)]


_BLOCKS = {width: _all_blocks(width) for width in (2, 3)}


def require_supported(p: int) -> None:
    if p != 2:
        raise ValueError(f'Method "blocks" needs p = 2, not p = {p}. Use method="auto".')


def solve(band: Array) -> Solution:
    """An optimal solution, where band[i, d, k] is the cost of the cell (i, i + d - 2, k)."""
    n = len(band)
    widths = [width for width in _BLOCKS if width <= n]

    # For each width and each first column: the cheapest block there, and its cost.
    best_block = {}
    block_cost = {}
    layers = np.arange(2)[:, None]
    for width in widths:
        firsts = np.arange(n - width + 1)[:, None, None, None]
        rows = _BLOCKS[width]
        positions = np.arange(width) - rows + _MAX_OFFSET
        totals = band[firsts + rows, positions, layers].sum(axis=(2, 3))
        best_block[width] = totals.argmin(axis=1)
        block_cost[width] = totals.min(axis=1).tolist()

    # best[end] holds the least cost of the first `end` columns, and the width of their last block.
    best: dict[int, tuple[Number, int]] = {0: (0, 0)}
    for end in range(2, n + 1):
        best[end] = min(
            (best[end - width][0] + block_cost[width][end - width], width)
            for width in widths
            if end - width in best
        )

    rectangle = np.empty((2, n), np.int64)
    end = n
    while end > 0:
        _, width = best[end]
        first = end - width
        rectangle[:, first:end] = _BLOCKS[width][best_block[width][first]] + (first + 1)
        end = first
    return Solution(rectangle)
