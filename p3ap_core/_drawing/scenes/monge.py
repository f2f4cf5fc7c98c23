"""A matrix beside its density, beside itself without fees, or beside a parabola."""

import numpy as np

from ..._numerics.arrays import Array, widen
from ..._numerics.decimals import as_multiples, from_multiples
from ...monge import excess, monge_violations
from ..grid import COLUMN, ROW, highlight, outline, ring
from ..labels import matrix_in_words
from ..shapes import DOTTED, Axis, Cell, Dots, HitArea, Line, Panel, Picture, Table, Text, Tiles
from ..style import ALERT, AREA, GOOD, INK, MUTED, PAPER, TITLE, short
from .costs import Heatmap, draw_matrix

Pair = tuple[int, int]  # two rows or two columns, counted from 1, the lower number first


def density_of(matrix: Array) -> Array:
    """The density, free of rounding errors. It is negative just where `monge_violations` says."""
    if matrix.dtype.kind != "f":
        return -excess(matrix)
    integers, unit = as_multiples(matrix)
    as_written = from_multiples(-excess(integers), unit)
    density = np.zeros_like(as_written)
    for sign in (1, -1):  # a positive density is a violation in the negated matrix
        for found in monge_violations(sign * matrix):
            at = found.row - 1, found.column - 1
            density[at] = as_written[at] if sign * as_written[at] < 0 else -sign * found.excess
    return density


def matrix_and_density(matrix: Array, view: str, cell: Cell) -> Picture:
    """Draw a matrix and its density, and circle `cell` in the panel named `view`.

    The density at (i, j) is the slack of the Monge inequality for the 2 x 2 submatrix whose bottom
    right cell is (i, j).
    """
    slack = density_of(matrix)
    picture = Picture(
        f"The matrix {matrix_in_words(matrix)}. "
        f"Its density, from row 2 and column 2 on, {matrix_in_words(slack)}."
    )
    picture.miss = "The density has no entry in row 1 or column 1."
    longest = max(len(short(entry)) for entry in (*matrix.flat, *slack.flat))
    side = 2.7 if longest <= 4 else 2.4  # long numbers need room beside the colour bars
    left = picture.panel(0.6, 0.62, side, side, "matrix")
    right = picture.panel(4.6, 0.62, side, side, "density")
    draw_matrix(left, matrix, "the matrix", violations=True)
    _draw_density(right, slack)
    for i, j in (np.argwhere(slack < 0) + 2).tolist():
        outline(right, (i, j), stroke=ALERT)
    ring(left if view == "matrix" else right, [cell])
    if view == "density":
        outline(left, (cell[0] - 1, cell[1] - 1), cell, dashes=DOTTED, key="square")

    # Link each entry to the four densities that depend on it, and each density to its four entries.
    for (i, j), value in np.ndenumerate(matrix):
        links = [f"m{i}.{j}", *(f"d{i - a}.{j - b}" for a in (0, 1) for b in (0, 1))]
        tooltip = f"crew {i + 1}, job {j + 1}: cost {short(value, 12)}"
        left.hit_areas.append(HitArea(i + 1, j + 1, tooltip, " ".join(links), True))
    for (i, j), value in np.ndenumerate(slack):
        (a, b), (c, d) = (
            [short(m, 12) for m in row] for row in matrix[i : i + 2, j : j + 2].tolist()
        )
        links = [f"d{i}.{j}", *(f"m{i + a}.{j + b}" for a in (0, 1) for b in (0, 1))]
        tooltip = f"density ({i + 2}, {j + 2}): ({b} + {c}) − ({a} + {d}) = {short(value, 12)}"
        right.hit_areas.append(HitArea(i + 2, j + 2, tooltip, " ".join(links), True))
    return picture


def surplus(matrix: Array, rows: Pair, columns: Pair) -> Picture:
    """Frame a 2 x 2 submatrix, and the densities that add up to its surplus."""
    (top, bottom), (left, right) = rows, columns
    density = -excess(matrix)
    entries = widen(matrix, terms=4)
    antidiagonal = entries[top - 1, right - 1] + entries[bottom - 1, left - 1]
    diagonal = entries[top - 1, left - 1] + entries[bottom - 1, right - 1]
    total = sum(density[top - 1 : bottom - 1, left - 1 : right - 1].ravel().tolist())
    difference = f"surplus: {short(antidiagonal)} − {_term(diagonal)}"
    difference += f" = {short(antidiagonal - diagonal)}"
    framed = f"sum in the frame: {short(total)}"
    picture = Picture(f"A matrix and its density; {difference}; {framed}.", (8.0, 4.1))
    costs = picture.panel(0.6, 0.95, 2.7, 2.7)
    picture.add(Text(1.95, 0.2, difference))
    densities = picture.panel(4.6, 0.95, 2.7, 2.7)
    picture.add(Text(5.95, 0.2, framed))
    draw_matrix(costs, matrix, "the matrix")
    _frame_submatrix(costs, rows, columns)
    _draw_density(densities, density)
    outline(densities, (top + 1, left + 1), (bottom, right), stroke=AREA)
    return picture


