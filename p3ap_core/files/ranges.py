"""Read the costs in the cells that the user names, such as B2:D4. Each range is one day."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from .instance import BadCost, Layer
from .names import normalize_name
from .text.labels import day_names
from .text.lines import Line, why_no_cost
from .text.numerals import is_number, parse_rows

Sheets = Mapping[str, Iterable[Line]]  # by name; a text file is one sheet with the name ""
Grid = dict[int, list[str]]  # the cells of each row that is not empty, by the row's number

_CELL = r"\$?([A-Z]{1,3})\$?([1-9]\d{0,6})"
_RANGE = re.compile(
    rf"(?:'((?:[^']|'')+)'!|([^!,;:]+)!)?{_CELL}(?:\s*:\s*{_CELL})?(?:[\s,;]+|$)", re.IGNORECASE
)


@dataclass(frozen=True)
class Range:
    """A rectangle of cells. Its rows and columns count from 1."""

    sheet: str
    rows: range
    columns: range

    def __str__(self) -> str:
        first = cell_name(self.rows[0], self.columns[0])
        last = cell_name(self.rows[-1], self.columns[-1])
        return f"{_sheet_prefix(self.sheet)}{first}:{last}"

    def holds(self, sheet: str, row: int, column: int) -> bool:
        return sheet == self.sheet and row in self.rows and column in self.columns

    def squares(self) -> list["Range"]:
        """Cut the range into squares, from the top left. What is left over is dropped."""
        n = min(len(self.rows), len(self.columns))
        return [
            Range(self.sheet, self.rows[top : top + n], self.columns[left : left + n])
            for top in range(0, len(self.rows) - n + 1, n)
            for left in range(0, len(self.columns) - n + 1, n)
        ]


def cell_name(row: int, column: int) -> str:
    """Name a cell as a spreadsheet does.

    >>> cell_name(2, 28)
    'AB2'
    """
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


def parse_ranges(cells: str | Sequence[str]) -> list[Range]:
    """Parse square ranges of one size. A range that names no sheet is on that of the one before.

    >>> [str(area) for area in parse_ranges("'Week 1'!b2:$D$4, H4:F2")]
    ["'Week 1'!B2:D4", "'Week 1'!F2:H4"]
    """
    parts = cells if isinstance(cells, list | tuple) else [cells]
    if not all(isinstance(part, str) for part in parts):
        raise TypeError(f'cells must be text such as "B2:D4", or a list of it, not {cells!r:.60}.')
    text = ",".join(map(str, parts)).strip().removeprefix("=")
    ranges: list[Range] = []
    while text:
        match = _RANGE.match(text)
        if not match:
            raise ValueError(
                f"{text!r:.40} is not a range of cells. Write one as B2:D4 or Mon!B2:D4, with a "
                "comma between those of different days."
            )
        ranges.append(_range_of(match, ranges[-1].sheet if ranges else ""))
        _require_square(ranges[-1], ranges[0])
        text = text[match.end() :]
    return ranges


def _range_of(match: re.Match[str], sheet_before: str) -> Range:
    quoted, bare, left, top, right, bottom = match.groups("")
    rows = int(top), int(bottom or top)
    columns = _column_number(left), _column_number(right or left)
    sheet = quoted.replace("''", "'") or bare.strip() or sheet_before
    return Range(sheet, range(min(rows), max(rows) + 1), range(min(columns), max(columns) + 1))


def _column_number(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def _sheet_prefix(sheet: str) -> str:
    if re.fullmatch(r"\w*", sheet):
        return f"{sheet}!" if sheet else ""
    return "'{}'!".format(sheet.replace("'", "''"))


def _require_square(area: Range, first: Range) -> None:
    height, width = len(area.rows), len(area.columns)
    if height != width:
        advice = "Name only the costs, without their headings and totals."
        if (
            max(height, width) % min(height, width) == 0
            and max(height, width) <= min(height, width) ** 2
        ):
            advice = f"For several days, write {','.join(map(str, area.squares()))}."
        raise ValueError(
            f"The range {area} is {height} high and {width} wide, but a day is square. {advice}"
        )
    if height != len(first.rows):
        raise ValueError(f"The ranges {first} and {area} differ in size, but all days need one.")


def read_ranges(sheets: Sheets, ranges: list[Range], separator: str) -> list[Layer]:
    """Read a layer from each range, with the names that stand above it and to its left."""
    last_row = max(area.rows[-1] for area in ranges)
    grids = {
        name: {line.number: line.cells for line in takewhile(lambda x: x.number <= last_row, lines)}
        for name, lines in sheets.items()
    }
    ranges = [replace(area, sheet=_sheet_of(area, grids)) for area in ranges]
    n = len(ranges[0].rows)
    cells = [(row, _costs(grids[area.sheet], area, row)) for area in ranges for row in area.rows]
    numbers, units = parse_rows(cells, separator == ";")

    def outside(sheet: str, row: int, column: int) -> str:
        """The text of a cell, unless it is one of the costs."""
        taken = any(area.holds(sheet, row, column) for area in ranges)
        return "" if taken else _cell(grids[sheet], row, column)

    crews, jobs, titles = [], [], []
    for area in ranges:
        above, left = area.rows[0] - 1, area.columns[0] - 1
        crews.append([outside(area.sheet, row, left) for row in area.rows])
        header = grids[area.sheet].get(above, [])
        without_corner = len(header) == n and all(header)  # as R writes it
        columns = range(1, n + 1) if without_corner and left == 1 else area.columns
        jobs.append([outside(area.sheet, above, column) for column in columns])
        places = [(above - 1, left + 1), (above - 1, left), (above, left)]
        titles.append([*(outside(area.sheet, *place) for place in places), area.sheet])
    named = zip(ranges, _as_names(crews), _as_names(jobs), day_names(titles), strict=True)
    return [
        Layer(f"the range {area}", numbers[k * n : (k + 1) * n], own_crews, own_jobs, day, units)
        for k, (area, own_crews, own_jobs, day) in enumerate(named)
    ]


def _cell(grid: Grid, row: int, column: int) -> str:
    cells = grid.get(row, [])
    return cells[column - 1] if 1 <= column <= len(cells) else ""


def _costs(grid: Grid, area: Range, row: int) -> list[str]:
    """Return one row of a range. Every cell of it must be a cost."""
    cells = [_cell(grid, row, column) for column in area.columns]
    for column, cell in zip(area.columns, cells, strict=True):
        if not is_number(cell):
            raise BadCost(f"Cell {cell_name(row, column)} of {area}: {why_no_cost(cell)}")
    return cells


def _sheet_of(area: Range, grids: dict[str, Grid]) -> str:
    """Return the sheet that a range names, or else the only one with a number at its top left."""
    listed = ", ".join(f"{name!r:.40}" for name in grids)
    if area.sheet:
        for name in grids:
            if name.casefold() == area.sheet.casefold():
                return name
        found = "a text file has none" if "" in grids else f"the sheets with content are {listed}"
        raise ValueError(f"There is no sheet {area.sheet!r:.40}: {found}.")
    corner = area.rows[0], area.columns[0]
    names = [name for name, grid in grids.items() if is_number(_cell(grid, *corner))] or list(grids)
    if len(names) > 1:
        each = ",".join(str(replace(area, sheet=name)) for name in names)
        raise ValueError(f"The workbook has several sheets. Name those with costs, as in {each}.")
    return names[0]


def _as_names(beside: list[list[str]]) -> list[list[str]]:
    """Return each day's names, or no names where the cells beside its range are none.

    Numbers beside a range may be other costs or totals, so they count as names only if they differ
    from one another and every day has the same ones.
    """
    all_agree = len({frozenset(map(normalize_name, cells)) for cells in beside}) == 1

    def are_names(cells: list[str]) -> bool:
        if not all(map(is_number, cells)):
            return all(cells)
        return all_agree and len(set(cells)) == len(cells)

    return [cells if are_names(cells) else [] for cells in beside]
