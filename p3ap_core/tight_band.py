"""Costs that need the whole band of Theorem 4.3, for every p >= 2. Notebook 07 has the proof.

Let q = p - 1, and cut the n = 3q crews and jobs into three groups of q. The first q layers cost 0
exactly where crew and job are in the same group, so they fill those three squares. The last layer
costs 0 exactly where i - j <= q. It must then send the first group of crews to the last group of
jobs, and crew 1 gets an offset of at least 2q = 2p - 2.
"""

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
    q = as_integer(p, "p", least=2) - 1
    half = 3 * q
    n = 2 * half if mirrored else half
    require_generable(n, q + 1)
    i, j = np.indices((n, n))
    last = np.maximum(0, np.minimum(i, half - 1) - j - q)
    if mirrored:
        last = last + last[::-1, ::-1] + abs(i // half - j // half)
    groups = abs(i // q - j // q)
    if not distribution:
        return np.stack([groups] * q + [last], axis=2)
    # Up to potentials, layer 1 will be `last`, and every later layer will be `last + groups`.
    density = np.zeros((n, n, q + 1), np.int64)
    density[1:, 1:, 0] = -excess(last)
    density[1:, 1:, 1] = -excess(groups)
    return distribution_array(density)


def tight_band_solution(p: int) -> Solution:
    """An optimum of `tight_band_example`: at offset 2p - 2, with every candidate blocked."""
    q = as_integer(p, "p", least=2) - 1
    j = np.arange(3 * q)
    start_of_group = j // q * q
    within_groups = [start_of_group + (j + k) % q for k in range(q)]
    last_layer = (j + q) % (3 * q)
    return Solution(np.array([*within_groups, last_layer]) + 1)
