"""A matrix beside its density."""

import numpy as np

from ..._numerics.arrays import Array
from ...monge import excess
from ..grid import outline, ring
from ..labels import matrix_in_words
from ..shapes import DOTTED, Cell, HitArea, Panel, Picture, Table, Tiles
from ..style import ALERT, PAPER, short
from .costs import draw_matrix


def matrix_and_density(matrix: Array, view: str, cell: Cell) -> Picture:
    """Draw a matrix and its density, and circle `cell` in the panel named `view`.

    The density at (i, j) is the slack of the Monge inequality for the 2 x 2 submatrix whose bottom
    right cell is (i, j).
    """
    slack = -excess(matrix)
    picture = Picture(
        f"The matrix {matrix_in_words(matrix)}. "
        f"Its density, from row 2 and column 2 on, {matrix_in_words(slack)}."
    )
    left = picture.panel(0.6, 0.62, 2.7, 2.7, "matrix")
    right = picture.panel(4.6, 0.62, 2.7, 2.7, "density")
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
        tooltip = f"crew {i + 1}, job {j + 1}: cost {short(value)}"
        left.hit_areas.append(HitArea(i + 1, j + 1, tooltip, " ".join(links), True))
    for (i, j), value in np.ndenumerate(slack):
        (a, b), (c, d) = ([short(m) for m in row] for row in matrix[i : i + 2, j : j + 2].tolist())
        links = [f"d{i}.{j}", *(f"m{i + a}.{j + b}" for a in (0, 1) for b in (0, 1))]
        tooltip = f"density ({i + 2}, {j + 2}): ({b} + {c}) − ({a} + {d}) = {short(value)}"
        right.hit_areas.append(HitArea(i + 2, j + 2, tooltip, " ".join(links), True))
    return picture


def _draw_density(panel: Panel, slack: Array) -> None:
    """Draw the density. No 2 x 2 submatrix ends in row 1 or column 1, so those stay blank."""
    draw_matrix(panel, np.pad(slack, (1, 0), "edge"), "its density")
    for shape in panel.shapes:
        if isinstance(shape, Table):
            blank_row = [PAPER] * len(shape.fills)
            shape.fills = [blank_row, *([PAPER, *row[1:]] for row in shape.fills[1:])]
        elif isinstance(shape, Tiles):
            shape.tiles = [tile for tile in shape.tiles if min(tile.row, tile.column) > 1]
