"""The checks of notebooks 04 to 08. Each computes the right answer; none stores it."""

from itertools import accumulate, count
from typing import Any

import numpy as np

from ..arrays import as_costs
from ..dominance import check_blocks
from ..generators import distribution_array, random_layered_monge, random_numbers, random_solution
from ..monge import is_layered_monge
from ..pivotal import find_pivot
from ..single_block import PRINTED_RECTANGLE, single_block_density, single_block_example
from ..solution import Solution
from ..solvers import count_optima, cut_costs, solve, solve_within
from .feedback import Check, as_list, as_whole, require, require_number, require_same, show

_RECTANGLE = Solution([[2, 1, 7, 4, 5, 3, 6], [1, 2, 4, 5, 7, 6, 3]])
_POSITION = Solution([[2, 4, 3, 6, 5, 1], [3, 1, 4, 5, 6, 2]])


def block_widths(answer: Any) -> str:
    widths, first = as_list(answer, "[3, 4]"), 1
    for block, width in zip(_RECTANGLE.blocks(), [*widths, None], strict=False):
        hint = f"From column {first} on, stop as soon as m columns hold only m different symbols."
        require(width == block.width, hint)
        first = block.last + 1
    require(len(widths) == len(_RECTANGLE.blocks()), "The widths must add up to 7.")
    return "Only the first of these blocks is normalized."


def ordering_swap(answer: Any) -> str:
    r, q, k = as_list(answer, "(r, q, k)", 3)
    row = _RECTANGLE.swap(r, q, k).rectangle[k - 1].tolist()
    require(
        row.index(min(r, q)) < row.index(max(r, q)), "Feasible, but they were in order already."
    )
    return "By Observation 4.1, that swap raises the cost of no layered Monge array."


def count_block_solutions(function: Any) -> str:
    cases = (((n,), check_blocks(n).block_solutions) for n in range(2, 10))
    require_same(function, cases, "The last block has width 2 or 3. What stands before it?")
    return "There are exponentially many, yet the solver needs only one pass."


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


def surely_free(answer: Any) -> str:
    i, j, p = 2, 11, 3
    hint = "There are j − i candidates, and each of the two strips blocks at most p − 1."
    require_number(answer, (j - i) - 2 * (p - 1), hint)
    return "That count is the whole proof."


def free_candidates(answer: Any) -> str:
    form = "[(2, 2), (5, 1)]"
    given = {tuple(as_list(cell, form, 2)) for cell in as_list(answer, form)}
    candidates = {(c.row, c.column): c for c in find_pivot(_POSITION).candidates}
    for cell in sorted(given):
        require(cell in candidates, f"{cell} is no candidate: find the pivot and its layer first.")
        blockers = " and ".join(map(str, candidates[cell].blocked_by))
        require(not blockers, f"{cell} is blocked by {blockers}.")
    missing = sum(c.free for c in candidates.values()) - len(given)
    require(
        not missing,
        f"{missing} more to find. Both cells of the move must be empty.",
    )
    return "Any of them would do for the proof."


def inversions(function: Any) -> str:
    rectangles = (random_solution(n, p, n).rectangle for n in range(2, 7) for p in (1, 2))
    cases = (
        ((rows.tolist(),), np.triu(rows[:, :, None] > rows[:, None]).sum()) for rows in rectangles
    )
    require_same(function, cases, "Count all pairs in a row, not only neighbours, in every row.")
    return "Every pivotal move lowers this number, so the moves must end."


def bandwidth(answer: Any) -> str:
    reach = 2 * 4 - 2
    hint = "Count the diagonals above the main one, those below it, and the main one."
    require_number(answer, len(range(-reach, reach + 1)), hint)
    return "That is the paper's bandwidth 4p − 3."


def narrowest_band(answer: Any) -> str:
    offset = as_whole(answer, "The offset", least=0)
    solve_within(np.zeros((8, 8, 4), int), offset)  # its refusal is the hint
    require(offset < 4, "That is wide enough, but so is a narrower band. Think of row 1.")
    return "Row 1 needs p cells, and two full 4 × 4 blocks show that this is enough."


def needs_offset_two(answer: Any) -> str:
    costs = as_costs(answer)
    require(costs.shape == (5, 5, 2), f"The shape must be (5, 5, 2), not {costs.shape}.")
    require(is_layered_monge(costs), "A layer is not Monge. monge_violations shows where.")
    narrow = solve_within(costs, 1)
    rows = show(narrow.solution.rectangle)
    hint = f"{rows} is optimal and has offset 1. Force one layer onto the diagonal."
    require(narrow.cost > solve(costs).cost, hint)
    return "So the band is tight for p = 2."


def full_columns(answer: Any) -> str:
    row, p = 7, 3
    hint = "What is the leftmost column that row 8 can still reach?"
    require_number(answer, (row + 1) - (2 * p - 2) - 1, hint)
    return "After row i, the columns 1 to i − 2p + 2 must be full."


def same_state(answer: Any) -> str:
    given, form = [(1, 2), (3, 1)], "[(a, b), (c, d)]"
    rows = [tuple(as_list(row, form, 2)) for row in as_list(answer, form, 2)]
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

    rng = random_numbers(0)
    prices = [tuple(rng.integers(1, 20, n - w + 1).tolist() for w in (2, 3)) for n in range(2, 15)]
    cases = ((pair, by_trying_all(*pair)) for pair in prices)
    require_same(function, cases, "The best for m columns builds on the best for m − 2 or m − 3.")
    return 'You have written the heart of method="blocks".'


CHECKS: dict[str, Check] = {
    "4.1": block_widths,
    "4.2": ordering_swap,
    "4.3": count_block_solutions,
    "5.1": smallest_a,
    "5.2": needed_spike,
    "5.3": cuts,
    "6.1": surely_free,
    "6.2": free_candidates,
    "6.3": inversions,
    "7.1": bandwidth,
    "7.2": narrowest_band,
    "7.3": needs_offset_two,
    "8.1": full_columns,
    "8.2": same_state,
    "8.3": cheapest_runs,
}
