"""Tell the rows of costs from the headings above them and the notes under them.

A line that was meant as a row is an error if one of its costs is bad. It is never skipped as a
heading, since the rows that remain might be square by chance.
"""

import re
from collections import Counter
from itertools import pairwise

from .headings import is_identifier, role
from .labels import counts_up, label_pattern
from .lines import Line, bad_cell, empty_columns, is_placeholder, is_word, without_columns

Headings = dict[int, list[Line]]  # by the number of rows that stand above them


def leave_out_spacers(lines: list[Line], notes: list[str]) -> list[Line]:
    """Leave out the empty columns between costs, unless they set whole tables apart."""
    spacers = empty_columns(lines)
    if not spacers:
        return lines
    row = max(lines, key=lambda line: sum(line.numeric))
    runs = [len(run) for run in bytes(row.numeric).split(b"\0") if run]
    headers = (line.cells[row.label_width :] for line in lines if not any(line.numeric))
    names_all = any(len(set(cells) - {""}) == sum(runs) for cells in headers)
    if min(runs) > 1 and not names_all:
        return lines
    notes.append("Left out the empty columns between the costs.")
    return [without_columns(line, spacers) for line in lines]


def rows_and_headings(
    lines: list[Line], separator: str, notes: list[str]
) -> tuple[list[Line], Headings]:
    """Take the lines of the shape that holds the most numbers as the rows of costs."""
    shapes = Counter(_shape(line) for line in lines if line.values)
    if not shapes:
        raise _no_row_of_numbers(lines)
    usual = max(shapes, key=lambda shape: (shapes[shape] * shape[0], shapes[shape], not shape[1]))
    alike = [line for line in lines if _shape(line) == usual]
    lines = _without_notes(lines, alike[-1], notes)
    patterns = Counter(label_pattern(line.label) for line in alike)
    rows: list[Line] = []
    headings: Headings = {}
    for line in lines:
        is_usual = _shape(line) == usual and not _numbers_the_columns(line, patterns)
        follows_a_row = bool(rows) and len(rows) not in headings
        if is_usual or (follows_a_row and _may_be_a_margin(line, rows[-1])):
            rows.append(line)
        else:
            _require_heading(line, alike[-1], separator)
            headings.setdefault(len(rows), []).append(line)
    if separator != " ":  # there, the words of any title can look like a header
        _check_lines_under_headers(headings, alike[-1], notes)
    return rows, headings


def wrong_length(line: Line, row: Line) -> ValueError:
    """Make the error for a line with more or fewer numbers than the usual `row`."""
    count = sum(line.numeric)
    return ValueError(
        f"Line {line.number} has {count} number{'' if count == 1 else 's'}, but line "
        f"{row.number} has {len(row.values)}."
    )


def _shape(line: Line) -> tuple[int, bool]:
    """Return how many costs a line has, and whether it has a label."""
    return len(line.values), bool(line.label)


def _without_notes(lines: list[Line], last_row: Line, notes: list[str]) -> list[Line]:
    """Leave out the lines under the table, from where on none could be a row or a header."""
    end = len(lines)
    while _is_a_note(lines[end - 1], lines[end - 2], last_row):
        end -= 1
    if end == len(lines) or len(last_row.values) < 2:
        return lines
    first, last = lines[end], lines[-1]
    where = f"line {first.number}" if first is last else f"lines {first.number} to {last.number}"
    notes.append(f"Left out {where} under the table ({first.text!r:.40}).")
    return lines[:end]


def _is_a_note(line: Line, above: Line, last_row: Line) -> bool:
    if line.number <= last_row.number or line.is_header or not any(map(is_word, line.cells)):
        return False
    if any(a and b for a, b in pairwise(line.numberlike)):
        return False
    under_costs = line.cells[last_row.label_width :]
    if len(line.cells) == len(last_row.cells):
        is_a_header = last_row.label_width and not line.cells[last_row.label_width - 1]
        if is_a_header or all(map(is_placeholder, under_costs)):
            return False
    is_attached = above is last_row and line.number == above.number + 1
    return not (is_attached and any(line.numeric) and len(line.cells) <= len(last_row.cells))


