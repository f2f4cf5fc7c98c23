"""Tooltips for cells, and alternative text for screen readers."""

from collections.abc import Sequence
from dataclasses import dataclass

from .._numerics.arrays import Array
from ..solution import Solution
from .style import short

_MAX_LISTED_N = 24  # a larger plan is summarized instead of listed


@dataclass(frozen=True)
class Labels:
    """What tooltips are made from: the costs, their unit and names. Each is optional."""

    costs: Array | None = None
    unit: str = ""
    crews: Sequence[str] = ()
    jobs: Sequence[str] = ()
    days: Sequence[str] = ()

    def tooltip(self, i: int, j: int, k: int) -> str:
        """Describe the cell (i, j) on day k. If k is 0, the cell is empty.

        >>> Labels().tooltip(3, 5, 2)
        'crew 3, job 5, day 2'
        """
        crew = self.crews[i - 1] if self.crews else f"crew {i}"
        job = self.jobs[j - 1] if self.jobs else f"job {j}"
        if not k:
            return f"{crew}, {job}: on no day"
        day = self.days[k - 1] if self.days else f"day {k}"
        cell = f"{crew}, {job}, {day}"
        if self.costs is None:
            return cell
        cost = short(self.costs.item(i - 1, j - 1, k - 1), most=12)
        if cost == "∞":
            return f"{cell}: forbidden"
        unit = self.unit.removesuffix("s") if cost == "1" else self.unit
        return f"{cell}: {cost} {unit}" if unit else f"{cell}: cost {cost}"


def plan_in_words(solution: Solution) -> str:
    """Describe a solution for a screen reader.

    >>> plan_in_words(Solution([[2, 1]]))
    'The crews of jobs 1 to 2 are, on day 1: 2, 1.'
    """
    if solution.n > _MAX_LISTED_N:
        return f"The plan has {solution.n} crews, and its largest offset is {solution.max_offset}."
    rows = enumerate(solution.rectangle.tolist(), 1)
    days = "; ".join(f"on day {k}: {', '.join(map(str, row))}" for k, row in rows)
    return f"The crews of jobs 1 to {solution.n} are, {days}."


def matrix_in_words(matrix: Array) -> str:
    """List the entries of a matrix for a screen reader, row by row.

    >>> import numpy as np
    >>> matrix_in_words(np.array([[1, 2], [3, 4]]))
    '1, 2; 3, 4'
    """
    return "; ".join(", ".join(map(short, row)) for row in matrix.tolist())
