"""Proposition 4.2, checked for one n and all layered Monge arrays at once.

A permutation costs no more than another on every Monge matrix exactly when its prefix sums are
entrywise at least the other's. Some optimum is *stable*: no feasible swap puts two symbols in
order. So it is enough that a solution of 2- and 3-blocks dominates each stable solution.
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
    """Compare every stable 2 x n solution with every solution of blocks of the given widths.

    Only rows within offset 2 are listed: by the proof of Theorem 4.3, no other is stable.
    Up to n = 10 this takes about a second; n = 11 takes several.

    >>> check_blocks(5)
    BlockCheck(stable=48, block_solutions=48, undominated=0)
    """
    n = as_integer(n, "n", least=2, most=limits.DOMINANCE_N)
    widths = {as_integer(width, "A width", least=2, most=3) for width in widths}
    rows = _rows_near_diagonal(n)
    held = np.array([_holds_in_place(row, rows) for row in rows])
    stable = np.argwhere(held & held.T)

    number = {row: at for at, row in enumerate(map(tuple, rows.tolist()))}
    blocks = [(number[top], number[bottom]) for top, bottom in _block_solutions(n, widths)]
    tops, bottoms = np.array(blocks, int).reshape(-1, 2).T
    sums = (rows[:, :, None] <= np.arange(n)).cumsum(axis=1, dtype=np.int8).reshape(len(rows), -1)

    # Bit b of beats_top[row]: the top row of block solution b dominates that row.
    beats_top, beats_bottom = {}, {}
    for row in np.unique(stable):
        dominating = (sums >= sums[row]).all(axis=1)
        beats_top[row] = np.packbits(dominating[tops])
        beats_bottom[row] = np.packbits(dominating[bottoms])
    undominated = sum(not (beats_top[top] & beats_bottom[bottom]).any() for top, bottom in stable)
    return BlockCheck(len(stable), len(blocks), undominated)


Rows = tuple[tuple[int, ...], tuple[int, ...]]


def fillings(width: int) -> list[Rows]:
    """Every 2 x width Latin rectangle, counting from 0. Up to width 3, each is one block."""
    return [
        (top, bottom)
        for top, bottom in permutations(permutations(range(width)), 2)
        if all(a != b for a, b in zip(top, bottom, strict=True))
    ]


def _block_solutions(n: int, widths: Collection[int]) -> list[Rows]:
    if n <= 0:
        return [((), ())] if n == 0 else []
    return [
        (top + tuple(n - width + i for i in upper), bottom + tuple(n - width + i for i in lower))
        for width in widths
        for upper, lower in fillings(width)
        for top, bottom in _block_solutions(n - width, widths)
    ]


def _rows_near_diagonal(n: int) -> Array:
    """The permutations within offset 2. Any other allows a pivotal move, so is never stable."""
    rows: list[tuple[int, ...]] = [()]
    for j in range(n):
        near = range(max(0, j - 2), min(n, j + 3))
        rows = [(*row, i) for row in rows for i in near if i not in row]
    return np.array(rows, np.int8)


def _holds_in_place(row: Array, others: Array) -> Array:
    """Which of the `others` are disjoint from `row` and block the swap of each inversion in it."""
    holds = (others != row).all(axis=1)
    for j, s in combinations(range(len(row)), 2):
        if row[j] > row[s]:
            holds &= (others[:, j] == row[s]) | (others[:, s] == row[j])
    return holds
