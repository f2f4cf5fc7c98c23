"""The checks of notebook 03."""

from itertools import permutations
from typing import Any

import numpy as np

from ..arrays import as_costs
from ..generators import random_numbers
from ..reductions import from_disjoint_matchings, to_layered_monge
from ..solution import Solution
from ..solvers import solve
from .feedback import Check, as_list, call, require, require_number, show


def shift(answer: Any) -> str:
    right = solve(to_layered_monge(np.zeros((2, 2, 2), int))).cost
    require_number(answer, right, "With p = n, each cell (i, j) is used once and adds −(i + j)².")
    return "Every Latin square pays it, so the best one stays the best."


def no_disjoint_matchings(answer: Any) -> str:
    first, second = (
        as_list(edges, "[(1, 1), (2, 3)]") for edges in as_list(answer, "first, second", 2)
    )
    costs = from_disjoint_matchings(3, first, second)
    for k, name in enumerate(("first", "second")):
        require(solve(costs[:, :, [k]]).cost == 0, f"The {name} set has no perfect matching.")
    best = solve(costs)
    require(
        best.cost > 0,
        f"They do hold disjoint matchings: the rows of {show(best.solution.rectangle)}.",
    )
    require((costs[:, :, 0] != costs[:, :, 1]).any(), "True, but make the two sets different.")
    return "Each day alone is easy. The difficulty is that the days compete for cells."


def graded(function: Any) -> str:
    for seed, (n, spread) in enumerate(((2, 5), (2, 5), (3, 5), (2, 10**7), (3, 10**7))):
        costs = random_numbers(seed).integers(-spread, spread, (n, n, 2))
        image, case = as_costs(call(function, costs)), f"For {show(costs)}"
        require(image.shape == costs.shape, f"Return an array of the same shape, {costs.shape}.")
        for axis, (name, sign) in enumerate((("i", 1), ("j", -1), ("k", -1))):
            wrong_way = f"{'falls' if sign > 0 else 'rises'} as {name} grows"
            require(
                (sign * np.diff(image, axis=axis) >= 0).all(), f"{case} your array {wrong_way}."
            )
        pairs = permutations(permutations(range(1, n + 1)), 2)
        solutions = (Solution(rows) for rows in pairs if np.diff(rows, axis=0).all())
        shifts = [solution.cost(image) - solution.cost(costs) for solution in solutions]
        hint = f"{case}, solutions gain different amounts. Add only terms in i, in j or in k."
        require(max(shifts) - min(shifts) < 1e-3, hint)
    return "Every solution gains the same, so sorted costs cannot make the problem easier."


CHECKS: dict[str, Check] = {
    "3.1": shift,
    "3.2": no_disjoint_matchings,
    "3.3": graded,
}
