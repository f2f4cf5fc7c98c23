"""The p = 3 example of §4.2, as printed and repaired (see docs/errata.md)."""

from collections.abc import Collection

import numpy as np

from . import limits
from .arrays import Array, as_integer
from .generators import distribution_array, require_generable
from .solution import Solution

__all__ = ["PRINTED_RECTANGLE", "single_block_density", "single_block_example"]

PRINTED_RECTANGLE = Solution.from_rectangle(
    [
        [3, 4, 1, 2, 6, 5, 8, 10, 7, 9],
        [2, 1, 4, 5, 3, 7, 6, 9, 10, 8],
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    ]
)

Place = tuple[int, int, int]


def single_block_example(a: int = 10, extra_blocks: int = 0, printed: bool = False) -> Array:
    """The costs of §4.2, with n = 10 + 2 * extra_blocks and p = 3.

    By default the density is the repaired one. For a large enough (10 is), its one optimum is a
    single block.

    >>> PRINTED_RECTANGLE.cost(single_block_example())
    -398982
    """
    return distribution_array(single_block_density(a, extra_blocks, printed))


def single_block_density(
    a: int = 10, extra_blocks: int = 0, printed: bool = False, *, without: Collection[Place] = ()
) -> Array:
    """The density behind `single_block_example`, less the spikes at the places (i, j, k) given."""
    a = as_integer(a, "a", most=limits.SINGLE_BLOCK_PRINTED_A if printed else None)
    extra_blocks = as_integer(extra_blocks, "extra_blocks", least=0)
    if printed and extra_blocks:
        raise ValueError("The paper prints no density with extra blocks; use printed=False.")
    n = 10 + 2 * extra_blocks
    require_generable(n, 3)
    density = np.empty((n, n, 3), object)
    density[:, :, 0] = 1
    density[:, :, 1] = [a**power for power in (0, 0, 1, 1, 1, 2, 2, 3, 3, 3)] if printed else a
    density[:, :, 2] = a**a if printed else a**3
    heights = spikes(a, extra_blocks, printed)
    if unknown := [place for place in without if place not in heights]:
        raise ValueError(f"There is no spike at {unknown[0]}; the spikes are at {list(heights)}.")
    for (i, j, k), height in heights.items():
        if (i, j, k) not in without:
            density[i - 1, j - 1, k - 1] = height
    return density


def spikes(a: int, extra_blocks: int, printed: bool) -> dict[Place, int]:
    """The entries that stand out of the density: place (i, j, k) -> height."""
    if printed:
        return {(7, 7, 1): 100, (4, 5, 2): 10 * a, (9, 10, 2): 10 * a**3}
    n = 10 + 2 * extra_blocks
    return {
        (n - 3, n - 3, 1): 100,
        **{(t, t, 2): a**2 for t in (3, *range(6, n - 1, 2))},
        (5, 4, 2): 10 * a,
        (n, n - 1, 2): 10 * a,
    }
