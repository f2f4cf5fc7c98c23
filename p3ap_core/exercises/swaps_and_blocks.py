"""The checks for the exercises of notebook 04, on swaps and blocks."""

from math import inf
from typing import Any

import numpy as np

from ..dominance import block_solutions
from ..solution import Solution
from ..swaps import improving_swaps
from .feedback import Check, as_list, as_whole, require, require_same

_RECTANGLE = Solution([[2, 1, 7, 4, 5, 3, 6], [1, 2, 4, 5, 7, 6, 3]])
# The rectangle of Exercises 4.C and 4.D, as column: symbol.
_TOP = dict(enumerate([3, 1, 6, 2, 7, 4, 5], 1))
_BOTTOM = dict(enumerate([4, 6, 1, 5, 3, 2, 7], 1))
# The block costs of Exercise 4.E, by width and then by first column.
_BLOCK_COSTS = {2: (5, 2, 4, 3, 8), 3: (9, 4, 10, 7)}


def ordering_swap(answer: Any) -> str:
    """4.A: Give a feasible swap in `_RECTANGLE` that moves the smaller symbol to the left."""
    r, q, k = map(as_whole, as_list(answer, "(r, q, k)", 3))
    row = _RECTANGLE.swap(r, q, k).rectangle[k - 1].tolist()
    require(
        row.index(min(r, q)) < row.index(max(r, q)),
        "That swap is feasible, but its two symbols were in order already. "
        "Look for a larger symbol that stands to the left of a smaller one.",
    )
    return "By the swap lemma, that swap cannot raise the cost if the layers are Monge."


def block_widths(answer: Any) -> str:
    """4.B: List the widths of the blocks of `_RECTANGLE`, from left to right."""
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


def cycle_of_first_column(answer: Any) -> str:
    """4.C: List the columns of the cycle of column 1, in the order in which they are visited."""
    require(not isinstance(answer, set), "A set has no order. Give a list in square brackets.")
    columns = [as_whole(column, "Each column") for column in as_list(answer, "[1, 3, 2]")]
    require(columns[:1] == [1], "Start with column 1, and list columns, not symbols.")
    cycle = _first_cycle()
    for visited, column in enumerate(cycle[1:], 1):
        before = cycle[visited - 1]
        require(
            columns[visited : visited + 1] == [column],
            f"You are right as far as column {before}. Its bottom is {_BOTTOM[before]}. Which "
            "column has that symbol as its top?",
        )
    require(columns in (cycle, [*cycle, 1]), "Stop when you come back to column 1.")
    return "The columns of a cycle need not be adjacent. This one has five columns."


def unsortable_columns(answer: Any) -> str:
    """4.D: Name two unlinked columns of that cycle whose tops and bottoms are ordered unlike."""
    one, other = (as_whole(column, "Each column") for column in as_list(answer, "(1, 2)", 2))
    cycle = _first_cycle()
    require(one != other and {one, other} <= set(cycle), "Take two columns of the long cycle.")
    shared = {_TOP[one], _BOTTOM[one]} & {_TOP[other], _BOTTOM[other]}
    if shared:
        raise ValueError(f"These columns share the symbol {min(shared)}, so they are linked.")
    require(
        (_TOP[one] < _TOP[other]) != (_BOTTOM[one] < _BOTTOM[other]),
        "One of these columns has both the smaller top and the smaller bottom. Try a column that "
        "holds the cycle's smallest symbol, and a column two dominoes away from it.",
    )
    return "Whichever of the two stands further left, a feasible swap puts two symbols in order."


def best_values(answer: Any) -> str:
    """4.E: Compute best(2) to best(6) from `_BLOCK_COSTS`."""
    values = as_list(answer, "[best(2), best(3), best(4), best(5), best(6)]", 5)
    best = [0, inf]
    for m, value in enumerate(values, 2):
        widths = [width for width in _BLOCK_COSTS if width <= m]
        best.append(min(best[m - width] + _BLOCK_COSTS[width][m - width] for width in widths))
        cases = " and ".join(f"best({m - w}) + block({m - w + 1}, {m})" for w in widths)
        require(
            as_whole(value, "Each value") == best[m],
            f"Look at best({m}) again. Work out {cases}. Remember that best(0) = 0 and "
            "best(1) = ∞, and that best(m) is the least of its cases.",
        )
    return "Each value needed only two earlier ones, so one pass over the columns is enough."


def count_block_solutions(function: Any) -> str:
    """4.F: Write a function to count the 2 × n plans of normalized blocks of width 2 or 3."""
    cases = (((n,), len(block_solutions(n, (2, 3)))) for n in range(2, 10))
    require_same(function, cases, "The last block has width 2 or 3. What stands before it?")
    return "The number of such plans grows exponentially, yet the solver needs only one pass."


def stable_for_three_days(answer: Any) -> str:
    """4.G: Give a 3 × 5 Latin rectangle in which no feasible swap orders two symbols."""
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


def _first_cycle() -> list[int]:
    column_with_top = {symbol: column for column, symbol in _TOP.items()}
    cycle = [1]
    while _BOTTOM[cycle[-1]] != _TOP[1]:
        cycle.append(column_with_top[_BOTTOM[cycle[-1]]])
    return cycle


CHECKS: dict[str, Check] = {
    "4.A": ordering_swap,
    "4.B": block_widths,
    "4.C": cycle_of_first_column,
    "4.D": unsortable_columns,
    "4.E": best_values,
    "4.F": count_block_solutions,
    "4.G": stable_for_three_days,
}
FORMER_NUMBERS = {"4.1": "4.B", "4.2": "4.A", "4.3": "4.F", "4.4": "4.G"}
