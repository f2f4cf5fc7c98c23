"""Choose variables that cover each constraint exactly once, within a budget, by backtracking.

A set of variables or of constraints is an integer with one bit for each.
"""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..._numerics.arrays import Array
from ..deadline import seconds_left

_FIRST_DEAD_ENDS = 30  # the search may always meet this many dead ends,
_DEAD_ENDS_PER_FIND = 100  # and this many more for each find
_MOST_BITS = 2**30  # of the sets of the constraints, and of the states that are remembered


class Stalled(Exception):
    """The problem is too large for backtracking, or too many of its choices are dead ends."""


class _State(NamedTuple):
    chosen: tuple[int, ...]
    live: int  # the variables that may still be chosen
    uncovered: list[int]
    budget: int


@dataclass
class _Visit:
    """A state on the stack, whose covers are being counted."""

    key: tuple[int, int]
    children: Iterator[_State]
    found_before: int


def has_rival(constraints: Array) -> Array:
    """Which variables share a constraint with another."""
    _, places, sizes = np.unique(constraints.ravel(), return_inverse=True, return_counts=True)
    is_shared = (sizes[places].reshape(constraints.shape) > 1) & (constraints >= 0)
    return np.asarray(is_shared.any(axis=0))


class ExactCover:
    """`constraints[:, x]` are those that variable x covers, numbered from 0 and padded with -1.

    The `costs` are non-negative integers. A problem that is too large raises `Stalled`.
    """

    def __init__(self, costs: Array, constraints: Array, budget: int, deadline: float) -> None:
        # A variable without rivals is in every cover, so the search can leave it out.
        contested = has_rival(constraints)
        self._certain = np.flatnonzero(~contested)
        order = np.argsort(costs, kind="stable")  # so that the cheap variables are the low bits
        self._order = order[contested[order]]
        remaining = constraints[:, self._order]
        numbers = np.unique(remaining[remaining >= 0])
        if len(numbers) * len(self._order) > _MOST_BITS:
            raise Stalled
        renumbered = np.where(remaining >= 0, numbers.searchsorted(remaining), -1)

        self._costs = costs[self._order].tolist()
        self._covers = [[c for c in covered if c >= 0] for covered in renumbered.T.tolist()]
        self._members = [0] * len(numbers)
        for variable, covered in enumerate(self._covers):
            seconds_left(deadline)
            for constraint in covered:
                self._members[constraint] |= 1 << variable
        self._budget = budget - sum(costs[self._certain].tolist())
        self._deadline = deadline

    def covers(self) -> Iterator[Array]:
        """The variables of each cover. It may raise `Stalled`, even after the first ones."""
        for chosen, _ in self._search(skip_counted=False):
            yield np.append(self._certain, self._order[list(chosen)])

    def count(self) -> int:
        """The number of covers, without visiting each. It may raise `Stalled`."""
        return sum(number for _, number in self._search(skip_counted=True))

    def _search(self, skip_counted: bool) -> Iterator[tuple[tuple[int, ...], int]]:
        """Choices of variables, each with the number of covers that complete it."""
        every_variable = (1 << len(self._costs)) - 1
        start = _State((), every_variable, list(range(len(self._members))), self._budget)
        stack = [_Visit((-1, -1), iter([start]), 0)]
        counted: dict[tuple[int, int], int] = {}
        found = 0
        dead_ends_left = _FIRST_DEAD_ENDS
        while stack:
            seconds_left(self._deadline)
            child = next(stack[-1].children, None)
            if child is None:
                if len(counted) * (len(self._costs) + 1000) > _MOST_BITS:
                    counted.clear()
                visit = stack.pop()
                counted[visit.key] = found - visit.found_before
                continue
            state = self._with_forced_choices(child)
            if state is None:
                dead_ends_left -= 1
                if dead_ends_left < 0:
                    raise Stalled
                continue
            # Each uncovered constraint has a live variable, so these two say what is left to do.
            key = (state.live, state.budget)
            number = counted.get(key) if state.uncovered else 1
            if number is None or (number and state.uncovered and not skip_counted):
                stack.append(_Visit(key, self._children(state, in_order=skip_counted), found))
            elif number:
                found += number
                dead_ends_left += _DEAD_ENDS_PER_FIND
                yield state.chosen, number

    def _children(self, state: _State, in_order: bool) -> Iterator[_State]:
        """One state for each way to cover the next constraint, or the one that has the fewest.

        The fewest ways meet fewer dead ends, but a fixed order meets the same states more often.
        """
        considered = state.uncovered[:1] if in_order else state.uncovered
        candidates = min((self._members[c] & state.live for c in considered), key=int.bit_count)
        while candidates:
            variable = (candidates & -candidates).bit_length() - 1
            candidates &= candidates - 1
            yield _State(
                (*state.chosen, variable),
                state.live & ~self._rivals(variable),
                [c for c in state.uncovered if c not in self._covers[variable]],
                state.budget - self._costs[variable],
            )

    def _with_forced_choices(self, state: _State) -> _State | None:
        """Choose each variable that is the last of a constraint. None if one has none left."""
        chosen, live, uncovered, budget = state
        while budget >= 0:
            live &= (1 << bisect_right(self._costs, budget)) - 1
            covered: set[int] = set()
            for constraint in uncovered:
                candidates = self._members[constraint] & live
                if candidates.bit_count() > 1 or constraint in covered:
                    continue
                if not candidates:
                    return None
                variable = candidates.bit_length() - 1
                chosen += (variable,)
                live &= ~self._rivals(variable)
                budget -= self._costs[variable]
                covered.update(self._covers[variable])
            if not covered:
                return _State(chosen, live, uncovered, budget)
            uncovered = [c for c in uncovered if c not in covered]
        return None

    def _rivals(self, variable: int) -> int:
        """The variables that share a constraint with this one, itself included."""
        rivals = 0
        for constraint in self._covers[variable]:
            rivals |= self._members[constraint]
        return rivals
