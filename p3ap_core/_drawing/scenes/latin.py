"""A solution as a partial Latin square, as a Latin rectangle, and as the variables x_ijk."""

import math
from collections.abc import Collection
from itertools import product

import numpy as np

from ..._numerics.arrays import Array
from ...solution import Solution
from ..grid import DAY, draw_table, draw_tiles, highlight, line_width, outline
from ..labels import Labels, plan_in_words
from ..palette import OWN_COLOURS, layer_colour, layer_ink, ordered_colours
from ..shapes import Cell, ColourBar, HitArea, Panel, Picture, Tile
from ..style import BAND, EMPTY, INK, PAPER
from .charts import nice_ticks

DEFAULT_LABELS = Labels()

# In a larger square, only the filled cells get hit areas, which keeps the SVG small.
_MAX_N_WITH_EMPTY_HIT_AREAS = 14


def layer_tile(row: int, column: int, text: object, i: int, k: int, p: int = 1) -> Tile:
    """A tile for crew i on day k of p. Its key is the same in every frame, for animation."""
    return Tile(row, column, str(text), layer_ink(k, p), layer_colour(k, p), f"{i}.{k}")


def background(n: int, band: int | None = None) -> list[list[str]]:
    """The colours of an empty square, with the cells |i - j| <= `band` shaded."""
    reach = -1 if band is None else band
    return [[BAND if abs(i - j) <= reach else EMPTY for j in range(n)] for i in range(n)]


def draw_cells(
    panel: Panel,
    square: Array,
    fills: list[list[str]],
    title: str = "",
    labels: Labels = DEFAULT_LABELS,
    unnumbered: Collection[Cell] = (),
) -> None:
    """Draw a square of layer numbers, in which 0 is empty, on the background `fills`."""
    draw_table(panel, fills, title)
    cells = [(i, j, k) for i, row in enumerate(square.tolist(), 1) for j, k in enumerate(row, 1)]
    p = int(square.max())
    tiles = (layer_tile(i, j, "" if (i, j) in unnumbered else k, i, k, p) for i, j, k in cells if k)
    draw_tiles(panel, tiles)
    if p > OWN_COLOURS:
        layers = [1, *(round(k) for k in nice_ticks(1 + p / 6, p, 4))]
        panel.add(ColourBar({(k - 0.5) / p: str(k) for k in layers}, ordered_colours(p)))
    panel.hit_areas += [
        HitArea(i, j, labels.tooltip(i, j, k), f"{i}.{j}")
        for i, j, k in cells
        if k or len(square) <= _MAX_N_WITH_EMPTY_HIT_AREAS
    ]


def draw_square(
    panel: Panel,
    solution: Solution,
    title: str = "",
    *,
    band: int | None = None,
    blocks: bool = False,
    labels: Labels = DEFAULT_LABELS,
) -> None:
    """Draw the partial Latin square. With `blocks`, frame its normalized blocks."""
    draw_cells(panel, solution.square, background(solution.n, band), title, labels)
    if not blocks:
        return
    for block in solution.blocks():
        if block.normalized:
            outline(panel, (block.first, block.first), (block.last, block.last))


def draw_rectangle(
    panel: Panel,
    solution: Solution,
    title: str = "",
    *,
    blocks: bool = False,
    labels: Labels = DEFAULT_LABELS,
    clicks: bool = False,
) -> None:
    """Draw the Latin rectangle. `blocks` frames its blocks, and `clicks` makes cells buttons."""
    n, p, rows = solution.n, solution.p, solution.rectangle.tolist()
    draw_table(panel, [[EMPTY] * n] * p, title)
    panel.y.label = DAY if panel.height > 0.7 else "$k$"
    cells = [(i, j, k) for k, row in enumerate(rows, 1) for j, i in enumerate(row, 1)]
    draw_tiles(panel, (layer_tile(k, j, i, i, k, p) for i, j, k in cells))
    panel.hit_areas += [
        HitArea(k, j, labels.tooltip(i, j, k), f"{i}.{j}", clicks) for i, j, k in cells
    ]
    if not blocks:
        return
    for colour, wider in ((PAPER, 2.3), (INK, 1)):  # all the halos first, then the frames
        for block in solution.blocks():
            corners = (1, block.first), (p, block.last)
            outline(panel, *corners, stroke=colour, width=wider * line_width(panel))


