"""Read an .xlsx workbook, which has a sheet for each day or any text layout on one sheet."""

import re
from itertools import compress

from .extra_layers import leave_out_extra_layers
from .instance import BadCost, Layer, not_square, what_was_taken
from .text.headings import is_total, mark_headers, note_gains
from .text.layouts import read_layers
from .text.lines import UNCOMPUTED, Line, bad_cell, split_lines
from .text.long_table import find_header

_NOT_A_DAY = re.compile(r"(?i)notes?|read ?me|info|about|instructions|legend|summary")
_SOLUTION = re.compile(r"(?i)solutions?|results?")
_SOLVER_REPORT = re.compile(r"(?i)(microsoft excel .*)?(answer|sensitivity|limits) report( \d+)?")
Sheet = tuple[list[Line], str]  # its lines and their separator


def read_workbook(lines: dict[str, list[Line]], notes: list[str]) -> list[Layer]:
    """Read the days of all sheets that hold costs, from the lines of each sheet."""
    sheets = {name: _as_table(own) for name, own in lines.items()}
    days = _sheets_with_costs(sheets)
    if not days:
        raise ValueError("There are no numbers here: every sheet is empty or hidden.")
    notes += [f"Left out the sheet {name!r}." for name in sheets if name not in days]
    note_gains(days, notes)
    if len(days) == 1:
        return _read_sheet(days[0], sheets[days[0]], False, notes)
    layers = [layer for name in days for layer in _read_sheet(name, sheets[name], True, notes)]
    return leave_out_extra_layers(layers, notes)


def _read_sheet(name: str, sheet: Sheet, is_one_of_several: bool, notes: list[str]) -> list[Layer]:
    try:
        _require_computed(sheet[0])
        layers = read_layers(*sheet, notes)
        if is_one_of_several and len(layers) > 1 and not all(layer.day for layer in layers):
            n = len(layers[0].rows)
            raise not_square(len(layers) * n, n, what_was_taken(layers[0].crews, layers[0].jobs))
    except BadCost as error:
        raise BadCost(f"Sheet {name!r}: {error}") from None
    except ValueError as error:
        hint = " If this sheet holds no costs, hide it." if is_one_of_several else ""
        raise ValueError(f"Sheet {name!r}: {error}{hint}") from None
    for layer in layers:
        layer.where = f"sheet {name!r}" if len(layers) == 1 else f"{layer.where} of {name!r}"
        if is_one_of_several:
            layer.day = name if len(layers) == 1 else f"{name} {layer.day}"
    return layers


def _as_table(lines: list[Line]) -> Sheet:
    """Drop a sheet's comments. If text was pasted into its one column, cut that into cells."""
    lines = [line for line in lines if not line.text.startswith("# ")]
    if len({len(line.cells) for line in lines}) == 1 and not any(any(x.cells[:-1]) for x in lines):
        texts = {line.number: line.text for line in lines}
        cut, separator = split_lines(
            "\n".join(texts.get(at, "") for at in range(1, max(texts) + 1))
        )
        return list(cut), separator
    return lines, "\t"


def _sheets_with_costs(sheets: dict[str, Sheet]) -> list[str]:
    """Return the names of the sheets to read. No rule leaves out the last sheet that remains."""
    filled = [name for name, sheet in sheets.items() if _holds_costs(*sheet)]
    headers = set().union(*(_headers(sheets[name][0]) for name in filled))
    # A day that has its header but no costs yet is kept, so that it is refused and not lost.
    names = [name for name in sheets if name in filled or headers & _headers(sheets[name][0])]
    names = names or list(sheets)
    names = [name for name in names if not (is_total(name) or _NOT_A_DAY.fullmatch(name))] or names
    return [name for name in names if not _is_solver_output(name, sheets[name][0])] or names


def _is_solver_output(name: str, lines: list[Line]) -> bool:
    """Tell whether a sheet is a report of Excel's Solver, or a "Solution" of zeros and ones."""
    if not _SOLUTION.fullmatch(name):
        return bool(_SOLVER_REPORT.fullmatch(name))
    if any(_SOLVER_REPORT.fullmatch(line.text) for line in lines):
        return True
    lines = [line for line in mark_headers(lines) if not is_total(line.label)]
    # Beside a table, a number that stands alone is the plan's total cost.
    rows = [line for line in lines if sum(line.numeric) > 1] or lines
    numbers = (cell for row in rows for cell in compress(row.cells, row.numeric))
    return all(re.fullmatch(r"[01]([.,]0+)?", cell) for cell in numbers)


def _holds_costs(lines: list[Line], separator: str) -> bool:
    """Tell a day from a sheet of text. Mistyped numbers count, so that a broken day is refused."""
    return find_header(mark_headers(lines), separator) is not None or any(
        sum(line.numeric) > 1
        or sum(bool(re.match(r"[-+$€£#]?\d|#[A-Z]|inf$|∞", cell)) for cell in line.cells) > 1
        for line in lines
    )


def _headers(lines: list[Line]) -> set[frozenset[str]]:
    """Return the set of names in each line that could be a header."""
    texts = (frozenset(line.cells) - {""} for line in lines if not any(line.numeric))
    return {cells for cells in texts if len(cells) > 1}


def _require_computed(lines: list[Line]) -> None:
    for line in lines:
        if UNCOMPUTED in line.cells:
            raise bad_cell(line, line.cells.index(UNCOMPUTED))
