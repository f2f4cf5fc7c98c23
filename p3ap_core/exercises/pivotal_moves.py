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
    hint = "There are j − i candidates, and each of the two strips blocks at most p − 1."
    require_number(answer, (j - i) - 2 * (p - 1), hint)
    return "That count is the whole proof."


def free_candidates(answer: Any) -> str:
    """6.2: List the free candidates of the pivot of a given solution."""
    form = "[(2, 2), (5, 1)]"
    cells = [as_list(cell, form, 2) for cell in as_list(answer, form)]
    candidates = {(c.row, c.column): c for c in find_pivot(_SOLUTION_OF_6_2).candidates}
    given = {(as_whole(row), as_whole(column)) for row, column in cells}
    for cell in sorted(given):
        require(cell in candidates, f"{cell} is no candidate: find the pivot and its layer first.")
        blockers = " and ".join(map(str, candidates[cell].blocked_by))
        require(not blockers, f"{cell} is blocked by {blockers}.")
    missing = sum(c.free for c in candidates.values()) - len(given)
    require(
        not missing,
        f"{missing} more to find. Both cells of the move must be empty.",
    )
    return "Any of them would do for the proof."


def inversions(function: Any) -> str:
    """6.3: Write a function that counts the inversions in the rows of a Latin rectangle."""
    solutions = (random_solution(n, p, seed=n) for n in range(2, 7) for p in range(1, n))
    rectangles = (solution.rectangle.tolist() for solution in solutions)
    cases = (((rows,), _count_inversions(rows)) for rows in rectangles)
    require_same(function, cases, "Count all pairs in a row, not only neighbours, in every row.")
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
