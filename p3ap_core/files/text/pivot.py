"""Recognise a pivot table by its structure, where its headings do not tell enough.

Its first two columns are keys, and each pair of keys has one line. The crews and the jobs are
equally many and the days are no more, so the counts of the keys and of the other columns mostly
settle which is which.
"""

from itertools import permutations

from .columns import AXES, Columns
from .headings import is_total, names_a_day, names_the_rows, role
from .lines import Line

_STACKED = ("day", "crew", "job")  # days one under another, which `table` reads


def find_pivot(lines: list[Line], notes: list[str]) -> tuple[Line, list[Line], Columns] | None:
    """Return the header, the body and the columns, if the lines are such a table."""
    top = next((at for at, line in enumerate(lines) if line.run_length > 1), len(lines))
    rows = [line for line in lines[top:] if line.run_length > 1 and line.numeric[-1]]
    rows = [row for row in rows if not any(map(is_total, row.cells[:2]))]
    if len(rows) < 4 or any(len(row.cells) != len(rows[0].cells) for row in rows):
        return None
    first = next(at for at, cell in enumerate(rows[0].cells) if cell)  # after an empty margin
    header = _header(lines[:top], rows[0], first)
    keys = _keys(rows, header, first)
    if not keys or any(line.run_length < 2 for line in lines[top : lines.index(rows[-1])]):
        return None
    costs = [at for at in range(first + 2, len(header.cells)) if not is_total(header.cells[at])]
    names = [*keys, [header.cells[place] for place in costs]]
    orders = _best_orders(names, [*header.cells[first : first + 2], ""])
    if len(costs) < 2 or not orders:
        return None
    if _STACKED in orders:
        if len({order.index("day") for order in orders}) > 1:
            notes.append(
                f"Took the first column, with {keys[0][0]!r:.40}, as the days. If it holds the "
                "crews or the jobs, head the first two columns crew, job or day."
            )
        return None
    axes = {axis: first + at for at, axis in enumerate(orders[0][:2])}
    return header, lines[top:], Columns(axes, costs)


def _header(above: list[Line], row: Line, first: int) -> Line:
    """Return the line above the rows if it is as long as they are, or else number the columns."""
    if above and len(above[-1].cells) == len(row.cells) and all(above[-1].cells[first + 2 :]):
        return above[-1]
    numbers = [str(number) for number in range(1, len(row.cells) - first - 1)]
    return Line(0, [""] * (first + 2) + numbers, [False] * len(row.cells))


def _keys(rows: list[Line], header: Line, first: int) -> list[list[str]]:
    """Return the names in the two key columns, if each pair of them has exactly one row."""
    for place in (first, first + 1):
        if place >= len(header.cells):
            return []
        is_headed = role(header.cells[place]) in AXES or names_the_rows(header.cells[place])
        if rows[0].numeric[place] and not is_headed:
            return []  # numbers are keys only under a heading that says so
    if not all(all(row.numeric[first + 2 :]) for row in rows):
        return []
    pairs: list[tuple[str, str]] = []
    for row in rows:  # merged cells give the outer key once for its group
        pairs.append((row.cells[first] or (pairs[-1][0] if pairs else ""), row.cells[first + 1]))
    outer, inner = (list(dict.fromkeys(column)) for column in zip(*pairs, strict=True))
    complete = len(set(pairs)) == len(pairs) == len(outer) * len(inner)
    return [outer, inner] if complete and len(outer) > 1 and len(inner) > 1 else []


def _best_orders(names: list[list[str]], headings: list[str]) -> list[tuple[str, ...]]:
    """Return the readings of the two keys and the header that the counts and the words allow."""
    scores = {}
    for order in permutations(AXES):
        count = {axis: len(own) for axis, own in zip(order, names, strict=True)}
        if count["crew"] == count["job"] >= count["day"]:
            days = names[order.index("day")]
            headed = sum(
                role(heading) == axis for heading, axis in zip(headings, order, strict=True)
            )
            scores[order] = headed + all(names_a_day(day) and not day.isdecimal() for day in days)
    return [order for order, score in scores.items() if score == max(scores.values())]
