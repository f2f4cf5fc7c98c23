"""Read an .xlsx workbook, which has a sheet for each day or any text layout on one sheet."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from itertools import compress
from typing import Any

from .._numerics import limits
from .instance import Layer, not_square, what_was_taken
from .text.headings import is_total, mark_headers, note_gains
from .text.layouts import read_layers
from .text.lines import Line, make_line, split_lines
from .text.long_table import find_header
from .text.numerals import TypedNumber, is_number
from .text.units import CURRENCY, PERCENT_FORMAT, PLAIN

_LAST_ROW = 1_048_576  # Excel's own limit
_NOT_A_DAY = re.compile(r"(?i)notes?|read ?me|info|about|instructions|legend|summary")
_SOLUTION = re.compile(r"(?i)solutions?|results?")
_SOLVER_REPORT = re.compile(r"(?i)(microsoft excel .*)?(answer|sensitivity|limits) report( \d+)?")
# In its read-only mode, openpyxl tells neither of merged cells nor of hidden rows and columns.
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s[^<>]*?ref=.([A-Z]+\d+:[A-Z]+\d+)")
_HIDDEN = re.compile(rb"<(?:\w+:)?(row|col)\s[^<>]*?hidden=.(?:1|true)")
_UNCOMPUTED = "#UNCOMPUTED"  # stands in for a formula that has no stored value
Sheet = tuple[list[Line], str]  # its lines and their separator


def read_workbook(content: bytes, notes: list[str]) -> list[Layer]:
    """Read the days of all sheets that hold costs. Formulas count by their stored values."""
    sheets = _sheets(content, notes)
    days = _sheets_with_costs(sheets)
    if not days:
        raise ValueError("There are no numbers here: every sheet is empty or hidden.")
    notes += [f"Left out the sheet {name!r}." for name in sheets if name not in days]
    note_gains(days, notes)
    layers = []
    for name in days:
        try:
            _require_computed(sheets[name][0])
            own = read_layers(*sheets[name], notes)
            if len(days) > 1 and len(own) > 1 and not all(layer.day for layer in own):
                n = len(own[0].rows)
                taken = what_was_taken(own[0].crews, own[0].jobs)
                raise not_square(len(own) * n, n, taken)
        except ValueError as error:
            hint = " If this sheet holds no costs, hide it." if len(days) > 1 else ""
            raise ValueError(f"Sheet {name!r}: {error}{hint}") from None
        for layer in own:
            layer.where = f"sheet {name!r}" if len(own) == 1 else f"{layer.where} of {name!r}"
            if len(days) > 1:
                layer.day = name if len(own) == 1 else f"{name} {layer.day}"
        layers += own
    plans = [layer.where for layer in layers if _looks_like_a_plan(layer)]
    if len(days) > 1 and 0 < len(plans) < len(layers):
        notes.append(
            f"Took the zeros and ones of {plans[0]} as costs. If they are a plan, hide it."
        )
    return layers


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


def _looks_like_a_plan(layer: Layer) -> bool:
    return all(set(row) == {0, 1} and sum(row) == 1 for row in layer.rows)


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
        if _UNCOMPUTED in line.cells:
            raise ValueError(
                f"Line {line.number}, column {line.cells.index(_UNCOMPUTED) + 1}: the formula has "
                "no stored value. Open the workbook in a spreadsheet program and save it."
            )


def _sheets(content: bytes, notes: list[str]) -> dict[str, Sheet]:
    """Return the lines and the separator of each visible sheet that is not empty."""
    rows: dict[str, list[tuple[int, list[str]]]] = {}
    size = 0
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it does not keep
            size = sum(member.file_size for member in archive.infolist())
            if size <= limits.FILE_BYTES:
                size = 0
                for name, number, cells in _rows(content, notes):
                    size += 1 + len(cells) + sum(map(len, cells))  # as text
                    if size > limits.FILE_BYTES:
                        break
                    if any(cells):
                        rows.setdefault(name, []).append((number, cells))
    except (ImportError, MemoryError):
        raise
    except Exception as error:  # a damaged file can raise nearly anything in openpyxl
        raise ValueError(
            f"This is not an .xlsx workbook, or it is damaged ({str(error)!r:.80}). Save it again "
            "as .xlsx or CSV."
        ) from None
    if size > limits.FILE_BYTES:
        raise ValueError(
            f"Unpacked, the workbook is past the limit of {limits.FILE_BYTES:,} bytes."
        )
    return {name: _lines(own) for name, own in rows.items()}


def _lines(rows: list[tuple[int, list[str]]]) -> Sheet:
    """Turn a sheet's numbered rows into lines."""
    margin = min(next(at for at, cell in enumerate(cells) if cell) for _, cells in rows)
    lines = [make_line(at, list(map(_on_one_line, cells))) for at, cells in rows]
    lines = [line for line in lines if line.cells and not line.text.startswith("# ")]
    if all(len(line.cells) == margin + 1 for line in lines):  # text pasted into one column
        texts = {line.number: line.text for line in lines}
        return split_lines("\n".join(texts.get(at, "") for at in range(1, rows[-1][0] + 1)))
    return lines, "\t"


