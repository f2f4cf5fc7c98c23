"""The learner's own row of the dynamic programme (notebook 08): its check, and the whole run.

The learner's states and choices count columns from 1, whereas a `PartialSquare` counts from 0.
"""

from collections.abc import Iterator
from itertools import permutations
from numbers import Real
from typing import Any

import numpy as np

from .._drawing.scenes.own_steps import marked_offers, rows_to_the_optimum
from .._drawing.shapes import Cell, Picture
from .._numerics.arrays import Array
from ..dynamic_programme import PartialSquare, Row, Stage, State, fill_rows
from ..generators import random_layered_monge, seeded_rng
from ..pivotal import band_reach
from ..solution import Solution
from ..solvers import solve
from .feedback import WrongOnExample, call, require

_SIZES = ((2, 2), (3, 2), (3, 3), (4, 2), (5, 2), (6, 2))  # (n, p), the smallest first


def one_row(function: Any) -> str:
    """8.D: Write the function that takes the states before a row to the states after it."""
    require(callable(function), "Pass the function itself, without calling it.")
    rng = seeded_rng(0)
    for n, p in _SIZES:
        drawn = rng.integers(1, 10, (n, n, p))
        # The second array reverses the order of the offers, so luck cannot pick the cheapest.
        for costs in (drawn, 10 - drawn):
            stages = fill_rows(costs)
            for i in range(1, n + 1):
                _check_row(function, costs, i, stages[i - 1], stages[i])
    return "You keep the cheapest offer for each state. The next cell runs your row on all rows."


def all_rows(function: Any) -> tuple[str, Picture]:
    """Fill every row with the learner's function, and follow its states back to a best plan."""
    n, p = 12, 2
    costs = random_layered_monge(n, p, seed=0)
    state: State = (frozenset(),) * p
    tables = [{state: 0}]
    for i in range(1, n + 1):
        tables.append(call(function, tables[-1], _choices(costs, i), _closing(i, p)))
    optimum = solve(costs, "blocks").cost
    require(
        list(tables[-1].values()) == [optimum],
        f"With {n} crews your rows should end in one state of cost {optimum}, but they do not.",
    )
    ((state, cost),) = tables[-1].items()
    rectangle = np.zeros((p, n), int)
    for i in range(n, 0, -1):
        for choice, price in _choices(costs, i).items():
            earlier = tuple(used - {j} for used, j in zip(state, choice, strict=True))
            if tables[i - 1].get(earlier) == tables[i][state] - price:
                rectangle[range(p), np.subtract(choice, 1)] = i
                state = earlier
                break
    message = (
        f"For {n} crews and two days, your rows end in one state, of cost {cost}. Another method "
        "confirms that this is the optimum. Following your states back gives the plan shown."
    )
    counts = [len(table) for table in tables]
    return message, rows_to_the_optimum(counts, Solution(rectangle), cost)


def _choices(costs: Array, i: int) -> dict[Row, int]:
    """The cost of each choice for row i inside the band."""
    n, _, p = costs.shape
    columns = [j for j in range(1, n + 1) if abs(i - j) <= band_reach(p)]
    return {
        choice: sum(costs.item(i - 1, j - 1, k) for k, j in enumerate(choice))
        for choice in permutations(columns, p)
    }


def _closing(i: int, p: int) -> int | None:
    """The column that row i is the last to reach, if there is one."""
    column = i - band_reach(p)
    return column if column >= 1 else None


def _from_one(state: State) -> State:
    return tuple(frozenset(j + 1 for j in used) for used in state)


def _trials(kept: list[PartialSquare], choices: dict[Row, int]) -> Iterator[PartialSquare]:
    """Each kept offer, extended by each choice, whether or not it passes the two tests."""
    for offer in kept:
        for choice, price in choices.items():
            rows = (*offer.rows, tuple(j - 1 for j in choice))
            yield PartialSquare(offer.cost + price, rows, offer.state)


def _repeated_cells(offer: PartialSquare) -> list[Cell]:
    """Two cells of one column with the same day, if the last row has brought that about."""
    *earlier, last = offer.rows
    for i, row in enumerate(earlier, 1):
        for j, last_j in zip(row, last, strict=True):
            if j == last_j:
                return [(i, j + 1), (len(offer.rows), j + 1)]
    return []


def _check_row(function: Any, costs: Array, i: int, before: Stage, after: Stage) -> None:
    """Reject the learner's function, with a picture, unless it leads from `before` to `after`."""
    n, _, p = costs.shape
    kept = sorted((offers[0] for offers in before.values()), key=lambda offer: offer.rows)
    states = {_from_one(offer.state): offer.cost for offer in kept}
    choices = _choices(costs, i)
    closing = _closing(i, p)
    right = {_from_one(state): offers for state, offers in after.items()}
    example = next(iter(right.values()))[0]

    def wrong(hint: str, offers: dict[str, PartialSquare], *marked: Cell) -> WrongOnExample:
        last_row = [(i, j) for j in range(1, n + 1)]
        picture = marked_offers(offers, n, marked or last_row)
        return WrongOnExample(f"Row {i} of {n}: {hint}", picture)

    try:
        result = call(function, states, choices, closing)
        require(
            isinstance(result, dict) and all(isinstance(cost, Real) for cost in result.values()),
            "Return a dictionary that gives one number, the least cost, for each new state.",
        )
    except ValueError as error:
        hint = str(error) if closing else f"{error} (In this row, closing is None.)"
        raise wrong(hint, {"an offer to keep": example}) from None

    windows_alone = {
        tuple(frozenset(j for j in used if j > (closing or 0)) for used in state) for state in right
    }
    if closing and result.keys() == windows_alone:
        hint = "your states are right, but leave the closed columns in them, as the helpers expect."
        raise wrong(hint, {"an offer to keep": example})
    for state in (state for state in result if state not in right):
        for offer in _trials(kept, choices):
            repeated = _repeated_cells(offer)
            if repeated and state in (None, _from_one(offer.state)):
                hint = f"column {repeated[0][1]} holds a day twice, so test 1 must drop this offer."
                raise wrong(hint, {"you keep this": offer}, *repeated)
            if closing and state == _from_one(offer.state):
                hint = f"column {closing} lacks a day for good, so test 2 must drop this offer."
                column = [(row, closing) for row in range(1, i + 1)]
                raise wrong(hint, {"you keep this": offer}, *column)
        hint = "one of your keys is no state after this row. Start from an empty dictionary, and "
        raise wrong(f"{hint}take its keys from state_after.", {"an offer to keep": example})

    for state, (cheapest, *others) in right.items():
        reminder = ""
        if closing and any(closing - 1 not in used for used in cheapest.source):
            reminder = " Test 2 looks at the state after the choice."
        if state not in result:
            hint = "this offer passes both tests, but its state is missing from your result."
            if closing is None:
                hint += " In this row closing is None, so no column has to be full."
            raise wrong(hint + reminder, {"you drop this": cheapest})
        cost = result[state]
        if cost == cheapest.cost:
            continue
        for other in others:
            if cost == other.cost:
                offers = {f"you keep: cost {cost}": other}
                offers[f"cheaper: cost {cheapest.cost}"] = cheapest
                hint = "these offers have the same state. Keep the cheaper one."
                raise wrong(hint + reminder, offers)
        earlier = states[_from_one(cheapest.source)]
        hint = (
            f"this offer is the cheapest for its state. It costs {earlier} for the earlier rows "
            f"plus {cheapest.cost - earlier} for the framed choice, but you store {cost}."
        )
        raise wrong(hint, {f"cost {cheapest.cost}": cheapest})
