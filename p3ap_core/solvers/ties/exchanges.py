"""Optima that need no solver: the paths of the dynamic programme, and exchanges that cost nothing.

Here a solution is an array `jobs`, in which jobs[i, k] is the job of crew i on day k, from 0.
"""

from collections import deque
from collections.abc import Iterable, Iterator

import numpy as np

from ..._numerics.arrays import Array
from ...pivotal import band_reach
from ..band import read_band
from ..deadline import seconds_left
from ..dp.sweep import DPTable


def shortest_paths(costs: Array) -> Iterator[Array]:
    """Every optimum in the state graph of the dynamic programme, for Monge layers of integers."""
    n, _, p = costs.shape
    table = DPTable(read_band(costs, band_reach(p)).reduced_costs)
    graph = table.graph
    window_starts = np.arange(n)[:, None] - band_reach(p)
    path = np.zeros(n + 1, int)  # the move of each row, filled from the last row upwards
    stack = [(n, graph.start, 0)]  # a row, the state before it, and its move
    while stack:
        row, state, path[row] = stack.pop()
        if row == 0:
            yield window_starts + graph.columns[path[:n]]
            continue
        sources, moves = graph.in_edges[state]
        totals = table.best[row - 1][sources] + table.move_costs[row - 1][moves]
        for edge in np.flatnonzero(totals == table.best[row, state])[::-1]:
            stack.append((row - 1, sources[edge], moves[edge]))


def with_exchanges(
    seeds: Iterable[Array], costs: Array, deadline: float, seeds_are_cheap: bool
) -> Iterator[Array]:
    """Each of the `seeds`, and each solution that free exchanges lead to from them, once.

    Cheap seeds all come first. Otherwise the next seed is asked for only when no exchange is left.
    """
    seen: set[bytes] = set()
    waiting: deque[bytes] = deque()

    def unseen(solutions: Iterable[Array]) -> Iterator[Array]:
        for solution in solutions:
            jobs = solution.astype(np.int32, copy=False)
            if (key := jobs.tobytes()) not in seen:
                seen.add(key)
                waiting.append(key)
                yield jobs

    def exchanged() -> Iterator[Array]:
        while waiting:
            jobs = np.frombuffer(waiting.popleft(), np.int32).reshape(costs.shape[1:])
            yield from unseen(_free_exchanges(jobs, costs, deadline))

    for seed in unseen(seeds):
        yield seed
        seconds_left(deadline)
        if not seeds_are_cheap:
            yield from exchanged()
    yield from exchanged()


def _free_exchanges(jobs: Array, costs: Array, deadline: float) -> Iterator[Array]:
    """The solutions of the same cost in which two crews have exchanged their jobs on some days."""
    seconds_left(deadline)
    n, _, p = costs.shape
    crews = np.arange(n)
    takes_over = costs[:, jobs, np.arange(p)]  # [a, b, k]: crew a does the job of crew b on day k
    extra = takes_over - takes_over[crews, crews]
    change = extra + extra.transpose(1, 0, 2)
    may_be_free = (change == 0).any(axis=2) | (change.sum(axis=2) == 0)
    rows = jobs.tolist()
    for a, b in np.argwhere(may_be_free & (crews[:, None] < crews)).tolist():
        seconds_left(deadline)
        change_on = change[a, b].tolist()
        for days in _linked_days(rows[a], rows[b]):
            if sum(change_on[k] for k in days) == 0:
                exchanged = jobs.copy()
                for k in days:
                    exchanged[a, k], exchanged[b, k] = rows[b][k], rows[a][k]
                yield exchanged


def _linked_days(first: list[int], second: list[int]) -> Iterator[list[int]]:
    """The smallest sets of days on which two crews with these jobs can exchange them.

    A crew that takes over a job which it has on another day must give it away on that day.
    """
    left = list(range(len(first)))
    while left:
        days = [left.pop()]
        for day in days:  # the list grows meanwhile
            linked = [k for k in left if first[k] == second[day] or second[k] == first[day]]
            left = [k for k in left if k not in linked]
            days += linked
        yield days
