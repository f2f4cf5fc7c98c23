"""The checks for the exercises of notebook 08, on the dynamic programme."""

from itertools import permutations
from typing import Any

import numpy as np

from ..dynamic_programme import window
from ..generators import seeded_rng
from ..solvers.partial_squares import layers_in_column, square_from_rows
from .feedback import Check, as_list, as_whole, require, require_number, require_same

# Each row gives the column of day 1 and the column of day 2.
_GIVEN_ROWS = [(1, 2), (3, 1), (2, 5), (5, 4)]
_ZERO_COSTS = np.zeros((8, 8, 2), int)


def full_columns(answer: Any) -> str:
    """8.1: For p = 3, how many columns must be full after row 7?"""
    row, p = 7, 3
    hint = "What is the leftmost column that row 8 can still reach?"
    require_number(answer, (row + 1) - (2 * p - 2) - 1, hint)
    return "After row i, the columns 1 to i − 2p + 2 must be full."


def same_state(answer: Any) -> str:
    """8.2: Give another choice of the first two rows that leads to the same state."""
    given = [(1, 2), (3, 1)]
    form = "[(a, b), (c, d)]"
    rows = [tuple(map(as_whole, as_list(row, form, 2))) for row in as_list(answer, form, 2)]
    require(rows != given, "Those are the given rows. Find other rows with the same state.")
    require(
        all(a != b for a, b in rows),
        "A crew cannot do the same job on both days, so each row needs two different columns.",
    )
    for k in range(2):
        used = {row[k] for row in given}
        require(
            {row[k] for row in rows} == used,
            f"The given rows put day {k + 1} in the columns {min(used)} and {max(used)}. To reach "
            f"the same state, your rows must use those columns for day {k + 1} too.",
        )
    return "Whatever completes one offer completes the other, so only the cheaper one is kept."


def cheapest_runs(function: Any) -> str:
    """8.3: Write a function that finds the cheapest cut into pieces of two or three columns."""

    def by_trying_all(two: list[int], three: list[int], start: int = 0) -> float:
        if start == len(two) + 1:
            return 0
        totals = [
            piece_costs[start] + by_trying_all(two, three, start + width)
            for piece_costs, width in ((two, 2), (three, 3))
            if start < len(piece_costs)
        ]
        return min(totals, default=np.inf)

    rng = seeded_rng(0)
    cases = []
    for n in range(2, 15):
        two = rng.integers(1, 20, n - 1).tolist()
        three = rng.integers(1, 20, n - 2).tolist()
        cases.append(((two, three), by_trying_all(two, three)))
    require_same(function, cases, "The best for m columns builds on the best for m − 2 or m − 3.")
    return 'That recurrence is how solve(costs, "blocks") finds a best plan for two days.'


def state_of(answer: Any) -> str:
    """8.4: Give the state after the rows `_GIVEN_ROWS`, for n = 8 and p = 2."""
    columns = window(len(_GIVEN_ROWS), 8, 2)
    form = "[[1, 2], [], [2], [1]], a list for each column"
    state = square_from_rows(_ZERO_COSTS, _GIVEN_ROWS).state
    for j, days in zip(columns, as_list(answer, form, len(columns)), strict=True):
        require(
            sorted(map(as_whole, as_list(days or [], form))) == layers_in_column(state, j),
            f"After row {len(_GIVEN_ROWS)} the window starts at column {columns[0]}. Look again at "
            f"column {j}: it holds day 1 if {j} stands first in a pair, and day 2 if second.",
        )
    return "That is all that the programme remembers of those rows, beside their cost."


def next_choices(answer: Any) -> str:
    """8.5: List every way to fill row 5 after the rows `_GIVEN_ROWS`."""
    form = "[(4, 6), (7, 4)]"
    leaving = window(len(_GIVEN_ROWS), 8, 2)[0]  # the column that leaves the window next

    def why_invalid(choice: tuple[int, ...]) -> str:
        """The reason why row 5 cannot use these two columns, or an empty string if it can."""
        try:
            state = square_from_rows(_ZERO_COSTS, [*_GIVEN_ROWS, choice]).state
        except ValueError as error:
            return str(error)
        if len(layers_in_column(state, leaving)) < 2:
            return f"Column {leaving} would leave the window unfinished."
        return ""

    given = {tuple(map(as_whole, as_list(choice, form, 2))) for choice in as_list(answer, form)}
    for choice in sorted(given):
        reason = why_invalid(choice)
        require(not reason, f"{choice} fails. {reason}")
    missing = sum(not why_invalid(choice) for choice in permutations(range(1, 9), 2)) - len(given)
    require(not missing, f"{missing} more to find. Which columns can row 5 reach?")
    return "The state alone decides this, whichever rows led to it."


CHECKS: dict[str, Check] = {
    "8.1": full_columns,
    "8.2": same_state,
    "8.3": cheapest_runs,
    "8.4": state_of,
    "8.5": next_choices,
}
