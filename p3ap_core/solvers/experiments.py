"""Experiments on top of `solve`: the methods side by side, and surveys of random optima."""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import dataclass

from numpy.typing import ArrayLike

from .._numerics.arrays import Array
from .._numerics.validation import as_costs, as_sizes
from ..generators import distribution_array, random_layered_monge, require_generable, seeded_rng
from ..solution import Solution
from .choose import METHODS, as_seconds, count_optima, solve
from .result import Result

__all__ = ["random_instance"]

FAMILIES = ("layered Monge", "distribution")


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


def unique_optima(family: str, n: int, p: int, seeds: Iterable[int]) -> dict[int, Solution]:
    """The optimum for each seed whose instance has only one. With ties, its shape is arbitrary."""
    instances = ((seed, random_instance(family, n, p, seed)) for seed in seeds)
    return {seed: solve(costs).solution for seed, costs in instances if count_optima(costs) == 1}
