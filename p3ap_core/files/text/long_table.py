"""Read a long table, whose header names a crew, a job, a day and a cost in any order.

A pivot table is read too. It has several columns of costs, and their headings name the jobs, the
days or the crews.
"""

from collections.abc import Iterable
from itertools import chain, compress, islice
from typing import TypeVar

import numpy as np

from ..._numerics.arrays import Array
from ..extra_layers import leave_out_extra_layers
from ..instance import Layer, not_square, what_was_taken
from ..names import normalize_name
from .columns import AXES, Columns, choose_columns, note_columns
from .headings import is_total, role
from .labels import is_prose
from .lines import Line, bad_cell, is_word
from .margins import leave_out_margins
from .numerals import is_number, parse_cells

Item = TypeVar("Item")
_SAMPLE_LINES = 1000  # enough to tell which columns hold numbers


def find_header(lines: list[Line], separator: str) -> int | None:
    """Return the place of a long table's header among the lines, if there is one."""
    for at, line in enumerate(lines[:-1]):
        if line.values and len(line.values) > 1:
            break
        if len(line.cells) < 3 or any(line.numeric) or is_prose(line, separator):
            continue
        roles = set(map(role, line.cells)) - {""}
        letters = {cell for cell in line.cells if len(cell) == 1}  # jobs A to J include C, I and J
        if {"crew", "job", "cost"} <= roles and len(letters) < 5:
            return at
        # With fewer known words, it may be a title or the header of a square table.
        known = [place for place, cell in enumerate(line.cells) if role(cell) and len(cell) > 1]
        body = lines[at + 1 :]
        if all(any(row.numeric) for row in body[:2]) and len(body[0].cells) > max(known, default=0):
            names = sum(map(is_word, body[0].cells[: len(line.cells)]))
            keys = [_column(body, place) for place in known if role(line.cells[place]) != "cost"]
            repeat = all(len(set(column)) < len(column) for column in keys)
            repeat |= "day" in roles and "crew" in roles
            if repeat and len(known) > 1 and len(roles) > 1:
                return at
            if known and names > 1 and sum(body[0].numeric) == 1:
                return at
    return None


def _column(body: list[Line], place: int) -> list[str]:
    return [line.cells[place] if place < len(line.cells) else "" for line in body]


def read_long_table(
    header: Line,
    body: Iterable[Line],
    separator: str,
    notes: list[str],
    columns: Columns | None = None,
) -> list[Layer]:
    """Read the days of a table that has a line for each cost, or for each crew and day.

    The table is held by columns, in which a name is stored once, since it may have millions of
    lines. Unless `columns` is given, the headings tell what the columns hold.
    """
    headings = header.cells
    body = (line for line in body if line.cells != headings)  # repeated on each page
    sample = list(islice(body, _SAMPLE_LINES))
    lines, cells = _by_columns(chain(sample, body), len(headings), separator, notes)
    columns = columns or choose_columns(headings, cells, sample[: len(lines)])
    note_columns(columns, headings, notes)
    lines, cells = _without_totals(lines, cells, columns, notes)

    # List the names and the cell of each cost. A pivot table has several costs on a line.
    count = len(columns.costs)
    names = {axis: [""] * (len(lines) * count) for axis in AXES}
    for axis, place in columns.axes.items():
        filled = _filled_down(cells[place], lines, axis, place == max(columns.axes.values()), notes)
        names[axis] = _each_repeated(filled, count)
    if columns.header_axis:
        names[columns.header_axis] = [headings[place] for place in columns.costs] * len(lines)
    _require_numbers(lines, cells, columns.costs)
    costs = list(chain.from_iterable(zip(*(cells[place] for place in columns.costs), strict=True)))
    layers = _layers(_each_repeated(lines, count), names, costs, separator == ";", notes)
    return leave_out_extra_layers(layers, notes)


def _by_columns(
    body: Iterable[Line], width: int, separator: str, notes: list[str]
) -> tuple[list[int], list[list[str]]]:
    """Return the lines' numbers and the columns, without the notes under the table."""
    lines: list[int] = []
    cells: list[list[str]] = [[] for _ in range(width)]
    names: dict[str, str] = {}
    waiting: list[Line] = []  # lines of text, which are notes if no line of costs follows them
    for next_line in body:
        waiting.append(next_line)
        if lines and _may_be_a_note(next_line, width):
            continue
        for line in waiting:
            beyond = "".join(line.cells[width:])
            if beyond[:1].isdigit() or beyond and separator == " ":
                raise ValueError(f"Line {line.number} has more cells than the header has names.")
            lines.append(line.number)
            padded = zip(
                cells, line.cells + [""] * width, line.numeric + [False] * width, strict=False
            )
            for column, cell, is_numeric in padded:
                column.append(cell if is_numeric else names.setdefault(cell, cell))
        waiting.clear()
    if not lines:
        raise ValueError("There are no costs under the header.")
    if waiting:
        first = waiting[0]
        notes.append(
            f"Left out the text under the table, from line {first.number} ({first.text!r:.40})."
        )
    return lines, cells


def _may_be_a_note(line: Line, width: int) -> bool:
    """Tell whether a line starts with text, and is too short to have two names and a cost."""
    is_short = len(line.cells) < 3 and not is_total(line.cells[0])
    is_wordy = len(line.cells) != width and not any(line.numeric) and " " in line.cells[0]
    return (is_short or is_wordy) and is_word(line.cells[0])


