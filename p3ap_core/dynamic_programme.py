"""§5 as printed, keeping a record of every offer so that a picture can show states merging."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import permutations

from ._numerics.arrays import Array, Number, widen
from ._numerics.validation import as_integer

# For each layer, the columns it has used. Those left of the window are used by every layer, so
# two states are equal exactly when their windows are.
State = tuple[frozenset[int], ...]


@dataclass(frozen=True)
class Offer:
    """The first rows of a square (each layer's column, from 0), their cost, and the last state."""

    cost: Number
    rows: tuple[tuple[int, ...], ...]
    source: State

    @property
    def state(self) -> State:
        return tuple(frozenset(row[k] for row in self.rows) for k in range(len(self.source)))


Stage = dict[State, list[Offer]]


def window(row: int, n: int, p: int) -> range:
    """The columns, from 1, that are neither surely full nor surely empty after `row` rows."""
    return range(max(1, row - 2 * p + 3), min(n, row + 2 * p - 2) + 1)


def days_in(state: State, column: int) -> list[int]:
    """The days that a column holds, all counted from 1."""
    return [k for k, used in enumerate(state, 1) if column - 1 in used]


def make_offer(costs: Array, rows: Sequence[Sequence[int]]) -> Offer:
    """The offer whose rows give each day these columns, counted from 1."""
    n, _, p = costs.shape
    offer = Offer(0, (), (frozenset(),) * p)
    for i, row in enumerate(rows):
        columns = tuple(as_integer(j, f"a column in row {i + 1}", most=n) - 1 for j in row)
        if len(set(columns)) != p or len(columns) != p:
            raise ValueError(f"Row {i + 1} needs {p} different columns, one for each day.")
        for k, j in enumerate(columns):
            if j in offer.state[k]:
                raise ValueError(f"Column {j + 1} holds day {k + 1} twice.")
            if abs(i - j) > 2 * p - 2:
                raise ValueError(f"The cell ({i + 1}, {j + 1}) lies outside the band.")
        cost = offer.cost + sum(costs.item(i, j, k) for k, j in enumerate(columns))
        offer = Offer(cost, (*offer.rows, columns), offer.state)
    return offer


def survivors(one: Offer, other: Offer) -> list[tuple[Offer, ...]]:
    """Each right choice of what to keep: both if their states differ, else either cheapest."""
    if one.state != other.state:
        return [(one, other)]
    return [(offer,) for offer in (one, other) if offer.cost == min(one.cost, other.cost)]


def fill_rows(costs: Array) -> list[Stage]:
    """For i = 0..n: the states after i rows, and their offers. Both come cheapest first."""
    n, _, p = costs.shape
    reach = 2 * p - 2
    empty: State = (frozenset(),) * p
    stages = [{empty: [Offer(0, (), empty)]}]
    for i in range(n):
        price = widen(costs[i], terms=1).tolist()
        window = range(max(0, i - reach), min(n, i + reach + 1))
        arrivals: Stage = {}
        for state, (kept, *_) in stages[-1].items():
            for row in permutations(window, p):
                if any(j in used for j, used in zip(row, state, strict=True)):
                    continue
                after = tuple(used | {j} for j, used in zip(row, state, strict=True))
                if i < reach or all(i - reach in used for used in after):
                    cost = kept.cost + sum(price[j][k] for k, j in enumerate(row))
                    arrivals.setdefault(after, []).append(Offer(cost, (*kept.rows, row), state))
        for offers in arrivals.values():
            offers.sort(key=lambda offer: offer.cost)
        stages.append(dict(sorted(arrivals.items(), key=lambda item: item[1][0].cost)))
    return stages
