"""Monge arrays from densities, and seeded random instances and solutions."""

from __future__ import annotations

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
    """Build a distribution array from its density P (Definition 2.2).

    In three dimensions, c[i, j, k] is minus the sum of P[a, b, t] over all a <= i, b <= j and t <=
    k. The result is always a Monge array.

    Parameters
    ----------
    density : array_like
        A matrix or an array, with no negative entry.

    Returns
    -------
    ndarray
        An array of the same shape. Integers stay exact.

    Examples
    --------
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
    """Draw a random layered Monge array, whose layers are independent of one another.

    Parameters
    ----------
    n, p : int
        The number of crews and the number of days, with 1 <= p <= n.
    seed : int
        The same seed always gives the same array.
    density : {"uniform", "sparse", "spread"}
        How the density of each adjacent 2 x 2 is drawn: from 1 to 9; mostly 0, which gives many
        tied solutions; or from 1 to 10,000 on a logarithmic scale.

    Returns
    -------
    ndarray of shape (n, n, p)
        Positive integers, which are small near the diagonal.

    Examples
    --------
    >>> random_layered_monge(5, 2, seed=0).shape
    (5, 5, 2)
    """
    n, p = as_sizes(n, p)
    require_generable(n, p)
    rng = seeded_rng(seed)
    shape = (n - 1, n - 1, p)  # one density for each adjacent 2 x 2
    if density == "uniform":
        densities = rng.integers(1, 10, shape)
    elif density == "sparse":
        densities = (rng.random(shape) < 0.1).astype(np.int64)
    elif density == "spread":
        densities = (10 ** rng.uniform(0, 4, shape)).astype(np.int64)
    else:
        raise ValueError(f"Unknown density {density!r}; choose from {', '.join(DENSITIES)}.")
    upper = densities * np.triu(np.ones((n - 1, n - 1), bool))[:, :, None]
    row_potentials = rng.integers(1, 5, (n, 1, p))
    column_potentials = rng.integers(0, 5, (1, n, p))
    return row_potentials + column_potentials + monge_from_density(upper, densities - upper)


def random_solution(n: int, p: int, seed: int) -> Solution:
    """Draw a random solution. Every solution can come up, though not all equally often.

    Parameters
    ----------
    n, p : int
        The number of crews and the number of days, with 1 <= p <= n.
    seed : int
        The same seed always gives the same solution.

    Returns
    -------
    Solution

    Examples
    --------
    >>> random_solution(6, 3, seed=0).rectangle.shape
    (3, 6)
    """
    n, p = as_sizes(n, p)
    require_generable(n, p)
    return layer_by_layer(seeded_rng(seed).random((n, n, p)))


def seeded_rng(seed: int) -> np.random.Generator:
    """A random number generator, from a seed that is checked first."""
    return np.random.default_rng(as_integer(seed, "seed", least=0))


def require_generable(n: int, p: int, subject: str = "") -> None:
    """Refuse an instance that is too large to generate, before any memory is taken.

    `subject` opens the message, for a caller whose user gave other sizes than this n and p.
    """
    if n * n * p > limits.GENERATED_ENTRIES:
        subject = subject or f"n = {n} and p = {p} make"
        raise ValueError(
            f"{subject} {n * n * p:,} entries, past the limit of "
            f"{limits.GENERATED_ENTRIES:,}. Use a smaller instance."
        )
