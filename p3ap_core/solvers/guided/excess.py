"""The costs on the band, as a constant and an *excess* that is never negative.

All arrays here follow the band: the entry [i, d] belongs to the cell (i, i + d - reach).
"""

from dataclasses import dataclass

import numpy as np

from ..._numerics.arrays import Array, exact_sum, largest_magnitude, widen
from ...solution import Solution

# Entry [i, k] is the place d in the band that row i gives to layer k.
Plan = Array


@dataclass(frozen=True)
class Excess:
    """A plan costs `constant`, plus `filled` in its own cells, plus `empty` in the other cells.

    All are integers. `filled[i, d, k]` and `empty[i, d]` are at least 0, and 0 outside the square.
    """

    constant: int
    filled: Array
    empty: Array

    @classmethod
    def of_costs(cls, band: Array) -> "Excess":
        """Split any integer costs by the duals 0."""
        n, width, p = band.shape
        zeros = np.zeros((n, width), np.int64)
        return cls(0, band, zeros).repriced(np.zeros((n, p), np.int64), zeros)

    @property
    def columns(self) -> Array:
        """The column of each entry [i, d], also where it lies outside the square."""
        n, width = self.empty.shape
        return np.arange(n)[:, None] + np.arange(width) - width // 2

    @property
    def inside(self) -> Array:
        return (self.columns >= 0) & (self.columns < len(self.empty))

    def of_rows(self, plan: Plan) -> Array:
        """The excess of each row of a plan, as Python's integers."""
        rows, layers = np.indices(plan.shape)
        own = self.filled[rows, plan, layers].astype(object) - self.empty[rows, plan]
        return own.sum(axis=1) + self.empty.astype(object).sum(axis=1)

    def of(self, plan: Plan) -> int:
        return int(self.of_rows(plan).sum())

    def capped(self, cap: int) -> "Excess":
        """With no entry above `cap`. A plan with less excess keeps it, and others keep `cap`."""
        filled, empty = (
            widen(np.minimum(part, min(cap, largest_magnitude(part))), terms=1)
            for part in (self.filled, self.empty)
        )
        return Excess(self.constant, filled, empty)

    def repriced(self, column_duals: Array, cell_duals: Array) -> "Excess":
        """The same costs with another constant: identity (9.1), which holds for any integers.

        The arguments are v[j, k], and the change in w[i, d].
        """
        n, _, p = self.filled.shape
        inside = self.inside
        v = widen(column_duals, terms=8)
        w_change = np.where(inside, np.maximum(widen(cell_duals, terms=8), -self.empty), 0)
        filled = widen(self.filled, terms=8) - v[self.columns.clip(0, n - 1)] + w_change[:, :, None]
        u = np.where(inside[:, :, None], filled, filled.max()).min(axis=1)
        return Excess(
            self.constant + int(exact_sum(u) + exact_sum(v) - exact_sum(w_change)),
            np.where(inside[:, :, None], filled - u[:, None], 0),
            widen(self.empty, terms=8) + w_change,
        )


def as_plan(solution: Solution, reach: int) -> Plan:
    columns = solution.rectangle.argsort(axis=1).T
    return columns - np.arange(solution.n)[:, None] + reach


def as_solution(plan: Plan, reach: int) -> Solution:
    columns = plan + np.arange(len(plan))[:, None] - reach
    return Solution(columns.argsort(axis=0).T + 1)


def cheaper_parts(excess: Excess, plan: Plan, other: Plan, first: int = 0) -> Plan:
    """Take from `other` each stretch of rows in which it is cheaper than `plan`.

    A stretch begins and ends where both are in the same state, so the result is a plan again.
    The rows of `other` above `first` are ignored.
    """
    n, p = plan.shape
    rows = np.arange(first, n)[:, None]
    row_of_column = np.full((2, n + excess.empty.shape[1], p), first - 1)
    for which, places in enumerate((plan, other)):
        row_of_column[which, places[first:] + rows, np.arange(p)] = rows
    # The states differ before row i if one has used a column above i that the other uses later.
    earlier, later = np.sort(row_of_column.reshape(2, -1), axis=0) + 1
    differences = np.bincount(earlier, minlength=n + 1) - np.bincount(later, minlength=n + 1)
    borders = first + np.flatnonzero(differences.cumsum()[first:] == 0)

    gains = excess.of_rows(plan) - excess.of_rows(other)
    better = plan.copy()
    for start, end in zip(borders[:-1], borders[1:], strict=True):
        if gains[start:end].sum() > 0:
            better[start:end] = other[start:end]
    return better
