"""The front door: check the input and pick a method."""

import numpy as np
from numpy.typing import ArrayLike

from .. import limits
from ..arrays import Array, as_costs, is_whole
from ..monge import excess, is_layered_monge, require_layered_monge
from . import blocks, brute_force, dp, flow, ilp
from .highs import TIME_LIMIT, as_seconds
from .result import Result, proved

METHODS = ("auto", "dp", "blocks", "flow", "ilp", "brute_force")

_CORNER = 32  # how much of the array "auto" still looks at when check=False


def solve(
    costs: ArrayLike,
    method: str = "auto",
    *,
    time_limit: float | None = TIME_LIMIT,
    check: bool = True,
) -> Result:
    """Find p disjoint permutations of least total cost.

    ============  ====================================================
    "dp"          Monge layers, p <= 3: the dynamic programme of §5
    "blocks"      Monge layers, p = 2: Proposition 4.2
    "flow"        equal layers: a minimum-cost p-factor
    "ilp"         any costs: the integer program
    "brute_force" any costs, tiny n
    "auto"        the best of these that applies
    ============  ====================================================

    "ilp" and "flow" stop after `time_limit` seconds with their best solution, or a TimeoutError
    if they have none. With ``check=False`` you vouch for finite entries and Monge layers: "dp"
    and "blocks" read the band alone, and "auto" tests only the top left 32 x 32 corner.

    >>> solve([[[1, 5], [2, 9]], [[4, 6], [3, 8]]])
    Result(cost=19, method='blocks', optimal=True)
    """
    if not isinstance(method, str) or method not in METHODS:
        raise ValueError(f"Unknown method {method!r}; choose from {', '.join(METHODS)}.")
    seconds = as_seconds(time_limit)
    array = as_costs(costs, check=check)
    if method == "auto":
        return _solve_by_best_method(array, seconds, check)
    if method == "ilp":
        return ilp.solve(array, seconds)
    if method == "flow":
        return flow.solve(array, seconds)
    if method == "brute_force":
        return proved(brute_force.search(as_costs(array))[0], array, method)
    exact = dp if method == "dp" else blocks
    exact.require_reach(array.shape[2])
    if check:
        require_layered_monge(array, method)
    return proved(exact.solve(array), array, method)


def count_optima(costs: ArrayLike) -> int:
    """The number of optimal solutions, or a ValueError where it cannot be certain.

    >>> count_optima(np.zeros((3, 3, 3), int))
    12
    """
    array = as_costs(costs)
    n, _, p = array.shape
    if not is_whole(array):
        raise ValueError("Rounding hides ties between decimal costs. Scale them to integers.")
    if array.dtype.kind == "f":
        array = array.astype(np.int64)
    if p <= limits.DP_LAYERS and (excess(array) < 0).all():
        return dp.count_optima(array)
    if brute_force.can_search(n, p):
        return brute_force.search(array)[1]
    raise ValueError(
        "The count would not be certain. It needs strictly Monge layers (no 2 x 2 with a tie) and "
        f"p <= {limits.DP_LAYERS}, or an instance small enough for brute force."
    )


def _solve_by_best_method(costs: Array, seconds: float, check: bool) -> Result:
    n, _, p = costs.shape
    seen = costs if check else costs[: max(p, _CORNER), : max(p, _CORNER)]
    if p <= limits.DP_LAYERS and is_layered_monge(seen):
        exact, name = (blocks, "blocks") if p == 2 else (dp, "dp")
        return proved(exact.solve(costs), costs, name)
    result = (flow if flow.has_equal_layers(costs) else ilp).solve(costs, seconds)
    if not result.optimal and brute_force.can_search(n, p):  # floats could not hold the costs
        return solve(costs, "brute_force")
    return result
