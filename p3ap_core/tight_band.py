"""A family of instances that needs the whole band of Theorem 4.3."""

import numpy as np

from ._numerics.arrays import Array
from ._numerics.validation import as_integer
from .generators import distribution_array, require_generable
from .monge import excess
from .solution import Solution

__all__ = ["tight_band_example"]


def tight_band_example(p: int, *, mirrored: bool = False, distribution: bool = False) -> Array:
    """Layered Monge costs with n = 3(p - 1), whose every optimum reaches offset 2p - 2.

    The mirrored instance is twice as large and needs that offset on both sides of the diagonal.
    With `distribution`, the costs are a distribution array (Definition 2.2) that needs it too.

    >>> tight_band_solution(3).cost(tight_band_example(3))
    0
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
    # Up to fees, the running sums are `last` in layer 1 and `last + groups` in every later one.
    density = np.zeros((n, n, q + 1), np.int64)
    density[1:, 1:, 0], density[1:, 1:, 1] = -excess(last), -excess(groups)
    return distribution_array(density)


def tight_band_solution(p: int) -> Solution:
    """An optimum of `tight_band_example`: at offset 2p - 2, with every candidate blocked."""
    q = as_integer(p, "p", least=2) - 1
    j = np.arange(3 * q)
    rows = [j // q * q + (j + k) % q for k in range(q)] + [(j + q) % (3 * q)]
    return Solution(np.array(rows) + 1)
