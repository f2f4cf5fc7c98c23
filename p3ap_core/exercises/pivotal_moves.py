"""The checks of notebook 06."""

from typing import Any

import numpy as np

from ..generators import random_solution
from ..pivotal import find_pivot
from ..solution import Solution
from .feedback import Check, as_list, require, require_number, require_same

_POSITION = Solution([[2, 4, 3, 6, 5, 1], [3, 1, 4, 5, 6, 2]])


def surely_free(answer: Any) -> str:
    i, j, p = 2, 11, 3
    hint = "There are j − i candidates, and each of the two strips blocks at most p − 1."
    require_number(answer, (j - i) - 2 * (p - 1), hint)
    return "That count is the whole proof."


def free_candidates(answer: Any) -> str:
    form = "[(2, 2), (5, 1)]"
    given = {tuple(as_list(cell, form, 2)) for cell in as_list(answer, form)}
    candidates = {(c.row, c.column): c for c in find_pivot(_POSITION).candidates}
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
    rectangles = (random_solution(n, p, n).rectangle for n in range(2, 7) for p in (1, 2))
    cases = (
        ((rows.tolist(),), np.triu(rows[:, :, None] > rows[:, None]).sum()) for rows in rectangles
    )
    require_same(function, cases, "Count all pairs in a row, not only neighbours, in every row.")
    return "Every pivotal move lowers this number, so the moves must end."


CHECKS: dict[str, Check] = {
    "6.1": surely_free,
    "6.2": free_candidates,
    "6.3": inversions,
}
