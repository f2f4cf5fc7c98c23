"""The state graph for one p, built once and laid out in tables for NumPy.

Its vertices are the states of moves.py, and each edge is a move from a source to a target state.
A solution is a path of n edges from the start state back to it. An array of *edges* has three
rows: the numbers of their sources, of their moves and of their targets.
"""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from ..._numerics.arrays import Array
from ...pivotal import band_reach
from .moves import may_follow, start_state, successors

_SMALLEST_BATCH = 48  # states; below that, a NumPy call costs more than its work
_SIMILAR_DEGREE = 0.75  # states share a batch down to this fraction of its largest in-degree


@dataclass(frozen=True)
class Batch:
    """The in-edges of a range of states, as two tables with one column for each state.

    A state with fewer in-edges than the tables have rows repeats its last one.
    """

    states: slice
    sources: Array
    moves: Array


@dataclass(frozen=True)
class Graph:
    """The pruned state graph. Its states are numbered from 0 to size - 1."""

    size: int
    start: int
    columns: Array  # columns[move, k] is the window column that the move gives to layer k
    in_edges: list[tuple[Array, Array]]  # for each state, their sources and their moves
    batches: list[Batch]  # the same edges, arranged to update many states in one NumPy call


@cache
def build_graph(p: int) -> Graph:
    """The graph of all moves that a fully uncrossed solution may make."""
    start, columns, edges = trimmed_graph(p)
    sources, moves, targets = _prune_by_neighbours(edges, may_follow(columns))

    # Renumber the states by falling in-degree, so that a batch needs little padding.
    in_degrees = np.bincount(targets)
    size = int(np.count_nonzero(in_degrees))  # pruning has left the other states without edges
    order = np.argsort(-in_degrees, kind="stable")
    new_number = np.argsort(order)
    in_degrees = in_degrees[order[:size]]

    by_target = np.argsort(new_number[targets], kind="stable")
    sources = new_number[sources][by_target]
    moves = moves[by_target]
    borders = [0, *in_degrees.cumsum().tolist()]
    in_edges = [(sources[begin:end], moves[begin:end]) for begin, end in pairwise(borders)]
    batches = _batches(in_degrees, sources, moves)
    return Graph(size, int(new_number[start]), columns, in_edges, batches)


def trimmed_graph(p: int) -> tuple[int, Array, Array]:
    """The start state, each move's columns, and the edges on paths from the start back to it."""
    source_keys, columns, target_keys = _breadth_first_search(p)
    keys, numbers = np.unique(np.concatenate([source_keys, target_keys]), return_inverse=True)
    sources, targets = np.split(numbers, 2)
    start = int(np.searchsorted(keys, _keys(start_state(p))[0]))

    reaches_start = np.arange(len(keys)) == start
    while True:  # search backwards from the start, until a round finds no new state
        useful = reaches_start[targets]
        predecessors = sources[useful]
        if reaches_start[predecessors].all():
            break
        reaches_start[predecessors] = True

    columns = columns[useful].astype(np.intp)
    _, first_use, moves = np.unique(_keys(columns), return_index=True, return_inverse=True)
    return start, columns[first_use], np.stack([sources[useful], moves, targets[useful]])


def _breadth_first_search(p: int) -> list[Array]:
    """Every edge that can be reached from the start: source keys, columns and target keys."""
    frontier = start_state(p)
    seen = _keys(frontier)
    found = []
    while len(frontier) > 0:
        sources, columns, next_states = successors(frontier)
        target_keys = _keys(next_states)
        found.append((_keys(frontier)[sources], columns, target_keys))
        keys, first_use = np.unique(target_keys, return_index=True)
        is_new = ~np.isin(keys, seen, assume_unique=True, kind="sort")
        frontier = next_states[first_use[is_new]]
        seen = np.concatenate([seen, keys[is_new]])
    return [np.concatenate(part) for part in zip(*found, strict=True)]


def _keys(rows: Array) -> Array:
    """Pack each row of p numbers, of at most 4p - 3 bits each, into one integer."""
    p = rows.shape[1]
    return rows @ (1 << ((2 * band_reach(p) + 1) * np.arange(p, dtype=np.int64)))


def _prune_by_neighbours(edges: Array, move_may_follow: Array) -> Array:
    """Drop edges until each one left may follow some edge, and may be followed by some edge.

    Lemma 4 of docs/correctness.md shows that the first and last rows of a solution survive too.
    """
    edges = edges[:, np.argsort(edges[0], kind="stable")]
    sources, moves, targets = edges
    earlier, later = _consecutive_pairs(sources, targets)
    keep_pair = move_may_follow[moves[earlier], moves[later]]
    while not keep_pair.all():
        earlier = earlier[keep_pair]
        later = later[keep_pair]
        has_successor = np.bincount(earlier, minlength=len(moves)) > 0
        has_predecessor = np.bincount(later, minlength=len(moves)) > 0
        keep_edge = has_successor & has_predecessor
        keep_pair = keep_edge[earlier] & keep_edge[later]
    return edges[:, np.unique(earlier)]


def _consecutive_pairs(sources: Array, targets: Array) -> tuple[Array, Array]:
    """All pairs of edges in which the later starts where the earlier ends. `sources` is sorted."""
    successor_count = np.bincount(sources)[targets]
    first_successor = sources.searchsorted(targets)
    first_pair = successor_count.cumsum() - successor_count
    earlier = np.repeat(np.arange(len(sources)), successor_count)
    # An edge's pairs are numbered consecutively, and so are its successors.
    later = np.arange(len(earlier)) + (first_successor - first_pair)[earlier]
    return earlier, later


def _batches(in_degrees: Array, sources: Array, moves: Array) -> list[Batch]:
    """Cut the states, which are sorted by falling in-degree, into batches of similar in-degree."""
    first_edge = in_degrees.cumsum() - in_degrees
    batches = []
    begin = 0
    while begin < len(in_degrees):
        height = in_degrees[begin]
        end_of_similar = int((in_degrees > _SIMILAR_DEGREE * height).sum())
        states = slice(begin, max(end_of_similar, begin + _SMALLEST_BATCH))
        edge_in_state = np.minimum(np.arange(height)[:, None], in_degrees[states] - 1)
        table = first_edge[states] + edge_in_state
        batches.append(Batch(states, sources[table], moves[table]))
        begin = states.stop
    return batches
