"""The public solving functions, which validate the input and choose a method."""

from __future__ import annotations

import math
import numbers
import time
from fractions import Fraction

from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import Array
from .._numerics.bounds import drop_low_bits
from .._numerics.tolerance import exact_cost, optimality_tolerance
from .._numerics.validation import as_costs, as_integer
from ..monge import is_layered_monge, require_layered_monge
from ..pivotal import band_reach
from . import blocks, brute_force, dp, flow, guided
from .band import read_band, whole_square_bound
from .edition import has_highs
from .milp import model
from .result import Result, optimal_result, result_with_bound

TIME_LIMIT = 30.0
METHODS = ("auto", "dp", "blocks", "flow", "ilp", "brute_force", "guided_dp")

_CORNER = 32  # how much of the array "auto" still looks at when check=False


def solve(
    costs: ArrayLike,
    method: str = "auto",
    *,
    time_limit: float | None = TIME_LIMIT,
    check: bool = True,
) -> Result:
    """Find p disjoint permutations of least total cost.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        ``costs[i, j, k]`` is the cost of giving crew i job j on day k, with p <= n. Entries are
        integers of any size, or floats. A cost of inf forbids its cell.
    method : str
        - "auto": the fastest of the following that applies.
        - "blocks": for Monge layers and p = 2, by Proposition 4.2.
        - "dp": for Monge layers and p <= 3, by the dynamic programme of §5.
        - "guided_dp": for Monge layers and p <= 6, by that programme on the reduced costs of the
          linear relaxation.
        - "flow": for equal layers, by a minimum-cost p-factor.
        - "ilp": for any costs, by the integer program.
        - "brute_force": for any costs and a tiny n.
    time_limit : float or None
        The seconds after which "guided_dp", "flow" and "ilp" stop with their best solution so far.
        None means no limit. With p = 1, the last two have no limit.
    check : bool
        With False, you vouch for finite entries and Monge layers. Then "blocks", "dp" and
        "guided_dp" read only the band around the diagonal, and "auto" tests only the top left
        32 x 32 corner.

    Returns
    -------
    Result
        The `solution`, its `cost`, the `method` used, whether the solution is proved `optimal`,
        and a lower `bound`.

    Raises
    ------
    ValueError
        If the costs are malformed, the method does not apply to them, the instance is too large
        for it, or every solution uses a forbidden cell.
    TimeoutError
        If time runs out before any solution is found that avoids the forbidden cells.

    Examples
    --------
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
        return optimal_result(brute_force.search(as_costs(array))[0], array, method)
    {"blocks": blocks, "dp": dp, "guided_dp": guided}[method].require_supported(array.shape[2])
    if check:
        require_layered_monge(array, method)
    if method == "guided_dp":
        return guided.solve(array, seconds, check)
    return _solve_on_band(array, method, check)


def solve_within(costs: ArrayLike, offset: int, *, time_limit: float | None = TIME_LIMIT) -> Result:
    """Find the best solution that stays within a band around the diagonal.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        Any costs, as for `solve`.
    offset : int
        Every filled cell (i, j) must have |i - j| <= offset. It must be at least p - 1.
    time_limit : float or None
        The seconds after which the integer program stops with its best solution so far.

    Returns
    -------
    Result
        Its `optimal` and `bound` refer to the solutions within the band.

    Examples
    --------
    >>> from p3ap_core import tight_band_example
    >>> [solve_within(tight_band_example(3), offset).cost for offset in (3, 4)]
    [1, 0]
    """
    array = as_costs(costs)
    p = array.shape[2]
    offset = as_integer(offset, "offset", least=0)
    if offset < p - 1:
        raise ValueError(
            f"No solution lies within offset {offset}: row 1 has only {offset + 1} cells there, "
            f"for {p} layers."
        )
    return model.solve_within(array, offset, as_seconds(time_limit))


def as_seconds(time_limit: float | None) -> float:
    """Validate a time limit. None becomes infinity."""
    if time_limit is None:
        return math.inf
    if isinstance(time_limit, bool) or not isinstance(time_limit, numbers.Real):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}.")
    if not time_limit > 0:
        raise ValueError(f"time_limit must be more than 0 seconds, not {time_limit}.")
    return float(time_limit)


def _solve_by_best_method(costs: Array, seconds: float, check: bool) -> Result:
    """Try the methods from the fastest to the slowest, until one proves its solution optimal."""
    n, _, p = costs.shape
    corner = max(p, _CORNER)
    tested = costs if check else costs[:corner, :corner]
    deadline = time.monotonic() + seconds
    result = None
    if p <= limits.DP_LAYERS and is_layered_monge(tested):
        result = _solve_on_band(costs, "blocks" if p == 2 else "dp", check)
    elif not has_highs() and brute_force.can_search(n, p):
        return solve(costs, "brute_force")
    elif (
        limits.DP_LAYERS < p <= limits.GUIDED_LAYERS
        and not flow.has_equal_layers(tested)
        and is_layered_monge(tested)
    ):
        result = guided.solve(costs, seconds, check)
    if result is None or (not result.optimal and has_highs()):
        costs = as_costs(costs)
        method = "flow" if flow.has_equal_layers(costs) else "ilp"
        result = model.solve(costs, method, deadline - time.monotonic(), unproved=result)
    if not result.optimal and brute_force.can_search(n, p):  # floats could not hold the costs
        return solve(costs, "brute_force")
    return result


def _solve_on_band(costs: Array, method: str, check: bool) -> Result:
    """Run "dp" or "blocks". For floats, see sections 2 and 3 of docs/correctness.md."""
    n, _, p = costs.shape
    max_offset = band_reach(p)
    band = read_band(costs, max_offset)
    band_solver = dp if method == "dp" else blocks
    if costs.dtype.kind != "f":
        return optimal_result(band_solver.solve(band.reduced_costs), costs, method)

    # int64 is far quicker than Python's integers, so first try without the lowest bits.
    rounded, error_per_cell = drop_low_bits(band.reduced_costs, terms=4 * n * p)
    solution = band_solver.solve(rounded)
    error_bound = n * p * error_per_cell * band.unit
    if error_bound and 4 * error_bound > optimality_tolerance(solution.cells, costs, max_offset):
        solution = band_solver.solve(band.reduced_costs)
        error_bound = Fraction(0)
    if not check:
        return optimal_result(solution, costs, method)

    band_bound = exact_cost(solution.cells, costs) - error_bound
    lower_bound = whole_square_bound(costs, band_bound, optimality_tolerance(solution.cells, costs))
    return result_with_bound(solution, costs, method, lower_bound)
