"""Costs for p >= 3 whose optimal solutions are a single block (§4.2). Notebook 05 teaches them.

All are distribution arrays, and are described by their *weights* P, which the paper and some names
here call a density. A *spike* is one large entry of the weights. There are three examples: the
paper's as it is printed, which does not work (see notebooks/errata.md); its repair; and a family
for every n >= 8.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping

import numpy as np

from ._numerics import limits
from ._numerics.arrays import Array, Number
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
    """The counterexample of §4.2: costs for three days whose only optimum is a single block.

    Parameters
    ----------
    a : int
        The paper's "large number". With the repaired weights, 9 is large enough.
    extra_blocks : int
        Each one makes the block two columns longer, by adding a 2 x 2 block to days 2 and 3.
    printed : bool
        Use the weights as the paper prints them, whose optimum is *not* a single block.

    Returns
    -------
    ndarray of shape (n, n, 3)
        A distribution array of exact integers, with n = 10 + 2 * extra_blocks.

    Examples
    --------
    >>> PRINTED_RECTANGLE.cost(single_block_example())
    -398982
    """
    return distribution_array(single_block_density(a, extra_blocks, printed))


def single_block_density(
    a: int = 10, extra_blocks: int = 0, printed: bool = False, *, without: Collection[Place] = ()
) -> Array:
    """The weights from which `single_block_example` is built.

    Parameters
    ----------
    a, extra_blocks, printed
        As for `single_block_example`.
    without : collection of (i, j, k)
        The places of spikes to leave out, counted from 1.

    Returns
    -------
    ndarray of shape (n, n, 3)

    Examples
    --------
    >>> single_block_density()[6, 6, 0], single_block_density(without=[(7, 7, 1)])[6, 6, 0]
    (100, 1)
    """
    a = as_integer(a, "a", most=limits.SINGLE_BLOCK_PRINTED_A if printed else None)
    extra_blocks = as_integer(extra_blocks, "extra_blocks", least=0)
    if printed and extra_blocks:
        raise ValueError("The paper prints no weights with extra blocks; use printed=False.")
    require_generable(10 + 2 * extra_blocks, 3)
    heights = spikes(a, extra_blocks, printed)
    unknown = [place for place in without if place not in heights]
    if unknown:
        raise ValueError(f"There is no spike at {unknown[0]}; the spikes are at {list(heights)}.")
    kept = {place: height for place, height in heights.items() if place not in without}
    return with_spikes(base_density(a, extra_blocks, printed), kept)


def base_density(a: int, extra_blocks: int, printed: bool) -> Array:
    """The weights of §4.2 without their spikes."""
    n = 10 + 2 * extra_blocks
    weights = np.empty((n, n, 3), object)
    weights[:, :, 0] = 1
    weights[:, :, 1] = [a**power for power in (0, 0, 1, 1, 1, 2, 2, 3, 3, 3)] if printed else a
    weights[:, :, 2] = a**a if printed else a**3
    return weights


def spikes(a: int, extra_blocks: int, printed: bool) -> dict[Place, int]:
    """The entries that stand out of the weights: place (i, j, k) -> height."""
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
    """A distribution array on which every optimal solution is a single block of n columns.

    Parameters
    ----------
    n : int
        The number of crews, at least 8.
    p : int
        The number of days, from 3 to n.

    Returns
    -------
    ndarray of shape (n, n, p)
        The costs. They may have many optimal solutions. Notebook 05 has the proof.

    Examples
    --------
    >>> from p3ap_core import solve
    >>> [block.width for block in solve(long_block_example(15)).solution.blocks()]
    [15]
    """
    n, p = as_sizes(as_integer(n, "n", SHORTEST_LONG_BLOCK), as_integer(p, "p", least=3))
    require_generable(n, p)
    # A layer also sums the weights of those before it, so the layers of zeros come first.
    heights = {(i, j, k + p - 3): height for (i, j, k), height in long_block_spikes(n).items()}
    return distribution_array(with_spikes(np.zeros((n, n, p), np.int64), heights))


def long_block_spikes(n: int) -> dict[Place, int]:
    """The spikes of `long_block_example` for p = 3: place (i, j, k) -> height.

    A spike at (m + 1, m + 1, k) penalises day k, and each later day, unless it splits after m.
    Day 1 gets even m, day 2 gets odd m, and day 3 gets every m.
    """
    wanted_splits = {1: range(4, n - 3, 2), 2: range(3, n - 1, 2), 3: range(1, n)}
    heights = {}
    for k, columns in wanted_splits.items():
        for m in columns:
            heights[m + 1, m + 1, k] = long_block_height(n, k)
    return heights


def long_block_height(n: int, k: int) -> int:
    """The height of a spike in layer k of `long_block_example`."""
    return 1 if k == 1 else n


def find_spikes(weights: Array) -> tuple[Array, dict[Place, Number]]:
    """Any weights without their spikes, and the spikes: place (i, j, k) -> height.

    A spike exceeds the least weight of its column, where most of the column has that weight.
    """
    least = weights.min(axis=0)
    mostly_least = 2 * (weights == least).sum(axis=0) > len(weights)
    is_spike = mostly_least & (weights > least)
    places = np.argwhere(is_spike).tolist()
    heights = {(i + 1, j + 1, k + 1): weights.item(i, j, k) for i, j, k in places}
    return np.where(is_spike, least, weights), heights


def with_spikes(base: Array, heights: Mapping[Place, Number]) -> Array:
    """A copy of the weights `base`, with the given heights at the given places."""
    weights = base.copy()
    for (i, j, k), height in heights.items():
        weights[i - 1, j - 1, k - 1] = height
    return weights


def splits(solution: Solution) -> list[list[int]]:
    """For each day, the columns m < n after which it splits: crews 1 to m do jobs 1 to m.

    >>> splits(PRINTED_RECTANGLE)[:2]
    [[4, 6], [2, 5, 7]]
    """
    rows = solution.rectangle.tolist()
    return [[m for m in range(1, solution.n) if max(row[:m]) == m] for row in rows]
