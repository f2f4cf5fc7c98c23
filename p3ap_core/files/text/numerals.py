"""Parse numbers as people write them, with a decimal point or comma and groups of digits."""

import math
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from itertools import islice

from ..._numerics import limits
from ..._numerics.arrays import Number
from ..instance import BadCost
from .units import CLOCK, PERCENT, PLAIN, UnitExamples, clock_seconds, split_unit

# Dashes become a minus sign, and the spaces between groups of digits become an apostrophe.
_TO_ASCII = str.maketrans(dict.fromkeys("−–‐‑‒－", "-") | dict.fromkeys("\xa0\u202f\u2009’", "'"))


def _grammar(point: str, group: str) -> re.Pattern[str]:
    """Return the pattern of a number with this decimal mark and this mark between thousands."""
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:[{group}']\d{{3}})+)"
    pattern = rf"[+-]?(?:{whole}(?:[{point}]\d*)?|[{point}]\d+)(?:[eE][+-]?\d+)?"
    return re.compile(pattern, re.ASCII)


_GRAMMARS = {".": _grammar(".", ","), ",": _grammar(",", ".")}
_INFINITY = re.compile(r"\+?(inf(inity)?|∞)", re.IGNORECASE)
_SIMPLE = re.compile(r"-?\d+(\.\d+)?", re.ASCII)  # most cells, which need no further thought
_OTHER_MARK = {".": ",", ",": "."}


class TypedNumber(str):
    """A number that a workbook or JSON stores as one, written in Python's notation.

    Its decimal mark is known, so it takes no part in finding the mark of the cells that are text.
    """

    unit = PLAIN


def is_number(cell: str) -> bool:
    """Tell whether a cell can be a cost: a number, with or without a unit, or inf."""
    if _SIMPLE.fullmatch(cell):
        return True
    return _is_other_number(cell) if len(cell) > 100 else _is_other_number_cached(cell)


def _is_other_number(cell: str) -> bool:
    numeral, unit = split_unit(cell)
    return unit == CLOCK or bool(_possible_decimal_marks(numeral)) or is_infinity(cell)


_is_other_number_cached = lru_cache(maxsize=4096)(_is_other_number)  # a long table repeats names


def is_infinity(cell: str) -> bool:
    return bool(_INFINITY.fullmatch(cell))


def parse_rows(
    rows: list[tuple[int, list[str]]], semicolons: bool
) -> tuple[list[list[Number]], UnitExamples]:
    """Return the numbers in (line, cells) pairs, read with one decimal mark, and their units."""
    lines = [line for line, row in rows for _ in row]
    flat, units = parse_cells(lines, [cell for _, row in rows for cell in row], semicolons)
    numbers = iter(flat)
    return [list(islice(numbers, len(row))) for _, row in rows], units


def parse_cells(
    lines: Sequence[int], cells: Sequence[str], semicolons: bool
) -> tuple[list[Number], UnitExamples]:
    """Return the numbers in the cells, and their units. `lines` has the line of each cell."""
    texts = (pair for pair in zip(lines, cells, strict=True) if type(pair[1]) is not TypedNumber)
    mark = decimal_mark(texts, semicolons)
    numbers: list[Number] = []
    units: UnitExamples = {}
    for line, cell in zip(lines, cells, strict=True):
        number, unit = _number_and_unit(cell, mark, line)
        numbers.append(number)
        if unit not in units and number not in (0, math.inf):  # these fit every unit
            units[unit] = f"{cell!r:.40} on line {line}"
    return numbers, units


def _number_and_unit(cell: str, mark: str, line: int) -> tuple[Number, str]:
    """Read one cell. A percentage becomes a fraction, and h:mm a number of seconds."""
    if isinstance(cell, TypedNumber):
        return parse_number(cell, ".", line), cell.unit
    if cell.isdigit():
        return parse_integer(cell), PLAIN
    if mark == "." and len(cell) < 16 and _SIMPLE.fullmatch(cell):
        return (float if "." in cell else int)(cell), PLAIN
    numeral, unit = split_unit(cell)
    if unit == CLOCK:
        return clock_seconds(cell), unit
    if unit == PERCENT and "e" not in numeral.lower():
        # An exponent rounds once, whereas dividing by 100 would round twice.
        return parse_number(f"{numeral}e-2", mark, line), unit
    number = parse_number(numeral, mark, line)
    return (number / 100 if unit == PERCENT else number), unit


def parse_integer(text: str) -> int:
    """Read an integer. `int` refuses more than 4300 digits, but Decimal does not."""
    if len(text) > limits.FILE_DIGITS:
        raise BadCost(f"A number in a file has at most {limits.FILE_DIGITS:,} digits.")
    return int(text) if len(text) < 600 else int(Decimal(text))


def decimal_mark(cells: Iterable[tuple[int, str]], semicolons: bool) -> str:
    """Return the decimal mark that fits all (line, cell) pairs. A lone 1,234 is refused."""
    needs: dict[str, tuple[int, str]] = {}  # mark: a cell that can only be read with it
    ambiguous: dict[str, tuple[int, str]] = {}  # mark: a cell like 1,234 that holds it
    groups_digits = False
    for line, cell in cells:
        if "." in needs and _SIMPLE.fullmatch(cell):
            continue
        signs = cell.count(".") + cell.count(",")
        if signs and ":" not in cell:
            marks = _possible_decimal_marks(split_unit(cell)[0])
            groups_digits |= signs > 1
            if len(marks) == 1:
                needs.setdefault(marks[0], (line, cell))
            else:
                ambiguous.setdefault("." if "." in cell else ",", (line, cell))
    if len(needs) == 2:
        (first, one), (second, other) = sorted(needs.values())
        raise BadCost(
            f"Line {first} has {one!r} and line {second} has {other!r}: decimal points and "
            "decimal commas are mixed. Use one of them."
        )
    mark = next(iter(needs), "," if semicolons else ".")
    other = _OTHER_MARK[mark]
    if other in ambiguous and not groups_digits:
        line, cell = ambiguous[other]
        raise BadCost(
            f"Line {line}: {cell!r} is ambiguous; it could be a decimal or thousands. Write it "
            f"as {cell.replace(other, mark)} or as {cell.replace(other, '')}."
        )
    return mark


def parse_number(cell: str, mark: str, line: int) -> Number:
    """Return the number in a cell. It is an integer unless it is written as a decimal."""
    if is_infinity(cell):
        return math.inf
    text = cell.translate(_TO_ASCII).replace("'", "")
    text = text.replace(_OTHER_MARK[mark], "").replace(mark, ".")
    whole, point, fraction = text.partition(".")
    if "e" not in text.lower():
        if not point:
            return parse_integer(text)
        if len(whole) > 15 and not fraction.strip("0") and float(text) != parse_integer(whole):
            return parse_integer(whole)  # a spreadsheet's ".00" must not round a huge integer
    number = float(text)
    if not math.isfinite(number):
        raise BadCost(f"Line {line}: {cell:.40} is too large for a decimal; write its digits.")
    return number


def _possible_decimal_marks(cell: str) -> list[str]:
    """Return the decimal marks with which the cell is a number. "1,234" is one with either."""
    text = cell.translate(_TO_ASCII)
    return [mark for mark, grammar in _GRAMMARS.items() if grammar.fullmatch(text)]
