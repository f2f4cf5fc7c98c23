"""The checks of notebook 05."""

from itertools import accumulate, count
from typing import Any

from ..generators import distribution_array, random_layered_monge
from ..single_block import PRINTED_RECTANGLE, single_block_density, single_block_example
from ..solution import Solution
from ..solvers import count_optima, cut_costs, solve
from .feedback import Check, as_list, as_whole, require, require_same

_RECTANGLE = Solution([[2, 1, 7, 4, 5, 3, 6], [1, 2, 4, 5, 7, 6, 3]])


def smallest_a(answer: Any) -> str:
    def works(a: int) -> bool:
        costs = single_block_example(a)
        return solve(costs).solution == PRINTED_RECTANGLE and count_optima(costs) == 1

    require(works(a := as_whole(answer, "a", least=2)), f"At a = {a}, L is not the unique optimum.")
    require(a == next(filter(works, count(2))), f"a = {a} works, but so does a smaller one.")
    return "Below that, the layers are not far enough apart in weight."


def needed_spike(answer: Any) -> str:
    i, j, k = as_list(answer, "(i, j, k)", 3)
    cuts = cut_costs(distribution_array(single_block_density(without=[(i, j, k)])))
    require(
        min(cuts.values()) == 0, f"Without it, every cut still adds at least {min(cuts.values())}."
    )
    return f"Without it, the cut after column {min(cuts, key=cuts.__getitem__)} is free."


def cuts(function: Any) -> str:
    def ends(solution: Solution) -> list[int]:
        largest = accumulate(solution.rectangle.max(axis=0).tolist(), max)
        return [m for m, symbol in enumerate(largest, 1) if symbol == m]

    solutions = [solve(random_layered_monge(n, p, n)).solution for n in range(3, 9) for p in (2, 3)]
    solutions += [Solution([[3, 4, 1, 2], [4, 3, 2, 1]]), _RECTANGLE, PRINTED_RECTANGLE]
    cases = (((s.rectangle.tolist(),), ends(s)) for s in solutions)
    require_same(function, cases, "Compare m with the largest symbol in the first m columns.")
    return "For L, your function finds the last column alone."


CHECKS: dict[str, Check] = {
    "5.1": smallest_a,
    "5.2": needed_spike,
    "5.3": cuts,
}
