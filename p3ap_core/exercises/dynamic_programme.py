"""The checks for the exercises of notebook 08, on the dynamic programme."""

from itertools import permutations
from math import comb
from numbers import Real
from typing import Any

import numpy as np

from .._drawing.partial_squares import layers_in_column, square_from_rows
from ..dynamic_programme import window
from ..generators import seeded_rng
from ..pivotal import band_reach
from .feedback import Check, Run, as_list, as_whole, call, require, require_number, show
from .own_row import all_rows, one_row

# Each row gives the column of day 1 and the column of day 2.
_GIVEN_ROWS = [(1, 2), (3, 1), (2, 5), (5, 4)]
_ZERO_COSTS = np.zeros((8, 8, 2), int)


def same_state(answer: Any) -> str:
    """8.A: Give another choice of the first two rows that leads to the same state."""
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


def state_of(answer: Any) -> str:
    """8.B: Give the state after the rows `_GIVEN_ROWS`, for n = 8 and p = 2."""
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
    """8.C: List every way to fill row 5 after the rows `_GIVEN_ROWS`."""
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


def picks_of_one_day(answer: Any) -> str:
    """8.E: For p = 3, how many columns of the window has a day used, and in how many ways?"""
    row, n, p = 7, 20, 3
    columns = window(row, n, p)
    full = columns[0] - 1
    used, ways = map(as_whole, as_list(answer, "(columns, ways)", 2))
    require(
        used == row - full,
        f"Day 1 has used one column in each of the {row} rows. How many of those are the full "
        "columns to the left of the window?",
    )
    require(
        ways == comb(len(columns), used),
        f"{used} is right. Now count the sets of {used} among the window's {len(columns)} columns, "
        "for this one day. Their order does not matter.",
    )
    return f"With three days, that makes at most {ways} · {ways} · {ways} = {ways**p:,} states."


def full_columns(answer: Any) -> str:
    """8.F: For p = 3, how many columns must be full after row 7?"""
    row, p = 7, 3
    hint = "What is the leftmost column that row 8 can still reach?"
    require_number(answer, (row + 1) - band_reach(p) - 1, hint)
    return "After row i, the columns 1 to i − 2p + 2 must be full."


def cheapest_runs(function: Any) -> str:
    """8.G: Write a function that finds the cheapest cut into pieces of two or three columns."""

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
    for n in range(2, 15):
        two = rng.integers(1, 20, n - 1).tolist()
        three = rng.integers(1, 20, n - 2).tolist()
        least = by_trying_all(two, three)
        result = call(function, two, three)
        require(isinstance(result, Real), "Return one number, the least total cost.")
        if result < least:
            advice = (
                f"No cut of all {n} columns is that cheap. Do you leave a column out? A single "
                "column cannot be covered, so give it the cost float('inf'), and not 0."
            )
        else:
            advice = (
                "The best for m columns builds on the best for m − 2 or m − 3. Try both: the "
                "last piece then starts at index m − 2 or m − 3."
            )
        require(
            result == least,
            f"For {show(two, three)} you return {show(result)}, not {least}. {advice}",
        )
    return 'That recurrence is how solve(costs, "blocks") finds a best plan for two days.'


CHECKS: dict[str, Check] = {
    "8.A": same_state,
    "8.B": state_of,
    "8.C": next_choices,
    "8.D": one_row,
    "8.E": picks_of_one_day,
    "8.F": full_columns,
    "8.G": cheapest_runs,
}
RUNS: dict[str, Run] = {"8.D": all_rows}
FORMER_NUMBERS = {"8.1": "8.F", "8.2": "8.A", "8.3": "8.G", "8.4": "8.B", "8.5": "8.C"}
