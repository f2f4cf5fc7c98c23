"""The integer program of §1, for any costs and any p. On equal layers it is a flow.

Section 5 of docs/correctness.md says what is trusted of HiGHS, and with what error bound.
"""

import logging
import math
import time
from fractions import Fraction

import numpy as np

from ..._numerics import limits
from ..._numerics.arrays import Array, Number
from ..._numerics.scaling import minimize
from ..._numerics.tolerance import exact_cost, optimality_tolerance
from ...heuristics import layer_by_layer, narrowest_plan
from ...monge import is_exactly_monge, is_layered_monge
from ...pivotal import band_reach
from ...solution import Solution
from .. import assignment
from ..band import read_band, whole_square_bound
from ..edition import require_highs
from ..flow import split_into_layers
from ..interrupts import run_or_abandon
from ..result import Result, result_with_bound
from .highs import Program
from .search import search_large, search_small

_TRUSTED_TOTAL = 2**44  # leaves 9 of a float's 53 bits for HiGHS's own rounding
_SCALED_TO = 2**26  # larger costs are scaled to this, far above HiGHS's absolute tolerances
_SLOW = {"ilp": 3000, "flow": 50_000}  # variables from which a run may take over a second


def solve(costs: Array, method: str, seconds: float, unproved: Result | None = None) -> Result:
    """Solve on the band alone if the layers are Monge (Theorem 4.3), else on the whole square.

    If rounding leaves the band's optimum unproved, the whole square follows. An `unproved` result
    of another method gives the first plan and the first bound. It is returned as it is, if the
    program is too large or no time is left.
    """
    require_highs()
    n, _, p = costs.shape
    if p == 1:
        return assignment.solve(costs, method)
    deadline = time.monotonic() + seconds
    is_monge = is_layered_monge(costs)
    max_offset = band_reach(p) if is_monge else n
    result = unproved
    if result is None:
        _check_size(_count_variables(costs, method, max_offset), method, seconds)
        greedy = run_or_abandon(lambda: layer_by_layer(costs))
        result = _improve(costs, method, max_offset, is_monge, greedy, None, deadline)
    elif result.method == "guided_dp" and _can_go_on(costs, method, max_offset, deadline):
        # The other band methods always end with the band's optimum.
        result = _improve(costs, method, max_offset, True, result.solution, result.bound, deadline)

    has_seen_all = result.method == method and max_offset >= n - 1
    if result.optimal or has_seen_all or (result.method == method and is_exactly_monge(costs)):
        return result
    if not _can_go_on(costs, method, n, deadline):
        return result
    return _improve(costs, method, n, False, result.solution, result.bound, deadline)


def _improve(
    costs: Array,
    method: str,
    max_offset: int,
    is_monge: bool,
    known: Solution,
    known_bound: Number | None,
    deadline: float,
) -> Result:
    """Search within `max_offset`. The result is no worse than the `known` plan and bound."""
    n, _, p = costs.shape
    start = known if known.max_offset <= max_offset else narrowest_plan(n, p)
    solution, lower_bound = _search(costs, method, max_offset, is_monge, start, deadline)
    if start != known and exact_cost(known.cells, costs) < exact_cost(solution.cells, costs):
        solution = known
    if max_offset < n - 1:
        tolerance = optimality_tolerance(solution.cells, costs)
        lower_bound = whole_square_bound(costs, lower_bound, tolerance)
    if known_bound is not None:
        lower_bound = max(lower_bound, Fraction(known_bound))
    return result_with_bound(solution, costs, method, lower_bound)


def _can_go_on(costs: Array, method: str, max_offset: int, deadline: float) -> bool:
    fits = _count_variables(costs, method, max_offset) <= limits.PROGRAM_VARIABLES
    return fits and time.monotonic() < deadline


