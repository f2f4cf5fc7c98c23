"""Leave out the rows and columns whose headings say that they hold totals or identifiers.

`margins` finds by their numbers those whose headings say nothing.
"""

from collections.abc import Callable

from .headings import is_identifier, is_total, look_like_identifiers
from .labels import counts_up
from .lines import Line

Headers = dict[int, list[str]]  # the names of the columns, by the first row under them
Doubt = Callable[[str], bool]  # whether such a heading is to be taken for a crew or a job after all


def names_no_costs(heading: str) -> bool:
    return is_total(heading) or is_identifier(heading)


def leave_out_named_rows(lines: list[Line], notes: list[str], doubted: Doubt) -> list[Line]:
    """Leave out the rows that are named as totals. A first line "Total,1,2,3" may be a header."""
    kept: list[Line] = []
    for line in lines:
        names = [line.label, line.remark, *line.cells[: line.label_width][-1:]]
        name = next(filter(is_total, names), "") if any(line.numeric) else ""
        if not name or (line.label and counts_up(line.values) and not kept):
            kept.append(line)
        elif doubted(name):
            kept.append(line)
            notes.append(_kept_all_the_same(name, "crew"))
        else:
            notes.append(f"Left out the row {line.label or line.remark!r:.40}.")
    return kept


def leave_out_named_columns(
    rows: list[list[str]], headers: Headers, notes: list[str], doubted: Doubt
) -> tuple[list[list[str]], Headers]:
    """Leave out the columns that are headed as totals or as identifiers, since they are no jobs."""
    header = headers.get(0, [])
    n = sum(not is_total(name) for name in header)
    is_square = n > 0 and len(rows) % n == 0 and len(rows) <= n * n  # with its identifiers
    jobs = [name for name in header if doubted(name) or (is_square and is_identifier(name))]
    jobs = [name for name in jobs if not _holds_identifiers(rows[:n], header, name)]
    notes += [_kept_all_the_same(name, "job") for name in jobs]

    def is_job(name: str) -> bool:
        return name.lower() in map(str.lower, jobs) or not names_no_costs(name)

    kept: list[list[str]] = []
    dropped: list[int] = []
    for at, row in enumerate(rows):
        if names := headers.get(at):
            dropped = [place for place, name in enumerate(names) if not is_job(name)]
            notes += [f"Left out the column {names[place]!r:.40}." for place in dropped]
        kept.append(
            [cost for place, cost in enumerate(row) if place not in dropped] if dropped else row
        )
    if len({len(kept[top]) for top in {0, *headers}}) > 1 or not kept[0]:
        raise ValueError("Without totals and identifiers, the days have unequal or no columns.")
    return kept, {top: list(filter(is_job, names)) for top, names in headers.items()}


def _holds_identifiers(rows: list[list[str]], header: list[str], name: str) -> bool:
    place = header.index(name)
    day = [row for row in rows if len(row) > place]
    costs = (cost for row in day for at, cost in enumerate(row) if at != place)
    return (
        is_identifier(name)
        and bool(day)
        and look_like_identifiers([row[place] for row in day], costs)
    )


def _kept_all_the_same(name: str, noun: str) -> str:
    return (
        f"Took {name!r:.40} as a {noun}, since the table is square with it. If it is none, "
        "delete it."
    )
