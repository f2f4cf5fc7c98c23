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

# Exercise 3.3 asks for costs that rise with i, and fall with j and with k.
_DIRECTIONS = (1, -1, -1)


def shift(answer: Any) -> str:
    """3.1: For n = p = 2, what does adding -(i + j)² to every layer add to a plan's cost?"""
    right = solve(to_layered_monge(np.zeros((2, 2, 2), int))).cost
    hints_for_common_mistakes = {
        -right: "The size is right. Now mind the sign.",
        2 * right: "A cell (i, j) is filled on one of the two days, not on both.",
        -int((np.indices((2, 2)).sum(axis=0) ** 2).sum()): "Count i and j from 1.",
    }
    hint = "With p = n, each cell (i, j) is used once and adds −(i + j)². List the four cells."
    require_number(answer, right, hints_for_common_mistakes.get(as_whole(answer), hint))
    return "The cost of every plan changes by this amount, so a best plan stays the best."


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
    """3.3: Write a function that makes any array monotone and shifts all plans alike."""
    for number, costs in enumerate(_arrays_to_grade()):
        result = as_costs(call(function, costs))
        require(result.shape == costs.shape, f"Return an array of the same shape, {costs.shape}.")
        tolerance = 1e-9 * np.ptp(costs)
        for axis, sign in enumerate(_DIRECTIONS):
            wrong_steps = np.argwhere(sign * np.diff(result, axis=axis) < -tolerance)
            if len(wrong_steps) == 0:
                continue
            # A wrong sign shows on the first array. Later, the size of the step is to blame.
            if number == 0:
                _require_right_direction(result - costs, axis)
            raise ValueError(_step_too_small(costs, wrong_steps[0], axis))
        pairs = permutations(permutations(range(1, len(costs) + 1)), 2)
        # Two permutations form a solution if they differ in every column.
        solutions = (Solution(rows) for rows in pairs if np.diff(rows, axis=0).all())
        shifts = [solution.cost(result) - solution.cost(costs) for solution in solutions]
        require(
            max(shifts) - min(shifts) <= tolerance,
            "Your array is graded, but the costs of different plans change by different amounts. "
            "Keep the given costs, and add only fees to them, such as multiples of i, j and k.",
        )
    return "Every plan's cost changes by the same amount, so graded costs are no easier."


def _require_right_direction(added: Array, axis: int) -> None:
    """Reject an added term that is constant along the axis, or goes the wrong way throughout."""
    index = "ijk"[axis]
    right, wrong = ("rise", "falls") if _DIRECTIONS[axis] > 0 else ("fall", "rises")
    steps = _DIRECTIONS[axis] * np.diff(added, axis=axis)
    require(
        not np.allclose(steps.astype(float), 0),
        f"What you add does not depend on {index}. It must {right} as {index} grows.",
    )
    require(
        not (steps < 0).all(),
        f"What you add {wrong} as {index} grows, but it must {right}. Check the sign of {index}.",
    )


def _step_too_small(costs: Array, place: Array, axis: int) -> str:
    """The hint for a result that goes the wrong way from `place` to the next cell on the axis."""
    next_place = place.copy()
    next_place[axis] += 1
    before = costs[tuple(place)]
    after = costs[tuple(next_place)]
    case = f"the given costs go from {before} to {after}"
    if abs(after - before) > 1000:
        case = "two adjacent costs are extremely far apart"
    return (
        f"Your array still {'falls' if _DIRECTIONS[axis] > 0 else 'rises'} as {'ijk'[axis]} grows, "
        f"at a place where {case}. How far apart can two adjacent costs be? Work out your "
        "multiplier from the given costs, since no fixed number is large enough for every array."
    )


def _arrays_to_grade() -> list[Array]:
    """Random arrays, then chequerboards, whose adjacent costs differ as much as they can."""
    random = [seeded_rng(n).integers(-5, 5, (n, n, 2)) for n in (2, 3)]
    dark = np.indices((3, 3, 2)).sum(axis=0) % 2 == 1
    levels = (0, 5), (-5, 5), (-9, -1), (0, 2**50)
    return random + [np.where(dark, low, high) for low, high in levels]


def reduction_direction(answer: Any) -> str:
    """3.4: Which of five reductions would prove NP-hardness for distribution arrays?"""
    wanted = "distribution arrays"
    known_hard = {"0-1 cubes", "layered Monge arrays", "Monge arrays"}
    reductions = {
        "A": (wanted, "0-1 cubes"),
        "B": ("Monge arrays", wanted),
        "C": ("arrays with equal layers", wanted),
        "D": (wanted, "Monge arrays"),
        "E": ("0-1 cubes", wanted),
    }
    chosen = as_letters(answer, '"AC"')
    require(chosen <= set(reductions), 'Use the letters A to E, as in "AC".')
    for name, (source, target) in reductions.items():
        if source == wanted:
            hint = (
                f"It lets a solver for {target} solve {wanted}. Which problem must a reduction "
                "start from: the one that is known to be hard, or ours?"
            )
        else:
            hint = (
                f"It lets a solver for {wanted} solve {source}. What does this notebook say "
                f"about {source}: are they hard or easy?"
            )
        is_enough = source in known_hard and target == wanted
        require((name in chosen) == is_enough, f"Look at {name} again. {hint}")
    return "A reduction must start at a problem known to be hard, and end at ours."


CHECKS: dict[str, Check] = {
    "3.1": shift,
    "3.2": no_disjoint_matchings,
    "3.3": graded,
    "3.4": reduction_direction,
}
