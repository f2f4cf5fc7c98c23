"""The optimum of a small board of `target_sums`, found from its table alone and without HiGHS.

A plan has a cell of the table in each of the table's rows and columns, and on each day. For each
cell beyond p it has one in the bottom left square, which costs 1. Conversely, for p <= 4 every such
table without a spare cell is part of a plan. The tests try them all.
"""

import math
from itertools import product

from ..target_sums import Lists, Triple, table_penalties


def least_penalty(lists: Lists) -> int:
    """How far the optimum of `from_target_sums` lies above F, for lists of up to 4 numbers."""
    p = len(lists[0])
    penalties = table_penalties(lists)
    price = {(i, j, k): int(penalties[i, j, k]) + 1 for i, j, k in product(range(p), repeat=3)}

    def cheapest(usable: list[Triple], missing: list[set[int]], limit: float) -> float:
        """The least price of cells for the missing rows, columns and days, if below `limit`."""
        if not any(missing):
            return 0
        bounds = [
            sum(next((price[c] for c in usable if c[axis] == at), math.inf) for at in places)
            for axis, places in enumerate(missing)
        ]
        bound = max(bounds)
        axis = bounds.index(bound)
        place = min(missing[axis])
        for cell in [c for c in usable if c[axis] == place]:
            if bound >= limit:
                break
            usable = [c for c in usable if c != cell]  # later branches do without it
            i, j, k = cell
            rest = [c for c in usable if (c[0] == i) + (c[1] == j) + (c[2] == k) < 2]
            left = [places - {at} for places, at in zip(missing, cell, strict=True)]
            limit = min(limit, price[cell] + cheapest(rest, left, limit - price[cell]))
        return limit

    return int(cheapest(sorted(price, key=price.__getitem__), [set(range(p))] * 3, math.inf)) - p
