"""Try every solution. It assumes nothing about the costs, so it can judge the other methods."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from .._numerics import limits
from .._numerics.arrays import Array, has_forbidden_cell, widen
from .._numerics.scaling import as_prices, no_plan
from ..solution import Solution


def can_search(n: int, p: int) -> bool:
    return n <= limits.BRUTE_FORCE_N.get(p, 0)


def search(costs: Array) -> tuple[Solution, int]:
    """A cheapest solution, and how many are as cheap. The largest sizes take a few seconds."""
    n, _, p = costs.shape
    if not can_search(n, p):
        reach = ", ".join(f"n = {n} for p = {p}" for p, n in limits.BRUTE_FORCE_N.items())
        raise ValueError(
            f'n = {n}, p = {p} is too large for brute force, which reaches {reach}. Use "auto".'
        )
    rows = np.array(list(permutations(range(n))))
    prices = widen(as_prices(costs, n * p)[0], terms=n * p)[rows, np.arange(n)].sum(axis=1).T
    cells = (np.uint64(1) << (rows * n + np.arange(n)).astype(np.uint64)).sum(axis=1)

    def complete(chosen: list[int], allowed: Array) -> Iterator[tuple[list[int], Array]]:
        """Each choice of all rows but the last, with the last rows that fit under it."""
        if len(chosen) == p - 1:
            yield chosen, allowed
            return
        masks = cells[allowed]
        for row, mask in zip(allowed.tolist(), masks, strict=True):
            yield from complete([*chosen, row], allowed[masks & mask == 0])

    least, winner, count = None, [], 0
    for chosen, allowed in complete([], np.arange(len(rows))):
        last = prices[-1][allowed]
        at = last.argmin()
        cost = sum(prices[k, row] for k, row in enumerate(chosen)) + last[at]
        if least is None or cost < least:
            least, winner, count = cost, [*chosen, allowed[at]], 0
        if cost == least:
            count += int(np.count_nonzero(last == last[at]))
    best = Solution(rows[winner] + 1)
    if has_forbidden_cell(costs[best.cells]):
        raise no_plan()
    return best, count
