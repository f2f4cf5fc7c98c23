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
from .feedback import Check, as_list, as_whole, call, require, require_number, show

_RECTANGLE = Solution([[2, 1, 7, 4, 5, 3, 6], [1, 2, 4, 5, 7, 6, 3]])
_PLAN_UNDER_ONE_SPIKE = Solution([[4, 1, 2, 3, 6, 5], [5, 6, 1, 2, 3, 4], [2, 3, 4, 5, 1, 6]])
_ONLY_LAST_DAY_JOINS = Solution([[1, 2, 3, 4, 5, 6], [2, 3, 1, 5, 6, 4], [6, 1, 2, 3, 4, 5]])
_CUT_IN_THREE_DAYS = Solution([[1, 2, 3, 4, 5, 6], [2, 3, 1, 5, 6, 4], [3, 1, 2, 6, 4, 5]])
_PLAN_TO_PRICE = Solution(
    [[3, 5, 1, 6, 7, 8, 2, 4], [2, 1, 4, 3, 6, 5, 8, 7], [1, 2, 3, 4, 5, 6, 7, 8]]
)


def penalty_of_one_spike(answer: Any) -> str:
    """5.A: What does the given plan pay to a spike of height 5 at (4, 4) of P₂?"""
    height = 5
    rows = _PLAN_UNDER_ONE_SPIKE.rectangle.tolist()
    first, second, third = (_strays(row, 3) for row in rows)
    hints_for_common_mistakes = {
        second + third: "That is the number of strays that are charged. What does each pay?",
        height * second: "A spike of P₂ charges day 2, and every later day too.",
        height * (first + second + third): "A spike of P₂ does not charge day 1.",
    }
    hint = (
        "The spike is at (m + 1, m + 1) for m = 3. On each day that it charges, count the symbols "
        "larger than 3 in the first 3 columns."
    )
    right = height * (second + third)
    require_number(answer, right, hints_for_common_mistakes.get(as_whole(answer), hint))
    return "To pay nothing, days 2 and 3 would both have to split after 3."


def cuts_ruled_out(answer: Any) -> str:
    """5.B: Which cuts are ruled out if two days share each of the splits after 4, 5 and 9?"""
    day_that_splits = {4: 2, 5: 1, 9: 2}
    cuts = range(3, 10)
    chosen = {as_whole(m, "Each cut") for m in as_list(answer, "[3, 7]")}
    require(chosen <= set(cuts), "List only cuts after the columns 3 to 9.")
    for m in cuts:
        beside = [split for split in day_that_splits if abs(split - m) == 1]
        if beside and m not in chosen:
            raise ValueError(
                f"Days {day_that_splits[beside[0]]} and 3 both split after {beside[0]}. Which "
                "two cuts does that rule out?"
            )
        require(
            beside or m not in chosen,
            f"To rule out a cut after {m}, the lemma needs two days that split after {m - 1}, or "
            f"two that split after {m + 1}. Do we know of any?",
        )
    return (
        "The splits after 4 and 5 rule out each other's cuts. That is how we shall build a block."
    )


def cut_columns(function: Any) -> str:
    """5.C: Write a function that lists each m whose first m columns hold the symbols 1 to m."""
    solutions = [Solution([[2, 1, 4, 3], [1, 2, 3, 4]]), Solution([[1, 2, 3], [2, 3, 1]])]
    solutions += [Solution([[3, 4, 1, 2], [4, 3, 2, 1]]), _RECTANGLE, PRINTED_RECTANGLE]
    solutions += [solve(random_layered_monge(n, 2, n), "blocks").solution for n in range(3, 9)]
    solutions += [_ONLY_LAST_DAY_JOINS, _CUT_IN_THREE_DAYS]
    for solution in solutions:
        rows = solution.rectangle.tolist()
        ends = [as_whole(m, "Each m") for m in as_list(call(function, rows), "[m, …, n]")]
        largest_so_far = accumulate(solution.rectangle.max(axis=0).tolist(), max)
        right = [m for m, symbol in enumerate(largest_so_far, 1) if symbol == m]
        if sorted(ends) != right:
            raise ValueError(
                f"For {rows} you return {show(ends):.200}, not {right}. "
                + _mistake_in_cuts(rows, sorted(ends), right)
            )
    return "For L, your function finds the last column alone."


