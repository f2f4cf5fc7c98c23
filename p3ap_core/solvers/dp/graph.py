"""The graph of states and moves for one p, built once and laid out in tables for NumPy."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np

from ..._numerics.arrays import Array
from .moves import may_follow, start_state, successors

_SMALLEST_GROUP = 48  # states; below that, a NumPy call costs more than its work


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


@cache
def build_graph(p: int) -> Graph:
    """The moves that an optimum may need, and their states."""
    start, columns, transitions = round_trips(p)
    sources, moves, targets = _with_neighbours(transitions, may_follow(columns))

    # Renumber the states by their number of ways in, so that like ones can share a table.
    ways = np.bincount(targets)
    order = np.argsort(-ways, kind="stable")
    number, ways = np.argsort(order), ways[order[: np.count_nonzero(ways)]]
    by_target = np.argsort(number[targets], kind="stable")
    sources, moves = number[sources][by_target], moves[by_target]
    ways_in = [(sources[a:b], moves[a:b]) for a, b in pairwise([0, *ways.cumsum().tolist()])]
    return Graph(len(ways), int(number[start]), columns, _groups(ways, sources, moves), ways_in)


def round_trips(p: int) -> tuple[int, Array, Array]:
    """The start state, each move's columns, and the transitions on paths from start to start.

    The transitions are three rows of numbers: sources, moves and targets.
    """
    sources, columns, targets = _explore(p)
    keys, numbers = np.unique(np.concatenate([sources, targets]), return_inverse=True)
    sources, targets = np.split(numbers, 2)
    start = int(np.searchsorted(keys, _keys(start_state(p))[0]))

    alive, count = np.arange(len(keys)) == start, 0
    while count < (count := alive.sum()):  # spread backwards from the end
        alive[sources[alive[targets]]] = True
    useful = alive[targets]
    columns = columns[useful].astype(np.intp)
    _, example, moves = np.unique(_keys(columns), return_index=True, return_inverse=True)
    return start, columns[example], np.stack([sources[useful], moves, targets[useful]])


def _with_neighbours(transitions: Array, allowed: Array) -> Array:
    """Drop transitions until each one left has an `allowed` one before it and one after it."""
    transitions = transitions[:, np.argsort(transitions[0], kind="stable")]
    sources, moves, targets = transitions
    ways_on = np.bincount(sources)[targets]
    first = np.repeat(np.arange(len(moves)), ways_on)  # every pair of consecutive transitions
    second = (
        np.arange(len(first)) + (sources.searchsorted(targets) - ways_on.cumsum() + ways_on)[first]
    )
    usable = allowed[moves[first], moves[second]]
    while not usable.all():
        first, second = first[usable], second[usable]
        keep = (np.bincount(first, minlength=len(moves)) > 0) & (
            np.bincount(second, minlength=len(moves)) > 0
        )
        usable = keep[first] & keep[second]
    return transitions[:, np.unique(first)]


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
