"""The cube of all cells (i, j, k), with its planes and its lines."""

from itertools import product

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from ..palette import layer_colour
from ..shapes import DOTTED, Line, Picture, Point, Text
from ..style import MUTED, PAPER, SMALL, TITLE

SIDE = 4

_NAMES = ("crew", "job", "day")
_CELL = 0.27  # the edge of a cell, in inches
_DEPTH = (0.15, 0.135)  # how far each day is shifted to the right and up, in inches


def planes_and_lines(cell: tuple[int, int, int]) -> Picture:
    """The three planes and the three lines through `cell`, each in a cube of its own."""
    crew, job, day = cell
    picture = Picture(
        f"Six cubes show the three planes and the three lines through crew {crew}, job {job}, day "
        f"{day}. A plane is a slab of {SIDE**2} cells, and a line is a rod of {SIDE}.",
        (8.0, 4.9),
    )
    # For each row of cubes: its name, its height on the page, and the axes that each cube fixes.
    rows = (("plane", 3.8, [(0,), (1,), (2,)]), ("line", 1.35, [(0, 2), (1, 2), (0, 1)]))
    for kind, top, choices in rows:
        for column, fixed in enumerate(choices):
            left = 0.65 + 2.6 * column
            title = ", ".join(f"{_NAMES[axis]} {cell[axis]}" for axis in fixed)
            picture.add(Text(left + 0.75, top + 0.85, f"{kind}: {title}", TITLE))
            _draw_cube(picture, (left, top + 0.12), {axis: cell[axis] for axis in fixed})
    return picture


def _draw_cube(picture: Picture, origin: Point, fixed: dict[int, int]) -> None:
    """Draw a wireframe cube, with its front top left corner at `origin`.

    `fixed` maps axes to indices. The cells that have those indices are solid.
    """

    def project(i: float, j: float, k: float) -> Point:
        return origin[0] + _CELL * j + _DEPTH[0] * k, origin[1] - _CELL * i + _DEPTH[1] * k

    def faces(i: int, j: int, k: int, side: int) -> list[list[Point]]:
        """The front, the top and the right face of a cube that starts at (i, j, k)."""
        low, right, back = i + side, j + side, k + side
        return [
            [project(i, j, k), project(i, right, k), project(low, right, k), project(low, j, k)],
            [project(i, j, k), project(i, right, k), project(i, right, back), project(i, j, back)],
            [
                project(i, right, k),
                project(i, right, back),
                project(low, right, back),
                project(low, right, k),
            ],
        ]

    # The three hidden edges meet in the back bottom left corner.
    ends = project(0, 0, SIDE), project(SIDE, SIDE, SIDE), project(SIDE, 0, 0)
    picture.add(Line([[project(SIDE, 0, SIDE), end] for end in ends], MUTED, 0.7, DOTTED))
    far_to_near = product(range(SIDE, 0, -1), range(SIDE, 0, -1), range(1, SIDE + 1))
    for k, i, j in far_to_near:
        if all((i, j, k)[axis] == index for axis, index in fixed.items()):
            for face, fill in zip(faces(i - 1, j - 1, k - 1, 1), _face_colours(k), strict=True):
                picture.add(Line([face], PAPER, 0.6, fill=fill))
    picture.add(Line([[*face, face[0]] for face in faces(0, 0, 0, SIDE)], MUTED, 0.7))

    for index in range(1, SIDE + 1):
        middle = index - 0.5
        for place in (
            project(middle, -0.4, 0),
            project(SIDE + 0.4, middle, 0),
            project(SIDE + 0.2, SIDE + 0.4, middle),
        ):
            picture.add(Text(*place, str(index), SMALL, MUTED))
    picture.add(
        Text(*project(SIDE / 2, -1.2, 0), "crew $i$", SMALL, vertical=True),
        Text(*project(SIDE + 1.05, SIDE / 2, 0), "job $j$", SMALL),
        Text(*project(SIDE + 1.05, SIDE + 1.5, 0.5), "day $k$", SMALL),
    )


def _face_colours(k: int) -> list[str]:
    """Day k's colour on a front, a top and a right face."""
    colour = np.array(to_rgb(layer_colour(k)))
    return [to_hex(tuple(shade)) for shade in (colour, 0.7 * colour + 0.3, 0.75 * colour)]
