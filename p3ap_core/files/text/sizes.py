"""Read the layers under a first line of sizes: "n", "n p" or "n n p".

A table of bare costs is never mistaken for this layout. Below its first row of 2 or 3 numbers
stand 2, 6, 15 or 24 more, and none of these counts is n * n * p with p <= n.
"""

from ..instance import Layer
from .lines import Line
from .numerals import parse_rows
from .table import read_table


def announces_sizes(lines: list[Line]) -> bool:
    """Tell whether the first line of numbers could give the sizes."""
    at = _first_line_of_numbers(lines)
    return at + 1 < len(lines) and bool(_shapes(lines[at]))


def read_under_sizes(lines: list[Line], separator: str, notes: list[str]) -> list[Layer]:
    """Read the layers under a line of sizes, or return none if there is no such line."""
    if not announces_sizes(lines):
        return []
    at = _first_line_of_numbers(lines)
    first, rest = lines[at], lines[at + 1 :]
    under_header = at > 0 and len(lines[at - 1].cells) > 1
    may_be_costs = len(first.cells) == len(rest[0].cells) or under_header
    if all(all(line.numeric) for line in rest):
        if may_be_costs and not _days_that_fit(first, rest):
            return []
        layers = _read_wrapped_numbers(first, rest, separator)
    elif may_be_costs or first.cells[0] in ("0", "1"):
        return []
    else:
        layers = read_table(rest, separator, notes)
        _require_announced(first, layers)
    n, p = len(layers[0].rows), len(layers)
    notes.append(f"Took line {first.number} as sizes, and found n = {n} and p = {p}.")
    return layers


def _first_line_of_numbers(lines: list[Line]) -> int:
    return next((at for at, line in enumerate(lines) if line.values), len(lines))


def _shapes(line: Line) -> list[tuple[int, int]]:
    """Return the pairs (n, p) that a line can announce. They all have the same n."""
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


def _days_that_fit(sizes: Line, rest: list[Line]) -> int:
    """Return the p for which the numbers in `rest` make the announced layers, or else 0."""
    shapes = _shapes(sizes)
    n = shapes[0][0]
    count = sum(len(line.cells) for line in rest)
    if len(sizes.cells) == 1 and all(len(line.cells) <= n for line in rest) and count <= n**3:
        shapes.append((n, count // n**2))  # a lone n leaves p open
    return next((p for _, p in shapes if n * n * p == count), 0)


def _read_wrapped_numbers(sizes: Line, rest: list[Line], separator: str) -> list[Layer]:
    """Read bare numbers, which may wrap anywhere."""
    n, announced = _shapes(sizes)[0]
    p = _days_that_fit(sizes, rest)
    if not p:
        count = sum(len(line.cells) for line in rest)
        raise ValueError(
            f"{_reads_as_sizes(sizes)}, which call for {n * n * announced:,} numbers, but "
            f"{count:,} follow. If it is a row of costs, it is too short."
        )
    if sizes.cells[2:] == [str(p)] and 1 < p < n and {len(line.cells) for line in rest} == {p}:
        raise ValueError(
            f"{_reads_as_sizes(sizes)}, and each line has p = {p} numbers, so the order of the "
            f"axes is unclear. Write the layers one under another, in rows of {n}."
        )
    numbers, units = parse_rows([(line.number, line.cells) for line in rest], separator == ";")
    flat = [cost for row in numbers for cost in row]
    rows = [flat[start : start + n] for start in range(0, len(flat), n)]
    return [Layer(f"layer {k + 1}", rows[k * n : k * n + n], [], [], units=units) for k in range(p)]


def _require_announced(sizes: Line, layers: list[Layer]) -> None:
    n, p = len(layers[0].rows), len(layers)
    shapes = _shapes(sizes)
    if n != shapes[0][0] or (len(sizes.cells) > 1 and (n, p) not in shapes):
        raise ValueError(f"{_reads_as_sizes(sizes)}, but the table below has n = {n} and p = {p}.")


def _reads_as_sizes(line: Line) -> str:
    return f"Line {line.number} reads as the sizes {line.text}"
