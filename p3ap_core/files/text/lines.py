"""Cut a text into lines of cells, finding out what separates them."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, compress, islice, pairwise

from ..instance import BadCost
from .numerals import TypedNumber, is_number
from .units import CLOCK, CURRENCY_SIGN, PLAIN, split_unit

_NOT_A_WORD = re.compile(r"[-+]?(nan|inf(inity)?|n/?a|null|none)|#\S+", re.IGNORECASE)
DATE = re.compile(r"(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d?/\d\d?/\d\d)\b.*")
UNCOMPUTED = "#UNCOMPUTED"  # stands in for a workbook's formula that has no stored value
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
    spacers: tuple[int, ...] = ()  # the places of the file's empty columns, which `cells` lacks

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
    for at in compress(range(len(cells)), numeric):
        unit = split_unit(cells[at])[1]
        follows_a_name = bool(labels) and not numeric[at - 1] and is_word(cells[at - 1])
        if unit == PLAIN and (follows_a_name or cells[at].lower() not in ("0", "inf")):
            return labels
        if unit == CLOCK or (at == 0 and unit != PLAIN and not re.fullmatch(CURRENCY_SIGN, unit)):
            labels.append(at)
    return []


def without_columns(line: Line, places: tuple[int, ...]) -> Line:
    """Take empty columns out of a line."""
    kept = [at for at in range(len(line.cells)) if at not in places]
    cells = [line.cells[at] for at in kept]
    return replace(line, cells=cells, numeric=[line.numeric[at] for at in kept], spacers=places)


def empty_columns(lines: list[Line]) -> tuple[int, ...]:
    """Return the columns that stand between two numbers of a row, and are empty in every line."""
    rows = [line for line in lines if sum(line.numeric) > 1]
    if not rows or not all("" in row.cells for row in rows):
        return ()
    first = min(row.label_width for row in rows)
    last = max(len(row.cells) for row in rows)
    filled = {at for line in lines if len(line.cells) > 1 for at, c in enumerate(line.cells) if c}
    return tuple(at for at in range(first, last) if at not in filled)


def bad_cell(line: Line, place: int) -> BadCost:
    """Make the error for a cell that should hold a cost. `place` counts from 0."""
    cell = line.cells[place] if place < len(line.cells) else ""
    for spacer in line.spacers:
        place += spacer <= place
    return BadCost(f"Line {line.number}, column {place + 1}: {why_no_cost(cell)}")


def why_no_cost(cell: str) -> str:
    """Say what is wrong with a cell that is not a number, and what to write instead."""
    if cell == UNCOMPUTED:
        advice = "Open the workbook in a spreadsheet program and save it."
        return f"the formula has no stored value. {advice}"
    found = f"{cell!r:.40} is not a number" if cell else "the cell is empty"
    if re.search(r"\d", cell):
        return f"{found}. Write a cost as 12.5, $12.50, 12%, 12 min or 1:30."
    return f"{found}. Give its cost, or write inf to forbid it."


def is_placeholder(cell: str) -> bool:
    """Tell whether a cell is what people write for a missing cost: "", "x", "?", "NaN"."""
    return cell.lower() == "x" or not (is_word(cell) or is_number(cell))


def is_word(cell: str) -> bool:
    """Tell text, such as "Day 2", "J1" or a date, from "12", "1O", "5%" and "NaN"."""
    if DATE.fullmatch(cell):
        return True
    return bool(re.search(r"^[^\W\d_]|[^\W\d_]{2}", cell)) and not _NOT_A_WORD.fullmatch(cell)


def split_lines(text: str, *, as_sheet: bool = False) -> tuple[Iterator[Line], str]:
    """Return the lines, without empty ones and "# " comments, and the separator.

    Each line is cut only when it is asked for, so that a long table never stands in memory as
    lines. With `as_sheet`, the lines have the numbers of their rows in a spreadsheet program.
    """
    numbered: Iterator[tuple[int, str]] = (
        (number, line)
        for number, line in _numbered(text, as_sheet)
        if line.strip() and not line.lstrip().startswith("# ")
    )
    if "|" in text and (rules := _markdown_rules(_numbered(text, as_sheet))):
        lines = (make_line(at, _markdown_cells(line)) for at, line in numbered if at not in rules)
        return (line for line in lines if line.cells), "|"
    sample = list(islice(numbered, 30))
    separator = _separator(sample)
    return _split(chain(sample, numbered), separator), separator


def _numbered(text: str, as_sheet: bool) -> Iterator[tuple[int, str]]:
    """Yield the lines with their numbers. A break inside a quoted cell becomes a space."""
    text = re.sub(r"\r\n?|[\u2028\u2029]", "\n", text)
    if '"' in text:
        text = _QUOTED.sub(lambda cell: cell[0].replace("\n", "\r"), text)
    # A spreadsheet program shows neither a first line "sep=;" nor a second row for such a break.
    number = 0 if as_sheet and text.startswith("sep=") else 1
    for line in text.split("\n"):
        yield number, line.replace("\r", " ")
        number += 1 if as_sheet else 1 + line.count("\r")


def _markdown_rules(numbered: Iterable[tuple[int, str]]) -> set[int]:
    """Return the numbers of the lines such as "|---|---|".

    A row of dashes for missing costs can look like a rule, but stands among numbers.
    """
    return {
        number
        for (_, above), (number, line) in pairwise(pair for pair in numbered if pair[1].strip())
        if _MARKDOWN_RULE.fullmatch(line)
        and ("--" in line or ":" in line or not re.search(r"\d", above))
    }


def _separator(sample: list[tuple[int, str]]) -> str:
    """Choose the separator that makes rows of numbers. Spaces come last, since labels have them."""
    unquoted = "".join(_QUOTED.sub("", text) for _, text in sample)
    seen = [separator for separator in "\t;,|" if separator in unquoted] or ["\t"]
    tables = {separator: list(_split(sample, separator)) for separator in [*seen, " "]}
    scores = {separator: _count_rows(lines) for separator, lines in tables.items()}
    if 3 * max(scores.values()) < len(sample):  # hardly any line reads as numbers
        scores = {s: sum(len(line.cells) > 1 for line in lines) for s, lines in tables.items()}
    return next(s for s, score in scores.items() if 2 * score >= max(scores.values()))


def _split(numbered: Iterable[tuple[int, str]], separator: str) -> Iterator[Line]:
    for number, text in numbered:
        if separator == " ":
            text = " ".join(text.split())
        cells = text.split(separator)
        if '"' in text:
            try:
                cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
            except csv.Error as error:
                raise ValueError(f"Line {number} cannot be read: {error}.") from None
        line = make_line(number, cells)
        if line.cells:
            yield line


def _count_rows(lines: list[Line]) -> int:
    spacers = empty_columns(lines)
    return sum(_reads_as_row(without_columns(line, spacers)) for line in lines)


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