def three_views(solution: Solution, cell: tuple[int, int, int] | None = None) -> Picture:
    """Figure 1: the variables, the rectangle and the square, each with `cell` (i, j, k) framed."""
    n, p = solution.n, solution.p
    alt = f"One plan as zeros and ones, rectangle and square. {plan_in_words(solution)}"
    picture = _view_panels(p, alt) if p <= OWN_COLOURS else _view_panels_for_many_layers(p, alt)
    *planes, rectangle, square = picture.panels
    left = planes[0].left
    for k, plane in enumerate(planes, 1):
        _draw_variables(plane, solution, k, has_rows=math.isclose(plane.left, left))
    draw_rectangle(rectangle, solution, "Latin rectangle")
    draw_square(square, solution, "partial Latin square")
    if cell is not None:
        i, j, k = cell
        for panel, place in ((planes[k - 1], (i, j)), (rectangle, (k, j)), (square, (i, j))):
            highlight(panel, place, key="chosen")
    if n > _MAX_N_WITH_EMPTY_HIT_AREAS:
        return picture

    # A cell of the rectangle or the square stands for a whole line of variables. Its first link is
    # to the variable of that line which is 1.
    crews, days = solution.rectangle, solution.square
    rectangle.hit_areas = [
        HitArea(k, j, tooltip, _links([crews[k - 1, j - 1], *range(1, n + 1)], [j], [k]), True)
        for k, j, tooltip, *_ in rectangle.hit_areas
    ]
    square.hit_areas = [
        HitArea(i, j, tooltip, _links([i], [j], [days[i - 1, j - 1], *range(1, p + 1)]), True)
        for i, j, tooltip, *_ in square.hit_areas
    ]
    return picture


def _view_panels(p: int, alt: str) -> Picture:
    """The planes in a row above the rectangle, and the square beside both."""
    picture = Picture(alt)
    side = min(1.36, 4.56 / p - 0.1)
    left = 2.85 - p * (side + 0.1) / 2
    for k in range(p):
        picture.panel(left + k * (side + 0.1), 3.5 - side, side, side, f"x{k + 1}")
    picture.panel(0.65, 0.47, 4.4, 0.9, "rectangle")
    picture.panel(5.6, 0.8, 2.3, 2.3, "square")
    return picture


def _view_panels_for_many_layers(p: int, alt: str) -> Picture:
    """The planes in rows, above the rectangle and the square."""
    columns = 5 if p <= 15 else 10
    rows = math.ceil(p / columns)
    side = 7.2 / columns - 0.1
    picture = Picture(alt, (8.0, 3.8 + rows * (side + 0.75)))
    for k in range(p):
        row, column = divmod(k, columns)
        bottom = 4.1 + (rows - 1 - row) * (side + 0.75)
        picture.panel(0.65 + column * (side + 0.1), bottom, side, side, f"x{k + 1}")
    picture.panel(0.7, 0.55, 2.7, 2.7, "rectangle")
    picture.panel(4.4, 0.55, 2.7, 2.7, "square")
    return picture


def _links(*indices: list[int]) -> str:
    """The link "i.j.k" of each combination of the given indices."""
    return " ".join(f"{i}.{j}.{k}" for i, j, k in product(*indices))


def _draw_variables(panel: Panel, solution: Solution, k: int, has_rows: bool) -> None:
    """Draw the 0-1 variables x_ijk of layer k. If it `has_rows`, they are numbered."""
    n, p = solution.n, solution.p
    draw_table(panel, background(n), f"$x_{{ij{k}}}$", "$j$", "$i$" if has_rows else "")
    if not has_rows:
        panel.y.ticks = {}
    if n > _MAX_N_WITH_EMPTY_HIT_AREAS:  # there is no room to write the zeros
        crews = enumerate(solution.rectangle[k - 1].tolist(), 1)
        draw_tiles(panel, (layer_tile(i, j, "", i, k, p) for j, i in crews))
        return
    ones = np.equal(solution.square, k).tolist()
    cells = [(i, j, ones[i - 1][j - 1]) for i, j in product(range(1, n + 1), repeat=2)]
    draw_tiles(panel, (layer_tile(i, j, 1, i, k, p) if x else Tile(i, j, "0") for i, j, x in cells))
    panel.hit_areas += [
        HitArea(
            i, j, f"{DEFAULT_LABELS.tooltip(i, j, k)}: x = {x:d}", _links([i], [j], [k, 0]), True
        )
        for i, j, x in cells
    ]
