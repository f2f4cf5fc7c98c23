"""A matrix beside its density."""

import numpy as np

from ..arrays import Array
from ..monge import excess
from .costs import draw_matrix
from .grid import outline, ring
from .shapes import DOTTED, Cell, Picture, Spot
from .style import ALERT, short
from .words import matrix_in_words


def matrix_and_density(matrix: Array, view: str, cell: Cell) -> Picture:
    """The slack of each 2 x 2 is its density. `cell` is ringed in one `view`."""
    slack = -excess(matrix)
    picture = Picture(
        f"The matrix {matrix_in_words(matrix)}. Its density {matrix_in_words(slack)}."
    )
    left = picture.panel(0.6, 0.62, 2.7, 2.7, "matrix")
    right = picture.panel(4.75, 0.62, 2.45, 2.7, "density")
    draw_matrix(left, matrix, "the matrix", violations=True)
    draw_matrix(right, slack, "its density")
    for i, j in (np.argwhere(slack < 0) + 1).tolist():
        outline(right, (i, j), stroke=ALERT)
    ring(left if view == "matrix" else right, [cell])
    if view == "density":
        outline(left, cell, (cell[0] + 1, cell[1] + 1), dashes=DOTTED, key="square")

    # An entry lights the four densities that it counts in, and a density its four entries.
    for (i, j), value in np.ndenumerate(matrix):
        links = [f"m{i}.{j}", *(f"d{i - a}.{j - b}" for a in (0, 1) for b in (0, 1))]
        says = f"crew {i + 1}, job {j + 1}: cost {short(value)}"
        left.spots.append(Spot(i + 1, j + 1, says, " ".join(links), True))
    for (i, j), value in np.ndenumerate(slack):
        (a, b), (c, d) = ([short(m) for m in row] for row in matrix[i : i + 2, j : j + 2].tolist())
        links = [f"d{i}.{j}", *(f"m{i + a}.{j + b}" for a in (0, 1) for b in (0, 1))]
        says = f"density ({i + 1}, {j + 1}): ({b} + {c}) − ({a} + {d}) = {short(value)}"
        right.spots.append(Spot(i + 1, j + 1, says, " ".join(links), True))
    return picture
