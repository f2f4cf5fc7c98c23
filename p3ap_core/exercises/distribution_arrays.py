"""The checks for the exercises of notebook 02b, on distribution arrays."""

from typing import Any

import numpy as np

from .._numerics.arrays import Array
from .._numerics.validation import as_integer
from ..generators import distribution_array
from ..monge import excess
from ..solution import Solution
from ..solvers.brute_force import search
from .feedback import Check, as_list, as_whole, require, require_number


def weights_of_a_matrix(answer: Any) -> str:
    """2b.A: Find the weights from which a given 3 × 3 matrix is summed."""
    costs = np.array([[-1, -1, -3], [-1, -4, -6], [-3, -6, -9]])
    form = "[[a, b, c], [d, e, f], [g, h, i]]"
    rows = [as_list(row, form, 3) for row in as_list(answer, form, 3)]
    weights = np.array([[as_whole(entry, "A weight") for entry in row] for row in rows], object)
    require((weights >= 0).all(), "No weight is negative. The minus sign belongs to the costs.")
    summed = distribution_array(weights)
    wrong_cells = np.argwhere(summed != costs).tolist()
    if wrong_cells:
        i, j = wrong_cells[0]
        if i == 0 or j == 0:
            advice = "In row 1 and column 1, a weight is the drop from the cost before it."
        else:
            advice = "Outside row 1 and column 1, a weight is a density."
        raise ValueError(
            f"Your weights give the cost {summed[i, j]} at ({i + 1}, {j + 1}), "
            f"not {costs[i, j]}. {advice}"
        )
    return "The costs determine their weights: taking differences undoes the sums."


def cost_from_penalties(answer: Any) -> str:
    """2b.B: What does a plan cost under one unit at (31, 41, 2), with n = 100 and p = 3?"""
    n = 100
    row, column, layer = 31, 41, 2
    top_right_cells = [7, 3, 2]
    charged = top_right_cells[layer - 1 :]
    penalty = sum(charged)
    constant = -len(charged) * (n - column + 1)

    cost = as_whole(answer)
    require(cost != penalty, "That is the penalty. Add the constant that every plan has.")
    require(cost <= 0, "No entry of a distribution array is positive, so no plan's cost is.")
    require(
        cost != sum(top_right_cells) - len(top_right_cells) * (n - column + 1),
        "The unit lies in layer 2. Which days does it reach?",
    )
    require(
        cost != penalty - len(charged) * (n - row + 1),
        "Your constant belongs to the bottom left corner. The cells counted are in the top right.",
    )
    hint = (
        "Take one day that the unit reaches. How many jobs are numbered 41 or higher, and how "
        "many of those go to crews numbered 31 or higher?"
    )
    require_number(cost, constant + penalty, hint)
    return "One count for each day is all that we need to know about the plan."


def three_units(answer: Any) -> str:
    """2b.C: Place three units so that a given plan for n = 4 and p = 2 is the only optimum."""
    target = Solution([[2, 1, 4, 3], [1, 2, 3, 4]])
    form = "[(i, j, k), (i, j, k), (i, j, k)]"
    weights = np.zeros((target.n, target.n, target.p), int)
    for place in as_list(answer, form, 3):
        i, j, k = (as_whole(index, "An index") for index in as_list(place, form, 3))
        as_integer(i, "A row", most=target.n)
        as_integer(j, "A column", most=target.n)
        as_integer(k, "A layer", most=target.p)
        require(min(i, j) > 1, f"The unit at ({i}, {j}, {k}) is only a fee, so it decides nothing.")
        weights[i - 1, j - 1, k - 1] += 1

    # The target is an optimum for any weights: by Proposition 4.2 some optimum has two blocks of
    # width 2, and day 2 gains at least as much from the diagonal as day 1. So only ties can fail.
    _, optima = search(distribution_array(weights))
    require(
        optima == 1,
        f"The plan is best, but it is one of {optima} best plans. Which of its splits do both "
        "days have, and which layer reaches both days?",
    )
    return "A unit in layer 1 acts on both days, and a unit in layer 2 on day 2 alone."


def range_of_centre(answer: Any) -> str:
    """2b.D: For which centres of day 2 are two days a distribution array, up to fees?"""
    ends = as_list(answer, "(smallest, largest)", 2)
    smallest, largest = sorted(as_whole(end, "Each end") for end in ends)
    for x in (smallest, largest):
        falls = (np.argwhere(_rise_of_densities(x) < 0) + 2).tolist()
        if falls:
            i, j = falls[0]
            raise ValueError(
                f"For x = {x}, the density at ({i}, {j}) is lower on day 2 than on day 1."
            )
    require(_rise_of_densities(smallest - 1).min() < 0, "Both values work, but x can be smaller.")
    require(_rise_of_densities(largest + 1).min() < 0, "Both values work, but x can be larger.")
    return "Day 2 must be more than Monge: each of its densities must reach that of day 1."


def _rise_of_densities(x: int) -> Array:
    """The densities of day 2 minus those of day 1, in exercise 2b.D."""
    day_1 = np.array([[1, 4, 9], [3, 5, 8], [6, 7, 8]], object)
    day_2 = np.array([[2, 7, 14], [5, x, 11], [9, 9, 8]], object)
    return excess(day_1) - excess(day_2)


CHECKS: dict[str, Check] = {
    "2b.A": weights_of_a_matrix,
    "2b.B": cost_from_penalties,
    "2b.C": three_units,
    "2b.D": range_of_centre,
}

FORMER_NUMBERS = {"2b.1": "2b.A", "2b.2": "2b.B", "2b.3": "2b.C", "2b.4": "2b.D"}
