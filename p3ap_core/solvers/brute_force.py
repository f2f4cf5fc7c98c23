"""Try every solution that could be best. It assumes nothing, so it can judge the other methods."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from .._numerics import limits
from .._numerics.arrays import Array, has_forbidden_cell, widen
from .._numerics.scaling import as_integers_with_big_m, infeasible_error
from ..solution import Solution


def can_search(n: int, p: int) -> bool:
    return n <= limits.BRUTE_FORCE_N.get(p, 0)


def search(costs: Array) -> tuple[Solution, int]:
    """A cheapest solution, and how many are as cheap. The largest sizes take a few seconds."""
    n, _, p = costs.shape
    if not can_search(n, p):
        sizes = ", ".join(f"n = {n} for p = {p}" for p, n in limits.BRUTE_FORCE_N.items())
        raise ValueError(
            f'n = {n}, p = {p} is too large for brute force, which reaches {sizes}. Use "auto".'
        )
    # A solution is a list of p indices into `rows`, which holds every permutation.
    rows = np.array(list(permutations(range(n))))
    integers, _ = as_integers_with_big_m(costs, n * p)
    row_costs = widen(integers, terms=n * p)[rows, np.arange(n)].sum(axis=1).T  # [layer, row]
    cell_numbers = (rows * n + np.arange(n)).astype(np.uint64)
    cell_masks = (np.uint64(1) << cell_numbers).sum(axis=1)  # one bit for each cell of the square

    least_cost = None

    def extend(chosen: list[int], allowed: Array) -> Iterator[tuple[list[int], Array]]:
        """Each choice of all rows but the last, with the last rows that are disjoint from them."""
        k = len(chosen)
        if k == p - 1:
            yield chosen, allowed
            return
        masks = cell_masks[allowed]
        # No solution with a given row costs less than if each later layer had its cheapest row.
        others = row_costs[range(k), chosen].sum() + row_costs[k + 1 :, allowed].min(axis=1).sum()
        bounds = (row_costs[k, allowed] + others).tolist()
        for row, mask, bound in zip(allowed.tolist(), masks, bounds, strict=True):
            if least_cost is None or bound <= least_cost:
                yield from extend([*chosen, row], allowed[(masks & mask) == 0])

    best_rows = []
    count = 0
    for chosen, allowed in extend([], np.arange(len(rows))):
        last_costs = row_costs[-1][allowed]
        cheapest = last_costs.argmin()
        cost = sum(row_costs[k, row] for k, row in enumerate(chosen)) + last_costs[cheapest]
        if least_cost is None or cost < least_cost:
            least_cost = cost
            best_rows = [*chosen, allowed[cheapest]]
            count = 0
        if cost == least_cost:
            count += int(np.count_nonzero(last_costs == last_costs[cheapest]))
    best = Solution(rows[best_rows] + 1)
    if has_forbidden_cell(costs[best.cells]):
        raise infeasible_error()
    return best, count
