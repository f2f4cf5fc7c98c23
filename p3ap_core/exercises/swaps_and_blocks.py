"""The checks of notebook 04."""

from typing import Any

import numpy as np

from ..dominance import check_blocks
from ..solution import Solution
from ..swaps import improving_swaps
from .feedback import Check, as_list, as_whole, require, require_same

_RECTANGLE = Solution([[2, 1, 7, 4, 5, 3, 6], [1, 2, 4, 5, 7, 6, 3]])


def block_widths(answer: Any) -> str:
    widths, first = as_list(answer, "[3, 4]"), 1
    for block, width in zip(_RECTANGLE.blocks(), [*widths, None], strict=False):
        hint = f"From column {first} on, stop as soon as m columns hold only m different symbols."
        require(width == block.width, hint)
        first = block.last + 1
    require(len(widths) == len(_RECTANGLE.blocks()), "The widths must add up to 7.")
    return "Only the first of these blocks is normalized."


def ordering_swap(answer: Any) -> str:
    r, q, k = map(as_whole, as_list(answer, "(r, q, k)", 3))
    row = _RECTANGLE.swap(r, q, k).rectangle[k - 1].tolist()
    require(
        row.index(min(r, q)) < row.index(max(r, q)), "Feasible, but they were in order already."
    )
    return "By Observation 4.1, that swap raises the cost of no layered Monge array."


def count_block_solutions(function: Any) -> str:
    cases = (((n,), check_blocks(n).block_solutions) for n in range(2, 10))
    require_same(function, cases, "The last block has width 2 or 3. What stands before it?")
    return "There are exponentially many, yet the solver needs only one pass."


def stable_for_three_days(answer: Any) -> str:
    given = answer.rectangle if isinstance(answer, Solution) else answer
    rows = as_list(given, "[[1, 2, 3, 4, 5], [...], [...]]", 3)
    solution = Solution([as_list(row, "of three rows of five symbols", 5) for row in rows])
    i, j, _ = np.indices((5, 5, 3))
    for swap in improving_swaps(solution, -i * j):  # on these costs, exactly the ordering swaps
        raise ValueError(
            f"SWAP{swap} is feasible and moves the smaller symbol to the left. Make it, and look "
            "again."
        )
    return "It is one block of five columns. With three days, blocking is far easier."


CHECKS: dict[str, Check] = {
    "4.1": block_widths,
    "4.2": ordering_swap,
    "4.3": count_block_solutions,
    "4.4": stable_for_three_days,
}
