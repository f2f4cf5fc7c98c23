"""The checks for the exercises of notebook 04, on swaps and blocks."""

from typing import Any

import numpy as np

from ..dominance import check_blocks
from ..solution import Solution
from ..swaps import improving_swaps
from .feedback import Check, as_list, as_whole, require, require_same

_RECTANGLE = Solution([[2, 1, 7, 4, 5, 3, 6], [1, 2, 4, 5, 7, 6, 3]])


def block_widths(answer: Any) -> str:
    """4.1: List the widths of the blocks of `_RECTANGLE`, from left to right."""
    widths = as_list(answer, "[3, 4]")
    first = 1
    # With the extra None, a list that is too short gets the hint for its first missing block.
    for block, width in zip(_RECTANGLE.blocks(), [*widths, None], strict=False):
        hint = (
            f"From column {first} on, read one column after another. Stop as soon as you have seen "
            "only as many different symbols as columns."
        )
        require(width == block.width, hint)
        first = block.last + 1
    require(len(widths) == len(_RECTANGLE.blocks()), "The widths must add up to 7.")
    return "Only the first of these blocks is normalized."


def ordering_swap(answer: Any) -> str:
    """4.2: Give a feasible swap in `_RECTANGLE` that moves the smaller symbol to the left."""
    r, q, k = map(as_whole, as_list(answer, "(r, q, k)", 3))
    row = _RECTANGLE.swap(r, q, k).rectangle[k - 1].tolist()
    require(
        row.index(min(r, q)) < row.index(max(r, q)),
        "That swap is feasible, but its two symbols were in order already. "
        "Look for a larger symbol that stands to the left of a smaller one.",
    )
    return "By the swap lemma, that swap cannot raise the cost if the layers are Monge."


def count_block_solutions(function: Any) -> str:
    """4.3: Write a function to count the 2 × n plans of normalized blocks of width 2 or 3."""
    cases = (((n,), check_blocks(n).block_solutions) for n in range(2, 10))
    require_same(function, cases, "The last block has width 2 or 3. What stands before it?")
    return "The number of such plans grows exponentially, yet the solver needs only one pass."


def stable_for_three_days(answer: Any) -> str:
    """4.4: Give a 3 × 5 Latin rectangle in which no feasible swap orders two symbols."""
    given = answer.rectangle if isinstance(answer, Solution) else answer
    rows = as_list(given, "[[1, 2, 3, 4, 5], [...], [...]]", 3)
    solution = Solution([as_list(row, "of three rows of five symbols", 5) for row in rows])
    i, j, _ = np.indices((5, 5, 3))
    # On the costs -i·j, a swap lowers the cost exactly if it moves the smaller symbol to the left.
    swaps = list(improving_swaps(solution, -i * j))
    if swaps:
        swap = swaps[0]
        raise ValueError(
            f"SWAP{swap} is feasible and moves the smaller symbol to the left. Make it, and look "
            "again."
        )
    return "Every swap that would put two symbols in order is blocked, so this plan is stable."


CHECKS: dict[str, Check] = {
    "4.1": block_widths,
    "4.2": ordering_swap,
    "4.3": count_block_solutions,
    "4.4": stable_for_three_days,
}
