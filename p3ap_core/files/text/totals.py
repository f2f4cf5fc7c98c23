"""Tell totals from costs: by their name, or in a table with labels by adding up."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise

from ..._numerics.arrays import Number
from ..names import key
from .headings import is_identifier
from .labels import stem

_TOTAL = re.compile(
    r"((grand|row|col(umn)?|crew|job|day|daily|overall)[ _]?|sub-?)?"
    r"(total(s|e|es|t|i)?|totaal|totaux|sum(s|me|men|ma)?|somme|gesamt(summe|ergebnis)?|insgesamt"
    r"|razem|celkem|итого|всего|сумма|合计|合計|总计|합계|σ|∑|all|average|avg|mean|median"
    r"|minimum|maximum|supply|demand)"
    r"([ _](costs?|hours|time|général|general|(per|for|of|by) .*)| ?\(.*\))?[:.]?",
    re.IGNORECASE,
)
Rows = list[list[Number]]
Headers = dict[int, list[str]]  # the names of the columns, by the first row under them


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(label))


def leave_out_sums(
    rows: Rows, labels: list[str], headers: Headers, notes: list[str]
) -> tuple[list[int], Rows, Headers]:
    """Leave out a last row or column that is the sum of the others.

    Return the places of the rows that are kept, those rows, and the headers.
    """
    jobs, width = headers.get(0, []), len(rows[0])
    labelled = any(labels) or bool(jobs)
    blocks = _blocks(labels, headers, width if not labelled else len(rows))
    height, crews = len(blocks[0]), [labels[at] for at in blocks[0]]
    below = all(_last_is_the_sum([rows[at] for at in block]) for block in blocks)
    beside = _last_is_the_sum(list(zip(*rows, strict=True)))
    # Two numbers often add up to a third, as in the array i * j; so that takes another sign.
    twins = bool(jobs) and crews[-1] == jobs[-1] and crews[0] != jobs[0]
    drop_row = below and labelled and _stands_out(crews) and (height > min(3, width) or twins)
    drop_column = beside and labelled and _stands_out(jobs) and (width > min(3, height) or twins)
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
    kept: list[list[str]] = []
    dropped: list[int] = []
    for at, row in enumerate(rows):
        if names := headers.get(at):
            dropped = [place for place, name in enumerate(names) if not _is_job(name)]
            notes += [f"Left out the column {names[place]!r:.40}." for place in dropped]
        kept.append([cost for place, cost in enumerate(row) if place not in dropped])
    if len(set(map(len, kept))) > 1 or not kept[0]:
        raise ValueError("Without totals and identifiers, the days have unequal or no columns.")
    return kept, {top: list(filter(_is_job, names)) for top, names in headers.items()}


def _is_job(heading: str) -> bool:
    return not is_total(heading) and not is_identifier(heading)


def _blocks(labels: list[str], headers: Headers, most: int) -> list[range]:
    """Cut the rows into blocks. A block ends at a heading, and where a label comes again."""
    tops = [0]
    seen: set[str] = set()
    for at, label in enumerate(map(key, labels)):
        if at and (at in headers or label in seen or at - tops[-1] == most):
            tops.append(at)
            seen.clear()
        if label:
            seen.add(label)
    return [range(top, end) for top, end in pairwise([*tops, len(labels)])]


def _stands_out(names: list[str]) -> bool:
    """Tell whether the last name is unlike the first. "Crew 4" after "Crew 1" is never a total."""
    return not names or not names[-1] or stem(names[-1]) != stem(names[0])


def _last_is_the_sum(rows: Sequence[Sequence[Number]]) -> bool:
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
