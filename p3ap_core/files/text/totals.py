"""Leave out the rows and columns of a table that hold totals or identifiers, not costs."""

import math
from collections.abc import Sequence
from itertools import pairwise

from ..._numerics.arrays import Number
from ..names import normalize_name
from .headings import is_identifier, is_total
from .labels import label_pattern
from .numerals import parse_integer

Rows = list[list[Number]]
Headers = dict[int, list[str]]  # the names of the columns, by the first row under them


def leave_out_sums(
    rows: Rows, labels: list[str], headers: Headers, notes: list[str]
) -> tuple[list[int], Rows, Headers]:
    """Leave out a last row or column that is the sum of the others.

    Return the places of the rows that are kept, those rows, and the headers.
    """
    jobs = headers.get(0, [])
    width = len(rows[0])
    labelled = any(labels) or bool(jobs)
    blocks = _row_blocks(labels, headers, width if not labelled else len(rows))
    crews = [labels[at] for at in blocks[0]]
    height = len(crews)
    below = all(_last_is_the_sum([rows[at] for at in block]) for block in blocks)
    beside = _last_is_the_sum(list(zip(*rows, strict=True)))
    # Two costs often add up to a third by chance, as in the array i * j. A small table therefore
    # needs more evidence, namely that its last row and its last column have the same name.
    same_last_name = bool(jobs) and crews[-1] == jobs[-1] and crews[0] != jobs[0]

    def is_a_total(names: list[str], count: int, across: int) -> bool:
        # "Crew 4" after "Crew 1" is never a total.
        alike = names and names[-1] and label_pattern(names[-1]) == label_pattern(names[0])
        return labelled and not alike and (count > min(3, across) or same_last_name)

    drop_row = below and is_a_total(crews, height, width)
    drop_column = beside and is_a_total(jobs, width, height)
    if below and beside and height == width and drop_row != drop_column:
        drop_row = drop_column = False
    if below and beside and not drop_row:
        notes.append(
            "The last row and column are the sums of the others, and were read as costs. If they "
            "are totals, name them Total."
        )
    if drop_column:
        notes.append("Left out the last column, since it is the sum of the others.")
        rows = [row[:-1] for row in rows]
        headers = {top: names[:-1] for top, names in headers.items()}
    if drop_row:
        notes.append("Left out each day's last row, since it is the sum of the others.")
    kept = [at for block in blocks for at in (block[:-1] if drop_row else block)]
    return kept, [rows[at] for at in kept], headers


def leave_out_named_columns(
    rows: list[list[str]], headers: Headers, notes: list[str]
) -> tuple[list[list[str]], Headers]:
    """Leave out the columns that are headed as totals or as identifiers, since they are no jobs."""
    job = _job_headed_no_or_id(rows, headers.get(0, []))
    if job:
        notes.append(f"Took the column {job!r} as a job. If it identifies the crews, delete it.")

    def is_job(name: str) -> bool:
        return name.lower() == job.lower() or not (is_total(name) or is_identifier(name))

    kept: list[list[str]] = []
    dropped: list[int] = []
    for at, row in enumerate(rows):
        if names := headers.get(at):
            dropped = [place for place, name in enumerate(names) if not is_job(name)]
            notes += [f"Left out the column {names[place]!r:.40}." for place in dropped]
        kept.append([cost for place, cost in enumerate(row) if place not in dropped])
    if len(set(map(len, kept))) > 1 or not kept[0]:
        raise ValueError("Without totals and identifiers, the days have unequal or no columns.")
    return kept, {top: list(filter(is_job, names)) for top, names in headers.items()}


def _job_headed_no_or_id(rows: list[list[str]], header: list[str]) -> str:
    """Return "No" or "ID" if the column with that heading is a job, as in ",Yes,No", or else "".

    The table must be square with the column, and the column must not look like identifiers. Those
    are different whole numbers that stand first, are consecutive, or have three digits or more.
    """
    n = sum(not is_total(heading) for heading in header)
    name = " ".join(filter(is_identifier, header))
    if name.lower() not in ("no", "id") or len(rows) % n:
        return ""
    place = header.index(name)
    numbers = {parse_integer(row[place]) for row in rows[:n] if row[place].isdecimal()}
    if len(numbers) < n:
        return name
    consecutive = max(numbers) - min(numbers) == n - 1
    return "" if place == 0 or consecutive or min(numbers) >= 100 else name


def _row_blocks(labels: list[str], headers: Headers, most: int) -> list[range]:
    """Cut the rows into blocks. A block ends at a heading, and where a label comes again."""
    tops = [0]
    seen: set[str] = set()
    for at, label in enumerate(map(normalize_name, labels)):
        if at and (at in headers or label in seen or at - tops[-1] == most):
            tops.append(at)
            seen.clear()
        if label:
            seen.add(label)
    return [range(top, end) for top, end in pairwise([*tops, len(labels)])]


def _last_is_the_sum(rows: Sequence[Sequence[Number]]) -> bool:
    """Tell whether the last row is the sum of the others. A copy or near-empty row never is."""
    *parts, last = rows
    if len(parts) < 2 or last in parts or sum(cost not in (0, math.inf) for cost in last) < 2:
        return False
    try:
        sums = map(sum, zip(*parts, strict=True))
        return all(  # a sheet adds up decimals before it rounds them for show
            math.isclose(a, b, rel_tol=0.005) if isinstance(a + b, float) else a == b
            for a, b in zip(sums, last, strict=True)
        )
    except OverflowError:
        return False
