"""Choose the reader for the lines: a long table, numbers under a line of sizes, or layers."""

from ..instance import UNCLEAR_COLUMNS, Layer
from .headings import is_total, mark_headers, note_gains
from .lines import Line, is_word
from .long_table import find_header, read_long_table
from .numerals import parse_rows
from .table import read_table


def read_layers(lines: list[Line], separator: str, notes: list[str]) -> list[Layer]:
    """Read the days in the lines of a text or a sheet, and add to `notes` how they were read."""
    lines = mark_headers(lines)
    at = find_header(lines, separator)
    if at is not None:
        note_gains((line.text for line in lines[:at]), notes)
        return read_long_table(lines[at], lines[at + 1 :], separator, notes)
    try:
        layers = _read_under_sizes(lines, separator, notes) or read_table(lines, separator, notes)
    except ValueError:
        if _has_one_cost_a_line(lines):
            raise ValueError(UNCLEAR_COLUMNS) from None
        raise
    days = [layer for layer in layers if not is_total(layer.day)] or layers
    if len(days) < len(layers):
        notes.append("Left out the layer of totals.")
    return days


def _has_one_cost_a_line(lines: list[Line]) -> bool:
    """Tell whether each line below the first holds two names or more, and ends in one number."""
    return len(lines) > 3 and all(
        line.numeric[-2:] == [False, True] and sum(map(is_word, line.cells)) > 1
        for line in lines[1:]
    )


def _read_under_sizes(lines: list[Line], separator: str, notes: list[str]) -> list[Layer]:
    """Read the layers under a first line of sizes, or return none if there is no such line.

    A table of bare costs is never mistaken for this layout. Below its first row of 2 or 3 numbers
    stand 2, 6, 15 or 24 more, and none of these counts is n * n * p with p <= n.
    """
    at = next((at for at, line in enumerate(lines) if line.values), len(lines))
    if at + 1 >= len(lines) or not (shapes := _shapes(lines[at])):
        return []
    first, rest = lines[at], lines[at + 1 :]
    n = shapes[0][0]
    under_header = at > 0 and len(lines[at - 1].cells) > 1
    may_be_costs = len(first.cells) == len(rest[0].cells) or under_header
    said = f"Line {first.number} reads as the sizes {first.text}"
    if all(all(line.numeric) for line in rest):
        count = sum(len(line.cells) for line in rest)
        if len(first.cells) == 1 and all(len(line.cells) <= n for line in rest) and count <= n**3:
            shapes.append((n, count // n**2))
        p = next((p for _, p in shapes if n * n * p == count), 0)
        if not p and may_be_costs:
            return []
        if not p:
            raise ValueError(
                f"{said}, which call for {n * n * shapes[0][1]:,} numbers, but {count:,} follow. "
                "If it is a row of costs, it is too short."
            )
        if first.cells[2:] == [str(p)] and 1 < p < n and {len(line.cells) for line in rest} == {p}:
            raise ValueError(
                f"{said}, and each line has p = {p} numbers, so the order of the axes is unclear. "
                f"Write the layers one under another, in rows of {n}."
            )
        cells = [(line.number, line.cells) for line in rest]
        numbers, units = parse_rows(cells, separator == ";")
        flat = [cost for row in numbers for cost in row]
        rows = [flat[top : top + n] for top in range(0, count, n)]
        layers = [
            Layer(f"layer {k + 1}", rows[k * n : k * n + n], [], [], units=units) for k in range(p)
        ]
    elif may_be_costs or first.cells[0] in ("0", "1"):
        return []
    else:
        layers = read_table(rest, separator, notes)
        size = len(layers[0].rows)
        p = len(layers)
        if size != n or (len(first.cells) > 1 and (n, p) not in shapes):
            raise ValueError(f"{said}, but the table below has n = {size} and p = {p}.")
    notes.append(f"Took line {first.number} as sizes, and found n = {n} and p = {p}.")
    return layers


def _shapes(line: Line) -> list[tuple[int, int]]:
    """Return the pairs (n, p) that a line can announce."""
    if len(line.cells) > 3 or not all(cell.isdecimal() and len(cell) < 7 for cell in line.cells):
        return []
    match list(map(int, line.cells)):
        case [n]:
            shapes = [(n, 1)]
        case [n, p]:
            shapes = [(n, p), (n, 1)] if n == p else [(n, p)]  # or rows and columns
        case [a, n, b]:
            shapes = [(n, b)] if a == n else [(n, a)] if b == n else []
    return [(n, p) for n, p in shapes if 1 <= p <= n and n > 1]
