"""Read square layers that stand one under another, among titles, headers and labels.

The reader first separates the headings and labels from the costs, and only then checks the shape.
A line counts as a heading only where a layer begins, and the rows that remain must make whole
n x n layers. A mistyped row is therefore an error, and is never skipped as a title.

Throughout, `top` is the place of a layer's first row among the rows, and `taken` is the part of an
error message that says what was taken as the crews and the jobs.
"""

import math
import re
from bisect import bisect_left
from collections import Counter
from itertools import pairwise

from ..instance import HOW_TO_NAME, HOW_TO_PAD, UNCLEAR_COLUMNS, Layer, not_square, what_was_taken
from ..names import normalize_name
from .headings import is_identifier, is_total, names_the_rows, note_gains, role
from .labels import column_names, counts_up, day_names, label_pattern, row_names, set_text_aside
from .lines import Line, bad_cell, is_word
from .numerals import parse_rows
from .totals import leave_out_named_columns, leave_out_sums

Headings = dict[int, list[Line]]  # by the number of rows that stand above them
_HOW_TO_NUMBER = " If numbers label the rows or columns, put an empty cell at their corner."
_ROW_NUMBERS = re.compile(r"|#|n[or]?\.?|index|unnamed: 0|(row|line) ?#?", re.IGNORECASE)


def read_table(lines: list[Line], separator: str, notes: list[str]) -> list[Layer]:
    """Read the layers of a table that has a row for each crew and a column for each job."""
    # Separate the costs from the text around them.
    lines = _without_total_lines(set_text_aside(lines, separator), notes)
    rows, headings = _rows_and_headings(lines, separator)
    header = headings[0][-1].cells if 0 in headings else []
    index_width = 1 if _rows_are_numbered(rows, header, separator) else 0
    headers, titles = {}, {}
    for top, above in headings.items():
        if top < len(rows):
            headers[top], titles[top] = column_names(above, rows[top], index_width, separator)
    labels = row_names(rows, index_width, headings.get(0, []), notes)
    note_gains((text for texts in titles.values() for text in texts), notes)

    # Parse the numbers, and leave out the columns and rows that hold no costs.
    cells = [row.values[index_width:] for row in rows]
    cells, headers = leave_out_named_columns(cells, headers, notes)
    numbered = [(row.number, own) for row, own in zip(rows, cells, strict=True)]
    numbers, units = parse_rows(numbered, separator == ";")
    kept, numbers, headers = leave_out_sums(numbers, labels, headers, notes)
    rows, labels = [rows[at] for at in kept], [labels[at] for at in kept]
    headings = {bisect_left(kept, top): above for top, above in headings.items()}
    headers = {bisect_left(kept, top): names for top, names in headers.items()}
    titles = {bisect_left(kept, top): texts for top, texts in titles.items()}

    # Check that whole square layers remain.
    n = len(numbers[0])
    if _labels_are_an_index(labels, header, headings, n):
        notes.append(f"Read the {len(rows)} numbered rows as days of {n} crews each.")
        labels = [""] * len(rows)
    taken = what_was_taken(labels, headers.get(0, []))
    if labels[0] and headers.get(0):
        taken += _advice_on_header(headings[0][-1], labels[0], notes)
    elif labels[0]:
        advice = f"If line {rows[0].number} is a header, leave its first cell empty."
        taken += f" {advice}"
        if n > 2 and counts_up(cells[0]):
            notes.append(f"Took {labels[0]!r:.40} as a crew, though its costs count up. {advice}")
    _require_square(rows, labels, headings, n, taken)
    _require_whole_layers(rows, headings, n, taken)
    if not any(labels):
        _note_other_readings(rows, headings, n, notes)

    # Cut the rows into layers. A layer without a header has the jobs of the one above it.
    tops = range(0, len(rows), n)
    layers = []
    jobs: list[str] = []
    for top, day in zip(tops, day_names([titles.get(top, []) for top in tops]), strict=True):
        jobs = headers.get(top) or jobs
        crews = labels[top : top + n] if any(labels) else []
        where = f"the layer from line {rows[top].number}"
        layers.append(Layer(where, numbers[top : top + n], crews, jobs, day, units))
    return layers


def _advice_on_header(header: Line, first_crew: str, notes: list[str]) -> str:
    """Say how a line such as "Staff,5,6" was read, since it may be a header or a crew.

    Add a note if it was taken as a crew. If it was taken as the header, return advice for an error.
    """
    corner = header.cells[0]
    if corner and not names_the_rows(corner) and names_the_rows(first_crew):
        notes.append(f"Took line {header.number} as the header, and {first_crew!r:.40} as a crew.")
    may_be_a_crew = names_the_rows(corner) and corner.lower() not in ("name", "crew", "job")
    if header.is_header and may_be_a_crew:
        remedy = f"put a header with an empty first cell above line {header.number}"
        return f" If {corner!r:.40} is a crew, {remedy}."
    return ""


