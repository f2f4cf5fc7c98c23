"""Recognise a table's margins by their numbers, whatever they are called.

A *margin* is one of the last rows or columns, if it is computed from the n x n costs, as a sum or a
mean is, or if it is constant, as a supply is. It is left out if that is certain. Otherwise a note
or the refusal names it as a suspect.
"""

import math
import statistics
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from itertools import chain, islice

from ..._numerics.arrays import Number
from ..instance import SUSPECT
from .headings import is_total
from .labels import label_pattern

Rows = list[list[Number]]

_MOST_MARGINS = 3  # on each side
_SUM = "the sum of the others"
_MEAN = "the mean of the others"
_CONSTANT = "the same number throughout"
_SUMMARIES: dict[str, Callable[[Sequence[Number]], Number]] = {
    _SUM: sum,
    "the least of the others": min,
    "the greatest of the others": max,
    _MEAN: lambda costs: sum(costs) / len(costs),
    "the median of the others": statistics.median,
}


@dataclass(frozen=True)
class _Reading:
    """The table as days of n x n costs, and what the margins below and beside them hold."""

    n: int
    days: list[range]  # the rows of each day, with its margins
    below: list[str]
    beside: list[str]


def leave_out_margins(
    rows: Rows, blocks: list[range], crews: list[str], jobs: list[str], notes: list[str]
) -> tuple[list[int], int]:
    """Return the places of the rows of costs, and the number of columns of costs.

    `blocks` cuts the rows where a day is known to begin. `crews` has a name or "" for each row, and
    `jobs` is empty if the columns have no names. A margin's row may lack its last cells.
    """
    width = max(map(len, rows))
    is_square = all(len(block) % width == 0 for block in blocks) and min(map(len, rows)) == width
    is_named = any(crews) or bool(jobs)
    sizes = range(max(2, width - _MOST_MARGINS), width + 1)
    readings = [reading for n in sizes if (reading := _reading(rows, blocks, n, width))]
    for reading in readings:
        if is_named and _is_certain(reading, rows, crews, jobs, is_square):
            notes.append(f"Left out {_described(reading, crews, jobs)}.")
            return [at for day in reading.days for at in day[: reading.n]], reading.n
    if not readings and is_square and is_named:
        readings = _one_sided(rows, width, [crews[width - 1], jobs[-1] if jobs else ""])
    if readings and (is_named or _SUM in readings[-1].below or _variety(rows, width - 1) > 3):
        suspect = _described(readings[-1], crews, jobs)
        notes.append(f"{SUSPECT} {suspect}. If that is wrong, name the cells of the costs.")
    elif is_square and jobs and crews[width - 1] == jobs[-1] and crews[0] != jobs[0]:
        notes.append(
            f"{SUSPECT} the last row and column, though both are called {jobs[-1]!r:.40}. If "
            "that is wrong, name the cells of the costs."
        )
    return list(range(len(rows))), width


def _reading(rows: Rows, blocks: list[range], n: int, width: int) -> _Reading | None:
    """Read the table as days of n x n costs, if all that is then left over are margins."""
    days: list[range] = []
    below: list[str] = []
    for block in blocks:
        own_days, own_below = _days_in(rows, block, n)
        if not own_days:
            return None
        days += own_days
        below = max(below, own_below, key=len)
    costs = [rows[at] for day in days for at in day[:n]]
    if any(len(row) < width for row in costs):
        return None
    beside = [
        _kind([row[column] for row in costs], lambda at: costs[at][:n])
        for column in range(n, width)
    ]
    only_one_each = len(below) < 2 and len(beside) < 2
    if all(beside) and (below or beside) and (n > 2 or only_one_each):
        return _Reading(n, days, below, beside)
    return None


def _days_in(rows: Rows, block: range, n: int) -> tuple[list[range], list[str]]:
    """Cut a block into days of n rows and their margins, and say what those margins hold."""
    for height in range(n + _MOST_MARGINS, n - 1, -1):
        if len(block) % height == 0 and len(block) // height <= n:
            days = [block[top : top + height] for top in range(0, len(block), height)]
            below = [_kind_of_row(rows, days, at, n, n) for at in range(n, height)]
            if all(below):
                return days, below
    return [], []


