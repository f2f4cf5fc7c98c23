"""One step of the programme: fill a row in each way that can still stay below a ceiling.

As in `dp/moves.py`, a state describes the window of the next row. Here it is an array of
booleans: [k, d] is true if place d is *open* for layer k, which means that the layer has not used
that column yet.
"""

from typing import NamedTuple

import numpy as np

from ..._numerics.arrays import Array, widen
from ..deadline import seconds_left
from .excess import Plan


class TooManyStates(Exception):
    """The step would take more memory than it was allowed."""


class Rules(NamedTuple):
    """What a step keeps: the ways whose excess and outlook stay below these two ceilings."""

    excess: int
    outlook: int
    most_ways: int
    is_beam: bool = False  # A beam keeps the best of too many ways. An exact search gives up.
    optional_places: int = 0  # So many columns at the left of the window may stay open.


class States(NamedTuple):
    """The states after a row. Each came from the state `sources` by the move `places`."""

    is_open: Array  # [state, k, d]
    excess: Array
    sources: Array
    places: Array  # [state, k]

    def take(self, kept: Array) -> "States":
        return States(*(part.take(kept, axis=0) for part in self))


class Rows:
    """Consecutive rows of the excess. After the `deadline`, a step raises TimeoutError.

    `available[i, k, d]` says whether these rows are to give the column of place d to layer k.
    `never` is a cost that no entry and no ceiling exceeds.
    """

    def __init__(
        self, filled: Array, empty: Array, available: Array, never: int, deadline: float
    ) -> None:
        self.n, self.width, self.p = filled.shape
        self.available = available
        self.never = never
        self.deadline = deadline
        self.dtype = widen(np.array([never], object), terms=4 * self.width * self.p).dtype
        self.filled = filled.astype(self.dtype).transpose(0, 2, 1).copy()  # [i, k, d]
        self.empty = empty.astype(self.dtype)

        # later[i, k, d] is the least that a row below i asks for layer k in the same column.
        self.later = np.full(self.filled.shape, self.never, self.dtype)
        for down in range(1, min(self.width, self.n)):
            so_far = self.later[:-down, :, down:]
            np.minimum(so_far, self.filled[down:, :, :-down], out=so_far)

    def start(self, i: int) -> States:
        """The single state before row i in which every available column is open."""
        nothing = np.zeros(1, self.dtype)
        return States(self.available[i : i + 1], nothing, nothing, nothing)

    def fill(self, i: int, states: States, rules: Rules) -> States:
        """The states after row i, the best outlook first, each with its least excess.

        A state's *outlook* is its excess, plus the least that later rows ask for each of its open
        columns that must fill.
        """
        seconds_left(self.deadline)
        must_fill = np.arange(self.width) >= rules.optional_places
        sources, places, excess, outlook = self._ways(i, states, must_fill, rules)
        is_open = states.is_open.take(sources, axis=0)
        is_open[np.arange(len(sources))[:, None], np.arange(self.p), places] = False

        # A later row gives a column one layer at most, and place d has d later rows at most.
        rows_left = np.where(must_fill, np.minimum(np.arange(self.width), self.n - 1 - i), self.p)
        can_fill = (np.einsum("skd->sd", is_open.view(np.int8)) <= rows_left).all(axis=1)
        kept = np.flatnonzero(can_fill & (outlook < rules.outlook) & (excess < rules.excess))
        kept = kept[outlook[kept].argsort()]

        slid = np.empty_like(is_open)
        slid[:, :, :-1] = is_open[:, :, 1:]
        slid[:, :, -1] = i + 1 < self.n and self.available[i + 1, :, -1]
        after = States(slid, excess, sources, places)
        return after.take(kept[_first_of_each_state(slid.take(kept, axis=0))])

    def _ways(
        self, i: int, states: States, must_fill: Array, rules: Rules
    ) -> tuple[Array, Array, Array, Array]:
        """For each way to fill row i: its state's index, its places, its excess and its outlook."""
        # asks[s, k, d] is what layer k adds to the outlook of state s if it takes the place d.
        later = self.later[i] * must_fill
        asks = states.is_open * later
        np.add(asks.sum(axis=2, keepdims=True), self.filled[i] - later, out=asks)
        np.putmask(asks, ~states.is_open, self.never)
        # Until a layer has its place, the outlook counts its least ask.
        least_asks = asks.min(axis=2)
        asks -= least_asks[:, :, None]
        excess = states.excess
        outlook = excess + least_asks.sum(axis=1)

        sources = np.arange(len(excess))
        places = np.empty((len(excess), self.p), np.int8)
        is_empty = np.ones((len(excess), self.width), bool)
        for k in range(self.p):  # Extend each way by each place that layer k can take.
            outlooks = outlook[:, None] + asks[sources, k]
            is_cheap = self.filled[i, k] < rules.excess - excess[:, None]
            kept = np.flatnonzero(is_empty & is_cheap & (outlooks < rules.outlook))
            if len(kept) > rules.most_ways:
                if not rules.is_beam:
                    raise TooManyStates
                kept = kept[outlooks.take(kept).argpartition(rules.most_ways)[: rules.most_ways]]
            way, place = np.divmod(kept, self.width)
            outlook = outlooks.take(kept)
            excess = excess[way] + self.filled[i, k][place]
            sources = sources[way]
            places = places.take(way, axis=0)
            places[:, k] = place
            is_empty = is_empty.take(way, axis=0)
            is_empty[np.arange(len(way)), place] = False

        of_empty_cells = is_empty @ self.empty[i]
        return sources, places, excess + of_empty_cells, outlook + of_empty_cells


def _first_of_each_state(is_open: Array) -> Array:
    """Equal states have the same open columns, so the first in outlook has the least excess."""
    count, p, width = is_open.shape
    packed = np.packbits(is_open.reshape(count, p * width), axis=1)
    return np.sort(np.unique(packed.view(f"V{packed.shape[1]}"), return_index=True)[1])


def trace_back(steps: list[tuple[Array, Array]], state: int) -> Plan:
    """The rows that led to a state, from the `sources` and the `places` of each step."""
    rows = []
    for sources, places in reversed(steps):
        rows.append(places[state])
        state = sources[state]
    return np.array(rows[::-1], np.int64)


def row_of_each_column(plan: Plan, width: int) -> Array:
    """Entry [i, k, d] is the row that gives layer k the column of place d in row i, or else -1."""
    n, p = plan.shape
    rows = np.arange(n)[:, None]
    row_of = np.full((p, n + width), -1)
    row_of[np.arange(p), plan + rows] = rows
    return np.lib.stride_tricks.sliding_window_view(row_of, width, axis=1).transpose(1, 0, 2)
