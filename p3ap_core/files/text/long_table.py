"""Read a long table, whose header names a crew, a job, a day and a cost in any order.

A pivot table is read too. It has several columns of costs, and their headings name the jobs, the
days or the crews.
"""

import re
from collections import Counter
from itertools import product

from ..._numerics.arrays import Number
from ..instance import Layer, not_square, what_was_taken
from ..names import normalize_name
from .headings import is_identifier, is_total, note_gains, role
from .labels import is_prose
from .lines import DATE, Line, bad_cell, is_word
from .numerals import is_number, parse_rows
from .units import PLAIN, split_unit

_DAY_NAME = re.compile(r"(?i)(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|(day[ _]?)?\d+")
_AXES = ("crew", "job", "day")
_INDEX_HEADINGS = ("", "index", "unnamed: 0", "id", "#")
_ADVICE = "Name the columns crew, job, day and cost."
Record = tuple[int, list[str], str]  # the line; its crew, job and day; its cost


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
    header: Line, body: list[Line], separator: str, notes: list[str]
) -> list[Layer]:
    """Read the days of a table that has a line for each cost, or for each crew and day."""
    headings = header.cells
    body = [line for line in body if line.cells != headings]  # repeated on each page
    for line in body:
        beyond = "".join(line.cells[len(headings) :])
        if beyond[:1].isdigit() or beyond and separator == " ":
            raise ValueError(f"Line {line.number} has more cells than the header has names.")
    axes, costs = _choose_columns(headings, body, notes)
    records: list[Record] = []
    previous = ["", "", ""]
    for line in body:
        cells = line.cells + [""] * len(headings)
        names = [cells[axes[axis]] if axis in axes else "" for axis in _AXES]
        if total := next(filter(is_total, [*names, cells[0]]), ""):
            notes.append(
                f"Left out the lines of {total!r:.40} as totals; if they are costs, rename it."
            )
            continue
        for at, axis in enumerate(_AXES):
            if axis in axes and not names[at]:
                # Merged cells give a name once for its group; the last key must be there.
                if not previous[at] or axes[axis] == max(axes.values()):
                    raise ValueError(f"Line {line.number} names no {axis}.")
                names[at] = previous[at]
                notes.append(f"Took an empty {axis} to be the one above it.")
        previous = names
        for place in costs:
            if not is_number(cells[place]):
                raise bad_cell(line.number, place, cells[place])
            crew, job, day = names  # a pivot table takes the missing one from the heading
            if len(costs) > 1 and "day" not in axes:
                day = headings[place]
            cell_names = [crew or headings[place], job or headings[place], day]
            records.append((line.number, cell_names, cells[place]))
    return _layers(records, separator == ";")


def _choose_columns(
    headings: list[str], body: list[Line], notes: list[str]
) -> tuple[dict[str, int], list[int]]:
    """Return the column of each axis that has one, and the columns of costs."""
    axes: dict[str, int] = {}
    for axis in _AXES:
        if places := [place for place, heading in enumerate(headings) if role(heading) == axis]:
            axes[axis] = _one_of(places, axis, headings, body)
    others = [at for at, heading in enumerate(headings) if role(heading) not in _AXES]
    others = [at for at in others if headings[at].lower() not in _INDEX_HEADINGS]
    numeric = [at for at in others if _holds_numbers(body, at) and not is_identifier(headings[at])]
    named = [place for place in others if role(headings[place]) == "cost"]
    plain = [place for place in named if headings[place].lower().startswith("cost")]
    # Prefer the heading "cost", then another word for it, then any column of numbers.
    costs = plain or named or [at for at in numeric if not is_total(headings[at])] or numeric
    missing = [axis for axis in _AXES if axis not in axes]
    pivoted = len(costs) > 1 and not named and len(missing) == 1
    if pivoted and missing == ["day"]:
        days = [headings[at] for at in costs]
        pivoted = all(_DAY_NAME.fullmatch(day) or DATE.fullmatch(day) for day in days)
    if len(costs) > 1 and not pivoted and not named:
        costs = [at for at in costs if split_unit(_column(body, at)[0])[1] == PLAIN] or costs
    if len(costs) != 1 and not pivoted:
        choice = _either(headings, costs[:5]) or "none holds numbers"
        raise ValueError(f"It is unclear which column holds the costs: {choice}. {_ADVICE}")
    free = [place for place in others if place not in costs and place not in named]
    guessed = [axis for axis in missing if axis != "day" and not pivoted]
    if guessed and len(free) != len(guessed):
        raise ValueError(f"It is unclear which column holds the {guessed[0]}s. {_ADVICE}")
    axes |= zip(guessed, free, strict=False)
    taken = [f"{axis}s from {headings[axes[axis]]!r:.40}" for axis in _AXES if axis in axes]
    taken.append(
        f"{missing[0]}s from the header" if pivoted else f"costs from {headings[costs[0]]!r:.40}"
    )
    used = [*axes.values(), *costs]
    unused = [f"{name!r:.40}" for at, name in enumerate(headings) if name and at not in used]
    left_out = f"; left out {', '.join(unused)}" if unused else ""
    notes.append(f"Took {', '.join(taken)}{left_out}.")
    if not pivoted:
        note_gains([headings[costs[0]]], notes)
    return axes, costs


