"""The checks of notebook 08."""

from itertools import permutations
from typing import Any

import numpy as np

from ..dynamic_programme import window
from ..generators import seeded_rng
from ..solvers.partial_squares import layers_in_column, square_from_rows
from .feedback import Check, as_list, as_whole, require, require_number, require_same

_ROWS = [(1, 2), (3, 1), (2, 5), (5, 4)]
_FREE = np.zeros((8, 8, 2), int)


def full_columns(answer: Any) -> str:
    row, p = 7, 3
    hint = "What is the leftmost column that row 8 can still reach?"
    require_number(answer, (row + 1) - (2 * p - 2) - 1, hint)
    return "After row i, the columns 1 to i − 2p + 2 must be full."


def same_state(answer: Any) -> str:
    given, form = [(1, 2), (3, 1)], "[(a, b), (c, d)]"
    rows = [tuple(map(as_whole, as_list(row, form, 2))) for row in as_list(answer, form, 2)]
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

    rng = seeded_rng(0)
    prices = [tuple(rng.integers(1, 20, n - w + 1).tolist() for w in (2, 3)) for n in range(2, 15)]
    cases = ((pair, by_trying_all(*pair)) for pair in prices)
    require_same(function, cases, "The best for m columns builds on the best for m − 2 or m − 3.")
    return 'You have written the heart of method="blocks".'


def state_of(answer: Any) -> str:
    columns, form = window(len(_ROWS), 8, 2), "[[1, 2], [], [2], [1]], a list for each column"
    state = square_from_rows(_FREE, _ROWS).state
    for j, days in zip(columns, as_list(answer, form, len(columns)), strict=True):
        require(
            sorted(map(as_whole, as_list(days or [], form))) == layers_in_column(state, j),
            f"After row {len(_ROWS)} the window starts at column {columns[0]}. Look again at "
            f"column {j}: it holds day 1 if {j} stands first in a pair, and day 2 if second.",
        )
    return "That is all that the programme remembers of those rows, beside their cost."


def next_moves(answer: Any) -> str:
    form, leaving = "[(4, 6), (7, 4)]", window(len(_ROWS), 8, 2)[0]

    def fault(move: tuple[int, ...]) -> str:
        try:
            days = layers_in_column(square_from_rows(_FREE, [*_ROWS, move]).state, leaving)
        except ValueError as error:
            return str(error)
        return f"Column {leaving} would leave the window unfinished." * (len(days) < 2)

    given = {tuple(map(as_whole, as_list(move, form, 2))) for move in as_list(answer, form)}
    for move in sorted(given):
        require(not fault(move), f"{move} fails. {fault(move)}")
    missing = sum(not fault(move) for move in permutations(range(1, 9), 2)) - len(given)
    require(not missing, f"{missing} more to find. Which columns can row 5 reach?")
    return "The state alone decides this, whichever rows led to it."


CHECKS: dict[str, Check] = {
    "8.1": full_columns,
    "8.2": same_state,
    "8.3": cheapest_runs,
    "8.4": state_of,
    "8.5": next_moves,
}
