"""Prove a plan from the bottom up, by Russian doll search.

Let h(m) be the least excess of the rows from m on, with a *free start*: no column is used, and the
columns that earlier rows could reach need not fill. It bounds those rows of every plan. The search
for h(m) drops a state once its excess plus the known h of the rows below reaches that of the best
known way, so it dies out within a few rows.
"""

import numpy as np

from ..._numerics.arrays import Array
from .excess import Excess, Plan, cheaper_parts
from .rows import Rows, Rules, States, TooManyStates, row_of_each_column, trace_back

_EVERY = 8  # rows from one search to the next
_ROWS_STORED = 50  # A search may store this many times as many states as one row may have ways.


class Proof:
    """A plan, and a lower `bound` on the excess of all plans. Searching improves both.

    The proof is done when the two are within `allowed_gap`. It can go on after an exception.
    """

    def __init__(self, excess: Excess, plan: Plan, allowed_gap: int, deadline: float) -> None:
        cap = excess.of(plan)
        self.excess = excess.capped(cap)
        available = excess.inside[:, None].repeat(plan.shape[1], axis=1)
        self.rows = Rows(self.excess.filled, self.excess.empty, available, cap, deadline)
        self.allowed_gap = allowed_gap
        self.searched_from = self.rows.n
        self.h = [0] * (self.rows.n + 1)  # lower bounds on h
        self._adopt(plan)

    @property
    def bound(self) -> int:
        return self.h[self.searched_from]

    @property
    def gap(self) -> int:
        return self.tails[0] - self.bound

    @property
    def is_done(self) -> bool:
        return self.gap <= self.allowed_gap

    def offer(self, other: Plan, first: int = 0) -> None:
        """Improve the plan by the cheaper parts of another, from the row `first` on."""
        self._adopt(cheaper_parts(self.excess, self.plan, other, first))

    def _adopt(self, plan: Plan) -> None:
        self.plan = plan
        self.tails = [*self.excess.of_rows(plan)[::-1].cumsum()[::-1], 0]  # from each row on
        self._row_of = row_of_each_column(plan, self.rows.width)

    def go_on(self, most_ways: int) -> None:
        """Search upwards until the proof is done. It may raise TooManyStates or TimeoutError."""
        if self.rows.dtype == object:  # Python's integers take this many times more memory.
            most_ways //= 5 + self.rows.never.bit_length() // 60
        while self.searched_from > 0 and not self.is_done:
            first = max(0, self.searched_from - _EVERY)
            self.h[first : self.searched_from] = [self.bound] * (self.searched_from - first)
            self.h[first] = max(self.bound, self._search(first, most_ways))
            self.searched_from = first

    def _search(self, first: int, most_ways: int) -> int:
        """Return a lower bound on h(first), and take up any better rows that turn up."""
        rows = self.rows
        # Each search gives up a share of the allowed gap, so that it need not follow near ties.
        given_up = self.allowed_gap * (rows.n - first) // rows.n
        best = self.tails[first]
        best_way = None
        states = rows.start(first)
        steps: list[tuple[Array, Array]] = []
        stored = 0
        for i in range(first, rows.n):
            ceiling = best - given_up
            if not len(states.excess) or self.h[i] + states.excess.min() >= ceiling:
                break
            # The rows above `first` could reach all places of its window but the last.
            optional = rows.width - 1 - (i - first) if first else 0
            beyond_window = min(i + rows.width, rows.n)  # the first row that no outlook counts
            rules = Rules(
                excess=ceiling - self.h[i + 1],
                outlook=ceiling - self.h[beyond_window],
                most_ways=most_ways,
                optional_places=optional,
            )
            states = rows.fill(i, states, rules)
            steps.append((states.sources.astype(np.int32), states.places))
            stored += len(states.excess)
            if stored > _ROWS_STORED * most_ways:
                raise TooManyStates

            state = self._cheapest_that_joins(states, i + 1, optional - 1)
            if state is not None and states.excess[state] + self.tails[i + 1] < best:
                best = int(states.excess[state]) + self.tails[i + 1]
                best_way = trace_back(steps, state)
        if best_way is not None:
            other = self.plan.copy()
            other[first : first + len(best_way)] = best_way
            self.offer(other, first)
        return best - given_up

    def _cheapest_that_joins(self, states: States, i: int, optional: int) -> int | None:
        """Find the cheapest state that the plan's rows from i on can follow."""
        needed = self._row_of[i] >= i
        must_fill = np.arange(self.rows.width) >= optional
        clashes = (states.is_open != needed) & (needed | must_fill)
        joining = np.flatnonzero(~clashes.any(axis=(1, 2)))
        return int(joining[states.excess[joining].argmin()]) if len(joining) else None
