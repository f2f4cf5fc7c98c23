"""The cube of all cells (i, j, k), with its planes and its lines, or with a plan."""

from collections.abc import Collection
from itertools import product

import numpy as np

from ...solution import Solution
from ..grid import arrow
from ..labels import plan_in_words
from ..palette import layer_colour
from ..shapes import DOTTED, Line, Picture, Point, Text
from ..style import MUTED, PAPER, SMALL, TITLE, channels, from_channels
from .latin import draw_rectangle, draw_square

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
            picture.start_part()
            picture.add(Text(left + 0.75, top + 0.85, f"{kind}: {title}", TITLE))
            cells = product(range(1, SIDE + 1), repeat=3)
            solid = [(i, j, k) for i, j, k in cells if all((i, j, k)[a] == cell[a] for a in fixed)]
            _draw_cube(picture, (left, top + 0.12), solid)
    return picture


def plan_in_cube(plan: Solution) -> Picture:
    """A plan for `SIDE` crews in the cube, with arrows to its views from above and the front."""
    picture = Picture(
        "A plan as solid cells in a cube. From above it is the Latin rectangle, and from the front "
        f"it is the partial Latin square. {plan_in_words(plan)}",
        (8.0, 5.3),
    )
    crews = plan.rectangle.tolist()
    solid = [(i, j, k) for k, row in enumerate(crews, 1) for j, i in enumerate(row, 1)]
    _draw_cube(picture, (1.15, 3.05), solid, days=plan.p, zoom=1.9)

    top = 3.05 + 1.9 * _DEPTH[1] * plan.p
    arrow(picture.page, [(2.9, top + 0.7), (2.9, top + 0.08)])
    arrow(picture.page, [(0.55, 0.46), (1.08, 0.94)])
    picture.add(
        Text(2.9, top + 0.88, "A: look along the crews"),
        Text(0.2, 0.2, "B: look along the days", align="left"),
    )

    height = 0.4 * plan.p
    rectangle = picture.panel(5.7, 4.9 - height, 1.6, height)
    draw_rectangle(rectangle, plan, "A: seen from above")
    square = picture.panel(5.7, 0.6, 1.6, 1.6)
    draw_square(square, plan, "B: seen from the front")
    return picture


def _draw_cube(
    picture: Picture,
    origin: Point,
    solid: Collection[tuple[int, int, int]],
    days: int = SIDE,
    zoom: float = 1,
) -> None:
    """Draw a wireframe box that is `days` deep, with its front top left corner at `origin`.

    The cells (i, j, k) in `solid` are filled with the colour of their day.
    """

    def project(i: float, j: float, k: float) -> Point:
        right = _CELL * j + _DEPTH[0] * k
        up = _DEPTH[1] * k - _CELL * i
        return origin[0] + zoom * right, origin[1] + zoom * up

    def faces(i: int, j: int, k: int, side: int, depth: int) -> list[list[Point]]:
        """The front, the top and the right face of a box that starts at (i, j, k)."""
        low, right, back = i + side, j + side, k + depth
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
    ends = project(0, 0, days), project(SIDE, SIDE, days), project(SIDE, 0, 0)
    picture.add(Line([[project(SIDE, 0, days), end] for end in ends], MUTED, 0.7, DOTTED))
    far_to_near = product(range(days, 0, -1), range(SIDE, 0, -1), range(1, SIDE + 1))
    for k, i, j in far_to_near:
        if (i, j, k) in solid:
            for face, fill in zip(faces(i - 1, j - 1, k - 1, 1, 1), _face_colours(k), strict=True):
                picture.add(Line([face], PAPER, 0.6, fill=fill))
    picture.add(Line([[*face, face[0]] for face in faces(0, 0, 0, SIDE, days)], MUTED, 0.7))

    gap = 0.4 / zoom  # in cells, so that the labels keep their distance in inches
    for index in range(1, SIDE + 1):
        middle = index - 0.5
        places = [project(middle, -gap, 0), project(SIDE + gap, middle, 0)]
        if index <= days:
            places.append(project(SIDE + gap / 2, SIDE + gap, middle))
        for place in places:
            picture.add(Text(*place, str(index), SMALL, MUTED))
    picture.add(
        Text(*project(SIDE / 2, -1.2 / zoom, 0), "crew $i$", SMALL, vertical=True),
        Text(*project(SIDE + 1.05 / zoom, SIDE / 2, 0), "job $j$", SMALL),
        Text(*project(SIDE + 1.05 / zoom, SIDE + 0.8 / zoom, 0.5), "day $k$", SMALL, align="left"),
    )


def _face_colours(k: int) -> list[str]:
    """Day k's colour on a front, a top and a right face."""
    colour = np.array(channels(layer_colour(k)))
    return [from_channels(shade) for shade in (colour, 0.7 * colour + 0.3, 0.75 * colour)]
