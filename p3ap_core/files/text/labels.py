"""Read the text around a table's costs: the names of its rows, columns and days, and remarks."""

import re
from collections import Counter
from dataclasses import replace
from itertools import pairwise

from .lines import DATE, Line, is_word
from .units import CLOCK, split_unit

_REMARKS = re.compile(r"notes?|remarks?|comments?|status", re.IGNORECASE)
_PROSE = re.compile(r"(?i)\b(of|on|for|per|by|in|the|and)\b|[:=,]")


def label_pattern(label: str) -> str:
    """Return what labels of one family share, such as "Crew 1" and "Crew 12", or "A" and "B".

    >>> label_pattern("Crew 12"), label_pattern("B")
    ('Crew #', 'a')
    """
    return re.sub(r"^[^\W\d]$", "a", re.sub(r"\d+", "#", label))


def counts_up(cells: list[str]) -> bool:
    """Tell whether the cells count up from 0 or from 1."""
    return any(cells == [str(first + at) for at in range(len(cells))] for first in (0, 1))


def is_prose(line: Line, separator: str) -> bool:
    """Tell whether the cells are only the words of a title, such as "Hours on Monday"."""
    return separator == " " and bool(_PROSE.search(line.text))


def set_text_aside(lines: list[Line], separator: str) -> list[Line]:
    """Take remarks off the ends of full rows, and count the 0 of "0,Ann,5,6" as a label."""
    widths = Counter(line.run_length for line in lines if any(line.numeric))
    width = max(widths, key=lambda width: (widths[width], width), default=0)
    full = [line for line in lines if line.run_length == width > 1]
    indexed = all(_has_index(line) for line in full)
    remarked = any(is_word(" ".join(line.cells[line.number_span[1] :]).strip()) for line in full)
    changed = {}
    for line in full:
        start, stop = line.number_span
        after, numeric = line.cells[stop:], line.numeric[stop:]
        remark = " ".join(filter(None, after))
        if separator == " ":  # "Crew 1" is a label, "Ann 5 6" is more costs
            numeric = [a and b for a, b in pairwise(numeric)]
        if sum(numeric) > 1 and all(other.number_span[1] < len(other.cells) for other in full):
            raise ValueError(
                f"Line {line.number} has more numbers after a gap or text in column {stop + 1}, as "
                "if tables stood side by side."
            )
        mistyped = (any(numeric) or re.match(r"[-+.]?\d", remark)) and not DATE.fullmatch(remark)
        if remark and (mistyped or not remarked):
            continue
        left = [False] * start if indexed else line.numeric[:start]
        numeric = left + [True] * width
        changed[line.number] = replace(
            line, cells=line.cells[:stop], numeric=numeric, remark=remark
        )
    return [changed.get(line.number, line) for line in lines]


def _has_index(line: Line) -> bool:
    """Tell whether one number stands before the row's name, as a data frame's index does."""
    start = line.number_span[0]
    return sum(line.numeric[:start]) == 1 and is_word(line.cells[start - 1])


def row_names(rows: list[Line], index_width: int, above: list[Line], notes: list[str]) -> list[str]:
    """Return each row's label, from its left or else its right, or "" where there is none.

    `index_width` is 1 if the first number of each row belongs to its label, and otherwise 0.
    """
    left = [row.cells[: row.label_width + index_width] for row in rows]
    first_column = [cells[0] if cells else "" for cells in left]
    if len(left[0]) > 1 and not index_width and counts_up(first_column):
        left = [cells[1:] for cells in left]  # a data frame's index
    if len({len(cells) for cells in left}) == 1:
        for upper, lower in pairwise(left):
            if len(lower) > 1 and lower[-1]:  # a day in merged cells stands only in its first row
                lower[0] = lower[0] or upper[0]
    labels = [" ".join(filter(None, cells)) for cells in left]
    if times := [cell for cell in left[0][1:] if split_unit(cell)[1] == CLOCK]:
        notes.append(f"Took times such as {times[0]!r} as part of the names, and not as costs.")
    right = [row.remark for row in rows]
    first = right[: len(rows[0].values)]
    headed = bool(above and _REMARKS.fullmatch(above[-1].cells[-1]))
    remarks = headed or len(set(first)) < len(first) or first[0].startswith("#")
    if not any(labels) and all(right) and not remarks:
        notes.append("Took the text to the right of the numbers as the names of the crews.")
        return right
    if example := next(filter(None, right), ""):
        notes.append(f"Left out the remarks to the right, such as {example!r:.40}.")
    return labels


def day_column(rows: list[Line], n: int) -> list[str]:
    """Return the days, if each row has a day and then a name, and the day changes every n rows."""
    labels = [row.cells[: row.label_width] for row in rows]
    margin = min(next((at for at, cell in enumerate(own) if cell), 0) for own in labels)
    if any(len(own) != margin + 2 or not own[-1] for own in labels):
        return []
    cells = [own[margin] for own in labels]
    tops = [at for at, day in enumerate(cells) if day and day not in cells[max(0, at - n) : at]]
    return cells[::n] if len(tops) > 1 and tops == list(range(0, len(rows), n)) else []


def column_names(
    above: list[Line], row: Line, index_width: int, separator: str
) -> tuple[list[str], list[str]]:
    """Return the column names in the lines above `row`, and the texts that may name its day."""
    start = row.label_width + index_width
    n = len(row.values) - index_width
    for line in reversed(above):
        cells = line.cells
        if separator == " " and len(cells) > n + start:  # "Job 1 Job 2"
            cells = re.findall(r"\S+(?: \d+\b)?", line.text)
        if separator == " " and start:
            first = len(cells) - n if 0 <= len(cells) - n <= start else len(cells)
        else:
            first = 0 if len(cells) == n and cells[0] else start  # R writes no corner
        names = cells[first : first + n]
        if len(names) == n - 1 > 1 and first:  # nothing above a column of totals
            names.append("")
        too_long = separator == " " and len(cells) > first + n and not row.remark
        # Above one or two bare columns, "Day 1" and "Day 1, Monday" are titles.
        title = n < 3 and not start and (n == 1 or re.match(r"(?i)(day|layer|k)\b", cells[0]))
        complete = len(names) == n and all(names[:-1])
        if complete and not (too_long or title or is_prose(line, separator)):
            corner = " ".join(filter(None, cells[:first]))
            return names, [corner, *(other.text for other in above if other is not line)]
    return [], [line.text for line in above]


def day_names(titles: list[list[str]]) -> list[str]:
    """Return for each layer the nearest title that tells it from the others."""
    if len(titles) == 1:  # a lone title names the file rather than a day
        return [""]
    for back in range(1, min(map(len, titles)) + 1):
        days = [texts[-back].rstrip(":") for texts in titles]
        if all(days) and len(set(days)) == len(days):
            return days
    return [""] * len(titles)
