"""The checks for the exercises of notebook 07, on why the band cannot be narrower."""

from typing import Any

import numpy as np

from .._numerics.arrays import Array
from .._numerics.validation import as_costs
from ..monge import is_layered_monge, monge_violations
from ..solution import Solution
from ..solvers import solve, solve_within
from .feedback import Check, as_list, as_whole, require, require_number, show


def bandwidth(answer: Any) -> str:
    """7.1: How many diagonals does the band have for p = 4?"""
    p = 4
    largest_offset = 2 * p - 2
    hint = "Count the diagonals above the main one, those below it, and the main one."
    require_number(answer, len(range(-largest_offset, largest_offset + 1)), hint)
    return "That is the paper's bandwidth 4p − 3."


def narrowest_band(answer: Any) -> str:
    """7.2: For n = 8 and p = 4, what is the smallest offset that allows a plan?"""
    offset = as_whole(answer, "The offset", least=0)
    solve_within(np.zeros((8, 8, 4), int), offset)  # raises the hint if the band is too narrow
    require(offset < 4, "That is wide enough, but so is a narrower band. Think of row 1.")
    return "Row 1 needs p cells, and two full 4 × 4 squares show that this is enough."


def needs_offset_two(answer: Any) -> str:
    """7.3: Build layered Monge costs of shape (5, 5, 2) that need the offset 2."""
    costs = as_costs(answer)
    require(costs.shape == (5, 5, 2), f"The shape must be (5, 5, 2), not {costs.shape}.")
    if not is_layered_monge(costs):
        raise ValueError(_where_not_monge(costs))
    narrow = solve_within(costs, 1)
    rows = show(narrow.solution.rectangle)
    hint = f"The plan {rows} is an optimum and has offset 1. Force one day onto the diagonal."
    require(narrow.cost > solve(costs).cost, hint)
    return "So the band is tight for p = 2."


def _where_not_monge(costs: Array) -> str:
    """A hint that names the first two crews and two jobs that break the Monge inequality."""
    advice = "A convex function of i - j, such as (i - j) ** 2, always gives a Monge layer."
    for day in range(1, costs.shape[2] + 1):
        violations = monge_violations(costs[:, :, day - 1])
        if violations:
            i, j = violations[0].row, violations[0].column
            return (
                f"Day {day} is not Monge: crews {i} and {i + 1} do jobs {j} and {j + 1} more "
                f"cheaply crossed than in order. {advice}"
            )
    return f"One of the days is not Monge. {advice}"


def four_groups(answer: Any) -> str:
    """7.4: Extend the tight example to four groups, and solve it with the least offset."""
    i, j = np.indices((8, 8))
    group_distance = abs(i // 2 - j // 2)
    costs = np.dstack([group_distance, group_distance, np.maximum(0, i - j - 2)])
    given = answer.rectangle if isinstance(answer, Solution) else answer
    rows = as_list(given, "[[1, 2, ...], [...], [...]]", 3)
    solution = Solution([as_list(row, "of three rows of eight symbols", 8) for row in rows])
    for k, crews in enumerate(solution.rectangle.tolist(), 1):
        rule = "keep each crew in its group" if k < 3 else "crew i needs a job j ≥ i − 2"
        for job, crew in enumerate(crews, 1):
            hint = f"Crew {crew} pays for job {job} on day {k}. For a cost of 0 that day, {rule}."
            require(costs[crew - 1, job - 1, k - 1] == 0, hint)
    offset = solution.max_offset
    require(
        offset == solution.p - 1 or solve_within(costs, offset - 1).cost > 0,
        f"It costs 0, but has offset {offset}. On day 3 the crews of D must take the jobs of C. "
        "Which jobs are now open to the crews of C?",
    )
    return "Four groups can trade in pairs. The proof needs a group that is left without a partner."


CHECKS: dict[str, Check] = {
    "7.1": bandwidth,
    "7.2": narrowest_band,
    "7.3": needs_offset_two,
    "7.4": four_groups,
}