def _without_totals(
    lines: list[int], cells: list[list[str]], columns: Columns, notes: list[str]
) -> tuple[list[int], list[list[str]]]:
    """Leave out the lines whose crew, job, day or first cell is named as a total."""
    for place in dict.fromkeys([*columns.axes.values(), 0]):
        totals = [name for name in dict.fromkeys(cells[place]) if is_total(name)]
        for name in totals:
            notes.append(
                f"Left out the lines of {name!r:.40} as totals; if they are costs, rename it."
            )
        if totals:
            kept = [cell not in totals for cell in cells[place]]
            lines = list(compress(lines, kept))
            cells = [list(compress(column, kept)) for column in cells]
    if not lines:
        raise ValueError("There are no costs under the header.")
    return lines, cells


def _filled_down(
    names: list[str], lines: list[int], axis: str, is_last_key: bool, notes: list[str]
) -> list[str]:
    """Fill a column's empty cells from above, since merged cells give a name once for its group."""
    if "" not in names:
        return names
    if is_last_key or not names[0]:
        raise ValueError(f"Line {lines[names.index('')]} names no {axis}.")
    notes.append(f"Took an empty {axis} to be the one above it.")
    filled: list[str] = []
    for name in names:
        filled.append(name or filled[-1])
    return filled


def _each_repeated(items: list[Item], times: int) -> list[Item]:
    return items if times == 1 else [item for item in items for _ in range(times)]


def _require_numbers(lines: list[int], cells: list[list[str]], places: list[int]) -> None:
    for at, line in enumerate(lines):
        for place in places:
            if not is_number(cells[place][at]):
                raise bad_cell(Line(line, [column[at] for column in cells], []), place)


def _layers(
    lines: list[int],
    names: dict[str, list[str]],
    cells: list[str],
    semicolons: bool,
    notes: list[str],
) -> list[Layer]:
    """Arrange the costs in layers. Each crew, job and day must have exactly one."""
    numbers, units = parse_cells(lines, cells, semicolons)
    (crews, i), (jobs, j), (days, k) = (_numbered(names[axis]) for axis in AXES)
    places = (k * len(crews) + i) * len(jobs) + j  # in the array of all days, crews and jobs
    order = np.argsort(places, kind="stable")
    places = places[order]
    twice = np.flatnonzero(places[:-1] == places[1:])
    if twice.size:
        first, second = order[twice[0] : twice[0] + 2]
        own = [names[axis][second] for axis in AXES]
        hint = "" if own[2] else " If a column holds the days, name it day."
        raise ValueError(
            f"Lines {lines[first]} and {lines[second]} both give a cost for {_listed(own)}.{hint}"
        )
    if len(places) < len(days) * len(crews) * len(jobs):
        _require_square(crews, jobs, i, j)
        missing = int(np.count_nonzero(places == np.arange(len(places))))
        day, crew, job = np.unravel_index(missing, (len(days), len(crews), len(jobs)))
        cell = _listed([crews[crew], jobs[job], days[day]])
        raise ValueError(f"There is no cost for {cell}. Write inf to forbid it.")

    rows = np.array(numbers, object)[order].reshape(-1, len(jobs)).tolist()
    blocks = [range(top, top + len(crews)) for top in range(0, len(rows), len(crews))]
    kept, n = leave_out_margins(rows, blocks, crews * len(days), jobs, notes)
    crews, jobs = crews[: len(kept) // len(days)], jobs[:n]
    _require_square(crews, jobs, i, j)
    return [
        Layer(f"the day {day!r:.40}", [rows[at][:n] for at in block[:n]], crews, jobs, day, units)
        for day, block in zip(days, blocks, strict=True)
    ]


def _numbered(column: list[str]) -> tuple[list[str], Array]:
    """Return the different names of a column, and the place of each cell's name among them.

    Names that are all whole numbers are sorted. Others keep the order in which they came.
    """
    keys = {spelling: normalize_name(spelling) for spelling in dict.fromkeys(column)}
    names: dict[str, str] = {}
    for spelling, key in keys.items():
        names.setdefault(key, spelling)
    if all(map(str.isdecimal, names)):
        names = dict(sorted(names.items(), key=lambda item: (len(item[0]), item[0])))
    place_of = {key: place for place, key in enumerate(names)}
    places = np.fromiter((place_of[keys[cell]] for cell in column), np.int64, len(column))
    return list(names.values()), places


def _require_square(crews: list[str], jobs: list[str], i: Array, j: Array) -> None:
    """Refuse unequal numbers of crews and jobs. `i` and `j` hold those of each cost."""
    if len(crews) == len(jobs):
        return
    too_many, places = (jobs, j) if len(jobs) > len(crews) else (crews, i)
    uses = np.bincount(places.astype(np.intp))  # on a 32-bit machine it refuses int64
    hint = f" Is {too_many[uses.argmin()]!r:.40} misspelt?" if uses.min() < uses.max() else ""
    raise not_square(len(crews), len(jobs), what_was_taken(crews, jobs) + hint)


def _listed(names: list[str]) -> str:
    return ", ".join(f"{name:.40}" for name in names if name)
