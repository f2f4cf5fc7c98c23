"""The checks for the exercises of notebook 10, on the reduction to distribution arrays."""

from itertools import product
from typing import Any

import numpy as np

from ..solution import Solution, as_partial_latin_square
from ..solvers.board import least_penalty
from ..target_sums import (
    board_penalties,
    solution_to_matching,
    sorted_lists,
    target_sums_bound,
)
from .feedback import Check, as_list, as_whole, require, require_number

_IN_WORDS = {2: "two", 3: "three", 5: "five"}
_SMALL_LISTS = [5, 6], [1, 3], [2, 5]


def forbidden_on_day_2(answer: Any) -> str:
    """10.A: Which cells does Rule B forbid on day 2, for x = (5, 6), y = (1, 3) and z = (2, 5)?"""
    x, y, z = _SMALL_LISTS
    form = "[(1, 1), (2, 2)]"
    given = {tuple(map(as_whole, as_list(cell, form, 2))) for cell in as_list(answer, form)}
    table = {(i + 1, j + 2): (x[i], y[j]) for i in range(2) for j in range(2)}
    for cell in sorted(given):
        require(
            cell in table,
            f"{cell} is not in the table, which is the top right 2 × 2 corner of the board. "
            "Column j of the table is job p − 1 + j.",
        )
    for cell, (target, part) in table.items():
        total = part + z[1]
        require(
            cell not in given or total > target,
            f"At {cell} the parts make {part} + {z[1]} = {total}, which does not overshoot the "
            f"target {target}.",
        )
        require(
            cell in given or total <= target,
            f"A cell is missing in row {cell[0]}. Day 2 carries the part {z[1]}: add each y to it, "
            "and compare with that row's target.",
        )
    return "The forbidden cells gather in the top right corner, because the lists are sorted."


def place_of_unit(answer: Any) -> str:
    """10.B: For p = 3, where does the unit of the triple (i, j, k) = (1, 3, 2) stand?"""
    p, i, j, k = 3, 1, 3, 2
    row, column, day = map(as_whole, as_list(answer, "(1, 1, 1)", 3))
    require(day == k, "The third index is the number of the day that carries the part z.")
    require(
        column == p - 1 + j, "Column j of the table is not job j of the board. Which job is it?"
    )
    require(
        row != i, "That is the triple's own cell. A unit's corner holds only the rows above it."
    )
    require(row == i + 1, "The unit's corner must end with the row of the triple's target.")
    return "The triple's cell is the lowest and leftmost cell of this unit's corner."


def least_possible_cost(answer: Any) -> str:
    """10.C: What is F for x = (5, 6), y = (1, 3) and z = (2, 5)?"""
    x, y, z = _SMALL_LISTS
    p = len(x)
    bound = target_sums_bound(x, y, z)
    require(as_whole(answer) <= 0, "A distribution array has no positive entry, so F is negative.")
    rule_a = -p * (p - 1)
    triples = list(product(range(p), repeat=3))
    overshooting = sum(x[i] < y[j] + z[k] for i, j, k in triples)
    of_equal_sums = sum((p - j) * (p - k) for i, j, k in triples if x[i] == y[j] + z[k])
    hints = {
        rule_a: "That is the constant of Rule A's unit alone. Which triples overshoot?",
        bound - rule_a: "That counts the triples. Add the constant of Rule A's unit.",
        rule_a - overshooting: "A triple takes off (p − j + 1)(p − k + 1), which need not be 1.",
        bound - of_equal_sums: "A triple whose parts add up to its target does not overshoot.",
    }
    general_hint = (
        f"Of the {len(triples)} triples, {overshooting} overshoot. In their constants, j and k are "
        "the places of the parts in their lists, and not the parts themselves."
    )
    require_number(answer, bound, hints.get(as_whole(answer), general_hint))
    return "F needs only the lists. No plan has to be found to compute it."


def cells_by_region(answer: Any) -> str:
    """10.D: For p = 5, count a plan's cells in the top left, the bottom right and the table."""
    p = 5
    top_left, bottom_right, table = map(as_whole, as_list(answer, "(1, 2, 3)", 3))
    require(
        top_left == (p - 1) * p,
        "Count the top left by its columns. How many are there, and how many cells has each?",
    )
    require(bottom_right == (p - 1) * p, "Count the bottom right by its rows, in the same way.")
    require(
        table == (2 * p - 1) * p - top_left - bottom_right,
        "Each of the top rows has one cell for each day. How many of them lie in the top left?",
    )
    return "The table has just enough cells for one triple in each row."


def plan_of_least_cost(answer: Any) -> str:
    """10.F: Fill the board for x = (5, 7, 9), y = (1, 2, 6) and z = (1, 3, 8) at the cost F."""
    lists = [5, 7, 9], [1, 2, 6], [1, 3, 8]
    plan = _as_plan_on_board(answer, 3, "Step 3 shows how to fill the board around the table.")
    solution_to_matching(plan, *lists)  # raises the hint if the plan breaks a rule
    return "The table holds the matching, and the other cells only make it a plan."


def rule_b_alone(answer: Any) -> str:
    """10.E: For x = (3, 5) and y = z = (1, 3), give a plan that obeys Rule B."""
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
    """10.G: For y = (1, 2, 3) and z = (10, 20, 30), give targets whose optimum is above F."""
    y, z = [1, 2, 3], [10, 20, 30]
    x = [as_whole(target, "A target", least=0) for target in as_list(answer, "[11, 22, 33]", 3)]
    x, y, z = sorted_lists(x, y, z)
    sums = {first + second for first in y for second in z}
    for target in x:
        require(target in sums, f"The target {target} is not a number of y plus a number of z.")
    gap = least_penalty((x, y, z))
    require(gap > 0, "These lists can be matched. Let two targets need the same part.")
    return f"The optimum is F + {gap}: each target can be hit, but not all three at once."


def _as_plan_on_board(answer: Any, p: int, how_to_finish: str) -> Solution:
    """Read the answer as the square of a plan for p days and 2p - 1 crews."""
    n = 2 * p - 1
    rows = answer.square if isinstance(answer, Solution) else answer
    form = f"of {_IN_WORDS[n]} rows of {_IN_WORDS[n]} days, with 0 for an empty cell"
    rows = [list(map(as_whole, as_list(row, form, n))) for row in as_list(rows, form, n)]
    for kind, lines in (("Row", rows), ("Column", zip(*rows, strict=True))):
        for at, line in enumerate(lines, 1):
            for day in range(1, p + 1):
                require(line.count(day) < 2, f"{kind} {at} holds day {day} twice. {how_to_finish}")
    square = as_partial_latin_square(rows)
    require(square.max() <= p, f"The plan needs {_IN_WORDS[p]} days, not {square.max()}.")
    for j, column in enumerate(square.T, 1):
        for day in range(1, p + 1):
            require(day in column, f"Day {day} is missing from column {j}. {how_to_finish}")
    return Solution.from_square(square)


CHECKS: dict[str, Check] = {
    "10.A": forbidden_on_day_2,
    "10.B": place_of_unit,
    "10.C": least_possible_cost,
    "10.D": cells_by_region,
    "10.E": rule_b_alone,
    "10.F": plan_of_least_cost,
    "10.G": unmatchable_lists,
}
FORMER_NUMBERS = {"10.1": "10.C", "10.2": "10.F", "10.3": "10.E", "10.4": "10.G"}
