"""Proposition 4.2, checked by computer for one n and for all layered Monge arrays at once.

One permutation *dominates* another if it costs no more on every Monge matrix. That is so exactly
when, for all i and j, it has at least as many of the symbols 1 to i in its first j places (the
Bruhat order). A solution is *stable* if no feasible swap puts two symbols in order, and some
optimal solution is stable. So the proposition holds if, for each stable solution, some solution
made of blocks of width 2 and 3 dominates it in both rows.
"""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations, permutations

import numpy as np

from ._numerics import limits
from ._numerics.arrays import Array
from ._numerics.validation import as_integer

__all__ = ["check_blocks"]


@dataclass(frozen=True)
class BlockCheck:
    """How many solutions are stable, are made of blocks, and are stable but not dominated."""

    stable: int
    block_solutions: int
    undominated: int


def check_blocks(n: int, widths: Collection[int] = (2, 3)) -> BlockCheck:
    """Check Proposition 4.2 for every layered Monge array with n crews and two days.

    Parameters
    ----------
    n : int
        From 2 to 11. Up to 10 the check takes about a second; 11 takes several.
    widths : collection of int
        The widths that the blocks may have: 2, 3 or both.

    Returns
    -------
    BlockCheck
        The numbers of `stable` solutions, of `block_solutions`, and of stable solutions that are
        `undominated` by all block solutions. Such blocks are enough if the last number is 0.

    Examples
    --------
    >>> check_blocks(5)
    BlockCheck(stable=48, block_solutions=48, undominated=0)
    """
    n = as_integer(n, "n", least=2, most=limits.DOMINANCE_N)
    widths = {as_integer(width, "A width", least=2, most=3) for width in widths}
    rows = _rows_near_diagonal(n)

    # From here on, a solution is a pair of indices into `rows`: its top row and its bottom row.
    blocks_all_swaps = np.array([_rows_that_block_all_swaps(row, rows) for row in rows])
    stable = np.argwhere(blocks_all_swaps & blocks_all_swaps.T)
    index_of = {tuple(row): index for index, row in enumerate(rows.tolist())}
    blocks = [(index_of[top], index_of[bottom]) for top, bottom in block_solutions(n, widths)]
    tops, bottoms = np.array(blocks, int).reshape(-1, 2).T

    # For each row, and for all i and j: how many symbols up to i stand in its first j places.
    is_at_most = rows[:, :, None] <= np.arange(n)
    prefix_counts = is_at_most.cumsum(axis=1, dtype=np.int8).reshape(len(rows), -1)

    # Bit b of beats_top[row] says that the top row of block solution b dominates that row.
    beats_top, beats_bottom = {}, {}
    for row in np.unique(stable):
        dominating = (prefix_counts >= prefix_counts[row]).all(axis=1)
        beats_top[row] = np.packbits(dominating[tops])
        beats_bottom[row] = np.packbits(dominating[bottoms])
    undominated = sum(not (beats_top[top] & beats_bottom[bottom]).any() for top, bottom in stable)
    return BlockCheck(len(stable), len(blocks), undominated)


Rows = tuple[tuple[int, ...], tuple[int, ...]]


def _fillings(width: int) -> list[Rows]:
    """Every 2 x width Latin rectangle, counting from 0. Up to width 3, each is one block."""
    return [
        (top, bottom)
        for top, bottom in permutations(permutations(range(width)), 2)
        if all(a != b for a, b in zip(top, bottom, strict=True))
    ]


def block_solutions(n: int, widths: Collection[int]) -> list[Rows]:
    """Every 2 x n rectangle of normalized blocks with these widths, counting from 0."""
    if n <= 0:
        return [((), ())] if n == 0 else []
    return [
        (top + tuple(n - width + i for i in upper), bottom + tuple(n - width + i for i in lower))
        for width in widths
        for upper, lower in _fillings(width)
        for top, bottom in block_solutions(n - width, widths)
    ]


def _rows_near_diagonal(n: int) -> Array:
    """The permutations within offset 2. Any other allows a pivotal move, so is never stable."""
    rows: list[tuple[int, ...]] = [()]
    for j in range(n):
        near = range(max(0, j - 2), min(n, j + 3))
        rows = [(*row, i) for row in rows for i in near if i not in row]
    return np.array(rows, np.int8)


def _rows_that_block_all_swaps(row: Array, others: Array) -> Array:
    """Which of the `others` are disjoint from `row` and block the swap of each inversion in it."""
    holds = (others != row).all(axis=1)
    for j, s in combinations(range(len(row)), 2):
        if row[j] > row[s]:
            holds &= (others[:, j] == row[s]) | (others[:, s] == row[j])
    return holds
