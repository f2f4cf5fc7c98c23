"""Format an instance and its result as the lines that `p3ap solve` prints."""

import sys
import unicodedata

from .._numerics.arrays import Number, format_number
from ..solvers import Result
from . import Instance
from .roster import printable, roster
from .text.headings import HOW_TO_MAXIMIZE

_NAMES_LISTED = 12
_WIDEST_COLUMN = 40  # a longer name sticks out, rather than widen every row


def what_was_read(instance: Instance, maximize: bool = False) -> list[str]:
    """List the sizes, the names and the reader's notes."""
    n, _, p = instance.costs.shape
    lines = [f"n = {n}, p = {p}"]
    named = {"Crews": instance.crews, "Jobs": instance.jobs, "Days": instance.days}
    for title, names in named.items():
        if names:
            more = f" and {len(names) - _NAMES_LISTED} more" if names[_NAMES_LISTED:] else ""
            lines.append(f"{title}: {', '.join(names[:_NAMES_LISTED])}{more}")
    lines += [note for note in instance.notes if not (maximize and note.endswith(HOW_TO_MAXIMIZE))]
    return [for_terminal(line) for line in lines]


def what_was_found(instance: Instance, result: Result, maximize: bool = False) -> list[str]:
    """List the plan, its total, and either that it is optimal or the bound that was proved."""
    total, bound = (_amount(number, instance.unit) for number in (result.cost, result.bound))
    if result.optimal:
        verdict = f"{'Largest total' if maximize else 'Cost'} {total}, proved optimal"
    elif maximize:
        verdict = f"Total {total}, not proved optimal; no plan totals more than {bound}"
    else:
        verdict = f"Cost {total}, not proved optimal; no plan costs less than {bound}"
    plan = _aligned(roster(instance, result.solution))
    return [*plan, "", f"{verdict} (method {result.method})."]


def for_terminal(text: str) -> str:
    """Return one printable line, with escapes for the letters that the terminal cannot encode."""
    encoding = sys.stdout.encoding or "utf-8"
    return printable(text).encode(encoding, "backslashreplace").decode(encoding)


def _amount(number: Number, unit: str) -> str:
    """Write a total. A whole number of minutes or seconds is also written as on a clock.

    >>> _amount(289, "minutes"), _amount(3725, "seconds"), _amount(289, "$")
    ('289 minutes (4:49)', '3725 seconds (1:02:05)', '289')
    """
    if unit not in ("hours", "minutes", "seconds"):
        return _number(number)
    text = f"{_number(number)} {unit}"
    if unit == "hours" or not 0 < number < 10**15 or number % 1:
        return text
    larger, rest = divmod(int(number), 60)
    if unit == "minutes":
        return f"{text} ({larger}:{rest:02})"
    return f"{text} ({larger // 60}:{larger % 60:02}:{rest:02})"


def _number(number: Number) -> str:
    """Write a number without a trailing ".0" and without rounding noise.

    >>> _number(326.0), _number(0.1 + 0.2), _number(10**20)
    ('326', '0.3', '100000000000000000000')
    """
    if isinstance(number, float) and not number.is_integer():
        return f"{number:.15g}"
    return format_number(number).removesuffix(".0")


def _aligned(table: list[list[str]]) -> list[str]:
    """Pad the cells so that the columns line up."""
    columns = []
    for column in zip(*table, strict=True):
        cells = [for_terminal(cell) for cell in column]
        room = min(max(map(_width, cells)), _WIDEST_COLUMN)
        columns.append([cell + " " * (room - _width(cell)) for cell in cells])
    return ["  ".join(row).rstrip() for row in zip(*columns, strict=True)]


def _width(text: str) -> int:
    """Count the terminal's columns: two for a Chinese character, and none for an accent."""
    spacing = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)