def _without_total_lines(lines: list[Line], notes: list[str]) -> list[Line]:
    """Leave out the rows that are named as totals. A first line "Total,1,2,3" may be a header."""
    kept: list[Line] = []
    for line in lines:
        named = any(map(is_total, [line.label, line.remark, *line.cells[: line.label_width][-1:]]))
        if named and any(line.numeric) and not (line.label and counts_up(line.values) and not kept):
            notes.append(f"Left out the row {line.label or line.remark!r:.40}.")
        else:
            kept.append(line)
    return kept


def _rows_and_headings(lines: list[Line], separator: str) -> tuple[list[Line], Headings]:
    """Take the lines of the most common shape as the rows of costs, and the rest as headings."""
    shapes = Counter(_shape(line) for line in lines if line.values)
    if not shapes:
        raise _no_row_of_numbers(lines)
    usual = max(shapes, key=lambda shape: (shapes[shape], shape[0], not shape[1]))
    alike = [line for line in lines if _shape(line) == usual]
    patterns = Counter(label_pattern(line.label) for line in alike)
    rows: list[Line] = []
    headings: Headings = {}
    for line in lines:
        if _shape(line) == usual and not _numbers_the_columns(line, patterns):
            rows.append(line)
        elif rows and len(rows) not in headings and _lacks_only_a_label(line, rows[-1]):
            rows.append(line)  # totals, or else refused by _require_square
        else:
            _require_heading(line, alike[-1], separator)
            headings.setdefault(len(rows), []).append(line)
    return rows, headings


def _no_row_of_numbers(lines: list[Line]) -> ValueError:
    """Point at a cell that was meant as a cost, if any cell holds a digit."""
    for line in lines:
        if any(line.numeric):
            return _bad_cell(line, line.label_width)
    with_digits = [
        (line, [at for at, cell in enumerate(line.cells) if re.search(r"\d", cell)])
        for line in lines
        if not line.is_header and re.search(r"\d", line.text)
    ]
    if not with_digits:
        return ValueError("There are no numbers here that could be costs, only text or nothing.")
    line, places = max(reversed(with_digits), key=lambda pair: len(pair[1]))
    return _bad_cell(line, places[-1])


def _lacks_only_a_label(line: Line, row: Line) -> bool:
    """Tell whether `line` is like the labelled `row` above it, but for the label."""
    return bool(row.label) and line.numeric == row.numeric and not counts_up(line.values)


def _shape(line: Line) -> tuple[int, bool]:
    """Return how many costs a line has, and whether it has a label."""
    return len(line.values), bool(line.label)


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
    if line.is_header:
        return
    n = len(row.values)
    if len(line.values) in (n, n - 1) and counts_up(line.values):
        first_column = separator != " " and line.label_width == 0
        if not first_column and (row.label or len(line.values) == n - 1):
            return
    as_long = len(line.cells) == len(row.cells) and any(line.numeric)
    broken_row = as_long and (separator != " " or line.numeric[0])
    side_by_side = any(a and b for a, b in pairwise(line.numberlike))
    if any(map(is_word, line.cells)) and not (broken_row or side_by_side):
        return
    if all(line.numeric[row.label_width :]) and any(line.numeric):
        raise ValueError(
            f"Line {line.number} has {sum(line.numeric)} numbers, but line {row.number} has {n}."
        )
    raise _bad_cell(line, row.label_width)


def _bad_cell(line: Line, first: int) -> ValueError:
    """Make the error for the first cell from place `first` on that is not a number."""
    at = next((at for at in range(first, len(line.cells)) if not line.numeric[at]), first)
    return bad_cell(line.number, at, line.cells[at] if at < len(line.cells) else "")


def _rows_are_numbered(rows: list[Line], header: list[str], separator: str) -> bool:
    """Tell whether each row's first number is its label. Counting up is not enough for that."""
    n = len(rows[0].values) - 1
    first = [row.values[0] for row in rows]
    if n > 1 and len(header) == n + 1 and all(header[1:]) and not rows[0].label_width:
        corner, job = header[:2]
        of_crews = (role(corner) == "crew" and role(job) != "crew") or is_identifier(corner)
        of_crews |= names_the_rows(corner) and not role(corner) and not names_the_rows(job)
        if not corner or (separator != " " and of_crews):
            return True
    if n == 0 or len(rows) % n:
        return False
    layers = [first[top : top + n] for top in range(0, len(rows), n)]
    if len({row.label for row in rows}) == 1 and rows[0].label:  # "Crew 1 5 6 7", in any order
        in_order = (sorted(layer, key=lambda cell: (len(cell), cell)) for layer in layers)
        return counts_up(first) or all(map(counts_up, in_order))
    if not (counts_up(first) or all(map(counts_up, layers))):
        return False
    named_corner = len(header) == n + 1 and label_pattern(header[0]) != label_pattern(header[1])
    return named_corner or len(header) == n > 1


