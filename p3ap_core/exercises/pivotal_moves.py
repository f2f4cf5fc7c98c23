"""The checks for the exercises of notebook 06, on the pivotal moves."""

from itertools import combinations
from typing import Any

from ..generators import random_solution
from ..pivotal import find_pivot, make_move, tied_pivots
from ..solution import Solution
from .feedback import Check, Run, as_list, as_whole, require, require_number, require_same
from .own_move import all_moves, one_move

_RECTANGLE_FORM = "[[…], […]], two rows of six symbols"
_SOLUTION_OF_6_A = Solution([[2, 4, 3, 6, 5, 1], [3, 1, 4, 5, 6, 2]])
_SOLUTION_OF_6_G = Solution([[3, 6, 1, 2, 5, 4], [1, 3, 2, 6, 4, 5]])


def free_candidates(answer: Any) -> str:
    """6.A: List the free candidates of the pivot of a given plan. The pivot may be listed too."""
    form = "[(2, 2), (5, 1)]"
    cells = [as_list(cell, form, 2) for cell in as_list(answer, form)]
    pivot = find_pivot(_SOLUTION_OF_6_A)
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


def cells_by_quadrant(answer: Any) -> str:
    """6.B: For n = 12 and the pivot (4, 10), how often does each quadrant hold the pivot's day?"""
    n, i, j = 12, 4, 10
    form = "(left above, right above, right below, left below)"
    left_above, right_above, right_below, left_below = map(as_whole, as_list(answer, form, 4))
    require(right_above == 0, "Would a cell right above have a smaller offset than the pivot?")
    require(left_above == i - 1, "How many rows lie above the pivot? Each holds the day once.")
    require(right_below == n - j, "How many columns lie to the right? Each holds the day once.")
    require(
        1 + left_above + right_below + left_below == n,
        f"The day appears {n} times in all, and one of those cells is the pivot itself.",
    )
    return f"The {left_below} cells left below are the candidates, and the offset is {j - i} too."


def surely_free(answer: Any) -> str:
    """6.C: For p = 3 and the pivot (2, 11), how many candidates are sure to be free?"""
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


def crossed_before_and_after(answer: Any) -> str:
    """6.D: Count the crossed pairs of one day, before and after crews 6 and 3 are uncrossed."""
    day = Solution([[2, 6, 4, 1, 5, 3]])
    moved = day.swap(6, 3, 1)
    before, after = map(as_whole, as_list(answer, "(before, after)", 2))
    require(
        before == _count_inversions(day.rectangle.tolist()),
        "Count again before the move: for each crew, how many smaller numbers stand to its right?",
    )
    require(
        after == _count_inversions(moved.rectangle.tolist()),
        f"The first count is right. The crews are then {moved.rectangle[0].tolist()}. Count "
        "afresh, since a move can uncross other pairs besides its own.",
    )
    return "A move can remove several crossed pairs, and it always removes at least one."


def inversions(function: Any) -> str:
    """6.F: Write a function that counts the inversions in the rows of a Latin rectangle."""
    solutions = (random_solution(n, p, seed=n) for n in range(2, 7) for p in range(1, n))
    rectangles = (solution.rectangle.tolist() for solution in solutions)
    cases = (((rows,), _count_inversions(rows)) for rows in rectangles)
    require_same(function, cases, "Count all pairs, not only adjacent ones, in every row.")
    return "Every pivotal move lowers this number, so the moves must end."


def _count_inversions(rows: list[list[int]]) -> int:
    return sum(left > right for row in rows for left, right in combinations(row, 2))


def whole_move(answer: Any) -> str:
    """6.G: Give the rectangle that one pivotal move makes of a given one."""
    rows = as_list(answer, _RECTANGLE_FORM, 2)
    after = Solution([list(map(as_whole, as_list(row, _RECTANGLE_FORM, 6))) for row in rows])
    (pivot,) = tied_pivots(_SOLUTION_OF_6_G)
    moves = (make_move(_SOLUTION_OF_6_G, pivot, c) for c in pivot.candidates if c.free)
    changed = after.rectangle != _SOLUTION_OF_6_G.rectangle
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
    "6.A": free_candidates,
    "6.B": cells_by_quadrant,
    "6.C": surely_free,
    "6.D": crossed_before_and_after,
    "6.E": one_move,
    "6.F": inversions,
    "6.G": whole_move,
}
RUNS: dict[str, Run] = {"6.E": all_moves}
FORMER_NUMBERS = {"6.1": "6.C", "6.2": "6.A", "6.3": "6.F", "6.4": "6.G"}
