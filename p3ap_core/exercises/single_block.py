"""The checks for the exercises of notebook 05, on optima that are a single block."""

from collections.abc import Iterator
from itertools import accumulate, count
from typing import Any

import numpy as np

from ..generators import distribution_array, random_layered_monge
from ..single_block import (
    PRINTED_RECTANGLE,
    Place,
    long_block_height,
    single_block_density,
    single_block_example,
    spikes,
    with_spikes,
)
from ..solution import Solution
from ..solvers import count_optima, cut_costs, solve
from .feedback import Check, as_list, as_whole, call, require, show

_RECTANGLE = Solution([[2, 1, 7, 4, 5, 3, 6], [1, 2, 4, 5, 7, 6, 3]])


def smallest_a(answer: Any) -> str:
    """5.1: What is the smallest a for which the paper's rectangle L is the unique optimum?"""

    def works(a: int) -> bool:
        costs = single_block_example(a)
        return solve(costs).solution == PRINTED_RECTANGLE and count_optima(costs) == 1

    a = as_whole(answer, "a", least=2)
    require(
        works(a),
        f"At a = {a}, L is not the unique optimum: the spikes of Q₂ are too low. Raise a until "
        "no bar in the explorer is 0.",
    )
    require(
        a == next(filter(works, count(2))),
        f"a = {a} works, but so does a smaller one. Lower a, and watch the bar after column 6.",
    )
    return "Below that, the layers are not far enough apart in weight."


def needed_spike(answer: Any) -> str:
    """5.2: Name a spike of the repaired density without which some optimum splits."""
    place = _as_place(answer)
    known = list(spikes(10, 0, printed=False))
    require(place in known, f"There is no spike at {place}; the spikes are at {known}.")
    cuts = cut_costs(distribution_array(single_block_density(without=[place])))
    require(
        min(cuts.values()) == 0,
        f"Without it, every cut still adds at least {min(cuts.values())}. Day 1 splits after "
        "column 6 already. Which spikes keep day 2 from doing the same?",
    )
    column = min(cuts, key=lambda column: cuts[column])
    return f"Without it, the cut after column {column} is free."


def cut_columns(function: Any) -> str:
    """5.3: Write a function that lists each m whose first m columns hold the symbols 1 to m."""
    solutions = [solve(random_layered_monge(n, p, n)).solution for n in range(3, 9) for p in (2, 3)]
    solutions += [Solution([[3, 4, 1, 2], [4, 3, 2, 1]]), _RECTANGLE, PRINTED_RECTANGLE]
    for solution in solutions:
        largest_so_far = accumulate(solution.rectangle.max(axis=0).tolist(), max)
        right = [m for m, symbol in enumerate(largest_so_far, 1) if symbol == m]
        rows = solution.rectangle.tolist()
        result = call(function, rows)
        ends = as_list(list(result) if isinstance(result, Iterator) else result, "[m, …, n]")
        require(
            sorted(as_whole(m, "Each m") for m in ends) == right,
            f"For {rows} you return {show(ends):.200}, not {right}. "
            "Compare m with the largest symbol in the first m columns.",
        )
    return "For L, your function finds the last column alone."


def two_spikes(answer: Any) -> str:
    """5.4: Place two spikes on the zero density with n = 8 so that no optimum splits."""
    n = 8
    places = [_as_place(place) for place in as_list(answer, "[(i, j, k), (i, j, k)]", 2)]
    for i, j, k in places:
        require(max(i, j) <= n and k <= 3, f"The density is {n} × {n} × 3, without {i, j, k}.")
    heights = {place: long_block_height(n, place[2]) for place in places}
    cuts = cut_costs(distribution_array(with_spikes(np.zeros((n, n, 3), int), heights)))
    free = [str(m) for m, cost in cuts.items() if cost == 0]
    require(
        not free,
        f"Some optimum still has a cut after column {', or after '.join(free)}. Two days that "
        "both split after m cannot both split after m + 1, or after m − 1. A spike in Q₂ asks "
        "days 2 and 3, and one in Q₁ asks all three.",
    )
    return f"Every cut adds at least {min(cuts.values())}, so every optimum is one block."


def _as_place(answer: Any) -> Place:
    require(not isinstance(answer, set), "A set has no order. Write the spike as (i, j, k).")
    i, j, k = as_list(answer, "(i, j, k)", 3)
    return as_whole(i, "i", least=1), as_whole(j, "j", least=1), as_whole(k, "k", least=1)


CHECKS: dict[str, Check] = {
    "5.1": smallest_a,
    "5.2": needed_spike,
    "5.3": cut_columns,
    "5.4": two_spikes,
}
