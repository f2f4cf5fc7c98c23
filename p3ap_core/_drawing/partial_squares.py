"""Partial squares as a learner types and reads them, for the pictures and quizzes of §5."""

from collections.abc import Sequence

from .._numerics.arrays import Array
from .._numerics.validation import as_integer, as_items
from ..dynamic_programme import PartialSquare, State
from ..pivotal import band_reach


def layers_in_column(state: State, column: int) -> list[int]:
    """The layers that a column holds. Both are counted from 1."""
    return [k for k, used in enumerate(state, 1) if column - 1 in used]


def square_from_rows(costs: Array, rows: Sequence[Sequence[int]]) -> PartialSquare:
    """The partial square whose rows give each layer these columns, counted from 1."""
    n, _, p = costs.shape
    square = PartialSquare(cost=0, rows=(), source=(frozenset(),) * p)
    for i, given in enumerate(as_items(rows, "A partial square", "a list of rows")):
        row = as_items(given, f"Row {i + 1}", f"{p} columns, one for each day")
        columns = tuple(as_integer(j, f"a column in row {i + 1}", most=n) - 1 for j in row)
        if len(set(columns)) != p or len(columns) != p:
            raise ValueError(f"Row {i + 1} needs {p} different columns, one for each day.")
        for k, j in enumerate(columns):
            if j in square.state[k]:
                raise ValueError(f"Column {j + 1} holds day {k + 1} twice.")
            if abs(i - j) > band_reach(p):
                raise ValueError(f"The cell ({i + 1}, {j + 1}) lies outside the band.")
        cost = square.cost + sum(costs.item(i, j, k) for k, j in enumerate(columns))
        square = PartialSquare(cost, rows=(*square.rows, columns), source=square.state)
    return square


def survivors(one: PartialSquare, other: PartialSquare) -> list[tuple[PartialSquare, ...]]:
    """Each right choice of what to keep: both if their states differ, or else a cheapest one."""
    if one.state != other.state:
        return [(one, other)]
    return [(square,) for square in (one, other) if square.cost == min(one.cost, other.cost)]
