"""The integer program of §1, for any costs and any p. On equal layers it is a flow."""

import logging
import math
import time
from fractions import Fraction

import numpy as np

from ..._numerics import limits
from ..._numerics.arrays import Array
from ..._numerics.scaling import cheapest
from ..._numerics.tolerance import exact_cost, tolerance
from ...heuristics import layer_by_layer, narrowest_plan
from ...monge import is_exactly_monge, is_layered_monge
from ...solution import Solution
from .. import assignment
from ..band import floor_of_square, read_band
from ..flow import split_into_layers
from ..interrupts import run_or_abandon
from ..result import Result, judged
from .highs import Program
from .search import search_large, search_small

_TRUSTED_TOTAL = 2**44  # 9 bits short of a float's 53, for HiGHS's own rounding
_SCALED_TO = 2**26  # where HiGHS's absolute tolerances are as fine as that
_SLOW = {"ilp": 3000, "flow": 50_000}  # variables from which a run may take over a second


def solve(costs: Array, method: str, seconds: float, unproved: Result | None = None) -> Result:
    """Solve on the band alone if the layers are Monge (Theorem 4.3), else on the whole square.

    If rounding leaves the band's optimum `unproved`, the whole square follows.
    """
    n, _, p = costs.shape
    if p == 1:
        return assignment.solve(costs, method)
    deadline, monge = time.monotonic() + seconds, is_layered_monge(costs)
    if unproved is None:
        reach = 2 * p - 2 if monge else n
        _require_room(_variables(costs, method, reach), method, seconds)
        first = run_or_abandon(lambda: layer_by_layer(costs))
        start = first if first.max_offset <= reach else narrowest_plan(n, p)
        solution, floor = _search(costs, method, reach, monge, start, deadline)
        if start != first and exact_cost(first, costs) < exact_cost(solution, costs):
            solution = first
        if reach < n - 1:
            floor = floor_of_square(costs, floor, tolerance(solution, costs))
        unproved = judged(solution, costs, method, floor)
        if unproved.optimal or reach >= n - 1 or is_exactly_monge(costs):
            return unproved
    if _variables(costs, method, n) > limits.PROGRAM_VARIABLES or time.monotonic() > deadline:
        return unproved
    solution, floor = _search(costs, method, n, False, unproved.solution, deadline)
    return judged(solution, costs, method, max(floor, Fraction(unproved.bound)))


def solve_within(costs: Array, offset: int, seconds: float) -> Result:
    n, _, p = costs.shape
    monge = is_layered_monge(costs) and is_exactly_monge(costs)
    if offset >= n - 1 or (monge and offset >= 2 * p - 2):
        return solve(costs, "ilp", seconds)
    _require_room(_variables(costs, "ilp", offset), "ilp", seconds)
    deadline = time.monotonic() + seconds
    solution, floor = _search(costs, "ilp", offset, monge, narrowest_plan(n, p), deadline)
    return judged(solution, costs, "ilp", floor)


def _search(
    costs: Array, method: str, reach: int, monge: bool, start: Solution, deadline: float
) -> tuple[Solution, Fraction]:
    """The best plan found within `reach` of the diagonal, and a lower bound for all such plans."""
    n, _, p = costs.shape
    layers = 1 if method == "flow" else p
    inside = np.tri(n, k=reach, dtype=bool) & ~np.tri(n, k=-reach - 1, dtype=bool)
    i, j = (index.repeat(layers) for index in np.nonzero(inside))
    k = np.arange(len(i)) % layers
    groups = np.stack([i * p + k, j * p + k, i * n + j])
    held = start.square[i, j]
    if monge:  # smaller numbers, which make HiGHS several times faster
        band = read_band(costs[:, :, :layers], reach)
        values, unit = band.prices[i, j - i + reach, k], band.unit
    else:
        values, unit = costs[i, j, k], Fraction(1)
    exact_up_to = _TRUSTED_TOTAL // (n * p)

    def engine(prices: Array, usable: Array, chosen: Array) -> tuple[Array, int]:
        largest = int(prices.max())
        exact = largest <= exact_up_to
        scaled = prices if exact else prices.astype(object) * _SCALED_TO / largest
        doubt = 0.25 if exact else _SCALED_TO / exact_up_to
        program = Program(scaled.astype(float), groups[:, usable], chosen[usable], doubt / 2)
        if len(prices) > _SLOW[method]:
            incumbent = search_large(program, i[usable], reach < n - 1, deadline)
        else:
            incumbent = search_small(program, deadline)
        found = np.zeros_like(chosen)
        found[usable] = incumbent.chosen
        scale = 1 if exact else Fraction(largest, _SCALED_TO)
        return found, max(0, math.ceil((Fraction(incumbent.lower_bound) - Fraction(doubt)) * scale))

    chosen = held > 0 if method == "flow" else held == k + 1
    chosen, gap = cheapest(values, groups[:2], chosen, engine, exact_up_to)
    if method == "flow":
        solution = split_into_layers(i[chosen], j[chosen], p)
    else:
        rectangle = np.zeros((p, n), np.int64)
        rectangle[k[chosen], j[chosen]] = i[chosen] + 1
        solution = Solution(rectangle)
    return solution, exact_cost(solution, costs) - gap * unit


def _variables(costs: Array, method: str, reach: int) -> int:
    n, _, p = costs.shape
    outside = max(0, n - 1 - reach)
    return (n * n - outside * (outside + 1)) * (1 if method == "flow" else p)


def _require_room(variables: int, method: str, seconds: float) -> None:
    if variables > limits.PROGRAM_VARIABLES:
        raise ValueError(
            f"This program would have {variables:,} variables, past the limit of "
            f"{limits.PROGRAM_VARIABLES:,}. Use a smaller instance, or Monge layers with "
            f'p <= {limits.DP_LAYERS} and method="dp".'
        )
    if variables > _SLOW[method]:
        limit = f"up to {seconds:g} s" if seconds < math.inf else "a long time"
        logging.getLogger("p3ap_core").warning(
            f"Solving a program with {variables:,} variables; this may take {limit}."
        )
