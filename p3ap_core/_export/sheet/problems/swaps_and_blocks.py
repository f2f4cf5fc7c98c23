"""Find the swaps that are not blocked, then solve two days by Proposition 4.2."""

from itertools import combinations, permutations

import numpy as np

from ...._numerics.arrays import Array, Number
from ....generators import random_layered_monge, random_solution
from ....solution import Solution, swap_blockers
from ....solvers.brute_force import search
from .markup import Part, Problem, grid, joined, listed, random_seed, side_by_side, table

N = 9
_COMPOSITIONS = sorted({*permutations((2, 2, 2, 3)), (3, 3, 3)})  # 9 as a sum of twos and threes

Swap = tuple[int, int, int]


def generate(rng: np.random.Generator) -> Problem:
    plan, feasible, blocked = _unstable_plan(rng)
    while True:
        costs = random_layered_monge(N, 2, random_seed(rng))
        by_width = {w: [_block_cost(costs, at, w) for at in range(N - w + 1)] for w in (2, 3)}
        block_costs = {
            cut: [by_width[w][sum(cut[:at])] for at, w in enumerate(cut)] for cut in _COMPOSITIONS
        }
        best, second = sorted(block_costs, key=lambda cut: sum(block_costs[cut]))[:2]
        if sum(block_costs[best]) < sum(block_costs[second]):
            break
    cost_table = np.array([by_width[2], [*by_width[3], ""]], object)
    optimum = sum(block_costs[best])
    spans = [f"{block.first} to {block.last}" for block in plan.blocks()]

    return Problem(
        "Two days",
        "SWAP$(r, q, k)$ exchanges the crews $r$ and $q$ in row $k$ of the rectangle. The swap is "
        "feasible if no column then holds a crew twice. A block ends after column $m$ exactly if "
        "the first $m$ columns hold only $m$ different crews.",
        side_by_side(
            grid("rectangle", plan.rectangle, "day"),
            grid(
                "least cost of a block, by its first column", cost_table, "width", "", first_row=2
            ),
        ),
        [
            Part(
                1,
                "Give the widths of the blocks, from left to right.",
                f"The widths are <b>{joined(block.width for block in plan.blocks())}</b>. "
                "The blocks are the columns "
                f"{listed(spans)}.",
                space=1,
            ),
            Part(
                3,
                "List every feasible swap that takes the lower-numbered of its crews to the left.",
                "Look for crews that are out of order in a row. The feasible swaps are "
                f"<b>{_in_words(feasible)}</b>, where $r$ and $q$ may come in either order. The "
                "other pairs are blocked, because their two columns are linked, which means that "
                f"they share a crew. Those are {_in_words(blocked)}.",
            ),
            Part(
                3,
                f"Some layered Monge costs have $n = {N}$ and $p = 2$. The second table gives the "
                "least cost of each block of 2 or 3 adjacent columns that holds the crews with the "
                "same numbers as its columns. "
                "Find the optimum and the widths of its blocks. Why is the table enough?",
                "By the small-blocks theorem (Proposition 4.2), some best plan consists of such "
                "blocks, so the table is enough. Trying every way to cut "
                f"the columns gives <b>{optimum}</b>, with widths <b>{joined(best)}</b>."
                + table(
                    ["widths", "cost"],
                    (
                        [joined(cut), f"{joined(c, ' + ')} = {sum(c)}"]
                        for cut, c in block_costs.items()
                    ),
                ),
                space=4,
                summary=f"{optimum}; widths ${joined(best)}$",
            ),
        ],
    )


def _unstable_plan(rng: np.random.Generator) -> tuple[Solution, list[Swap], list[Swap]]:
    """A plan with few crossed pairs, and the feasible and the blocked swaps that uncross them."""
    while True:
        widths = rng.permutation([(2, 3, 4), (2, 2, 5), (4, 5)][rng.integers(3)]).tolist()
        pieces = [random_solution(w, 2, random_seed(rng)).rectangle for w in widths]
        plan = Solution(np.hstack([piece + sum(widths[:at]) for at, piece in enumerate(pieces)]))
        swaps = [
            (right, left, k)
            for k, row in enumerate(plan.rectangle.tolist(), 1)
            for left, right in combinations(row, 2)
            if left > right
        ]
        feasible = [swap for swap in swaps if not swap_blockers(plan, *swap)]
        if 2 <= len(feasible) <= 4 and len(swaps) <= 12:
            return plan, sorted(feasible), sorted(set(swaps) - set(feasible))


def _block_cost(costs: Array, first: int, width: int) -> Number:
    block = costs[first : first + width, first : first + width]
    return search(block)[0].cost(block)


def _in_words(swaps: list[Swap]) -> str:
    return listed(f"${swap}$" for swap in swaps)
