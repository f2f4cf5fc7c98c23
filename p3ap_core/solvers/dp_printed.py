"""§5 as printed, keeping a record of every offer so that a picture can show states merging."""

from dataclasses import dataclass
from itertools import permutations

from ..arrays import Array, Number, widen

# For each layer, the columns it has used. Those left of the window are used by every layer, so
# two states are equal exactly when their windows are.
State = tuple[frozenset[int], ...]


@dataclass(frozen=True)
class Offer:
    """The first rows of a square (each layer's column, from 0), their cost, and the last state."""

    cost: Number
    rows: tuple[tuple[int, ...], ...]
    source: State


Stage = dict[State, list[Offer]]


def window(row: int, n: int, p: int) -> range:
    """The columns, from 1, that are neither surely full nor surely empty after `row` rows."""
    return range(max(1, row - 2 * p + 3), min(n, row + 2 * p - 2) + 1)


def days_in(state: State, column: int) -> list[int]:
    """The days that a column holds, all counted from 1."""
    return [k for k, used in enumerate(state, 1) if column - 1 in used]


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
