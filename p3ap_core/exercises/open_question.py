"""The checks for the exercises of notebook 10, on the reduction to distribution arrays."""

from typing import Any

import numpy as np

from ..solution import Solution, as_partial_latin_square
from ..solvers import solve
from ..target_sums import (
    board_penalties,
    from_target_sums,
    solution_to_matching,
    sorted_lists,
    target_sums_bound,
)
from .feedback import Check, as_list, as_whole, require, require_number

_IN_WORDS = {2: "two", 3: "three", 5: "five"}


def least_possible_cost(answer: Any) -> str:
    """10.1: What is F for x = (5, 6), y = (1, 3) and z = (2, 5)?"""
    bound = target_sums_bound([5, 6], [1, 3], [2, 5])
    require(as_whole(answer) <= 0, "A distribution array has no positive entry, so F is negative.")
    hint = "List the (i, j, k) that overshoot. Each adds its constant to that of Rule A's unit."
    require_number(answer, bound, hint)
    return "F needs only the lists. No plan has to be found to compute it."


def plan_of_least_cost(answer: Any) -> str:
    """10.2: Fill the board for x = (5, 7, 9), y = (1, 2, 6) and z = (1, 3, 8) at the cost F."""
    lists = [5, 7, 9], [1, 2, 6], [1, 3, 8]
    plan = _as_plan_on_board(answer, 3, "Step 3 shows how to fill the board around the table.")
    solution_to_matching(plan, *lists)  # raises the hint if the plan breaks a rule
    return "The table holds the matching, and the other cells only make it a plan."


def rule_b_alone(answer: Any) -> str:
    """10.3: For x = (3, 5) and y = z = (1, 3), give a plan that obeys Rule B."""
    lists = sorted_lists([3, 5], [1, 3], [1, 3])
    plan = _as_plan_on_board(answer, 2, "A plan has each day in every row and every column.")
    penalties = board_penalties(lists)
    for i, j in np.argwhere(plan.square[:2]).tolist():
        day = plan.square[i, j]
        require(
            penalties[i, j, day - 1] == 0,
            f"Day {day} breaks Rule B at ({i + 1}, {j + 1}). "
            f"Which cells may row {i + 1} use, and on which days?",
        )
    return "Without Rule A, the table need not hold one cell in each row and each column."


def unmatchable_lists(answer: Any) -> str:
    """10.4: For y = (1, 2, 3) and z = (10, 20, 30), give targets whose optimum is above F."""
    y, z = [1, 2, 3], [10, 20, 30]
    x = [as_whole(target, "A target", least=0) for target in as_list(answer, "[11, 22, 33]", 3)]
    x, y, z = sorted_lists(x, y, z)
    sums = {first + second for first in y for second in z}
    for target in x:
        require(target in sums, f"The target {target} is not a number of y plus a number of z.")
    gap = solve(from_target_sums(x, y, z)).cost - target_sums_bound(x, y, z)
    require(gap > 0, "These lists can be matched. Let two targets need the same part.")
    return f"The optimum is F + {gap}: each target can be hit, but not all three at once."


def _as_plan_on_board(answer: Any, p: int, how_to_finish: str) -> Solution:
    """Read the answer as the square of a plan for p days and 2p - 1 crews."""
    n = 2 * p - 1
    rows = answer.square if isinstance(answer, Solution) else answer
    form = f"of {_IN_WORDS[n]} rows of {_IN_WORDS[n]} days, with 0 for an empty cell"
    square = as_partial_latin_square([as_list(row, form, n) for row in as_list(rows, form, n)])
    require(square.max() <= p, f"The plan needs {_IN_WORDS[p]} days, not {square.max()}.")
    for j, column in enumerate(square.T, 1):
        for day in range(1, p + 1):
            require(day in column, f"Day {day} is missing from column {j}. {how_to_finish}")
    return Solution.from_square(square)


CHECKS: dict[str, Check] = {
    "10.1": least_possible_cost,
    "10.2": plan_of_least_cost,
    "10.3": rule_b_alone,
    "10.4": unmatchable_lists,
}
