"""Find the layers in a text table, among titles and labels.

Nothing is skipped on looks alone. A line counts as a heading only where a layer begins, and the
rows that remain must make whole n x n layers. So a mistyped row is an error, never a label.
"""

import re
from collections import Counter
from itertools import pairwise

from ..arrays import Number
from .lines import Line, is_word, split_lines
from .numerals import decimal_mark, value


def read_layers(text: str) -> list[list[list[Number]]]:
    """The layers of a text table, each as n rows of n numbers."""
    lines, separator = split_lines(text)
    rows, headings = _rows_and_headings(lines, separator)
    skip = int(_rows_are_numbered(rows, headings))
    n = len(rows[0].values) - skip
    _require_whole_layers(rows, headings, n)
    cells = [(row.number, row.values[skip:]) for row in rows]
    mark = decimal_mark(((line, cell) for line, row in cells for cell in row), separator == ";")
    numbers = [[value(cell, mark, line) for cell in row] for line, row in cells]
    return [numbers[top : top + n] for top in range(0, len(numbers), n)]


Headings = dict[int, list[Line]]  # by the number of rows that stand above them


def _rows_and_headings(lines: list[Line], separator: str) -> tuple[list[Line], Headings]:
    shapes = Counter(_shape(line) for line in lines if line.values)
    if not shapes:
        for line in lines:
            if any(line.numeric):
                raise _bad_cell(line, line.lead)
        raise ValueError("There are no numbers here: the file is empty, or holds only text.")
    usual = max(shapes, key=lambda shape: (shapes[shape], shape[0], not shape[1]))
    alike = [line for line in lines if _shape(line) == usual]
    stems = Counter(_stem(line.label) for line in alike)
    rows: list[Line] = []
    headings: Headings = {}
    for line in lines:
        if _shape(line) == usual and not _numbers_the_columns(line, stems):
            rows.append(line)
        else:
            _require_heading(line, alike[-1], separator)
            headings.setdefault(len(rows), []).append(line)
    return rows, headings


def _shape(line: Line) -> tuple[int, bool]:
    return len(line.values), bool(line.label)


def _stem(label: str) -> str:
    """What labels of one family share: "Crew 1" and "Crew 12", or "A" and "B"."""
    return re.sub(r"^[^\W\d]$", "a", re.sub(r"\d+", "#", label))


def _counts(cells: list[str]) -> bool:
    return any(cells == [str(first + at) for at in range(len(cells))] for first in (0, 1))


def _numbers_the_columns(line: Line, stems: Counter[str]) -> bool:
    """Whether this is "job,1,2,3" above labelled rows such as "Crew 1,5,6,7"."""
    if not (line.label and _counts(line.values)):
        return False
    family, size = stems.most_common(1)[0]
    stands_out = len(stems) == 2 and size >= len(line.values) > 1 and _stem(line.label) != family
    return stands_out or bool(re.search(r"[/\\]", line.label)) and stems.total() > len(line.values)


def _require_heading(line: Line, row: Line, separator: str) -> None:
    """Refuse a line that differs from the usual `row`, unless it is a title or column labels."""
    n = len(row.values)
    if len(line.values) in (n, n - 1) and _counts(line.values):
        first_column = separator != " " and line.lead == 0
        if not first_column and (row.label or len(line.values) == n - 1):
            return
    as_long = len(line.cells) == len(row.cells) and any(line.numeric)
    broken_row = as_long and (separator != " " or line.numeric[0])
    side_by_side = any(a and b for a, b in pairwise(line.numberlike))
    if any(map(is_word, line.cells)) and not (broken_row or side_by_side):
        return
    if all(line.numeric[row.lead :]) and any(line.numeric):
        raise ValueError(
            f"Line {line.number} has {sum(line.numeric)} numbers, but line {row.number} has {n}."
        )
    raise _bad_cell(line, min(row.lead, len(line.cells) - 1))


def _bad_cell(line: Line, first: int) -> ValueError:
    at = next((at for at in range(first, len(line.cells)) if not line.numeric[at]), first)
    found = f"{line.cells[at]!r:.40} is not a number" if line.cells[at] else "the cell is empty"
    return ValueError(f"Line {line.number}, column {at + 1}: {found}.")


def _rows_are_numbered(rows: list[Line], headings: Headings) -> bool:
    """Whether the first number of each row is its label. Something must say so besides counting."""
    n = len(rows[0].values) - 1
    first = [row.values[0] for row in rows]
    if n == 0 or len(rows) % n:
        return False
    if not (_counts(first) or all(_counts(first[top : top + n]) for top in range(0, len(rows), n))):
        return False
    if len({row.label for row in rows}) == 1 and rows[0].label:  # "Crew 1 5 6 7"
        return True
    header = headings[0][-1].cells if 0 in headings else []
    named_corner = len(header) == n + 1 and _stem(header[0]) != _stem(header[1])
    return named_corner or len(header) == n > 1


def _require_whole_layers(rows: list[Line], headings: Headings, n: int) -> None:
    for above, lines in headings.items():
        where = f"Line {lines[0].number} ({' '.join(lines[0].cells)!r:.40})"
        if above % n:
            raise ValueError(
                f"{where} is not a row of {n} numbers, but the layer above it has only "
                f"{above % n} of its {n} rows. Is a row or a column missing?"
            )
        looks = Counter(line.numberlike for line in lines if len(line.cells) > 1)
        if above == len(rows) or max(looks.values(), default=0) >= max(n, 2):
            raise ValueError(f"{where} is neither a row of {n} numbers nor the title of a layer.")
    if len(rows) > n * n:
        raise ValueError(
            f"Line {rows[0].number} has n = {n} numbers, but there are {len(rows)} rows: more "
            "than n layers. Is a column missing?"
        )
    if left_over := len(rows) % n:
        skipped = [line.number for lines in headings.values() for line in lines]
        note = f" Line {skipped[-1]} was read as a heading." if skipped else ""
        if _counts(rows[0].values) or _counts([row.values[0] for row in rows[: n - 1]]) and n > 2:
            note += " If numbers label the rows or columns, put an empty cell at their corner."
        raise ValueError(
            f"Rows have {n} numbers, so a layer needs {n} rows, but the layer from line "
            f"{rows[-left_over].number} on has {left_over}.{note}"
        )
