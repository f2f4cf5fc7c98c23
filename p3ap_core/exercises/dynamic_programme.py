"""The checks of notebook 08."""

from typing import Any

import numpy as np

from ..generators import random_numbers
from .feedback import Check, as_list, require, require_number, require_same


def full_columns(answer: Any) -> str:
    row, p = 7, 3
    hint = "What is the leftmost column that row 8 can still reach?"
    require_number(answer, (row + 1) - (2 * p - 2) - 1, hint)
    return "After row i, the columns 1 to i − 2p + 2 must be full."


def same_state(answer: Any) -> str:
    given, form = [(1, 2), (3, 1)], "[(a, b), (c, d)]"
    rows = [tuple(as_list(row, form, 2)) for row in as_list(answer, form, 2)]
    require(rows != given, "That is the same start. Find another one.")
    require(all(a != b for a, b in rows), "In one row, the two layers need different columns.")
    for k in range(2):
        used = {row[k] for row in given}
        require({row[k] for row in rows} == used, f"Layer {k + 1} must use the columns {used}.")
    return "Whatever completes one start completes the other, so only the cheaper one is kept."


def cheapest_runs(function: Any) -> str:
    def by_trying_all(two: list[int], three: list[int], start: int = 0) -> float:
        if start == len(two) + 1:
            return 0
        runs = [(prices[start], w) for prices, w in ((two, 2), (three, 3)) if start < len(prices)]
        return min((c + by_trying_all(two, three, start + w) for c, w in runs), default=np.inf)

    rng = random_numbers(0)
    prices = [tuple(rng.integers(1, 20, n - w + 1).tolist() for w in (2, 3)) for n in range(2, 15)]
    cases = ((pair, by_trying_all(*pair)) for pair in prices)
    require_same(function, cases, "The best for m columns builds on the best for m − 2 or m − 3.")
    return 'You have written the heart of method="blocks".'


CHECKS: dict[str, Check] = {
    "8.1": full_columns,
    "8.2": same_state,
    "8.3": cheapest_runs,
}
