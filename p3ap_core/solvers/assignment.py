"""One layer is the linear assignment problem, which SciPy solves at any size.

SciPy computes in floats, so it is given integers that are small enough to add without rounding.
Section 6 of docs/correctness.md has the bounds.
"""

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
from .._numerics.scaling import infeasible_error, minimize
from .._numerics.tolerance import exact_cost
from ..heuristics import layer_by_layer
from ..solution import Solution
from .interrupts import run_or_abandon
from .result import Result, result_with_bound

_EXACT_BITS = 49  # a float holds any sum of 16 such integers exactly


def solve(costs: Array, method: str) -> Result:
    """Try one call to SciPy. If rounding leaves its answer unproved, go on in exact integers."""
    n = len(costs)
    matrix = costs[:, :, 0].T
    if has_forbidden_cell(matrix):  # around forbidden cells, SciPy's potentials grow with n
        largest = n * largest_magnitude(np.where(allowed_cells(matrix), matrix, 0))
    else:
        largest = largest_magnitude(matrix)

    if largest < 2**_EXACT_BITS and is_whole(matrix):
        solution = _assign(matrix)
        return result_with_bound(solution, costs, method, exact_cost(solution.cells, costs))
    if matrix.dtype.kind != "f":
        return _solve_in_integers(costs, method, run_or_abandon(lambda: layer_by_layer(costs)))

    exponent = _EXACT_BITS - math.frexp(largest)[1]
    solution = _assign(np.floor(np.ldexp(widen(matrix, terms=1), exponent)))
    error_bound = (n + 1) * Fraction(2) ** -exponent  # inequality (6.1)
    lower_bound = exact_cost(solution.cells, costs) - error_bound
    result = result_with_bound(solution, costs, method, lower_bound)
    return result if result.optimal else _solve_in_integers(costs, method, solution)


def _solve_in_integers(costs: Array, method: str, start: Solution) -> Result:
    n = len(costs)
    bits = _EXACT_BITS - n.bit_length()  # to SciPy, a fixed variable is a forbidden cell

    def run_scipy(free_costs: Array, free: Array, _: Array) -> tuple[Array, int]:
        dropped_bits = max(0, int(free_costs.max()).bit_length() - bits)
        rounded = np.full(n * n, np.inf)
        rounded[free] = free_costs >> dropped_bits
        found = _assign(rounded.reshape(n, n).T).square.ravel() > 0
        return found, int(exact_sum(rounded[found].astype(np.int64))) << dropped_bits

    constraints = np.indices((n, n), np.int32).reshape(2, -1)
    chosen = start.square.ravel() > 0
    chosen, gap = minimize(costs.ravel(), constraints, chosen, run_scipy, 2**bits - 1)
    solution = Solution(chosen.reshape(n, n).argmax(axis=0)[None] + 1)
    return result_with_bound(solution, costs, method, exact_cost(solution.cells, costs) - gap)


def _assign(transposed: Array) -> Solution:
    """An optimal permutation. Given the transposed layer, SciPy returns each column's row."""
    from scipy.optimize import linear_sum_assignment

    try:
        _, rows = run_or_abandon(lambda: linear_sum_assignment(np.asarray(transposed, float)))
    except ValueError:
        raise infeasible_error() from None
    return Solution(rows[None] + 1)
