"""The states and moves of the fast dynamic programme. They depend on p alone.

Read `p3ap_core/dynamic_programme.py` first: it is the same recurrence, without bits or pruning.

Row i can only use the *window* of 4p - 3 columns around the diagonal (Theorem 4.3). A *state* has
one bit mask for each layer: bit b is set if that layer has used column b of the window. A *move*
gives each layer a column in the next row. Then the window slides one column to the right.

Two cells (i, j) and (i', j') of one layer are *crossed* if i < i' and j > j'. *Uncrossing* replaces
them by (i, j') and (i', j), which never raises a Monge cost. A solution is *fully uncrossed* if no
uncrossing, in one layer or in several at once, gives a feasible solution. Some optimal solution is
fully uncrossed, so we leave out moves that no such solution makes. Section 7 of
docs/correctness.md proves the lemmas and works through p = 2.
"""

from itertools import product

import numpy as np

from ..._numerics.arrays import Array
from ...pivotal import band_reach


def start_state(p: int) -> Array:
    """The state before the first row, in which the columns left of the square count as used.

    The state after the last row is the same, since then the columns up to n are used.
    """
    return np.full((1, p), 2 ** band_reach(p) - 1, np.int32)


def successors(states: Array) -> tuple[Array, Array, Array]:
    """Each move that Lemma 2 allows: its state's index in `states`, its columns, its next state."""
    sources, column_bits, row_mask = _feasible_moves(states)
    for k in range(states.shape[1]):
        source_states = states.take(sources, axis=0)  # much faster than states[sources]
        keep = _has_enough_blockers(source_states, k, column_bits[:, k], row_mask)
        sources = sources[keep]
        column_bits = column_bits[keep]
        row_mask = row_mask[keep]
    columns = np.bitwise_count(column_bits - 1)  # the position of each single bit
    next_states = (states[sources] | column_bits) >> 1
    return sources, columns, next_states


def _feasible_moves(states: Array) -> tuple[Array, Array, Array]:
    """All ways to fill a row: the state's index, each layer's column as a bit, and their union."""
    p = states.shape[1]
    window = 1 << np.arange(2 * band_reach(p) + 1, dtype=np.int32)
    sources = np.arange(len(states))
    column_bits = np.empty((len(states), 0), np.int32)
    row_mask = np.zeros(len(states), np.int32)
    for k in range(p):  # extend each partial move by each column that layer k can take
        used = states[sources, k, None]
        is_free = ((used | row_mask[:, None]) & window) == 0
        fills_first_column = ((used | window) & 1) == 1  # it is about to leave the window
        partial_move, column = np.nonzero(is_free & fills_first_column)
        sources = sources[partial_move]
        row_mask = row_mask[partial_move] | window[column]
        column_bits = np.column_stack([column_bits[partial_move], window[column]])
    return sources, column_bits, row_mask


def _has_enough_blockers(states: Array, k: int, column_bit: Array, row_mask: Array) -> Array:
    """The indices of the moves that pass Lemma 2 in layer k.

    Lemma 2. Let a fully uncrossed solution give layer k the cell (i, j), and let column j have f
    filled cells above row i. Among the columns that are empty in row i, layer k has, above row i,

    - left at most p - 1 - f unused to the left of j, and
    - used at most f to the right of j.

    Each such column holds a cell that is crossed with (i, j). Only a cell of column j, in that
    cell's row, can block the uncrossing, and column j has p - 1 - f cells below and f above.
    """
    p = states.shape[1]
    filled_above = sum(((states[:, layer] & column_bit) > 0).view(np.int8) for layer in range(p))
    used = states[:, k]
    to_the_left = column_bit - 1
    unused_left = np.bitwise_count(~used & ~row_mask & to_the_left)
    used_right = np.bitwise_count(used & ~row_mask & ~to_the_left)
    return np.flatnonzero((unused_left <= p - 1 - filled_above) & (used_right <= filled_above))


def may_follow(columns: Array) -> Array:
    """Entry [a, b] says whether move b may come right after move a, given each move's `columns`.

    Lemma 3. Take two consecutive rows of a fully uncrossed solution, and any non-empty set of
    layers that are all crossed between them. If these layers exchange their columns between the
    two rows, then one of the rows holds some column twice.
    """
    p = columns.shape[1]
    upper, lower = np.broadcast_arrays(columns[:, None], columns + 1)  # the window has slid by 1
    is_crossed = upper > lower
    can_uncross = np.zeros(upper.shape[:2], bool)
    for exchanged in product([False, True], repeat=p):
        if not any(exchanged):
            continue
        pairs = np.nonzero(is_crossed[:, :, list(exchanged)].all(axis=2))
        new_upper = np.where(exchanged, lower[pairs], upper[pairs])
        new_lower = np.where(exchanged, upper[pairs], lower[pairs])
        can_uncross[pairs] |= _all_distinct(new_upper) & _all_distinct(new_lower)
    return ~can_uncross


def _all_distinct(rows: Array) -> Array:
    return np.count_nonzero(np.diff(np.sort(rows)), axis=1) == rows.shape[1] - 1
