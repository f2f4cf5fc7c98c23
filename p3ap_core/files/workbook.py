"""Read .xlsx: a sheet a day, or any text layout on one sheet."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from .. import limits
from .instance import Layer, not_square
from .layouts import read_layers
from .lines import Line, make_line, split_lines
from .long_table import find_header
from .totals import is_total

_LAST_ROW = 1_048_576  # Excel's own limit
_NOT_A_DAY = re.compile(r"notes?|read ?me|info|about|instructions|legend|summary", re.IGNORECASE)
_UNCOMPUTED = "#UNCOMPUTED"


def read_workbook(content: bytes, notes: list[str]) -> list[Layer]:
    """The days of all sheets that hold costs. Formulas count by their stored values."""
    sheets = _sheets(content, notes)
    filled = [name for name, table in sheets.items() if _holds_costs(*table)]
    headers = set().union(*(_headers(sheets[name][0]) for name in filled))
    tables = {  # a day that has its header but no costs yet is refused, not left out
        name: table
        for name, table in sheets.items()
        if name in filled or not filled or headers & _headers(table[0])
    }
    days = [name for name in tables if not (is_total(name) or _NOT_A_DAY.fullmatch(name))]
    days = days or list(tables)
    if not days:
        raise ValueError("There are no numbers here: every sheet is empty or hidden.")
    notes += [f"Left out the sheet {name!r}." for name in sheets if name not in days]
    layers = []
    for name in days:
        try:
            _require_computed(tables[name][0])
            own = read_layers(*tables[name], notes)
            if len(days) > 1 and len(own) > 1 and not all(layer.day for layer in own):
                raise not_square(len(own) * len(own[0].rows), len(own[0].rows), "The day")
        except ValueError as error:
            hint = " If this sheet holds no costs, hide it." if len(days) > 1 else ""
            raise ValueError(f"Sheet {name!r}: {error}{hint}") from None
        for layer in own:
            layer.where = f"sheet {name!r}" if len(own) == 1 else f"{layer.where} of {name!r}"
            if len(days) > 1:
                layer.day = name if len(own) == 1 else f"{name} {layer.day}"
        layers += own
    return layers


def _holds_costs(lines: list[Line], separator: str) -> bool:
    """Mistyped numbers count too, so that a broken day is refused and not left out."""
    return find_header(lines, separator) is not None or any(
        sum(bool(re.match(r"[-+$€£#]?\d|#[A-Z]|inf$|∞", cell)) for cell in line.cells) > 1
        for line in lines
    )


def _headers(lines: list[Line]) -> set[frozenset[str]]:
    texts = (frozenset(line.cells) - {""} for line in lines if not any(line.numeric))
    return {cells for cells in texts if len(cells) > 1}


def _require_computed(lines: list[Line]) -> None:
    for line in lines:
        if _UNCOMPUTED in line.cells:
            raise ValueError(
                f"Line {line.number}, column {line.cells.index(_UNCOMPUTED) + 1}: the formula has "
                "no stored value. Open the workbook in a spreadsheet program and save it."
            )


def _sheets(content: bytes, notes: list[str]) -> dict[str, tuple[list[Line], str]]:
    """The lines and the separator of each visible sheet that is not empty."""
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


def _lines(rows: list[tuple[int, list[str]]]) -> tuple[list[Line], str]:
    margin = min(next(at for at, cell in enumerate(cells) if cell) for _, cells in rows)
    lines = [make_line(at, [" ".join(cell.split()) for cell in cells]) for at, cells in rows]
    lines = [line for line in lines if line.cells and not line.text.startswith("# ")]
    if all(len(line.cells) == margin + 1 for line in lines):  # text pasted into one column
        texts = {line.number: line.text for line in lines}
        return split_lines("\n".join(texts.get(at, "") for at in range(1, rows[-1][0] + 1)))
    return lines, "\t"


def _rows(content: bytes, notes: list[str]) -> Iterator[tuple[str, int, list[str]]]:
    import openpyxl

    stored, typed = (
        openpyxl.load_workbook(
            io.BytesIO(content), read_only=True, data_only=only, keep_links=False
        )
        for only in (True, False)
    )
    for sheet, source in zip(stored.worksheets, typed.worksheets, strict=True):
        if sheet.sheet_state != "visible":
            notes.append(f"Left out the hidden sheet {sheet.title!r}.")
            continue
        sheet.reset_dimensions()  # the declared size may be wrong, or huge
        source.reset_dimensions()
        results = set()
        for number, (cells, formulas) in enumerate(zip(sheet.rows, source.rows, strict=True), 1):
            if number > _LAST_ROW:
                raise ValueError(f"more than {_LAST_ROW:,} rows")
            texts = ["" if cell.value is None else _text(cell.value) for cell in cells]
            for at in [at for at, cell in enumerate(formulas) if cell.data_type == "f"]:
                if cells[at].value is None and cells[at].data_type == "n":
                    texts[at] = _UNCOMPUTED
                results.add(texts[at])
            yield sheet.title, number, texts
        if results == {"0"}:  # what some libraries store without computing
            notes.append(f"Every formula on {sheet.title!r} is stored as 0. Recalculate it.")


def _text(value: Any) -> str:
    if isinstance(value, datetime.datetime):
        return str(value).removesuffix(" 00:00:00")
    return str(value)  # no copy yet: every cell of a row may share one huge text
