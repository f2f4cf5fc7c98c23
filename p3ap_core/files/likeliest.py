"""Find the ranges of cells that most likely hold the costs, to offer them with a refusal."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from .ranges import Range, Sheets
from .text.headings import is_identifier, is_total
from .text.lines import Line

_MOST_OFFERED = 12  # ranges; a longer offer is no help


@dataclass
class _Block:
    """Consecutive lines that have numbers in the same columns, from `start` up to `stop`."""

    start: int
    stop: int
    header: list[str]  # the cells of the line just above, if there is one
    lines: list[Line] = field(default_factory=list)


def offer_cells(cells: str) -> str:
    """Tell the user how to name the cells, with the likeliest ones filled in if there are any."""
    if not cells:
        return 'If the costs stand in a square, name it, as in cells="B2:D4" (--cells B2:D4).'
    flag = cells if re.fullmatch(r"[\w:,]+", cells) else _quoted_for_a_shell(cells)
    return f'If the costs are in {cells}, say so with cells="{cells}" (--cells {flag}).'


def likeliest_cells(sheets: Sheets) -> str:
    """Name the largest squares of numbers. Those of only zeros and ones may be plans."""
    costs: list[Range] = []
    plans: list[Range] = []
    for sheet, lines in sheets.items():
        for block in _blocks(lines):
            cells = (cell for line in block.lines for cell in line.cells[block.start : block.stop])
            kind = plans if all(cell in ("0", "1") for cell in cells) else costs
            kind += _squares_of(block, sheet if len(sheets) > 1 else "")
    found = costs or plans
    n = max((len(area.rows) for area in found), default=0)
    largest = [area for area in found if len(area.rows) == n > 1][:n]
    return ",".join(map(str, largest)) if len(largest) <= _MOST_OFFERED else ""


def _quoted_for_a_shell(cells: str) -> str:
    # Within double quotes, an interactive shell would expand the "!" after a sheet's name.
    return "'{}'".format(cells.replace("'", r"'\''"))


def _blocks(lines: Iterable[Line]) -> Iterator[_Block]:
    """Yield the blocks that are at least two numbers wide. A row of totals ends a block."""
    growing: dict[tuple[int, int], _Block] = {}
    above = Line(0, [], [])
    for line in lines:
        attached = line.number == above.number + 1
        spans = [run.span() for run in re.finditer(b"\x01{2,}", bytes(line.numeric))]
        if spans and is_total(line.label):
            spans = []
        for span in list(growing):
            if not attached or span not in spans:
                yield growing.pop(span)
        for span in spans:
            new = _Block(*span, above.cells if attached else [])
            growing.setdefault(span, new).lines.append(line)
        above = line
    yield from growing.values()


def _squares_of(block: _Block, sheet: str) -> list[Range]:
    """Cut a block into squares.

    Numbers that are too many are names on a side that has no other names, and otherwise totals,
    which stand below and to the right.
    """
    names = block.header[block.start : block.stop]
    start, stop = block.start, block.stop
    if len(names) == stop - start > 2:
        start += is_identifier(names[0])
        stop -= is_total(names[-1])
    rows = range(block.lines[0].number, block.lines[-1].number + 1)
    columns = range(start + 1, stop + 1)
    n = min(len(rows), len(columns))
    if not any(names):
        rows = rows[len(rows) % n :]
    if not any(block.lines[-1].cells[: block.start]):
        columns = columns[len(columns) % n :]
    return Range(sheet, rows, columns).squares()
