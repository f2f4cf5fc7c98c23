"""The states and moves of the dynamic programme. They depend on p alone, not on costs or row.

Row i can only use the window of 4p - 3 columns around the diagonal (Theorem 4.3). A *state* has
one bit mask for each layer: bit b is set if that layer has used column b of the window. A *move*
gives each layer a column. Then the window slides one column to the right.

Uncrossing never raises a cost, so some optimum cannot be uncrossed any further. Moves that are
sure to allow uncrossing are left out.
"""

from itertools import product

import numpy as np

from ..._numerics.arrays import Array


def start_state(p: int) -> Array:
    """Columns before the first count as used. After the last row the masks look the same again."""
    return np.full((1, p), 2 ** (2 * p - 2) - 1, np.int32)


def successors(states: Array) -> tuple[Array, Array, Array]:
    """For each move worth making: the number of its state, its columns, and the next state."""
    p = states.shape[1]
    bits = 1 << np.arange(4 * p - 3, dtype=np.int32)
    source = np.arange(len(states))
    chosen = np.empty((len(states), 0), np.int32)  # a bit for each layer placed so far
    row = np.zeros(len(states), np.int32)  # those bits together
    for k in range(p):
        used = states[source, k, None]
        free = (used | row[:, None]) & bits == 0
        closes_first_column = (used | bits) & 1 == 1
        at, column = np.nonzero(free & closes_first_column)
        source, row = source[at], row[at] | bits[column]
        chosen = np.column_stack([chosen[at], bits[column]])

    # Each free column left of a layer's choice, and each used one right of it, is a crossed pair.
    # Only this row or another cell of the chosen column can block its swap: count the blockers.
    for k in range(p):
        used, bit = states[source, k], chosen[:, k]
        fill = sum((states[source, layer] & bit > 0).view(np.int8) for layer in range(p))
        free_left = np.bitwise_count(~used & ~row & (bit - 1))
        used_right = np.bitwise_count(used & ~row & -bit)
        keep = np.flatnonzero((free_left <= p - 1 - fill) & (used_right <= fill))
        source, chosen, row = source[keep], chosen[keep], row[keep]
    return source, np.bitwise_count(chosen - 1), (states[source] | chosen) >> 1


def may_follow(columns: Array) -> Array:
    """[a, b]: whether move b may come right after move a, given each move's `columns`.

    It may not if some layers, each crossed between the two rows, could all be uncrossed at once.
    """
    upper, lower = np.broadcast_arrays(columns[:, None], columns + 1)  # the window has slid
    improvable = np.zeros(upper.shape[:2], bool)
    for layers in list(product([False, True], repeat=columns.shape[1]))[1:]:
        crossed = np.nonzero((upper > lower)[:, :, list(layers)].all(axis=2))
        a, b = upper[crossed], lower[crossed]
        improvable[crossed] |= _distinct(np.where(layers, b, a)) & _distinct(np.where(layers, a, b))
    return ~improvable


def _distinct(rows: Array) -> Array:
    return np.count_nonzero(np.diff(np.sort(rows)), axis=1) == rows.shape[1] - 1
