"""Decide which columns of a long table hold the crews, the jobs, the days and the costs."""

from dataclasses import dataclass

from .headings import is_identifier, is_total, names_a_day, note_gains, role
from .lines import Line
from .numerals import is_number
from .units import PLAIN, split_unit

AXES = ("crew", "job", "day")
_INDEX_HEADINGS = ("", "index", "unnamed: 0", "id", "#")
_ADVICE = "Name the columns crew, job, day and cost."


@dataclass(frozen=True)
class Columns:
    """The place of each axis that has a column, and the places of the costs.

    A pivot table has several columns of costs, and their headings name the axis that has no column.
    """

    axes: dict[str, int]
    costs: list[int]

    @property
    def header_axis(self) -> str:
        """The axis that the header names, or "" if this is no pivot table."""
        return next(axis for axis in AXES if axis not in self.axes) if len(self.costs) > 1 else ""


def choose_columns(headings: list[str], cells: list[list[str]], sample: list[Line]) -> Columns:
    """Choose by the headings and the columns of `cells`. `sample` holds the first lines."""
    axes = _named_axes(headings, cells)
    others = [
        place
        for place, heading in enumerate(headings)
        if role(heading) not in AXES and heading.lower() not in _INDEX_HEADINGS
    ]
    named = [place for place in others if role(headings[place]) == "cost"]
    if jobs := _jobs_by_count(
        axes, [at for at in others if not is_total(headings[at])], cells, sample
    ):
        return Columns(axes, jobs)
    costs = _named_costs(named, headings) or _columns_of_numbers(others, headings, sample)
    if not named and _is_pivot(axes, [headings[place] for place in costs]):
        return Columns(axes, costs)
    if not named:  # beside plain numbers, a column of times or percentages describes the line
        costs = [place for place in costs if split_unit(cells[place][0])[1] == PLAIN] or costs
    if len(costs) != 1:
        choice = _either(headings, costs[:5]) or "none holds numbers"
        raise ValueError(f"It is unclear which column holds the costs: {choice}. {_ADVICE}")
    free = [place for place in others if place not in costs and place not in named]
    return Columns(axes | _guessed_axes(axes, free), costs)


def note_columns(columns: Columns, headings: list[str], notes: list[str]) -> None:
    """Add a note that says which column was taken for what."""
    taken = [
        f"{axis}s from {_title(headings, columns.axes[axis])}"
        for axis in AXES
        if axis in columns.axes
    ]
    if columns.header_axis:
        taken.append(f"{columns.header_axis}s from the header")
    else:
        taken.append(f"costs from {_title(headings, columns.costs[0])}")
    used = {*columns.axes.values(), *columns.costs}
    unused = [f"{name!r:.40}" for place, name in enumerate(headings) if name and place not in used]
    left_out = f"; left out {', '.join(unused)}" if unused else ""
    notes.append(f"Took {', '.join(taken)}{left_out}.")
    if not columns.header_axis:
        note_gains([headings[columns.costs[0]]], notes)


def _title(headings: list[str], place: int) -> str:
    return f"{headings[place]!r:.40}" if headings[place] else f"column {place + 1}"


def _named_axes(headings: list[str], cells: list[list[str]]) -> dict[str, int]:
    """Return the column of each axis that some heading names."""
    axes = {}
    for axis in AXES:
        if places := [place for place, heading in enumerate(headings) if role(heading) == axis]:
            axes[axis] = _one_of(places, axis, headings, cells)
    return axes


def _one_of(places: list[int], axis: str, headings: list[str], cells: list[list[str]]) -> int:
    """Choose between columns that agree, such as "crew id" and "crew name", preferring names."""
    varied = [place for place in places if len(set(cells[place])) > 1]
    groups = len(set(zip(*(cells[place] for place in places), strict=True)))
    if any(len(set(cells[place])) != groups for place in varied):
        choice = _either(headings, places)
        raise ValueError(f"It is unclear which column holds the {axis}s: {choice}. Rename one.")
    return min(varied or places, key=lambda place: is_number(cells[place][0]))


def _named_costs(named: list[int], headings: list[str]) -> list[int]:
    """Prefer the heading "cost" to the other words for it."""
    return [place for place in named if headings[place].lower().startswith("cost")] or named


def _columns_of_numbers(places: list[int], headings: list[str], sample: list[Line]) -> list[int]:
    """Return the columns of numbers that are neither identifiers nor, if others remain, totals."""
    numeric = [
        at for at in places if _holds_numbers(sample, at) and not is_identifier(headings[at])
    ]
    return [place for place in numeric if not is_total(headings[place])] or numeric


def _holds_numbers(sample: list[Line], place: int) -> bool:
    """Tell whether at least half of a column's cells are numbers."""
    count = sum(any(line.numeric[place : place + 1]) for line in sample)
    return count > 0 and 2 * count >= len(sample)


def _jobs_by_count(
    axes: dict[str, int], places: list[int], cells: list[list[str]], sample: list[Line]
) -> list[int]:
    """Return the columns of numbers beside a crew and a day, if there is one for each crew.

    Their headings then name the jobs, even if they read like "No" or "Time".
    """
    if set(axes) != {"crew", "day"}:
        return []
    numeric = [place for place in places if _holds_numbers(sample, place)]
    crews = {name for name in cells[axes["crew"]] if name and not is_total(name)}
    pairs = set(zip(cells[axes["crew"]], cells[axes["day"]], strict=True))
    is_pivot = len(pairs) == len(cells[0]) and len(numeric) == len(crews) > 1
    return numeric if is_pivot else []


def _is_pivot(axes: dict[str, int], headings_of_costs: list[str]) -> bool:
    """Tell whether the headings of the costs name the one axis that has no column."""
    if len(headings_of_costs) < 2 or len(axes) != 2:
        return False
    # Beside a crew and a job, the columns could be several measures, such as a rate and a distance.
    return "day" in axes or all(map(names_a_day, headings_of_costs))


def _guessed_axes(axes: dict[str, int], free: list[int]) -> dict[str, int]:
    """Give the crews and jobs that no heading names the free columns, if there is no other way."""
    missing = [axis for axis in ("crew", "job") if axis not in axes]
    if missing and len(free) != len(missing):
        raise ValueError(f"It is unclear which column holds the {missing[0]}s. {_ADVICE}")
    return dict(zip(missing, free, strict=False))


def _either(headings: list[str], places: list[int]) -> str:
    return " or ".join(f"{headings[place]!r:.40}" for place in places)
