"""Cut a text into lines of cells, finding out what separates them."""

import csv
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from .numerals import TypedNumber, is_number
from .units import CLOCK, CURRENCY_SIGN, PLAIN, split_unit

_NOT_A_WORD = re.compile(r"[-+]?(nan|inf(inity)?|n/?a|null|none)|#\S+", re.IGNORECASE)
DATE = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)\b.*")
_QUOTED = re.compile(r'(?<![^,;\t\n])"(?:[^"]++|"")*+"(?![^,;\t\n])')
_MARKDOWN_RULE = re.compile(r"(?=.*\|)(?=.*-)[-:|+\s]+")


@dataclass(frozen=True)
class Line:
    """A line that is not empty, cut into cells. `numeric` tells which of them are numbers."""

    number: int
    cells: list[str]
    numeric: list[bool]
    remark: str = ""  # text that stood to the right of the numbers
    is_header: bool = False  # its cells name the columns, even those that look like numbers

    @cached_property
    def label_width(self) -> int:
        """The number of cells before the first number, which make up the label."""
        return self.numeric.index(True) if any(self.numeric) else len(self.cells)

    @property
    def label(self) -> str:
        return " ".join(self.cells[: self.label_width]).strip()

    @cached_property
    def values(self) -> list[str]:
        """The cells after the label, if they are all numbers."""
        return self.cells[self.label_width :] if all(self.numeric[self.label_width :]) else []

    @property
    def text(self) -> str:
        return " ".join(filter(None, self.cells))

    @cached_property
    def number_span(self) -> tuple[int, int]:
        """Where the longest run of numbers starts and stops."""
        runs = re.finditer(b"\x01+", bytes(self.numeric))  # True becomes the byte 1
        return max((run.span() for run in runs), key=lambda s: s[1] - s[0], default=(0, 0))

    @property
    def run_length(self) -> int:
        """The length of the longest run of numbers."""
        return self.number_span[1] - self.number_span[0]

    @property
    def numberlike(self) -> tuple[bool, ...]:
        """For each cell: is it a number, or something that was meant to be one?"""
        return tuple(bool(cell) and not is_word(cell) for cell in self.cells)


def make_line(number: int, cells: list[str]) -> Line:
    """Trim the cells, and find out which of them are numbers."""
    cells = [
        cell if isinstance(cell, TypedNumber) else cell.strip().strip("'“”‘’\u200b").strip()
        for cell in cells
    ]
    while cells and not cells[-1]:
        cells.pop()
    numeric = [is_number(cell) for cell in cells]
    for at in _labels_with_units(cells, numeric):
        numeric[at] = False
    return Line(number, cells, numeric)


def _labels_with_units(cells: list[str], numeric: list[bool]) -> list[int]:
    """Find the cells that have a unit but are labels, as in "Mon,8:00,5,6" and "10%,5,6".

    They stand before a plain number, and are either a time or the line's first cell. A currency
    sign always marks a cost.
    """
    labels: list[int] = []
    for at in (at for at in range(len(cells)) if numeric[at]):
        unit = split_unit(cells[at])[1]
        if unit == PLAIN and cells[at].lower() not in ("0", "inf"):
            return labels
        if unit == CLOCK or (at == 0 and unit != PLAIN and not re.fullmatch(CURRENCY_SIGN, unit)):
            labels.append(at)
    return []


def bad_cell(number: int, column: int, cell: str) -> ValueError:
    """Make the error for a cell that should hold a cost. `column` counts from 0."""
    found = f"{cell!r:.40} is not a number" if cell else "the cell is empty"
    advice = "Give its cost, or write inf to forbid it."
    if re.search(r"\d", cell):
        advice = "Write a cost as 12.5, $12.50, 12%, 12 min or 1:30."
    return ValueError(f"Line {number}, column {column + 1}: {found}. {advice}")


def is_word(cell: str) -> bool:
    """Tell text, such as "Day 2", "J1" or a date, from "12", "1O", "5%" and "NaN"."""
    if DATE.fullmatch(cell):
        return True
    return bool(re.search(r"^[^\W\d_]|[^\W\d_]{2}", cell)) and not _NOT_A_WORD.fullmatch(cell)


def split_lines(text: str) -> tuple[list[Line], str]:
    """Return the lines, without empty ones and "# " comments, and the separator."""
    numbered = [
        (number, line)
        for number, line in _numbered(text)
        if line.strip() and not line.lstrip().startswith("# ")
    ]
    # A row of dashes for missing costs can look like a rule, but stands among numbers.
    rules = {
        number
        for (_, above), (number, line) in pairwise(numbered)
        if _MARKDOWN_RULE.fullmatch(line)
        and ("--" in line or ":" in line or not re.search(r"\d", above))
    }
    if rules:
        lines = [make_line(at, _markdown_cells(line)) for at, line in numbered if at not in rules]
        return [line for line in lines if line.cells], "|"
    separator = _separator(numbered[:30])
    return _split(numbered, separator), separator


def _numbered(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines with their numbers. A break inside a quoted cell becomes a space."""
    text = re.sub(r"\r\n?|[\u2028\u2029]", "\n", text)
    if '"' in text:
        text = _QUOTED.sub(lambda cell: cell[0].replace("\n", "\r"), text)
    number = 1
    for line in text.split("\n"):
        yield number, line.replace("\r", " ")
        number += 1 + line.count("\r")


def _separator(sample: list[tuple[int, str]]) -> str:
    """Choose the separator that makes rows of numbers. Spaces come last, since labels have them."""
    unquoted = "".join(_QUOTED.sub("", text) for _, text in sample)
    seen = [separator for separator in "\t;,|" if separator in unquoted] or ["\t"]
    tables = {separator: _split(sample, separator) for separator in [*seen, " "]}
    scores = {separator: sum(map(_reads_as_row, lines)) for separator, lines in tables.items()}
    if 3 * max(scores.values()) < len(sample):  # hardly any line reads as numbers
        scores = {s: sum(len(line.cells) > 1 for line in lines) for s, lines in tables.items()}
    return next(s for s, score in scores.items() if 2 * score >= max(scores.values()))


def _split(numbered: list[tuple[int, str]], separator: str) -> list[Line]:
    lines = []
    for number, text in numbered:
        if separator == " ":
            text = " ".join(text.split())
        cells = text.split(separator)
        if '"' in text:
            try:
                cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
            except csv.Error as error:
                raise ValueError(f"Line {number} cannot be read: {error}.") from None
        lines.append(make_line(number, cells))
    return [line for line in lines if line.cells]


def _reads_as_row(line: Line) -> bool:
    """Tell whether a line has several cells, and ends in numbers or in numbers and a remark."""
    after = "".join(line.cells[line.number_span[1] :])
    remarked = any(line.numeric) and is_word(after) and not after[0].isdigit()
    return len(line.cells) > 1 and (bool(line.values) or remarked)


def _markdown_cells(text: str) -> list[str]:
    """Cut a line of a Markdown table at its bars, and remove emphasis and backslash escapes."""
    cells = re.split(r"(?<!\\)\|", text.strip().lstrip("#").removeprefix("|"))
    plain = (re.sub(r"^([*_`]{1,3})(.+)\1$", r"\2", cell.strip()) for cell in cells)
    return [re.sub(r"\\([^\w\s]|_)", r"\1", cell) for cell in plain]
