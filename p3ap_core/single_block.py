"""Costs whose optima are one block: §4.2 as printed and repaired, and a family for all n ≥ 8."""

from collections.abc import Collection, Mapping

import numpy as np

from ._numerics import limits
from ._numerics.arrays import Array
from ._numerics.validation import as_integer, as_sizes
from .generators import distribution_array, require_generable
from .solution import Solution

__all__ = [
    "PRINTED_RECTANGLE",
    "long_block_example",
    "single_block_density",
    "single_block_example",
]

PRINTED_RECTANGLE = Solution.from_rectangle(
    [
        [3, 4, 1, 2, 6, 5, 8, 10, 7, 9],
        [2, 1, 4, 5, 3, 7, 6, 9, 10, 8],
        [1, 2, 3, 4, 5, 6, 7, 8, 9, 10],
    ]
)

SHORTEST_LONG_BLOCK = 8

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
    require_generable(10 + 2 * extra_blocks, 3)
    heights = spikes(a, extra_blocks, printed)
    if unknown := [place for place in without if place not in heights]:
        raise ValueError(f"There is no spike at {unknown[0]}; the spikes are at {list(heights)}.")
    kept = {place: height for place, height in heights.items() if place not in without}
    return with_spikes(base_density(a, extra_blocks, printed), kept)


def base_density(a: int, extra_blocks: int, printed: bool) -> Array:
    """The density of §4.2 without its spikes."""
    n = 10 + 2 * extra_blocks
    density = np.empty((n, n, 3), object)
    density[:, :, 0] = 1
    density[:, :, 1] = [a**power for power in (0, 0, 1, 1, 1, 2, 2, 3, 3, 3)] if printed else a
    density[:, :, 2] = a**a if printed else a**3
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


def long_block_example(n: int, p: int = 3) -> Array:
    """A distribution array whose every optimum is one block, for n ≥ 8 and 3 ≤ p ≤ n.

    It has many optima. Notebook 05 has the proof.

    >>> from p3ap_core import solve
    >>> [block.width for block in solve(long_block_example(15)).solution.blocks()]
    [15]
    """
    n, p = as_sizes(as_integer(n, "n", SHORTEST_LONG_BLOCK), as_integer(p, "p", least=3))
    require_generable(n, p)
    # A layer also sums the density of those before it, so the layers of zeros come first.
    heights = {(i, j, k + p - 3): height for (i, j, k), height in long_block_spikes(n).items()}
    return distribution_array(with_spikes(np.zeros((n, n, p), np.int64), heights))


def long_block_spikes(n: int) -> dict[Place, int]:
    """Day 1 is asked to split after even columns, day 2 after odd ones, and day 3 after all."""
    asked = {1: range(4, n - 3, 2), 2: range(3, n - 1, 2), 3: range(1, n)}
    return {(m + 1, m + 1, k): long_block_height(n, k) for k, gaps in asked.items() for m in gaps}


def long_block_height(n: int, k: int) -> int:
    """The height of a spike in layer k of `long_block_example`."""
    return 1 if k == 1 else n


def with_spikes(ground: Array, heights: Mapping[Place, int]) -> Array:
    density = ground.copy()
    for (i, j, k), height in heights.items():
        density[i - 1, j - 1, k - 1] = height
    return density


def splits(solution: Solution) -> list[list[int]]:
    """For each day, the columns m < n after which it splits: crews 1 to m do jobs 1 to m.

    >>> splits(PRINTED_RECTANGLE)[:2]
    [[4, 6], [2, 5, 7]]
    """
    largest = np.maximum.accumulate(solution.rectangle, axis=1)[:, :-1].tolist()
    return [[m for m, crew in enumerate(row, 1) if crew == m] for row in largest]
