"""Cut a class list, which is text or an .xlsx workbook, into rows of cells."""

import csv
import io
import re
from dataclasses import dataclass
from pathlib import Path

from ...files.reading import decode_text
from ...files.screening import refuse_other_formats
from ...files.sheets import read_sheets

MOST_BYTES = 1_000_000
_NOT_A_LIST = "This is not a list of names. Save it as plain text, CSV or .xlsx."


@dataclass(frozen=True)
class Row:
    """A line that is not empty. `gap` goes between its cells if they are the parts of one name."""

    number: int
    cells: list[str]
    gap: str = " "


def load_rows(path: Path, notes: list[str]) -> list[Row]:
    """Read the rows of a file, whose format is recognised by its content."""
    with path.open("rb") as file:
        content = file.read(MOST_BYTES + 1)
    if len(content) > MOST_BYTES:
        raise ValueError(f"The file is past the limit of {MOST_BYTES:,} bytes for a class list.")
    if content.startswith(b"PK\x03\x04"):  # .xlsx is a zip file
        return _workbook_rows(content, notes)
    try:
        refuse_other_formats(content)
    except ValueError:
        raise ValueError(_NOT_A_LIST) from None
    text = decode_text(content).replace("\ufeff", "").rstrip("\x1a")
    if "\0" in text or text.lstrip().startswith(("{", "[")):
        raise ValueError(_NOT_A_LIST)
    return _text_rows(re.sub(r"\r\n?|[\v\f\x85\u2028\u2029]", "\n", text), notes)


def _workbook_rows(content: bytes, notes: list[str]) -> list[Row]:
    sheets = read_sheets(content, notes, None)
    if len(sheets) > 1:
        raise ValueError(
            f"The workbook has {len(sheets)} sheets ({', '.join(sheets):.80}). Save the one with "
            "the class as CSV."
        )
    lines = next(iter(sheets.values()), [])
    return [Row(line.number, list(map(str, line.cells))) for line in lines]


def _text_rows(text: str, notes: list[str]) -> list[Row]:
    text = re.sub(r"\Asep=.(?=\n)", "", text)  # Excel's hint at the separator
    text = re.sub(r'" +(?=[,;\t\n]|\Z)', '"', text)
    separator = _separator(text)
    lines = text.split("\n")
    # Unless it is strict, the reader lets an unclosed quote swallow the students below it.
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows = []
    number = 1
    try:
        for cells in reader:
            if reader.line_num > number:
                notes.append(f"Took lines {number} to {reader.line_num} as one, by their quotes.")
            is_last_first = separator == "," and ", " in lines[number - 1]
            trimmed = [cell.strip() for cell in cells]
            while trimmed and not trimmed[-1]:
                trimmed.pop()
            if trimmed:
                rows.append(Row(number, trimmed, ", " if is_last_first else " "))
            number = reader.line_num + 1
    except csv.Error as error:
        raise ValueError(f"Line {number} cannot be read ({error}). Check its quotes.") from None
    return rows


def _separator(text: str) -> str:
    """Choose the separator that most lines have. The comma comes last, since names have it too."""
    lines = [line.strip() for line in re.sub(r'"[^"]*"', "x", text).split("\n")]
    counts = {separator: sum(separator in line for line in lines) for separator in "\t;|,"}
    most = max(counts.values())
    return next(separator for separator, count in counts.items() if 2 * count >= most)
