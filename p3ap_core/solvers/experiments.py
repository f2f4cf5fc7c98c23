"""Experiments on top of `solve`: the methods side by side, and surveys of random optima."""

from __future__ import annotations

import time
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import Array, is_whole, largest_magnitude, widen
from .._numerics.decimals import as_multiples
from .._numerics.tolerance import optimality_tolerance
from .._numerics.validation import as_costs, as_sizes
from ..generators import distribution_array, random_layered_monge, require_generable, seeded_rng
from ..monge import excess, is_layered_monge
from ..pivotal import band_reach
from ..solution import Solution
from .band import read_band
from .choose import METHODS, as_seconds, solve, solve_within
from .dp.sweep import DPTable
from .result import Result

__all__ = ["random_instance"]

FAMILIES = ("layered Monge", "distribution")
_EXACT_DIGITS = 6  # longer decimals are too fine for the integer program to tell apart exactly


@dataclass(frozen=True)
class Attempt:
    """One method's run on an instance: its result, or the reason why it has none."""

    result: Result | None
    refusal: str
    seconds: float


def compare_methods(costs: ArrayLike, time_limit: float) -> dict[str, Attempt]:
    """Try every method but "auto"."""
    array = as_costs(costs)
    limit = as_seconds(time_limit)
    attempts = {}
    for method in METHODS[1:]:
        began = time.perf_counter()
        result = None
        refusal = ""
        try:
            result = solve(array, method, time_limit=limit)
        except (ValueError, TimeoutError) as error:
            refusal = str(error)
        attempts[method] = Attempt(result, refusal, time.perf_counter() - began)
    return attempts


def best_by_offset(costs: Array, time_limit: float | None) -> dict[int, Result]:
    """The best solution within each offset from p - 1 to 2p - 1, and on until one is an optimum.

    The time limit is for all of them together.
    """
    p = costs.shape[2]
    seconds = as_seconds(time_limit)
    deadline = time.monotonic() + seconds
    # By Theorem 4.3, the offsets up to 2p - 1 already include an optimum of Monge layers.
    optimum = None if is_layered_monge(costs) else solve(costs, "ilp", time_limit=seconds / 3)
    last = max(band_reach(p) + 1, optimum.solution.max_offset if optimum else 0)
    results: dict[int, Result] = {}
    for offset in range(p - 1, last + 1):
        if optimum and offset >= optimum.solution.max_offset:
            result = optimum
        else:
            share = (deadline - time.monotonic()) / min(3, last + 1 - offset)
            result = solve_within(costs, offset, time_limit=max(share, 0.1))
        narrower = results.get(offset - 1, result)
        if not result.optimal and narrower.cost < result.cost:
            result = replace(result, cost=narrower.cost, solution=narrower.solution)
        results[offset] = result
    return results


def random_instance(family: str, n: int, p: int, seed: int) -> Array:
    """Draw costs with strictly Monge layers, from a density that spans four orders of magnitude.

    Parameters
    ----------
    family : {"layered Monge", "distribution"}
        Independent Monge layers (Definition 2.3), or a distribution array (Definition 2.2).
    n, p : int
        The number of crews and the number of days, with p <= n.
    seed : int
        The same seed gives the same costs.

    Returns
    -------
    ndarray of shape (n, n, p)
        Integer costs.

    Examples
    --------
    >>> from p3ap_core import is_monge
    >>> costs = random_instance("distribution", n=5, p=3, seed=0)
    >>> costs.shape, is_monge(costs)
    ((5, 5, 3), True)
    """
    n, p = as_sizes(n, p)
    require_generable(n, p)
    if family == "layered Monge":
        return random_layered_monge(n, p, seed, density="spread")
    if family == "distribution":
        return distribution_array((10 ** seeded_rng(seed).uniform(0, 4, (n, n, p))).astype(int))
    raise ValueError(f"Unknown family {family!r}; choose from {', '.join(FAMILIES)}.")


def optimum_and_uniqueness(costs: Array, time_limit: float) -> tuple[Solution, bool] | None:
    """An optimum of finite costs and whether it is the only one, or None if that is not proved.

    Decimals are compared as they are written, but long ones tie within the tolerance for floats.
    The time limit holds for each of two solver runs.
    """
    integers, _ = as_multiples(costs)
    n, _, p = costs.shape
    if n == 1:
        return solve(costs).solution, True
    is_rounded = not is_whole(costs) and largest_magnitude(integers) >= 10**_EXACT_DIGITS
    if not is_rounded and p <= limits.DP_LAYERS and (excess(integers) < 0).all():
        table = DPTable(read_band(integers, band_reach(p)).reduced_costs)
        # For two days `solve` takes another method, which may choose another of several optima.
        optimum = solve(integers).solution if p == 2 else table.solution()
        return optimum, table.count_shortest_paths() == 1
    first = solve(costs.astype(float) if is_rounded else integers, time_limit=time_limit)
    if not first.optimal:
        return None
    # A fee on each of the optimum's n p cells makes every other optimum cheaper than it. After
    # scaling by n p + 1, fees of 1 are too small to help a solution that was not optimal.
    cells = first.solution.cells
    if is_rounded:
        with_fees = costs.astype(float)
        with_fees[cells] += 2 * optimality_tolerance(cells, costs) or 1e-9 * np.ptp(with_fees)
    else:
        with_fees = widen(integers, terms=2 * (n * p + 1)) * (n * p + 1)
        with_fees[cells] += 1
    second = solve(with_fees, time_limit=time_limit)
    return (first.solution, second.solution == first.solution) if second.optimal else None