def solve_within(costs: Array, offset: int, seconds: float) -> Result:
    """Solve with the variables that have |i - j| <= offset."""
    require_highs()
    n, _, p = costs.shape
    is_monge = is_layered_monge(costs) and is_exactly_monge(costs)
    if offset >= n - 1 or (is_monge and offset >= band_reach(p)):
        return solve(costs, "ilp", seconds)
    _check_size(_count_variables(costs, "ilp", offset), "ilp", seconds)
    deadline = time.monotonic() + seconds
    solution, lower_bound = _search(costs, "ilp", offset, is_monge, narrowest_plan(n, p), deadline)
    return result_with_bound(solution, costs, "ilp", lower_bound)


def _search(
    costs: Array, method: str, max_offset: int, is_monge: bool, start: Solution, deadline: float
) -> tuple[Solution, Fraction]:
    """The best solution found within `max_offset`, and a lower bound for all such solutions."""
    n, _, p = costs.shape

    # Variable x stands for the cell (i[x], j[x]) in layer k[x]. A flow needs only one layer.
    layers = 1 if method == "flow" else p
    in_band = np.tri(n, k=max_offset, dtype=bool) & ~np.tri(n, k=-max_offset - 1, dtype=bool)
    i, j = (index.repeat(layers) for index in np.nonzero(in_band))
    k = np.arange(len(i)) % layers
    constraints = np.stack([i * p + k, j * p + k, i * n + j])
    if is_monge:  # reduced costs are smaller numbers, which make HiGHS several times faster
        band = read_band(costs[:, :, :layers], max_offset)
        values = band.reduced_costs[i, j - i + max_offset, k]
        unit = band.unit
    else:
        values = costs[i, j, k]
        unit = Fraction(1)
    exact_up_to = _TRUSTED_TOTAL // (n * p)

    def run_highs(free_costs: Array, free: Array, chosen: Array) -> tuple[Array, int]:
        largest = int(free_costs.max())
        if largest <= exact_up_to:
            scaled = free_costs
            scale = Fraction(1)
            error_bound = 0.25
        else:
            scaled = free_costs.astype(object) * _SCALED_TO / largest
            scale = Fraction(largest, _SCALED_TO)
            error_bound = _SCALED_TO / exact_up_to
        program = Program(scaled.astype(float), constraints[:, free], chosen[free], error_bound / 2)
        if len(free_costs) > _SLOW[method]:
            incumbent = search_large(program, i[free], max_offset < n - 1, deadline)
        else:
            incumbent = search_small(program, deadline)
        found = np.zeros_like(chosen)
        found[free] = incumbent.chosen
        # HiGHS is trusted to 0.99 of the error bound. The rest covers the rounding of `scaled`.
        lower_bound = (Fraction(incumbent.lower_bound) - Fraction(error_bound)) * scale  # (5.1)
        return found, max(0, math.ceil(lower_bound))

    start_layer = start.square[i, j]  # counted from 1, with 0 for an empty cell
    chosen = (start_layer > 0) if method == "flow" else (start_layer == k + 1)
    chosen, gap = minimize(values, constraints[:2], chosen, run_highs, exact_up_to)
    if method == "flow":
        solution = split_into_layers(i[chosen], j[chosen], p)
    else:
        rectangle = np.zeros((p, n), np.int64)
        rectangle[k[chosen], j[chosen]] = i[chosen] + 1
        solution = Solution(rectangle)
    return solution, exact_cost(solution.cells, costs) - gap * unit


def _count_variables(costs: Array, method: str, max_offset: int) -> int:
    n, _, p = costs.shape
    outside = max(0, n - 1 - max_offset)
    return (n * n - outside * (outside + 1)) * (1 if method == "flow" else p)


def _check_size(variables: int, method: str, seconds: float) -> None:
    """Refuse a program that is too large, and warn of one that may be slow."""
    if variables > limits.PROGRAM_VARIABLES:
        raise ValueError(
            f"This program would have {variables:,} variables, past the limit of "
            f"{limits.PROGRAM_VARIABLES:,}. Use a smaller instance, or Monge layers with "
            f'p <= {limits.GUIDED_LAYERS} and method="auto".'
        )
    if variables > _SLOW[method]:
        limit = f"up to {seconds:g} s" if seconds < math.inf else "a long time"
        logging.getLogger("p3ap_core").warning(
            f"Solving a program with {variables:,} variables; this may take {limit}."
        )