def total_penalty(answer: Any) -> str:
    """5.D: What penalty does the given plan pay under the weights "any length" with n = 8?"""
    costs = long_block_example(_PLAN_TO_PRICE.n)
    no_penalty = int(costs.trace().sum())  # the diagonal splits everywhere, so it pays nothing
    right = _PLAN_TO_PRICE.cost(costs) - no_penalty
    penalty = as_whole(answer, "The penalty", least=0)
    rows = _PLAN_TO_PRICE.rectangle.tolist()
    n = _PLAN_TO_PRICE.n
    odd_places = range(3, n - 1, 2)
    tall_strays = sum(_strays(rows[1], m) for m in odd_places)
    uncharged_strays = sum(_strays(rows[0], m) for m in odd_places)
    hints_for_common_mistakes = {
        right - 1: "Nearly. A day pays for each of its strays, and may have more than one at an m.",
        right + n * uncharged_strays: "A spike of P₂ charges days 2 and 3, but not day 1.",
        right + (12 - n) * tall_strays: "The tall spikes have the height n, which is 8 here.",
        right - (n - 1) * tall_strays: "You counted the strays. Now multiply by the heights.",
        n * tall_strays: "That is what P₂ charges. Add the spike of P₁, which charges every day.",
    }
    hint = (
        "Here E = {4} and O = {3, 5}. Count the symbols above 4 in the first 4 columns of every "
        "day: each is charged 1. Then count the strays of days 2 and 3 at 3 and at 5: each is "
        "charged 8."
    )
    require_number(penalty, right, hints_for_common_mistakes.get(penalty, hint))
    least = solve(costs, "dp").cost - no_penalty
    return f"An optimum pays only {least}, so this plan costs {right - least} more."


def two_spikes(answer: Any) -> str:
    """5.E: Place two spikes on weights of 0 with n = 8 so that no optimum splits."""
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
    return f"Every cut adds at least {min(cuts.values())}, and every optimum is one block."


def smallest_a(answer: Any) -> str:
    """5.F: What is the smallest a for which the paper's rectangle L is the unique optimum?"""

    def works(a: int) -> bool:
        costs = single_block_example(a)
        return solve(costs, "dp").solution == PRINTED_RECTANGLE and count_optima(costs) == 1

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
    """5.G: Name a spike of the repaired weights without which some optimum splits."""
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


def _as_place(answer: Any) -> Place:
    require(not isinstance(answer, set), "A set has no order. Write the spike as (i, j, k).")
    i, j, k = as_list(answer, "(i, j, k)", 3)
    return as_whole(i, "i", least=1), as_whole(j, "j", least=1), as_whole(k, "k", least=1)


def _strays(row: list[int], m: int) -> int:
    return sum(crew > m for crew in row[:m])


def _mistake_in_cuts(rows: list[list[int]], ends: list[int], right: list[int]) -> str:
    """Say why the sorted list `ends` is not the `right` answer to Exercise 5.C."""
    n = len(rows[0])
    if ends == [m - 1 for m in right]:
        return "Each m is 1 too small. It is a number of columns, so it counts from 1."
    if ends == right[:-1]:
        return f"The last column belongs in the list too. Does your loop reach m = {n}?"
    for m in ends:
        for day, row in enumerate(rows, 1):
            if 1 <= m <= n and _strays(row, m):
                return (
                    f"At m = {m}, row {day} has the symbol {max(row[:m])} too far left. Look at "
                    "all of the first m columns, in every row."
                )
    missing = [m for m in right if m not in ends]
    if missing:
        return f"You miss m = {missing[0]}: no row has a larger symbol in its first m columns."
    return f"List each m once, and only from 1 to {n}."


CHECKS: dict[str, Check] = {
    "5.A": penalty_of_one_spike,
    "5.B": cuts_ruled_out,
    "5.C": cut_columns,
    "5.D": total_penalty,
    "5.E": two_spikes,
    "5.F": smallest_a,
    "5.G": needed_spike,
}
FORMER_NUMBERS = {"5.1": "5.F", "5.2": "5.G", "5.3": "5.C", "5.4": "5.E", "5.5": "5.D"}
