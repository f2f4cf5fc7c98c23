"""The integer program of §1, for any costs and any p."""

import numpy as np
from numpy.typing import ArrayLike

from ..arrays import Array, as_costs, as_integer
from ..monge import is_layered_monge
from ..solution import Solution
from .highs import TIME_LIMIT, as_seconds, choose_cells
from .result import Result


def solve(costs: Array, seconds: float, offset: int | None = None) -> Result:
    """Solve on the band alone if the layers are Monge (Theorem 4.3), else on the whole square."""
    costs = as_costs(costs)
    n, _, p = costs.shape
    monge = is_layered_monge(costs)
    enough = 2 * p - 2 if monge else n
    choice = choose_cells(
        costs, 1, enough if offset is None else min(offset, enough), monge, seconds
    )
    i, j, k = choice.cells
    rectangle = np.zeros((p, n), np.int64)
    rectangle[k, j] = i + 1
    return choice.result(Solution(rectangle), costs, "ilp")


def solve_within(costs: ArrayLike, offset: int, *, time_limit: float | None = TIME_LIMIT) -> Result:
    """The best solution among those with |i - j| <= offset in every filled cell.

    >>> from p3ap_core import tight_band_example
    >>> [solve_within(tight_band_example(3), offset).cost for offset in (3, 4)]
    [1, 0]
    """
    array = as_costs(costs)
    p = array.shape[2]
    if (offset := as_integer(offset, "offset", least=0)) < p - 1:
        raise ValueError(
            f"No solution lies within offset {offset}: row 1 has only {offset + 1} cells there, "
            f"for {p} layers."
        )
    return solve(array, as_seconds(time_limit), offset)