def _on_one_line(cell: str) -> str:
    return cell if isinstance(cell, TypedNumber) else " ".join(cell.split())


def _rows(content: bytes, notes: list[str]) -> Iterator[tuple[str, int, list[str]]]:
    """Yield the sheet's name, the number and the cells of each row of the visible sheets."""
    from openpyxl.reader.excel import ExcelReader

    # openpyxl gives either the stored values or the formulas, so the file is opened twice.
    stored, typed = (
        ExcelReader(io.BytesIO(content), read_only=True, data_only=only, keep_links=False)
        for only in (True, False)
    )
    stored.read()
    typed.read()
    paths = {sheet.name: link.target for sheet, link in stored.parser.find_sheets()}
    for sheet, source in zip(stored.wb.worksheets, typed.wb.worksheets, strict=True):
        if sheet.sheet_state != "visible":
            notes.append(f"Left out the hidden sheet {sheet.title!r}.")
            continue
        xml = stored.archive.read(paths[sheet.title])
        for kind in sorted(set(_HIDDEN.findall(xml))):
            hidden = "rows" if kind == b"row" else "columns"
            notes.append(f"Read the hidden {hidden} of the sheet {sheet.title!r} too.")
        merged = _merged_columns(xml)
        sheet.reset_dimensions()  # the declared size may be wrong, or huge
        source.reset_dimensions()
        formula_values = set()
        for number, (cells, formulas) in enumerate(zip(sheet.rows, source.rows, strict=True), 1):
            if number > _LAST_ROW:
                raise ValueError(f"more than {_LAST_ROW:,} rows")
            texts = [_text(cell) for cell in cells]
            for at in [at for at, cell in enumerate(formulas) if cell.data_type == "f"]:
                if cells[at].value is None and cells[at].data_type == "n":
                    texts[at] = _UNCOMPUTED
                formula_values.add(texts[at])
            for columns in next(merged):
                for at in columns[: max(0, len(texts) - columns.start)]:
                    if is_number(texts[at]):
                        texts[at] = ""
                        notes.append(f"Left out numbers under merged cells of {sheet.title!r}.")
            yield sheet.title, number, texts
        if formula_values == {"0"}:  # what some libraries store without computing
            notes.append(f"Every formula on {sheet.title!r} is stored as 0. Recalculate it.")


def _merged_columns(xml: bytes) -> Iterator[list[range]]:
    """Yield, for each row from the first, the columns whose cells a merged cell covers up."""
    from openpyxl.utils import range_boundaries

    starting: dict[int, list[tuple[int, int, int]]] = {}
    for reference in _MERGED.findall(xml):
        left, top, right, bottom = range_boundaries(reference.decode())
        starting.setdefault(top, []).append((left, right, bottom))
    from_above: list[tuple[int, int, int]] = []
    for number in range(1, _LAST_ROW + 1):
        new = starting.get(number, [])
        covered = [range(left - 1, right) for left, right, _ in from_above]
        yield covered + [range(left, right) for left, right, _ in new]  # the first cell shows
        from_above = [area for area in from_above + new if area[2] > number]


def _text(cell: Any) -> str:
    """Write a cell as text. A number stays marked as one, with the unit of its format."""
    value = cell.value
    if type(value) in (int, float):
        number = TypedNumber(value)
        if (unit := _unit_of_format(cell.number_format)) != PLAIN:
            number.unit = unit
        return number
    if isinstance(value, datetime.timedelta):
        hours, rest = divmod(abs(value), datetime.timedelta(hours=1))
        return f"{'-' if value.days < 0 else ''}{hours}{str(rest).removeprefix('0')}"
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value)  # no copy: many cells may share one huge text


@lru_cache(maxsize=256)
def _unit_of_format(number_format: str) -> str:
    """Return the unit that a number format shows. Excel writes euros as [$€-407], for example."""
    shown = re.sub(r"\[\$([^-\]]*)[^\]]*\]|_.", r"\1", number_format)
    if currency := re.search(CURRENCY, shown):
        return currency[0]
    return PERCENT_FORMAT if "%" in re.sub(r'"[^"]*"|\\.', "", shown) else PLAIN
