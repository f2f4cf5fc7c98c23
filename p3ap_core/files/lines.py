"""Cut a text into lines of cells, finding out what separates them."""

import csv
import re
from dataclasses import dataclass

from .numerals import is_number

_NOT_A_WORD = re.compile(r"[-+]?(nan|inf(inity)?|n/?a|null|none)|#\S+", re.IGNORECASE)


@dataclass(frozen=True)
class Line:
    """The cells of a line that is not empty; `lead` of them come before its first number."""

    number: int
    cells: list[str]
    numeric: list[bool]

    @property
    def lead(self) -> int:
        return self.numeric.index(True) if any(self.numeric) else len(self.cells)

    @property
    def label(self) -> str:
        return " ".join(self.cells[: self.lead]).strip()

    @property
    def values(self) -> list[str]:
        """The cells after the label, if they are all numbers."""
        return self.cells[self.lead :] if all(self.numeric[self.lead :]) else []

    @property
    def numberlike(self) -> tuple[bool, ...]:
        """For each cell: is it a number, or something that was meant to be one?"""
        return tuple(bool(cell) and not is_word(cell) for cell in self.cells)


def is_word(cell: str) -> bool:
    """True for "Day 2", "J1" and "1st"; false for "12", "1O", "5%" and "NaN"."""
    return bool(re.search(r"^[^\W\d_]|[^\W\d_]{2}", cell)) and not _NOT_A_WORD.fullmatch(cell)


def split_lines(text: str) -> tuple[list[Line], str]:
    """The lines, without empty ones and "# " comments, and the separator."""
    numbered = [
        (number, line)
        for number, line in enumerate(re.split(r"\r\n|[\n\r\u2028\u2029]", text), 1)
        if line.strip() and not line.lstrip().startswith("# ")
    ]
    separator = _separator(numbered[:30])
    return _split(numbered, separator), separator


def _separator(sample: list[tuple[int, str]]) -> str:
    """Spaces come last among equals, since they also stand in labels and titles like "Day 2"."""
    tables = {separator: _split(sample, separator) for separator in "\t;,| "}
    scores = {
        separator: sum(len(line.cells) > 1 and bool(line.values) for line in lines)
        for separator, lines in tables.items()
    }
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
        cells = [cell.strip().strip("'“”‘’\u200b").strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            lines.append(Line(number, cells, [is_number(cell) for cell in cells]))
    return lines
