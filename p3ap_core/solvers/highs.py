"""The bridge to HiGHS, which computes in floats: what to hand it, and how far to believe it."""

import logging
import math
import numbers
from dataclasses import dataclass

import numpy as np

from .. import limits
from ..arrays import Array, Number, is_whole, magnitude, total, widen
from ..monge import line_terms
from ..solution import Solution
from .result import Result

TIME_LIMIT = 30.0

_TRUSTED_TOTAL = 2**44  # 9 bits short of a float's 53, for HiGHS's own rounding
_DECIMAL_RANGE = 1e7  # how far prices may exceed the costs that matter and still be told apart
_SLOW_PROGRAM, _SLOW_FLOW = 3000, 50_000  # variables from which a run may take over a second


@dataclass(frozen=True)
class Choice:
    """The chosen cells (i, j, k) from 0, whether they are proved cheapest, and a lower bound."""

    cells: tuple[Array, Array, Array]
    optimal: bool
    bound: Number

    def result(self, solution: Solution, costs: Array, method: str) -> Result:
        cost = solution.cost(costs)
        bound = cost if self.optimal else min(cost, self.bound)
        return Result(cost, solution, method, self.optimal, bound)


def as_seconds(time_limit: float | None) -> float:
    if time_limit is None:
        return math.inf
    if isinstance(time_limit, bool) or not isinstance(time_limit, numbers.Real):
        raise TypeError(f"time_limit must be a number of seconds, not {time_limit!r}.")
    if not time_limit > 0:
        raise ValueError(f"time_limit must be more than 0 seconds, not {time_limit}.")
    return float(time_limit)


def choose_cells(costs: Array, per_line: int, offset: int, monge: bool, seconds: float) -> Choice:
    """Choose the cheapest cells within `offset` of the diagonal.

    Each row and each column of each layer gets `per_line` of them, and no two layers share one.
    """
    n, _, p = costs.shape
    i, j = _band_cells(n, p, offset, seconds)
    decimal = costs.dtype.kind == "f"
    whole = is_whole(costs)
    prices, constant = _reduced(costs.astype(np.int64) if decimal and whole else costs, i, j, monge)
    count = n * p * per_line
    largest = magnitude(prices)
    scaled: Array
    if whole:
        unit = int(np.gcd.reduce(prices.ravel())) or 1
        held = count * largest <= _TRUSTED_TOTAL * unit
        unit = unit if held else int(count * largest // _TRUSTED_TOTAL + 1)
        scaled = prices // unit  # rounded down, so that the bound stays a bound
    else:
        scale = largest / 2**30 or 1.0
        scaled = prices / scale

    chosen, finished, floor = _run(scaled.astype(float), i, j, per_line, seconds)
    at, k = np.nonzero(chosen)
    cells = (i[at], j[at], k)
    bound: Number
    if whole:
        steps = max(0, math.ceil(floor - 0.25))
        optimal = finished and held and steps >= total(scaled[chosen])
        bound = constant * per_line + steps * unit
    else:
        sizes = np.abs(costs[i, j], dtype=float)
        matters = max(sizes[chosen].sum(), sizes[sizes > 0].min(initial=np.inf))
        optimal = finished and bool(largest <= _DECIMAL_RANGE * matters)
        bound = constant * per_line + max(0.0, floor - 1e-6 * count) * scale
    return Choice(cells, optimal, bound)


def _band_cells(n: int, p: int, offset: int, seconds: float) -> tuple[Array, Array]:
    outside = max(0, n - 1 - offset)
    variables = (n * n - outside * (outside + 1)) * p
    if variables > limits.PROGRAM_VARIABLES:
        raise ValueError(
            f"This program would have {variables:,} variables, past the limit of "
            f"{limits.PROGRAM_VARIABLES:,}. Use a smaller instance, or Monge layers with "
            f'p <= {limits.DP_LAYERS} and method="dp".'
        )
    if variables > (_SLOW_PROGRAM if p > 1 else _SLOW_FLOW):
        limit = f"up to {seconds:g} s" if seconds < math.inf else "a long time"
        logging.getLogger("p3ap_core").warning(
            f"Solving a program with {variables:,} variables; this may take {limit}."
        )
    i, j = np.nonzero(np.tri(n, k=offset, dtype=bool) & ~np.tri(n, k=-offset - 1, dtype=bool))
    return i, j


def _reduced(costs: Array, i: Array, j: Array, monge: bool) -> tuple[Array, Number]:
    """Non-negative prices of the cells, less row and column terms, and the sum of those terms."""
    if monge:
        rows, columns = line_terms(costs)
    else:
        wide = widen(costs, terms=4)
        rows = wide.min(axis=1)
        columns = (wide - rows[:, None]).min(axis=0)
    prices = widen(costs[i, j], terms=8 * len(costs)) - rows[i] - columns[j]
    return prices, total(rows) + total(columns)


def _run(
    prices: Array, i: Array, j: Array, per_line: int, seconds: float
) -> tuple[Array, bool, float]:
    """Constraints (2) to (5) of the paper. Returns x, whether HiGHS finished, and its bound."""
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import csr_array

    p = prices.shape[1]
    variable = np.arange(prices.size)
    cell, k = np.divmod(variable, p)

    def sums(group: Array) -> csr_array:
        return csr_array((np.ones(prices.size), (group, variable)))

    constraints = [
        LinearConstraint(sums(line[cell] * p + k), per_line, per_line) for line in (i, j)
    ]
    if p > 1:
        constraints.append(LinearConstraint(sums(cell), 0, 1))
    answer = milp(
        prices.ravel(),
        constraints=constraints,
        integrality=int(p > 1),  # one layer is a flow, and the vertices of a flow are whole
        bounds=Bounds(0, 1),
        options={"time_limit": seconds, "mip_rel_gap": 0},
    )
    if answer.status == 1 and (answer.x is None or p == 1):
        raise TimeoutError(
            f"HiGHS found no solution in {seconds:g} s. Give it a longer time_limit."
        )
    if answer.x is None:
        raise RuntimeError(f"HiGHS found no solution: {answer.message}")
    floor = answer.mip_dual_bound if p > 1 else answer.fun
    return answer.x.reshape(prices.shape) > 0.5, answer.status == 0, max(0.0, floor or 0.0)
