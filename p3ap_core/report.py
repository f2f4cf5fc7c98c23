"""An instance and its result as lines for a terminal."""

import sys
import unicodedata

from .arrays import Number, digits
from .files import Instance
from .roster import printable, roster
from .solvers import Result

_NAMES_LISTED = 12
_WIDEST_COLUMN = 40  # a longer name sticks out, rather than widen every row


def what_was_read(instance: Instance) -> list[str]:
    n, _, p = instance.costs.shape
    lines = [f"n = {n}, p = {p}"]
    named = {"Crews": instance.crews, "Jobs": instance.jobs, "Days": instance.days}
    for title, names in named.items():
        if names:
            more = f" and {len(names) - _NAMES_LISTED} more" if names[_NAMES_LISTED:] else ""
            lines.append(f"{title}: {', '.join(names[:_NAMES_LISTED])}{more}")
    return [for_terminal(line) for line in (*lines, *instance.notes)]


def what_was_found(instance: Instance, result: Result) -> list[str]:
    verdict = (
        "proved optimal"
        if result.optimal
        else f"not proved optimal; no plan costs less than {_number(result.bound)}"
    )
    plan = _aligned(roster(instance, result.solution))
    return [*plan, "", f"Cost {_number(result.cost)}, {verdict} (method {result.method})."]


def for_terminal(text: str) -> str:
    """One harmless line, with escapes for the letters that the console lacks."""
    encoding = sys.stdout.encoding or "utf-8"
    return printable(text).encode(encoding, "backslashreplace").decode(encoding)


def _number(number: Number) -> str:
    """
    >>> _number(326.0), _number(0.1 + 0.2), _number(10**20)
    ('326', '0.3', '100000000000000000000')
    """
    if isinstance(number, float) and not number.is_integer():
        return f"{number:.15g}"
    return digits(number).removesuffix(".0")


def _aligned(table: list[list[str]]) -> list[str]:
    columns = []
    for column in zip(*table, strict=True):
        cells = [for_terminal(cell) for cell in column]
        room = min(max(map(_width, cells)), _WIDEST_COLUMN)
        columns.append([cell + " " * (room - _width(cell)) for cell in cells])
    return ["  ".join(row).rstrip() for row in zip(*columns, strict=True)]


def _width(text: str) -> int:
    """Terminals give a Chinese character two columns, and an accent none."""
    spacing = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)
