"""Exact answers from solvers that compute in floats, by giving them small integers.

Before such a solver runs, we subtract row and column minima, fix the variables that cannot improve
the incumbent, and shrink big-M costs. Section 4 of docs/correctness.md proves each step.
"""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from .arrays import Array, allowed_cells, exact_sum, has_forbidden_cell, largest_magnitude, widen
from .tolerance import as_integers

# It takes the integer costs of the free variables, the mask of those variables, and the mask of
# the incumbent. It returns the mask of a solution, and a lower bound in terms of those costs.
FloatSolver = Callable[[Array, Array, Array], tuple[Array, int]]


def infeasible_error() -> ValueError:
    return ValueError("No plan is left: every plan uses a forbidden cell (a cost of inf).")


def as_integers_with_big_m(costs: Array, count: int) -> tuple[Array, Fraction]:
    """Like `as_integers`, but a forbidden cell gets a big-M: 8 * `count` times the largest entry.

    `count` is the number of cells in a solution.
    """
    if not has_forbidden_cell(costs):
        return as_integers(costs)
    allowed = allowed_cells(costs)
    integers, unit = as_integers(np.where(allowed, costs, 0))
    big_m = max(1, 8 * count * largest_magnitude(integers))
    integers = widen(integers, terms=8 * count).copy()
    integers[~allowed] = big_m
    return integers, unit


def minimize(
    costs: Array, constraints: Array, chosen: Array, solver: FloatSolver, exact_up_to: int
) -> tuple[Array, Fraction]:
    """Improve on the `chosen` variables. Return the best choice, and its gap to a lower bound.

    `constraints` has two rows: the row constraint and the column constraint of each variable.
    All solutions take the same number of variables from a given constraint. The `solver` is exact
    on costs up to `exact_up_to`. On larger ones it runs again whenever a better incumbent has
    made the costs of the free variables much smaller.
    """
    count = int(chosen.sum())
    integers, unit = as_integers_with_big_m(costs, count)
    reduced_costs = _subtract_minima(widen(integers, terms=4), constraints)
    lower_bound = 0
    upper_bound = int(exact_sum(reduced_costs[chosen]))
    previous_largest = None
    while lower_bound < upper_bound:
        free = reduced_costs <= upper_bound  # a dearer variable is in no better solution
        small_costs, restore = _shrink_big_m(reduced_costs[free], count)
        largest = int(largest_magnitude(small_costs))
        if previous_largest is not None:
            was_exact = previous_largest <= exact_up_to
            gains_precision = largest <= max(previous_largest // 16, exact_up_to)
            if was_exact or not gains_precision:
                break
        previous_largest = largest

        found, small_bound = solver(small_costs, free, chosen)
        lower_bound = max(lower_bound, min(restore(small_bound), upper_bound))
        found_cost = int(exact_sum(reduced_costs[found]))
        if found_cost <= upper_bound:
            chosen = found
            upper_bound = found_cost

    gap = max(0, upper_bound - lower_bound)
    if has_forbidden_cell(costs[chosen]):
        big_m = int(integers.max())
        if 4 * gap < big_m:  # the lower bound is above every solution that avoids the big-M: (4.3)
            raise infeasible_error()
        raise TimeoutError(
            "Time ran out before any plan was found that avoids the forbidden cells. "
            "Give a longer time limit."
        )
    return chosen, gap * unit


def _subtract_minima(costs: Array, constraints: Array) -> Array:
    """Non-negative reduced costs: each row's minimum is subtracted, and then each column's."""
    for constraint_of in constraints:
        minima = np.full(constraint_of.max() + 1, costs.max(), costs.dtype)
        np.minimum.at(minima, constraint_of, costs)
        costs = costs - minima[constraint_of]
    return costs


def _shrink_big_m(costs: Array, count: int) -> tuple[Array, Callable[[int], int]]:
    """Smaller costs that rank all solutions alike, and the map from their totals to the old ones.

    A big-M only has to outweigh all other differences together, so it can be replaced by the
    smaller number (4.1). The map (4.2) is increasing, so it turns lower bounds into lower bounds.
    """
    divisor = int(np.gcd.reduce(costs)) or 1
    costs = costs // divisor
    big_m = int(costs.max())
    is_big = costs > big_m // 2
    remainders = np.where(is_big, costs - big_m, costs)
    small_m = 2 * count * int(largest_magnitude(remainders)) + 2
    if small_m >= big_m:
        return widen(costs, terms=1), lambda total: total * divisor

    def restore(total: int) -> int:
        big_variables = (total + small_m // 2) // small_m
        return (total + big_variables * (big_m - small_m)) * divisor

    return widen(np.where(is_big, remainders + small_m, remainders), terms=1), restore
