"""Experiments on top of `solve`: the methods side by side, and surveys of random optima."""

import time
from collections.abc import Iterable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from .._numerics.arrays import Array
from .._numerics.validation import as_costs, as_sizes
from ..generators import distribution_array, random_layered_monge, seeded_rng
from ..solution import Solution
from .choose import METHODS, as_seconds, count_optima, solve
from .result import Result

__all__ = ["random_instance"]

FAMILIES = ("layered Monge", "distribution")


@dataclass(frozen=True)
class Attempt:
    """What one method made of an instance: a result, or the reason that it has none."""

    result: Result | None
    refusal: str
    seconds: float


def compare_methods(costs: ArrayLike, time_limit: float) -> dict[str, Attempt]:
    """Try every method but "auto"."""
    array, limit, attempts = as_costs(costs), as_seconds(time_limit), {}
    for method in METHODS[1:]:
        began = time.perf_counter()
        try:
            result, refusal = solve(array, method, time_limit=limit), ""
        except (ValueError, TimeoutError) as error:
            result, refusal = None, str(error)
        attempts[method] = Attempt(result, refusal, time.perf_counter() - began)
    return attempts


def random_instance(family: str, n: int, p: int, seed: int) -> Array:
    """Strictly Monge layers, from a density that spans four orders of magnitude."""
    n, p = as_sizes(n, p)
    if family == "layered Monge":
        return random_layered_monge(n, p, seed, density="spread")
    if family == "distribution":
        return distribution_array((10 ** seeded_rng(seed).uniform(0, 4, (n, n, p))).astype(int))
    raise ValueError(f"Unknown family {family!r}; choose from {', '.join(FAMILIES)}.")


def unique_optima(family: str, n: int, p: int, seeds: Iterable[int]) -> dict[int, Solution]:
    """seed -> optimum. Instances with several optima are left out: one of them proves nothing."""
    instances = ((seed, random_instance(family, n, p, seed)) for seed in seeds)
    return {seed: solve(costs).solution for seed, costs in instances if count_optima(costs) == 1}