def _either(headings: list[str], places: list[int]) -> str:
    return " or ".join(f"{headings[place]!r:.40}" for place in places)


def _holds_numbers(body: list[Line], place: int) -> bool:
    """Tell whether at least half of a column's cells are numbers."""
    count = sum(any(line.numeric[place : place + 1]) for line in body)
    return count > 0 and 2 * count >= len(body)


def _one_of(places: list[int], axis: str, headings: list[str], body: list[Line]) -> int:
    """Choose between columns that agree, such as "crew id" and "crew name", preferring names."""
    columns = [_column(body, place) for place in places]
    varied = [place for place, own in zip(places, columns, strict=True) if len(set(own)) > 1]
    groups = len(set(zip(*columns, strict=True)))
    if any(len(set(_column(body, place))) != groups for place in varied):
        choice = _either(headings, places)
        raise ValueError(f"It is unclear which column holds the {axis}s: {choice}. Rename one.")
    return min(varied or places, key=lambda place: any(map(is_number, _column(body[:1], place))))


def _layers(records: list[Record], semicolons: bool) -> list[Layer]:
    """Arrange the records in layers. Each crew, job and day must have exactly one cost."""
    if not records:
        raise ValueError("There are no costs under the header.")
    numbers, units = parse_rows([(line, [cell]) for line, _, cell in records], semicolons)
    found: dict[tuple[str, ...], tuple[int, Number]] = {}
    names: list[dict[str, str]] = [{}, {}, {}]  # for each axis, key: name
    for (line, own, _), (cost,) in zip(records, numbers, strict=True):
        cell = tuple(map(normalize_name, own))
        if cell in found:
            hint = "" if own[2] else " If a column holds the days, name it day."
            raise ValueError(
                f"Lines {found[cell][0]} and {line} both give a cost for {_listed(own)}.{hint}"
            )
        found[cell] = line, cost
        for axis, part, name in zip(names, cell, own, strict=True):
            axis.setdefault(part, name)
    crews, jobs, days = map(_sorted_if_numbers, names)
    if len(crews) != len(jobs):
        at = 1 if len(jobs) > len(crews) else 0  # the axis that has too many names
        uses = Counter(cell[at] for cell in found)
        rarest = min(uses, key=uses.__getitem__)
        hint = f" Is {names[at][rarest]!r:.40} misspelt?" if len(set(uses.values())) > 1 else ""
        taken = what_was_taken(list(crews.values()), list(jobs.values()))
        raise not_square(len(crews), len(jobs), taken + hint)
    for k, i, j in product(days, crews, jobs):
        if (i, j, k) not in found:
            cell_name = _listed([crews[i], jobs[j], days[k]])
            raise ValueError(f"There is no cost for {cell_name}. Write inf to forbid it.")
    return [
        Layer(
            f"the day {day!r:.40}",
            [[found[i, j, k][1] for j in jobs] for i in crews],
            list(crews.values()),
            list(jobs.values()),
            day,
            units,
        )
        for k, day in days.items()
    ]


def _sorted_if_numbers(names: dict[str, str]) -> dict[str, str]:
    """Sort names that are all whole numbers. Other names keep the order in which they came."""
    if all(map(str.isdecimal, names)):
        return dict(sorted(names.items(), key=lambda item: (len(item[0]), item[0])))
    return names


def _listed(names: list[str]) -> str:
    return ", ".join(f"{name:.40}" for name in names if name)
