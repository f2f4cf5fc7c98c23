"""The checks for the exercises of notebook 06, on the pivotal moves."""

from itertools import combinations
from typing import Any

from ..generators import random_solution
from ..pivotal import find_pivot, make_move, tied_pivots
from ..solution import Solution
from .feedback import Check, as_list, as_whole, require, require_number, require_same

_RECTANGLE_FORM = "[[…], […]], two rows of six symbols"
_SOLUTION_OF_6_2 = Solution([[2, 4, 3, 6, 5, 1], [3, 1, 4, 5, 6, 2]])
_SOLUTION_OF_6_4 = Solution([[3, 6, 1, 2, 5, 4], [1, 3, 2, 6, 4, 5]])


def surely_free(answer: Any) -> str:
    """6.1: For p = 3 and the pivot (2, 11), how many candidates are sure to be free?"""
    i, j, p = 2, 11, 3
    candidates = j - i
    hints = {
        candidates: "That counts all candidates. How many can the cells in the strips block?",
        candidates - (p - 1): "That allows for one strip. The pivot has a row and a column.",
        candidates - 2 * p: "The pivot is one of the filled cells of its row, and blocks nothing.",
        2 * (p - 1): "That many candidates may be blocked. How many are left?",
    }
    general_hint = "First count the candidates. Then count the filled cells that could block one."
    require_number(answer, candidates - 2 * (p - 1), hints.get(as_whole(answer), general_hint))
    return "That count is the whole proof."


def free_candidates(answer: Any) -> str:
    """6.2: List the free candidates of the pivot of a given plan. The pivot may be listed too."""
    form = "[(2, 2), (5, 1)]"
    cells = [as_list(cell, form, 2) for cell in as_list(answer, form)]
    pivot = find_pivot(_SOLUTION_OF_6_2)
    candidates = {(c.row, c.column): c for c in pivot.candidates}
    given = {(as_whole(row), as_whole(column)) for row, column in cells}
    pivot_cell = (pivot.row, pivot.column)
    about_pivot = f"{pivot_cell} is indeed the pivot. " if pivot_cell in given else ""
    given.discard(pivot_cell)
    for cell in sorted(given):
        require(
            cell in candidates,
            f"{about_pivot}{cell} is no candidate. A candidate holds the same day as the pivot, "
            "and is crossed with the pivot.",
        )
        blockers = " and ".join(map(str, candidates[cell].blocked_by))
        require(not blockers, f"{about_pivot}{cell} is blocked by {blockers}.")
    missing = sum(c.free for c in candidates.values()) - len(given)
    require(
        not missing,
        f"{about_pivot}There {'is' if missing == 1 else 'are'} {missing} more to find. "
        "A candidate is free if both cells that its move fills are empty.",
    )
    return f"{about_pivot}Any of these free candidates would do for the proof."


def inversions(function: Any) -> str:
    """6.3: Write a function that counts the inversions in the rows of a Latin rectangle."""
    solutions = (random_solution(n, p, seed=n) for n in range(2, 7) for p in range(1, n))
    rectangles = (solution.rectangle.tolist() for solution in solutions)
    cases = (((rows,), _count_inversions(rows)) for rows in rectangles)
    require_same(function, cases, "Count all pairs, not only adjacent ones, in every row.")
    return "Every pivotal move lowers this number, so the moves must end."


def _count_inversions(rows: list[list[int]]) -> int:
    return sum(left > right for row in rows for left, right in combinations(row, 2))


def whole_move(answer: Any) -> str:
    """6.4: Give the rectangle that one pivotal move makes of a given one."""
    rows = as_list(answer, _RECTANGLE_FORM, 2)
    after = Solution([list(map(as_whole, as_list(row, _RECTANGLE_FORM, 6))) for row in rows])
    (pivot,) = tied_pivots(_SOLUTION_OF_6_4)
    moves = (make_move(_SOLUTION_OF_6_4, pivot, c) for c in pivot.candidates if c.free)
    changed = after.rectangle != _SOLUTION_OF_6_4.rectangle
    require(changed.sum() == 2, "One move exchanges exactly two symbols, in one row.")
    require(
        changed[pivot.layer - 1, pivot.column - 1],
        "That leaves the pivot where it was. Which symbol differs most from its column's number?",
    )
    require(
        any(move.after == after for move in moves),
        "Those two were not crossed. A candidate of a large symbol is a smaller one to its right.",
    )
    return "That is a pivotal move, made without drawing the square."


CHECKS: dict[str, Check] = {
    "6.1": surely_free,
    "6.2": free_candidates,
    "6.3": inversions,
    "6.4": whole_move,
}
