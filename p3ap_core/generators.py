"""Monge arrays from densities, and seeded random instances and solutions."""

import numpy as np
from numpy.typing import ArrayLike

from ._numerics import limits
from ._numerics.arrays import Array, format_index, widen
from ._numerics.validation import as_integer, as_numbers, as_sizes
from .heuristics import layer_by_layer
from .monge import monge_from_density
from .solution import Solution

__all__ = ["distribution_array", "random_layered_monge", "random_solution"]

DENSITIES = ("uniform", "sparse", "spread")


def distribution_array(density: ArrayLike) -> Array:
    """Minus the running sums of a non-negative density along every axis (Definition 2.2).

    >>> distribution_array([[1, 2], [3, 4]]).tolist()
    [[-1, -3], [-4, -10]]
    """
    values = as_numbers(density, "the density")
    if values.ndim == 0:
        raise ValueError("The density must be a matrix or an array, not a single number.")
    if values.min() < 0:
        index = np.argwhere(values < 0)[0]
        raise ValueError(f"The density is negative at {format_index(index)}; it must be 0 or more.")
    sums = widen(values, terms=values.size)
    for axis in range(sums.ndim):
        sums = sums.cumsum(axis)
    return -sums


def random_layered_monge(n: int, p: int, seed: int, *, density: str = "uniform") -> Array:
    """Non-negative integer costs with p independent Monge layers.

    Each adjacent 2 x 2 has a random slack in its Monge inequality: 1 to 9 ("uniform"), mostly 0
    ("sparse", with many ties), or 1 to 10,000 on a logarithmic scale ("spread").

    >>> random_layered_monge(5, 2, seed=0).shape
    (5, 5, 2)
    """
    n, p = as_sizes(n, p)
    require_generable(n, p)
    rng, shape = random_numbers(seed), (n - 1, n - 1, p)
    if density == "uniform":
        slack = rng.integers(1, 10, shape)
    elif density == "sparse":
        slack = (rng.random(shape) < 0.1).astype(np.int64)
    elif density == "spread":
        slack = (10 ** rng.uniform(0, 4, shape)).astype(np.int64)
    else:
        raise ValueError(f"Unknown density {density!r}; choose from {', '.join(DENSITIES)}.")
    upper = slack * np.triu(np.ones((n - 1, n - 1), bool))[:, :, None]
    fees = rng.integers(1, 5, (n, 1, p)) + rng.integers(0, 5, (1, n, p))
    return fees + monge_from_density(upper, slack - upper)


def random_solution(n: int, p: int, seed: int) -> Solution:
    """A random solution. Every solution can come up, though not all equally often."""
    n, p = as_sizes(n, p)
    require_generable(n, p)
    return layer_by_layer(random_numbers(seed).random((n, n, p)))


def random_numbers(seed: int) -> np.random.Generator:
    return np.random.default_rng(as_integer(seed, "seed", least=0))


def require_generable(n: int, p: int) -> None:
    if n * n * p > limits.GENERATED_ENTRIES:
        raise ValueError(
            f"n = {n} and p = {p} make {n * n * p:,} entries, past the limit of "
            f"{limits.GENERATED_ENTRIES:,}. Use a smaller instance."
        )
