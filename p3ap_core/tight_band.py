"""Costs that need the whole band of Theorem 4.3, for every p >= 2. Notebook 07 has the proof.

Let g = p - 1, and cut the n = 3g crews and jobs into three groups of g. The first g layers cost 0
exactly where crew and job are in the same group, so they fill those three squares. The last layer
costs 0 exactly where i - j <= g. It must then send the first group of crews to the last group of
jobs, and crew 1 gets an offset of at least 2g = 2p - 2.
"""

from __future__ import annotations

import numpy as np

from ._numerics.arrays import Array
from ._numerics.validation import as_integer
from .generators import distribution_array, require_generable
from .monge import excess
from .solution import Solution

__all__ = ["tight_band_example"]


def tight_band_example(p: int, *, mirrored: bool = False, distribution: bool = False) -> Array:
    """Layered Monge costs on which every optimal solution reaches the offset 2p - 2.

    Parameters
    ----------
    p : int
        The number of days, at least 2.
    mirrored : bool
        Double the instance, so that it needs that offset on both sides of the diagonal.
    distribution : bool
        Return a distribution array (Definition 2.2) that needs the same offset.

    Returns
    -------
    ndarray of shape (n, n, p)
        The costs, with n = 3(p - 1), or twice that if mirrored.

    Examples
    --------
    >>> from p3ap_core import solve
    >>> solve(tight_band_example(3)).solution.max_offset
    4
    """
    g = as_integer(p, "p", least=2) - 1
    half = 3 * g
    n = 2 * half if mirrored else half
    require_generable(n, g + 1)
    i, j = np.indices((n, n), np.int64)
    last = np.maximum(0, np.minimum(i, half - 1) - j - g)
    if mirrored:
        last = last + last[::-1, ::-1] + abs(i // half - j // half)
    groups = abs(i // g - j // g)
    if not distribution:
        return np.stack([groups] * g + [last], axis=2)
    # Up to potentials, layer 1 will be `last`, and every later layer will be `last + groups`.
    density = np.zeros((n, n, g + 1), np.int64)
    density[1:, 1:, 0] = -excess(last)
    density[1:, 1:, 1] = -excess(groups)
    return distribution_array(density)


def tight_band_solution(p: int) -> Solution:
    """An optimum of `tight_band_example`: at offset 2p - 2, with every candidate blocked."""
    g = as_integer(p, "p", least=2) - 1
    j = np.arange(3 * g)
    start_of_group = j // g * g
    within_groups = [start_of_group + (j + k) % g for k in range(g)]
    last_layer = (j + g) % (3 * g)
    return Solution(np.array([*within_groups, last_layer]) + 1)


def narrower_solution(p: int) -> Solution:
    """For p >= 3, a solution of cost 1 within the offset 2p - 3, where none costs 0."""
    g = as_integer(p, "p", least=3) - 1
    rectangle = tight_band_solution(p).rectangle.copy()
    # On the last day, crew 1 takes a nearer job. Crew 2g + 1 makes way, and only its cell costs 1.
    rectangle[-1] = [
        *range(g + 1, 2 * g),
        2 * g + 1,
        1,
        *range(2 * g + 2, 3 * g + 1),
        *range(2, g + 1),
        2 * g,
    ]
    return Solution(rectangle)
