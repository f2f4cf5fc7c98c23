"""The checks of notebook 01."""

from typing import Any

from ..generators import random_solution
from ..solution import Solution
from .feedback import Check, as_list, require_number, require_same


def empty_cells(answer: Any) -> str:
    empty = (random_solution(7, 3, seed=0).square == 0).sum()
    require_number(answer, empty, "Each day fills one cell in every row. How many stay empty?")
    return "Each of the p layers fills n of the n² cells."


def third_row(answer: Any) -> str:
    Solution([[1, 2, 3, 4, 5], [2, 3, 1, 5, 4], as_list(answer, "[a, b, c, d, e]", 5)])
    return "By Hall's theorem, a rectangle with fewer than n rows always has room for another."


def to_square(function: Any) -> str:
    solutions = (
        random_solution(n, p, seed)
        for n, p in ((2, 1), (3, 1), (3, 2), (5, 3))
        for seed in range(4)
    )
    cases = (((s.rectangle.tolist(),), s.square) for s in solutions)
    require_same(function, cases, "Symbol i in row k, column j becomes k in row i, column j.")
    return "That is Observation 2.1 as a program."


CHECKS: dict[str, Check] = {
    "1.1": empty_cells,
    "1.2": third_row,
    "1.3": to_square,
}
