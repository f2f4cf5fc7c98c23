"""Read the cells of an .xlsx workbook's sheets as lines, with openpyxl."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

from .._numerics import limits
from .screening import Sizes, require_room
from .text.lines import UNCOMPUTED, Line, make_line
from .text.numerals import TypedNumber, is_number
from .text.units import CURRENCY, PERCENT_FORMAT, PLAIN

_LAST_ROW = 1_048_576  # Excel's own limit
_CELLS_OF_A_COST = 4  # in a long table, with its crew, job and day
# In its read-only mode, openpyxl tells neither of merged cells nor of hidden rows and columns, nor
# which cells are only formatted.
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell\s[^<>]*?ref=.([A-Z]+\d+:[A-Z]+\d+)")
_HIDDEN = re.compile(rb"<(?:\w+:)?(row|col)\s[^<>]*?hidden=.(?:1|true)")
_FILLED_CELL = re.compile(rb"<(?:\w+:)?c(\s[^<>]*)?(?<!/)>\s*<(?!/)")
_REFERENCE = re.compile(rb"\sr=.([A-Z]+)(\d+)")
_FORMULA = re.compile(rb"<(?:\w+:)?f[\s>/]")


def read_sheets(
    content: bytes, notes: list[str], largest: Sizes | None, *, hidden_too: bool = False
) -> dict[str, list[Line]]:
    """Return the lines of each visible sheet that is not empty. Formulas count by stored values."""
    with _reporting_damage(), zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = archive.infolist()
        size = sum(member.file_size for member in members)
        parts = [member for member in members if "worksheets/" in member.filename]
        fits = size <= limits.FILE_BYTES
        values = max((archive.read(part).count(b"</c>") for part in parts if fits), default=0)
    _require_unpacked_size(size)
    require_room(values // _CELLS_OF_A_COST, largest)

    sheets: dict[str, list[Line]] = {}
    size = 0
    with _reporting_damage():
        for name, number, cells in _rows(content, notes, hidden_too):
            size += 1 + len(cells) + sum(map(len, cells))  # as text
            if size > limits.FILE_BYTES:
                break
            line = make_line(number, list(map(_on_one_line, cells)))
            if line.cells:
                sheets.setdefault(name, []).append(line)
    _require_unpacked_size(size)
    return sheets


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles that it does not keep
            yield
    except (ImportError, MemoryError):
        raise
    except Exception as error:  # a damaged file can raise nearly anything in openpyxl
        raise ValueError(
            f"This is not an .xlsx workbook, or it is damaged ({str(error)!r:.80}). Save it again "
            "as .xlsx or CSV."
        ) from None


def _require_unpacked_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise ValueError(
            f"Unpacked, the workbook is past the limit of {limits.FILE_BYTES:,} bytes."
        )


def _on_one_line(cell: str) -> str:
    return cell if isinstance(cell, TypedNumber) else " ".join(cell.split())


def _rows(
    content: bytes, notes: list[str], hidden_too: bool
) -> Iterator[tuple[str, int, list[str]]]:
    """Yield the sheet's name, the number and the cells of each row of the sheets."""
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
        if sheet.sheet_state != "visible" and not hidden_too:
            notes.append(f"Left out the hidden sheet {sheet.title!r}.")
            continue
        xml = stored.archive.read(paths[sheet.title])
        for kind in sorted(set(_HIDDEN.findall(xml))):
            hidden = "rows" if kind == b"row" else "columns"
            notes.append(f"Read the hidden {hidden} of the sheet {sheet.title!r} too.")
        for number, texts in enumerate(_texts(sheet, source, xml, notes), 1):
            if number > _LAST_ROW:
                raise ValueError(f"more than {_LAST_ROW:,} rows")
            yield sheet.title, number, texts


def _texts(sheet: Any, source: Any, xml: bytes, notes: list[str]) -> Iterator[list[str]]:
    """Yield the rows of one sheet as text. `source` is the same sheet with its formulas."""
    sheet.reset_dimensions()  # the declared size may be wrong, or huge
    source.reset_dimensions()
    extent = _filled_extent(xml)
    formula_rows = source.iter_rows(**extent) if _FORMULA.search(xml) else iter(())
    merged = _merged_columns(xml)
    formula_values = set()
    for cells in sheet.iter_rows(**extent):
        texts = [_text(cell, sheet.parent.epoch) for cell in cells]
        for at in [at for at, cell in enumerate(next(formula_rows, ())) if cell.data_type == "f"]:
            if cells[at].value is None and cells[at].data_type == "n":
                texts[at] = UNCOMPUTED
            formula_values.add(texts[at])
        for columns in next(merged, []):
            for at in columns[: max(0, len(texts) - columns.start)]:
                if is_number(texts[at]):
                    texts[at] = ""
                    notes.append(f"Left out numbers under merged cells of {sheet.title!r}.")
        yield texts
    if formula_values == {"0"}:  # what some libraries store without computing
        notes.append(f"Every formula on {sheet.title!r} is stored as 0. Recalculate it.")


def _filled_extent(xml: bytes) -> dict[str, int]:
    """Return the last row and column with content, since formats may reach far beyond them."""
    from openpyxl.utils import column_index_from_string

    columns = {b"A"}
    last_row = 1
    for cell in _FILLED_CELL.finditer(xml):
        reference = _REFERENCE.search(cell[0])
        if not reference:  # a cell need not say where it stands
            return {}
        columns.add(reference[1])
        last_row = max(last_row, int(reference[2]))
    last_column = max(column_index_from_string(letters.decode()) for letters in columns)
    return {"max_row": last_row, "max_col": last_column}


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


def _text(cell: Any, epoch: datetime.datetime) -> str:
    """Write a cell as text. A number stays marked as one, with the unit of its format."""
    value = cell.value
    if type(value) in (int, float):
        number = TypedNumber(value)
        if (unit := _unit_of_format(cell.number_format)) != PLAIN:
            number.unit = unit
        return number
    if isinstance(value, datetime.datetime) and _is_a_duration(value, cell.number_format, epoch):
        from openpyxl.utils.datetime import to_excel

        value = datetime.timedelta(seconds=round(86_400 * to_excel(value, epoch), 3))
    if isinstance(value, datetime.timedelta):
        hours, rest = divmod(abs(value), datetime.timedelta(hours=1))
        return f"{'-' if value.days < 0 else ''}{hours}{str(rest).removeprefix('0')}"
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value)  # no copy: many cells may share one huge text


def _is_a_duration(value: datetime.datetime, number_format: str, epoch: datetime.datetime) -> bool:
    """Tell whether this is 24 hours or more in a format like h:mm, which openpyxl makes a date."""
    shows_a_date = re.search(
        "[dy]", re.sub(r'"[^"]*"|\[[^\]]*\]', "", number_format), re.IGNORECASE
    )
    return not shows_a_date and value.year < epoch.year + 10


@lru_cache(maxsize=256)
def _unit_of_format(number_format: str) -> str:
    """Return the unit that a number format shows. Excel writes euros as [$€-407], for example."""
    shown = re.sub(r"\[\$([^-\]]*)[^\]]*\]|_.", r"\1", number_format)
    if currency := re.search(CURRENCY, shown):
        return currency[0]
    return PERCENT_FORMAT if "%" in re.sub(r'"[^"]*"|\\.', "", shown) else PLAIN
