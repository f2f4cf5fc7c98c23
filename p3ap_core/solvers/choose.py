"""The front door: check the input and pick a method."""

import math
import numbers
from fractions import Fraction

from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import Array, has_forbidden_cell, is_whole, largest_magnitude
from .._numerics.tolerance import exact_cost, tolerance
from .._numerics.validation import as_costs, as_integer
from ..monge import excess, is_layered_monge, require_layered_monge
from . import blocks, brute_force, dp, flow
from .band import floor_of_square, read_band
from .milp import model
from .result import Result, judged, proved

TIME_LIMIT = 30.0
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

    A cost of inf forbids its cell. "ilp" and "flow" stop after `time_limit` seconds with their
    best solution. With ``check=False`` you vouch for finite entries and Monge layers: "dp" and
    "blocks" read the band alone, and "auto" tests only the top left 32 x 32 corner.

    >>> solve([[[1, 5], [2, 9]], [[4, 6], [3, 8]]])
    Result(cost=19, method='blocks', optimal=True)
    """
    if not isinstance(method, str) or method not in METHODS:
        raise ValueError(f"Unknown method {method!r}; choose from {', '.join(METHODS)}.")
    seconds = as_seconds(time_limit)
    array = as_costs(costs, check=check)
    if method == "auto":
        return _solve_by_best_method(array, seconds, check)
    if method == "flow":
        flow.require_equal_layers(as_costs(array))
    if method in ("ilp", "flow"):
        return model.solve(as_costs(array), method, seconds)
    if method == "brute_force":
        return proved(brute_force.search(as_costs(array))[0], array, method)
    (dp if method == "dp" else blocks).require_reach(array.shape[2])
    if check:
        require_layered_monge(array, method)
    return _solve_on_band(array, method, check)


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
    return model.solve_within(array, offset, as_seconds(time_limit))


def count_optima(costs: ArrayLike) -> int:
    """The number of optimal solutions, or a ValueError where it cannot be certain.

    >>> count_optima([[[0] * 3] * 3] * 3)
    12
    """
    array = as_costs(costs)
    n, _, p = array.shape
    if not is_whole(array):
        raise ValueError("Rounding hides ties between decimal costs. Scale them to integers.")
    if p <= limits.DP_LAYERS and not has_forbidden_cell(array) and (excess(array) < 0).all():
        return dp.count_optima(array)
    if brute_force.can_search(n, p):
        return brute_force.search(array)[1]
    raise ValueError(
        "The count would not be certain. It needs strictly Monge layers (no 2 x 2 with a tie) and "
        f"p <= {limits.DP_LAYERS}, or an instance small enough for brute force."
    )


def as_seconds(time_limit: float | None) -> float:
    if time_limit is None:
        return math.inf
    if isinstance(time_limit, bool) or not isinstance(time_limit, numbers.Real):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}.")
    if not time_limit > 0:
        raise ValueError(f"time_limit must be more than 0 seconds, not {time_limit}.")
    return float(time_limit)


def _solve_by_best_method(costs: Array, seconds: float, check: bool) -> Result:
    n, _, p = costs.shape
    seen = costs if check else costs[: max(p, _CORNER), : max(p, _CORNER)]
    result = None
    if p <= limits.DP_LAYERS and is_layered_monge(seen):
        result = _solve_on_band(costs, "blocks" if p == 2 else "dp", check)
    if result is None or not result.optimal:
        costs = as_costs(costs)
        result = model.solve(
            costs, "flow" if flow.has_equal_layers(costs) else "ilp", seconds, result
        )
    if not result.optimal and brute_force.can_search(n, p):  # floats could not hold the costs
        return solve(costs, "brute_force")
    return result


def _solve_on_band(costs: Array, method: str, check: bool) -> Result:
    n, _, p = costs.shape
    band, engine = read_band(costs, 2 * p - 2), dp if method == "dp" else blocks
    if costs.dtype.kind != "f":
        return proved(engine.solve(band.prices), costs, method)
    # Machine integers are far quicker, so first see whether the last digits can be spared.
    shift = max(0, int(4 * n * p * largest_magnitude(band.prices)).bit_length() - 62)
    solution = engine.solve((band.prices >> shift).astype("int64"))
    lost = n * p * (2**shift - 1) * band.unit
    if lost and 4 * lost > tolerance(solution, costs, reach=2 * p - 2):
        solution, lost = engine.solve(band.prices), Fraction(0)
    if not check:
        return proved(solution, costs, method)
    floor = floor_of_square(costs, exact_cost(solution, costs) - lost, tolerance(solution, costs))
    return judged(solution, costs, method, floor)
