"""The checks for the exercises of notebook 03, on the hardness reductions."""

from itertools import permutations
from typing import Any

import numpy as np

from .._numerics.arrays import Array
from .._numerics.validation import as_costs
from ..generators import seeded_rng
from ..reductions import from_disjoint_matchings, to_layered_monge
from ..solution import Solution
from ..solvers import solve
from .feedback import Check, as_letters, as_list, as_whole, call, require, require_number, show


def shift(answer: Any) -> str:
    """3.1: For n = p = 2, what does adding -(i + j)² to every layer add to a solution's cost?"""
    right = solve(to_layered_monge(np.zeros((2, 2, 2), int))).cost
    hints_for_common_mistakes = {
        -right: "The size is right. Now mind the sign.",
        2 * right: "A cell (i, j) is filled on one of the two days, not on both.",
        -int((np.indices((2, 2)).sum(axis=0) ** 2).sum()): "Count i and j from 1.",
    }
    hint = "With p = n, each cell (i, j) is used once and adds −(i + j)². List the four cells."
    require_number(answer, right, hints_for_common_mistakes.get(as_whole(answer), hint))
    return "Every Latin square pays it, so the best one stays the best."


def no_disjoint_matchings(answer: Any) -> str:
    """3.2: Give two edge sets that have perfect matchings, but no two disjoint ones."""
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
    """3.3: Write a function that makes any array monotone and shifts all solutions alike."""
    for costs in _arrays_to_grade():
        result = as_costs(call(function, costs))
        case = f"For {show(costs)}"
        require(result.shape == costs.shape, f"Return an array of the same shape, {costs.shape}.")
        tolerance = 1e-9 * np.ptp(costs)
        for axis, (name, sign) in enumerate((("i", 1), ("j", -1), ("k", -1))):
            require(
                (sign * np.diff(result, axis=axis) >= -tolerance).all(),
                f"{case} your array {'falls' if sign > 0 else 'rises'} as {name} grows. "
                "How far apart can two neighbouring costs be?",
            )
        pairs = permutations(permutations(range(1, len(costs) + 1)), 2)
        # Two permutations form a solution if they differ in every column.
        solutions = (Solution(rows) for rows in pairs if np.diff(rows, axis=0).all())
        shifts = [solution.cost(result) - solution.cost(costs) for solution in solutions]
        hint = f"{case}, solutions gain different amounts. Add only terms in i, in j or in k."
        require(max(shifts) - min(shifts) <= tolerance, hint)
    return "Every solution gains the same, so sorted costs cannot make the problem easier."


def _arrays_to_grade() -> list[Array]:
    """Random arrays, then chequerboards, whose neighbouring costs differ as much as they can."""
    random = [seeded_rng(n).integers(-5, 5, (n, n, 2)) for n in (2, 3)]
    dark = np.indices((3, 3, 2)).sum(axis=0) % 2 == 1
    levels = (0, 5), (-5, 5), (-9, -1), (0, 2**50)
    return random + [np.where(dark, low, high) for low, high in levels]


def reduction_direction(answer: Any) -> str:
    """3.4: Which of five reductions would prove NP-hardness for distribution arrays?"""
    wanted = "distribution arrays"
    known_hard = {"0-1 arrays", "layered Monge arrays", "Monge arrays"}
    reductions = {
        "A": (wanted, "0-1 arrays"),
        "B": ("Monge arrays", wanted),
        "C": ("arrays with equal layers", wanted),
        "D": (wanted, "Monge arrays"),
        "E": ("0-1 arrays", wanted),
    }
    chosen = as_letters(answer, '"AC"')
    require(chosen <= set(reductions), 'Use the letters A to E, as in "AC".')
    for name, (source, target) in reductions.items():
        require(
            (name in chosen) == (source in known_hard and target == wanted),
            f"Look at {name} again. With it, a quick solver for {target} would give one for "
            f"{source}. Does that turn a solver for {wanted} into one for a problem known to be "
            "hard?",
        )
    return "A reduction must start at a problem known to be hard, and end at ours."


CHECKS: dict[str, Check] = {
    "3.1": shift,
    "3.2": no_disjoint_matchings,
    "3.3": graded,
    "3.4": reduction_direction,
}
