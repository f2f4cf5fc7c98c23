"""The checks for the exercises of notebook 05, on optima that are a single block."""

from itertools import accumulate, count
from typing import Any

import numpy as np

from ..generators import distribution_array, random_layered_monge
from ..single_block import (
    PRINTED_RECTANGLE,
    Place,
    long_block_example,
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
_PLAN_TO_PRICE = Solution(
    [[3, 5, 1, 6, 7, 8, 2, 4], [2, 1, 4, 3, 6, 5, 8, 7], [1, 2, 3, 4, 5, 6, 7, 8]]
)


def smallest_a(answer: Any) -> str:
    """5.1: What is the smallest a for which the paper's rectangle L is the unique optimum?"""

    def works(a: int) -> bool:
        costs = single_block_example(a)
        return solve(costs).solution == PRINTED_RECTANGLE and count_optima(costs) == 1

    a = as_whole(answer, "a", least=2)
    require(
        works(a),
        f"At a = {a}, L is not the unique optimum: the spikes of P₂ are too low. Raise a until "
        "every cut in the explorer adds more than 0.",
    )
    require(
        a == next(filter(works, count(2))),
        f"a = {a} works, but so does a smaller one. Lower a, and watch the bar after column 6.",
    )
    return "For a smaller a, the spikes of P₂ are too low to keep day 2 from splitting after 6."


def needed_spike(answer: Any) -> str:
    """5.2: Name a spike of the repaired weights without which some optimum splits."""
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
        ends = as_list(call(function, rows), "[m, …, n]")
        require(
            sorted(as_whole(m, "Each m") for m in ends) == right,
            f"For {rows} you return {show(ends):.200}, not {right}. "
            "Work through that rectangle by hand. At an m that belongs in the list, which symbols "
            "must be missing from the first m columns of every row?",
        )
    return "For L, your function finds the last column alone."


def two_spikes(answer: Any) -> str:
    """5.4: Place two spikes on weights of 0 with n = 8 so that no optimum splits."""
    n = 8
    places = [_as_place(place) for place in as_list(answer, "[(i, j, k), (i, j, k)]", 2)]
    for i, j, k in places:
        require(max(i, j) <= n and k <= 3, f"The weights are {n} × {n} × 3, without {i, j, k}.")
    heights = {place: long_block_height(n, place[2]) for place in places}
    cuts = cut_costs(distribution_array(with_spikes(np.zeros((n, n, 3), int), heights)))
    free = [str(m) for m, cost in cuts.items() if cost == 0]
    require(
        not free,
        f"Some optimum still has a cut after column {', or after '.join(free)}. Two days that "
        "both split after m cannot both split after m + 1, or after m − 1. A spike in P₂ charges "
        "days 2 and 3, and one in P₁ charges all three.",
    )
    return f"Every cut adds at least {min(cuts.values())}, so every optimum is one block."


def total_penalty(answer: Any) -> str:
    """5.5: What penalty does the given plan pay under the weights "any length" with n = 8?"""
    costs = long_block_example(_PLAN_TO_PRICE.n)
    no_penalty = int(costs.trace().sum())  # the diagonal splits everywhere, so it pays nothing
    right = _PLAN_TO_PRICE.cost(costs) - no_penalty
    penalty = as_whole(answer, "The penalty", least=0)
    require(
        penalty != right - 1,
        "Nearly. A day pays for each of its strays, and a day may have more than one at an m.",
    )
    require(
        penalty == right,
        "List E and O for n = 8. At each m of these, count the strays of every day that the spike "
        "charges, and multiply by the height of the spike: 1 in P₁, and 8 in P₂.",
    )
    least = solve(costs).cost - no_penalty
    return f"An optimum pays only {least}, so this plan costs {right - least} more."


def _as_place(answer: Any) -> Place:
    require(not isinstance(answer, set), "A set has no order. Write the spike as (i, j, k).")
    i, j, k = as_list(answer, "(i, j, k)", 3)
    return as_whole(i, "i", least=1), as_whole(j, "j", least=1), as_whole(k, "k", least=1)


CHECKS: dict[str, Check] = {
    "5.1": smallest_a,
    "5.2": needed_spike,
    "5.3": cut_columns,
    "5.4": two_spikes,
    "5.5": total_penalty,
}
