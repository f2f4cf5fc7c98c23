"""The checks for the exercises of notebook 01, on Latin rectangles and squares."""

from itertools import permutations
from typing import Any

import numpy as np

from ..generators import random_solution
from ..solution import Solution
from .feedback import Check, as_list, as_whole, call, require, require_number, require_same, show


def fourth_day(answer: Any) -> str:
    """1.A: Add a fourth permutation to those of the paper's Figure 1."""
    days = [[2, 1, 3, 4], [3, 4, 2, 1], [1, 3, 4, 2]]
    jobs = [as_whole(job, "A job") for job in as_list(answer, "[a, b, c, d]", 4)]
    require(sorted(jobs) == [1, 2, 3, 4], "A day uses each of the jobs 1, 2, 3 and 4 once.")
    for crew, job in enumerate(jobs, 1):
        for k, day in enumerate(days, 1):
            require(day[crew - 1] != job, f"Crew {crew} already does job {job} on day {k}.")
    return "Now every crew has done every job, so there is no room for a fifth day."


def row_of_a_day(answer: Any) -> str:
    """1.B: Write a day, given as the job of each crew, as a row of the Latin rectangle."""
    jobs = [2, 4, 1, 3]
    row = [as_whole(crew, "A crew") for crew in as_list(answer, "[a, b, c, d]", 4)]
    require(row != jobs, "That lists the job of each crew. A row lists the crew of each job.")
    for job, crew in enumerate(row, 1):
        require(
            crew == jobs.index(job) + 1,
            f"Column {job} holds the crew that does job {job}. Which crew is that?",
        )
    return "Mind the direction: a row leads from a job to its crew, so it is the inverse of φ."


def third_row(answer: Any) -> str:
    """1.C: Extend a given Latin rectangle by a third row."""
    row = as_list(answer, "[a, b, c, d, e]", 5)
    Solution([[1, 2, 3, 4, 5], [2, 3, 1, 5, 4], row])  # raises the hint unless it is Latin
    return (
        "A Latin rectangle with fewer than n rows always has room for another. That follows from "
        "Hall's theorem on matchings, and we quote it without proof."
    )


def to_square(function: Any) -> str:
    """1.D: Write a function that turns a Latin rectangle into its partial Latin square."""
    solutions = (
        random_solution(n, p, seed)
        for n, p in ((2, 1), (3, 1), (3, 2), (5, 3))
        for seed in range(4)
    )
    for solution in solutions:
        rows = solution.rectangle.tolist()
        right = solution.square.tolist()
        advice = _advice_on_square(call(function, rows), right)
        require_same(function, [((rows,), right)], advice)
    return "That is Observation 2.1 as a program."


def empty_cells(answer: Any) -> str:
    """1.E: How many cells of the square are empty when n = 7 and p = 3?"""
    empty = (random_solution(7, 3, seed=0).square == 0).sum()
    require_number(answer, empty, "Each day fills one cell in every row. How many stay empty?")
    return "Each of the p days fills n of the n² cells."


def dead_end(answer: Any) -> str:
    """1.F: For n = 3 and p = 2, fill three cells that break no rule but lie in no plan."""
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


def _advice_on_square(result: Any, right: list[list[int]]) -> str:
    """Name the likely mistake behind a wrong square in exercise 1.D."""
    n = len(right)
    try:
        square = np.array(result, float)
    except (TypeError, ValueError, OverflowError):
        square = np.zeros(0)
    if square.shape != (n, n):
        return (
            f"The square needs {n} rows of {n} numbers: a row for each crew, a column for each job."
        )
    if (square == square[0]).all() and square.any():
        return "All your rows are equal. [[0] * n] * n repeats one list, so make each row anew."
    if np.array_equal(square.T, right):
        return "Your rows are jobs. The square has a row for each crew, and a column for each job."
    if (square == np.maximum(np.array(right) - 1, 0)).all():
        return "Your days count from 0. The first row of the rectangle is day 1."
    return (
        "If the rectangle has crew i in row k and column j, then the square has day k in row i and "
        "column j. Crews and days count from 1, but Python's lists count from 0."
    )


CHECKS: dict[str, Check] = {
    "1.A": fourth_day,
    "1.B": row_of_a_day,
    "1.C": third_row,
    "1.D": to_square,
    "1.E": empty_cells,
    "1.F": dead_end,
}

FORMER_NUMBERS = {"1.1": "1.E", "1.2": "1.C", "1.3": "1.D", "1.4": "1.F"}
