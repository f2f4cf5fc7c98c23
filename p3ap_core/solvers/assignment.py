"""One layer is the linear assignment problem, which SciPy solves at any size."""

import math
from fractions import Fraction

import numpy as np

from .._numerics.arrays import (
    Array,
    allowed_cells,
    exact_sum,
    has_forbidden_cell,
    is_whole,
    largest_magnitude,
    widen,
)
from .._numerics.scaling import cheapest, no_plan
from .._numerics.tolerance import exact_cost
from ..heuristics import layer_by_layer
from ..solution import Solution
from .interrupts import run_or_abandon
from .result import Result, judged

_EXACT_BITS = 49  # sums of a few such integers are exact in a float


def solve(costs: Array, method: str) -> Result:
    """Try once with the costs rounded to a grid. If that hides too much, work in integers."""
    n, matrix = len(costs), costs[:, :, 0].T
    gaps = has_forbidden_cell(matrix)
    largest = (
        n * largest_magnitude(np.where(allowed_cells(matrix), matrix, 0))
        if gaps
        else largest_magnitude(matrix)
    )
    exact = largest < 2**_EXACT_BITS and is_whole(matrix)
    if exact or matrix.dtype.kind == "f":
        shift = 0 if exact else _EXACT_BITS - math.frexp(largest)[1]
        solution = _assign(matrix if exact else np.floor(np.ldexp(widen(matrix, terms=1), shift)))
        lost = 0 if exact else (n + 1) * Fraction(2) ** -shift
        result = judged(solution, costs, method, exact_cost(solution, costs) - lost)
        if result.optimal:
            return result
    else:
        solution = run_or_abandon(lambda: layer_by_layer(costs))

    bits = _EXACT_BITS - n.bit_length()  # around forbidden cells, SciPy's sums grow with n

    def engine(prices: Array, usable: Array, _: Array) -> tuple[Array, int]:
        shift = max(0, int(prices.max()).bit_length() - bits)
        grid = np.full(n * n, np.inf)
        grid[usable] = prices >> shift
        found = _assign(grid.reshape(n, n).T).square.ravel() > 0
        return found, int(exact_sum(grid[found].astype(np.int64))) << shift

    lines = np.indices((n, n), np.int32).reshape(2, -1)
    chosen, gap = cheapest(costs.ravel(), lines, solution.square.ravel() > 0, engine, 2**bits - 1)
    solution = Solution(chosen.reshape(n, n).argmax(axis=0)[None] + 1)
    return judged(solution, costs, method, exact_cost(solution, costs) - gap)


def _assign(by_column: Array) -> Solution:
    from scipy.optimize import linear_sum_assignment

    try:
        _, rows = run_or_abandon(lambda: linear_sum_assignment(np.asarray(by_column, float)))
    except ValueError:
        raise no_plan() from None
    return Solution(rows[None] + 1)