def _no_row_of_numbers(lines: list[Line]) -> ValueError:
    """Point at a cell that was meant as a cost, if any cell holds a digit."""
    for line in lines:
        if sum(line.numeric) > 1 or any(line.numeric) and len(line.cells) < 3:
            return _first_bad_cell(line, line.label_width)
    with_digits = [
        (line, [at for at, cell in enumerate(line.cells) if re.search(r"\d", cell)])
        for line in lines
        if not line.is_header and re.search(r"\d", line.text)
    ]
    if not with_digits:
        return ValueError("There are no numbers here that could be costs, only text or nothing.")
    line, places = max(reversed(with_digits), key=lambda pair: len(pair[1]))
    return _first_bad_cell(line, places[-1])


def _may_be_a_margin(line: Line, row: Line) -> bool:
    """Tell whether `line` is like the labelled `row` above it, but for its label or its end.

    If it turns out to be no margin, it is refused later.
    """
    is_aligned = line.numeric == row.numeric[: len(line.numeric)]
    is_long_enough = len(line.values) >= min(2, len(row.values))
    return bool(row.label) and is_aligned and is_long_enough and not counts_up(line.values)


def _numbers_the_columns(line: Line, patterns: Counter[str]) -> bool:
    """Tell whether this is "Site,1,2,3" above rows of one family, such as "Crew 1,5,6,7"."""
    if not (line.label and counts_up(line.values)):
        return False
    family, size = patterns.most_common(1)[0]
    n = len(line.values)
    stands_out = len(patterns) == 2 and size >= n > 1 and label_pattern(line.label) != family
    return stands_out or (bool(re.search(r"[/\\]", line.label)) and patterns.total() > n)


def _require_heading(line: Line, row: Line, separator: str) -> None:
    """Refuse a line that differs from the usual `row`, unless it is a title or column labels."""
    if line.is_header or _is_numbered_header(line, row, separator):
        return
    as_long = len(line.cells) == len(row.cells) and any(line.numeric)
    broken_row = as_long and (separator != " " or line.numeric[0])
    side_by_side = any(a and b for a, b in pairwise(line.numberlike))
    if any(map(is_word, line.cells)) and not (broken_row or side_by_side):
        return
    if all(line.numeric[row.label_width :]) and any(line.numeric):
        raise wrong_length(line, row)
    raise _first_bad_cell(line, row.label_width)


def _is_numbered_header(line: Line, row: Line, separator: str) -> bool:
    """Tell whether a line numbers the columns of `row`, or all of them but one of row numbers."""
    n = len(row.values)
    if len(line.values) not in (n, n - 1) or not counts_up(line.values):
        return False
    if separator != " " and line.label_width == 0:
        return False
    if len(line.values) == n:
        return bool(row.label)
    if len(line.cells) != len(row.cells):
        return True
    # This cell stands above the rows' first numbers. If it is no heading, it is a bad cost.
    corner = line.cells[line.label_width - 1]
    if row.label:
        return bool(role(corner)) or is_identifier(corner) or not line.label
    return not corner or corner == "#" or _is_corner(corner)


def _is_corner(cell: str) -> bool:
    """Tell a heading from what may stand for a missing cost, as NaN and most single letters do."""
    return not is_placeholder(cell) and (len(cell) > 1 or not cell.isascii() or bool(role(cell)))


def _check_lines_under_headers(headings: Headings, row: Line, notes: list[str]) -> None:
    """Refuse or name a line between a header and its first row, since it may be a crew."""
    for lines in headings.values():
        for header, line in pairwise(lines):
            names = header.cells[row.label_width :]
            if not (row.label and line.label and len(set(names) - {""}) == len(row.values) > 1):
                continue
            costs = line.cells[row.label_width :]
            has_number = any(line.numeric[row.label_width :]) and not line.is_header
            if costs and all(map(is_placeholder, costs)) or has_number and not role(line.label):
                raise _first_bad_cell(line, row.label_width)
            if len(headings) == 1 and not any(line.numeric):
                notes.append(
                    f"Took line {line.number} ({line.text!r:.40}) as a heading, not a crew."
                )


def _first_bad_cell(line: Line, first: int) -> ValueError:
    """Make the error for the first cell from place `first` on that is not a number."""
    places = range(first, len(line.cells))
    return bad_cell(line, next((at for at in places if not line.numeric[at]), len(line.cells)))
