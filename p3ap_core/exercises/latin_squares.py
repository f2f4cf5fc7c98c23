"""The checks for the exercises of notebook 01, on Latin rectangles and squares."""

from itertools import permutations
from typing import Any

import numpy as np

from ..generators import random_solution
from ..solution import Solution
from .feedback import Check, as_list, as_whole, require, require_number, require_same, show


def empty_cells(answer: Any) -> str:
    """1.1: How many cells of the square are empty when n = 7 and p = 3?"""
    empty = (random_solution(7, 3, seed=0).square == 0).sum()
    require_number(answer, empty, "Each day fills one cell in every row. How many stay empty?")
    return "Each of the p days fills n of the n² cells."


def third_row(answer: Any) -> str:
    """1.2: Extend a given Latin rectangle by a third row."""
    row = as_list(answer, "[a, b, c, d, e]", 5)
    Solution([[1, 2, 3, 4, 5], [2, 3, 1, 5, 4], row])  # raises the hint unless it is Latin
    return (
        "A Latin rectangle with fewer than n rows always has room for another. That follows from "
        "Hall's theorem on matchings, and we quote it without proof."
    )


def to_square(function: Any) -> str:
    """1.3: Write a function that turns a Latin rectangle into its partial Latin square."""
    solutions = (
        random_solution(n, p, seed)
        for n, p in ((2, 1), (3, 1), (3, 2), (5, 3))
        for seed in range(4)
    )
    cases = (((solution.rectangle.tolist(),), solution.square) for solution in solutions)
    hint = (
        "If the rectangle has crew i in row k and column j, then the square has day k in row i and "
        "column j. Crews and days count from 1, but Python's lists count from 0."
    )
    require_same(function, cases, hint)
    return "That is Observation 2.1 as a program."


def dead_end(answer: Any) -> str:
    """1.4: For n = 3 and p = 2, fill three cells that break no rule but lie in no plan."""
    form = "[[a, b, c], [d, e, f], [g, h, i]]"
    rows = [as_list(row, form, 3) for row in as_list(answer, form, 3)]
    days = [[as_whole(day, "An entry") for day in row] for row in rows]
    require(set().union(*days) <= {0, 1, 2}, "Write the days 1 and 2, and 0 for an empty cell.")
    start = np.array(days)
    filled = start > 0
    require(filled.sum() == 3, f"Fill exactly three cells, not {filled.sum()}.")
    for name, table in (("Row", start), ("Column", start.T)):
        for number, line in enumerate(table.tolist(), 1):
            require(line.count(1) < 2 and line.count(2) < 2, f"{name} {number} holds a day twice.")
    for plan in permutations(permutations((1, 2, 3)), 2):
        if np.diff(plan, axis=0).all():  # the two rows differ in every column
            square = Solution(plan).square
            require(
                (square != start)[filled].any(),
                f"That can be finished, as {show(square)}. Every row and every column needs both "
                "days: leave one of them no room for a day.",
            )
    return "Breaking no rule so far is not enough, so a plan cannot simply be filled cell by cell."


CHECKS: dict[str, Check] = {
    "1.1": empty_cells,
    "1.2": third_row,
    "1.3": to_square,
    "1.4": dead_end,
}