def _labels_are_an_index(labels: list[str], header: list[str], headings: Headings, n: int) -> bool:
    """Tell whether the labels count on through the layers, as a data frame's index does."""
    if len(labels) <= n or len(labels) % n:
        return False
    numbers = [re.sub(r"(?i)^(row|line) ?", "", label) for label in labels]
    no_crew_heading = len(header) <= n or bool(_ROW_NUMBERS.fullmatch(header[0]))
    return counts_up(numbers) and (n in headings or no_crew_heading)


def _require_square(
    rows: list[Line], labels: list[str], headings: Headings, n: int, taken: str
) -> None:
    """Refuse a table whose first day has more or fewer crews than the n jobs."""
    if any(labels) and not all(labels):
        raise ValueError(f"Line {rows[labels.index('')].number} has no label, but other rows do.")
    first_heading = min((top for top in headings if top), default=len(rows))
    height = n if _has_day_column(rows, n) else first_heading
    names = [normalize_name(label) for label in labels[:height]]
    different = len(set(names))
    repeats = different > 1 and len(set(names[:different])) == different
    evenly = len(set(Counter(names).values())) == 1
    if repeats and evenly and different != n and height > min(n, different):
        raise not_square(different, n, taken)
    if height < n and len(rows) == height:
        hint = _HOW_TO_NUMBER if counts_up([row.values[0] for row in rows]) and height > 1 else ""
        raise not_square(height, n, taken + hint)


def _has_day_column(rows: list[Line], n: int) -> bool:
    """Tell whether the rows have two labels, of which the first changes every n rows."""
    if any(row.label_width != 2 for row in rows):
        return False
    days = [row.cells[0] for row in rows]
    starts = [at for at, day in enumerate(days) if day and day not in days[:at][-n:]]
    return len(starts) > 1 and starts == list(range(0, len(rows), n))


def _note_other_readings(rows: list[Line], headings: Headings, n: int, notes: list[str]) -> None:
    """Add a note if rows without labels look like a long table, or like days of another size.

    Without a header they may have been written by `save_costs`, so then they are never refused.
    """
    keys = [tuple(row.values[:-1]) for row in rows]
    sizes = [len(set(column)) for column in zip(*keys, strict=True)]
    if n in (3, 4) and len(set(keys)) == len(rows) == math.prod(sizes) > 4:
        if any(len(line.cells) == n for line in headings.get(0, [])):
            raise ValueError(UNCLEAR_COLUMNS)
        notes.append(f"Read as {len(rows) // n} layers of {n} rows. {HOW_TO_NAME}")
    gaps = [at for at in range(1, len(rows)) if rows[at].number > rows[at - 1].number + 1]
    group = gaps[0] if gaps else n
    if group not in (1, n) and [*gaps, len(rows)] == list(range(group, len(rows) + 1, group)):
        notes.append(f"Rows stand in groups of {group}, but a day takes {n} of them.")


def _require_whole_layers(rows: list[Line], headings: Headings, n: int, taken: str) -> None:
    """Refuse rows that do not make whole layers, and text that stands inside a layer."""
    for above, lines in headings.items():
        where = f"Line {lines[0].number} ({' '.join(lines[0].cells)!r:.40})"
        if above % n:
            raise ValueError(
                f"{where} is not a row of {n} numbers, but the layer above it has only "
                f"{above % n} of its {n} rows. {taken} Is a row or a column missing? {HOW_TO_PAD}"
            )
        cell_patterns = Counter(line.numberlike for line in lines if len(line.cells) > 1)
        if above == len(rows) or max(cell_patterns.values(), default=0) >= max(n, 2):
            raise ValueError(f"{where} is neither a row of {n} numbers nor the title of a layer.")
    if len(rows) > n * n:
        raise ValueError(
            f"Line {rows[0].number} has n = {n} numbers, but there are {len(rows)} rows: more "
            f"than n layers. {taken} Is a column missing? {HOW_TO_NAME} Or the table is not "
            f"square. {HOW_TO_PAD}"
        )
    if left_over := len(rows) % n:
        skipped = [line.number for lines in headings.values() for line in lines]
        note = f" Line {skipped[-1]} was read as a heading." if skipped else ""
        first_column = [row.values[0] for row in rows[: n - 1]]
        if counts_up(rows[0].values) or (n > 2 and counts_up(first_column)):
            note += _HOW_TO_NUMBER
        raise ValueError(
            f"The table is not square: rows have {n} numbers, so a layer needs {n} rows, but the "
            f"layer from line {rows[-left_over].number} on has {left_over}.{note} {taken} "
            f"{HOW_TO_PAD}"
        )
