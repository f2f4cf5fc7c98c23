"""Exact answers from engines that compute in floats: hand them only the digits that matter."""

from collections.abc import Callable
from fractions import Fraction

import numpy as np

from .arrays import Array, allowed_cells, exact_sum, has_forbidden_cell, largest_magnitude, widen
from .tolerance import as_integers

# (prices of the usable variables, which are usable, which are chosen) -> chosen, a lower bound
Engine = Callable[[Array, Array, Array], tuple[Array, int]]


def no_plan() -> ValueError:
    return ValueError("No plan is left: every plan uses a forbidden cell (a cost of inf).")


def as_prices(costs: Array, count: int) -> tuple[Array, Fraction]:
    """Integers and their unit. A forbidden cell outweighs any `count` others, twice over."""
    if not has_forbidden_cell(costs):
        return as_integers(costs)
    fine = allowed_cells(costs)
    integers, unit = as_integers(np.where(fine, costs, 0))
    prices = widen(integers, terms=8 * count).copy()
    prices[~fine] = 8 * count * largest_magnitude(integers) or 1
    return prices, unit


def cheapest(
    costs: Array, lines: Array, chosen: Array, engine: Engine, exact_up_to: int
) -> tuple[Array, Fraction]:
    """Improve on the `chosen` variables, and say by how much at most they miss the optimum.

    `lines` has two rows: the row and the column of each variable. Every plan takes equally many
    variables from a line. `engine` is exact on prices up to `exact_up_to`.
    """
    count = int(chosen.sum())
    raw, unit = as_prices(costs, count)
    prices = _less_line_terms(widen(raw, terms=4), lines)
    floor, tried = 0, None
    while (ceiling := int(exact_sum(prices[chosen]))) > floor:
        usable = prices <= ceiling  # a dearer variable is in no better plan
        small, restore = _shrink(prices[usable], count)
        largest = int(largest_magnitude(small))
        if tried and (tried <= exact_up_to or largest > max(tried // 16, exact_up_to)):
            break  # another round would see no more than the last
        found, least = engine(small, usable, chosen)
        floor, tried = max(floor, min(restore(least), ceiling)), largest
        chosen = found if exact_sum(prices[found]) <= ceiling else chosen
    gap = max(0, ceiling - floor)
    if has_forbidden_cell(costs[chosen]):
        if 4 * gap < int(raw.max()):
            raise no_plan()
        raise TimeoutError(
            "Time ran out before any plan was found that avoids the forbidden cells. "
            "Give a longer time limit."
        )
    return chosen, gap * unit


def _less_line_terms(prices: Array, lines: Array) -> Array:
    for line in lines:
        least = np.full(line.max() + 1, prices.max(), prices.dtype)
        np.minimum.at(least, line, prices)
        prices = prices - least[line]
    return prices


def _shrink(prices: Array, count: int) -> tuple[Array, Callable[[int], int]]:
    """Smaller prices that rank all plans alike, and the way back for a total.

    A huge stand-in only has to outweigh all the other differences together, so it comes down.
    """
    factor = int(np.gcd.reduce(prices)) or 1
    prices = prices // factor
    huge = int(prices.max())
    is_huge = prices > huge // 2
    rest = np.where(is_huge, prices - huge, prices)
    enough = 2 * count * int(largest_magnitude(rest)) + 2
    if enough >= huge:
        return widen(prices, terms=1), lambda least: least * factor

    def restore(least: int) -> int:
        return (least + (least + enough // 2) // enough * (huge - enough)) * factor

    return widen(np.where(is_huge, rest + enough, rest), terms=1), restore
