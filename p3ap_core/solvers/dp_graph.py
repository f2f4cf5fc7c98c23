"""The states and moves of the dynamic programme. They depend on p alone, not on costs or row.

Row i can only use the window of 4p - 3 columns around the diagonal (Theorem 4.3). A *state* has
one bit mask for each layer: bit b is set if that layer has used column b of the window. A *move*
gives each layer a column. Then the window slides one column to the right.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from ..arrays import Array

_SMALLEST_GROUP = 256  # states; below that, a NumPy call costs more than its work


@dataclass(frozen=True)
class Group:
    """The ways into a range of states: column t lists each (source, move) that leads to state t.

    A state with fewer ways than the table has rows repeats its last one.
    """

    states: slice
    sources: Array
    moves: Array


@dataclass(frozen=True)
class Graph:
    """States are numbered 0..size - 1; `columns[move, k]` is the window column of layer k."""

    size: int
    start: int
    columns: Array
    groups: list[Group]
    ways_in: list[tuple[Array, Array]]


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

    # Some optimum allows no swap that puts two symbols in order. Each free column left of the
    # choice, and each used one right of it, promises such a swap, unless this row or another
    # cell of the chosen column blocks it. So drop the moves with too few blockers.
    for k in range(p):
        used, bit = states[source, k], chosen[:, k]
        fill = sum((states[source, layer] & bit > 0).view(np.int8) for layer in range(p))
        free_left = np.bitwise_count(~used & ~row & (bit - 1))
        used_right = np.bitwise_count(used & ~row & -bit)
        keep = np.flatnonzero((free_left <= p - 1 - fill) & (used_right <= fill))
        source, chosen, row = source[keep], chosen[keep], row[keep]
    return source, np.bitwise_count(chosen - 1), (states[source] | chosen) >> 1


@cache
def build_graph(p: int) -> Graph:
    """Every state on a path from the start state back to it, with the moves between them."""
    sources, columns, targets = _explore(p)
    keys, numbers = np.unique(np.concatenate([sources, targets]), return_inverse=True)
    sources, targets = np.split(numbers, 2)
    start = np.searchsorted(keys, _keys(start_state(p))[0])

    alive, count = np.arange(len(keys)) == start, 0
    while count < (count := alive.sum()):  # spread backwards from the end
        alive[sources[alive[targets]]] = True
    useful = alive[targets]
    sources, columns, targets = sources[useful], columns[useful], targets[useful]

    # Renumber the states by their number of ways in, so that like ones can share a table.
    ways = np.bincount(targets, minlength=len(keys))
    order = np.argsort(-ways, kind="stable")
    number, ways = np.argsort(order), ways[order[:count]]
    _, example, moves = np.unique(_keys(columns), return_index=True, return_inverse=True)
    by_target = np.argsort(number[targets], kind="stable")
    sources, moves = number[sources][by_target], moves[by_target]
    ends = ways.cumsum().tolist()
    ways_in = [(sources[a:b], moves[a:b]) for a, b in zip([0, *ends], ends, strict=False)]
    groups = _groups(ways, sources, moves)
    return Graph(int(count), int(number[start]), columns[example].astype(np.intp), groups, ways_in)


def _keys(rows: Array) -> Array:
    """One integer for each row of p masks."""
    p = rows.shape[1]
    return rows @ (1 << (4 * p - 3) * np.arange(p, dtype=np.int64))


def _explore(p: int) -> list[Array]:
    """Breadth-first search from the start: source key, columns and target key of each move."""
    frontier = start_state(p)
    seen, found = _keys(frontier), []
    while len(frontier):
        source, columns, after = successors(frontier)
        targets = _keys(after)
        found.append((_keys(frontier)[source], columns, targets))
        keys, example = np.unique(targets, return_index=True)
        new = ~np.isin(keys, seen, assume_unique=True, kind="sort")
        frontier, seen = after[example[new]], np.concatenate([seen, keys[new]])
    return [np.concatenate(part) for part in zip(*found, strict=True)]


def _groups(ways: Array, sources: Array, moves: Array) -> list[Group]:
    first = ways.cumsum() - ways
    groups, begin = [], 0
    while begin < len(ways):
        alike = int((ways > 0.75 * ways[begin]).sum())
        states = slice(begin, max(alike, begin + _SMALLEST_GROUP))
        table = first[states] + np.minimum(np.arange(ways[begin])[:, None], ways[states] - 1)
        groups.append(Group(states, sources[table], moves[table]))
        begin = states.stop
    return groups