def without_fees(matrix: Array, crew_fees: Array, job_fees: Array) -> Picture:
    """Draw a matrix with fees in its margins, and what is left when they are subtracted."""
    rest = widen(matrix, terms=3) - widen(crew_fees, terms=3)[:, None] - widen(job_fees, terms=3)
    picture = Picture(
        f"The matrix {matrix_in_words(matrix)}. Without its fees, {matrix_in_words(rest)}.",
        (8.0, 4.1),
    )
    side = 2.7
    bottom = 0.6
    for left, values, title in ((0.6, matrix, "the costs"), (5.0, rest, "without the fees")):
        panel = picture.panel(left, bottom, side, side)
        Heatmap(values).draw(panel)
        panel.x.label, panel.y.label = "job $j$", "crew $i$"
        picture.add(Text(left + side / 2, 3.85, title, TITLE))
        if values is matrix:
            _draw_fees(picture, panel, crew_fees, job_fees)
    return picture


def _draw_fees(picture: Picture, panel: Panel, crew_fees: Array, job_fees: Array) -> None:
    top = panel.bottom + panel.height
    beside = panel.left + panel.width + 0.3
    picture.add(Text(panel.left - 0.2, top + 0.17, "$v_j$", colour=AREA))
    picture.add(Text(beside, top + 0.17, "$u_i$", colour=AREA))
    for at, (crew_fee, job_fee) in enumerate(zip(crew_fees, job_fees, strict=True)):
        along = panel.width * (at + 0.5) / len(crew_fees)
        picture.add(Text(beside, top - along, short(crew_fee), colour=AREA))
        picture.add(Text(panel.left + along, top + 0.17, short(job_fee), colour=AREA))


def parabola() -> Picture:
    """Draw four entries of the matrix (i - j)², and the same four as points on a parabola."""
    rows = (2, 5)
    columns = (2, 3)
    picture = Picture("Four entries of the matrix (i − j)², as two steps along a parabola.")
    table = picture.panel(0.6, 0.62, 2.7, 2.7)
    Heatmap(np.subtract.outer(range(5), range(5)) ** 2).draw(table, "the matrix $(i − j)^2$")
    table.x.label, table.y.label = COLUMN, ROW
    _frame_submatrix(table, rows, columns)

    chart = picture.panel(4.2, 0.62, 3.6, 2.7)
    chart.kind = "chart"
    chart.title = "the parabola $f(z) = z^2$"
    chart.x = Axis((-2.2, 3.9), "the difference $z = i − j$", {z: short(z) for z in range(-2, 4)})
    chart.y = Axis((-1.5, 11), "", {z * z: str(z * z) for z in range(4)})
    chart.add(Line([[(z, z * z) for z in np.linspace(-2.1, 3.25, 60).tolist()]], MUTED, 1.6))
    for i in rows:
        start = i - columns[1]
        end = i - columns[0]
        change = end**2 - start**2
        label = f"{change:+}".replace("-", "−")
        picture.alt += f" From {short(start)} to {end}, the height changes by {label}."
        chart.add(
            Line([[(start, start**2), (end, start**2), (end, end**2)]], INK, 1.4, DOTTED),
            Text(end + 0.12, max(start**2 + change / 2, 1), label, align="left", bold=True),
        )
        for j in columns:
            z = i - j
            on_diagonal = rows.index(i) == columns.index(j)
            dot = (
                Dots([(z, z * z)], 9, GOOD)
                if on_diagonal
                else Dots([(z, z * z)], 9, PAPER, ALERT, 2)
            )
            # Each name stands on the side of its point that the curve and the step leave free.
            x, y = (z - 0.45, z * z + 0.6) if z > 0 else (z - 0.3, z * z - 0.85)
            chart.add(dot, Text(x, y, f"$c_{{{i}{j}}}$", TITLE))
    return picture


def _term(number: float) -> str:
    """Format a number that follows a minus sign."""
    return f"({short(number)})" if number < 0 else short(number)


def _frame_submatrix(panel: Panel, rows: Pair, columns: Pair) -> None:
    """Frame the diagonal of a 2 x 2 submatrix in green, and its antidiagonal in dashed red."""
    for cell in zip(rows, columns[::-1], strict=True):
        highlight(panel, cell, ALERT, dashes=(1.6, 0.8))
    for cell in zip(rows, columns, strict=True):
        highlight(panel, cell, GOOD)


def _draw_density(panel: Panel, slack: Array) -> None:
    """Draw the density. No 2 x 2 submatrix ends in row 1 or column 1, so those stay blank."""
    draw_matrix(panel, np.pad(slack, (1, 0), "edge"), "its density")
    for shape in panel.shapes:
        if isinstance(shape, Table):
            blank_row = [PAPER] * len(shape.fills[0])
            shape.fills = [blank_row, *([PAPER, *row[1:]] for row in shape.fills[1:])]
        elif isinstance(shape, Tiles):
            shape.tiles = [tile for tile in shape.tiles if min(tile.row, tile.column) > 1]