def _kind_of_row(rows: Rows, days: list[range], place: int, height: int, width: int) -> str:
    """Say how the row at `place` of each day follows from that day's first `height` rows."""
    if any(len(rows[at]) < width for day in days for at in day):
        return ""
    margin = [cost for day in days for cost in rows[day[place]][:width]]
    return _kind(margin, lambda at: [rows[row][at % width] for row in days[at // width][:height]])


def _kind(margin: list[Number], costs_of: Callable[[int], list[Number]]) -> str:
    """Say how each entry of a margin follows from the costs that it stands beside, or return ""."""
    if sum(entry not in (0, math.inf) for entry in margin) > 1:
        for kind in _SUMMARIES:
            if _is_summary(kind, margin, map(costs_of, range(len(margin)))):
                return kind
    return _CONSTANT if len(set(margin)) == 1 else ""


def _is_summary(kind: str, margin: list[Number], lines: Iterable[list[Number]]) -> bool:
    last_digit = None
    with suppress(OverflowError):  # an integer that no float holds
        for entry, costs in zip(margin, lines, strict=True):
            # A spreadsheet's formula skips "inf", which is text to it.
            finite = [cost for cost in costs if cost != math.inf or entry == math.inf]
            expected = _SUMMARIES[kind](finite or costs)
            if expected == entry:
                continue
            if isinstance(expected + entry, int) or not math.isfinite(expected + entry):
                return False
            if kind == _SUM:  # a sheet adds up decimals before it rounds them for show
                is_close = math.isclose(expected, entry, rel_tol=0.005)
            else:
                last_digit = last_digit or _last_digit([*margin[:20], *finite[:20]])
                is_close = abs(expected - entry) <= 0.5001 * last_digit
            if not is_close:
                return False
        return True
    return False


def _last_digit(numbers: list[Number]) -> float:
    """Return the step to which the numbers are rounded.

    >>> _last_digit([6, 4.33, 7.5]), _last_digit([60, 240])
    (0.01, 60)
    """
    finite = [number for number in numbers if number != math.inf]
    if all(number % 1 == 0 for number in finite):
        return 60 if all(number % 60 == 0 for number in finite) else 1  # whole minutes
    return 10 ** min(int(Decimal(f"{number:.12g}").as_tuple().exponent) for number in finite)


def _is_certain(
    reading: _Reading, rows: Rows, crews: list[str], jobs: list[str], is_square: bool
) -> bool:
    """Tell whether the margins cannot be real crews and jobs whose costs fit by chance."""
    n = reading.n
    own_crews = [crews[at] for at in max(reading.days, key=len)]
    for names in (own_crews, jobs):  # "Crew 4" after "Crew 1" is never a margin
        if any(name and label_pattern(name) == label_pattern(names[0]) for name in names[n:]):
            return False
    if reading.below and reading.beside:
        if jobs and own_crews[-1] == jobs[-1] and own_crews[0] != jobs[0]:
            return _CONSTANT not in reading.below + reading.beside or _is_supply(reading, rows)
        if is_square and (n < 3 or not _corner_agrees(reading, rows)):
            return False  # two costs often add up to a third, as in the array i * j
    elif is_square:
        return False
    kinds = set(reading.below + reading.beside)
    if _CONSTANT in kinds:
        return _is_supply(reading, rows)
    # Among few different numbers, one is often the least or the mean of the others.
    return kinds == {_SUM} or (n > 2 and _variety(rows, n) > 4)


def _is_supply(reading: _Reading, rows: Rows) -> bool:
    """Tell constant margins from dummy crews and jobs, by their corner or by being ones."""
    n, day = reading.n, max(reading.days, key=len)
    if not (reading.below and reading.beside):
        return (rows[day[n]][0] if reading.below else rows[0][n]) == 1
    demand = rows[day[n]]
    return demand[0] != 0 and demand[n : n + 1] in ([], [sum(demand[:n])])


def _corner_agrees(reading: _Reading, rows: Rows) -> bool:
    """Tell whether the cell where the first margins meet sums up one of them, or all the costs."""
    n, day = reading.n, max(reading.days, key=len)
    lines = [
        rows[day[n]][:n],
        [rows[at][n] for at in day[:n]],
        [cost for at in day[:n] for cost in rows[at][:n]],
    ]
    kinds = {_SUM, reading.below[0], reading.beside[0]} - {_CONSTANT}
    return any(_is_summary(kind, [rows[day[n]][n]], [line]) for kind in kinds for line in lines)


def _one_sided(rows: Rows, width: int, last_names: list[str]) -> list[_Reading]:
    """Find a computed last row or column in a table that is square only with it."""
    n = width - 1
    if n < 2:
        return []
    days = [range(top, top + width) for top in range(0, len(rows), width)]
    below = _kind_of_row(rows, days, n, n, width)
    beside = _kind([row[n] for row in rows], lambda at: rows[at][:n])
    found = [_Reading(n, days, [below], []), _Reading(n, days, [], [beside])]
    is_varied = _variety(rows, width) > 4
    return [
        reading
        for reading, kind, name in zip(found, (below, beside), last_names, strict=True)
        if kind and (is_total(name) or (is_varied and kind != _CONSTANT))
    ]


def _variety(rows: Rows, n: int) -> int:
    """Count the different numbers among the first day's first costs."""
    return len(set(islice(chain.from_iterable(row[:n] for row in rows[:n]), 1000)))


def _described(reading: _Reading, crews: list[str], jobs: list[str]) -> str:
    """Name each margin and what it holds, as in "the row 'Min' (the least of the others)"."""
    day = max(reading.days, key=len)
    sides = {"row": (reading.below, [crews[at] for at in day]), "column": (reading.beside, jobs)}
    parts = []
    for side, (kinds, names) in sides.items():
        for place, kind in enumerate(kinds, reading.n):
            name = names[place] if place < len(names) else ""
            margin = f"the {side} {name!r:.40}" if name else f"{side} {place + 1} of the numbers"
            parts.append(f"{margin} ({kind})")
    return " and ".join(parts)
