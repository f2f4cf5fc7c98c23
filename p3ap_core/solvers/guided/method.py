"""From the user's costs to integers on the band, and from the bound there to a `Result`."""

import time
from fractions import Fraction

from ..._numerics import limits
from ..._numerics.arrays import Array
from ..._numerics.tolerance import exact_cost, optimality_tolerance
from ...heuristics import layer_by_layer, narrowest_plan
from ...pivotal import band_reach
from ...solution import Solution
from ..band import read_band, whole_square_bound
from ..edition import require_highs
from ..result import Result, result_with_bound
from .rounds import solve_band

_GREEDY_N = 50  # up to here a greedy plan takes less time than the relaxation


def require_supported(p: int) -> None:
    if p > limits.GUIDED_LAYERS:
        raise ValueError(
            f'Method "guided_dp" reaches p = {limits.GUIDED_LAYERS}, not p = {p}. Use method="ilp".'
        )


def solve(costs: Array, seconds: float, check: bool) -> Result:
    """Solve on Monge layers. Without `check`, the caller vouches that they are exactly Monge."""
    require_highs()  # this method needs SciPy, and an edition has both or neither
    deadline = time.monotonic() + seconds
    p = costs.shape[2]
    band = read_band(costs, band_reach(p))
    start = _first_plan(costs)
    # The tolerance for floats depends on the final plan, so take a small part of this plan's.
    expected = optimality_tolerance(start.cells, costs, band_reach(p))
    tolerance = int(Fraction(expected) / 16 / band.unit)
    solution, reduced_bound = solve_band(band.reduced_costs, start, tolerance, deadline)

    bound = band.potential_total() + reduced_bound * band.unit
    if check:
        bound = whole_square_bound(costs, bound, optimality_tolerance(solution.cells, costs))
    return result_with_bound(solution, costs, "guided_dp", bound)


def _first_plan(costs: Array) -> Solution:
    """A plan in the band. On small examples, the greedy one often needs no search at all."""
    n, _, p = costs.shape
    plans = [narrowest_plan(n, p), *([layer_by_layer(costs)] if n <= _GREEDY_N else [])]
    in_band = (plan for plan in plans if plan.max_offset <= band_reach(p))
    return min(in_band, key=lambda plan: exact_cost(plan.cells, costs))
