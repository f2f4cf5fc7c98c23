"""Tables of square cells, and the marks that go on them."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from .._numerics import limits
from .shapes import POINTS_PER_INCH, Axis, Box, Cell, Dots, Line, Panel, Point, Table, Tile, Tiles
from .style import ALERT, INK, PAPER, width_of

CREW, JOB, DAY = "crew $i$", "job $j$", "day $k$"
ROW, COLUMN, LAYER = "row $i$", "column $j$", "layer $k$"  # for arrays outside the story

_MIN_FONT_SIZE = 5.5  # points; smaller text is left out
_MAX_FONT_SIZE = 16
_HALO = 2.2  # the width of the white line behind a mark, relative to the mark's own


def require_drawable(n: int) -> None:
    """Raise a ValueError if an instance is too large for a legible picture."""
    if n > limits.DRAWN_N:
        raise ValueError(
            f"Pictures show up to n = {limits.DRAWN_N}, not n = {n}. Use "
            "solve(costs).solution.rectangle to get the numbers."
        )


def draw_table(
    panel: Panel,
    fills: Sequence[Sequence[str]],
    title: str = "",
    xlabel: str = JOB,
    ylabel: str = CREW,
) -> None:
    """Shrink the panel to square cells of these colours, and number its rows and columns."""
    rows, columns = len(fills), len(fills[0])
    side = min(panel.width / columns, panel.height / rows)
    panel.left += (panel.width - side * columns) / 2
    panel.bottom += (panel.height - side * rows) / 2
    panel.width, panel.height = side * columns, side * rows
    panel.kind = "table"
    panel.title = title
    cell = POINTS_PER_INCH * side
    label_width = 0.5 + 8.5 * len(str(columns))  # points
    panel.x = Axis((0.5, columns + 0.5), xlabel, _ticks(columns, cell, label_width))
    panel.y = Axis((rows + 0.5, 0.5), ylabel, _ticks(rows, cell, room=11.5))
    panel.add(Table(fills))


def draw_tiles(panel: Panel, tiles: Iterable[Tile]) -> None:
    """Put tiles on a table, in one font size that fits all. Illegible text is left out."""
    tiles = list(tiles)
    cell = panel.cell
    widest = max(map(width_of, {tile.text for tile in tiles}), default=0) or 1
    size = tile_font_size(cell, widest)
    panel.add(Tiles(tiles, size / cell if size >= _MIN_FONT_SIZE else 0))


def tile_font_size(cell: float, widest: float) -> float:
    """The font size for a cell of this side, given the width of the longest text at font size 1."""
    by_height = min(0.72 * cell, 0.34 * cell + 5.5)  # text fills more of a small cell
    return min(_MAX_FONT_SIZE, by_height, 0.8 * cell / widest)


def line_width(panel: Panel) -> float:
    """A line width that suits the size of the cells."""
    return min(2.6, max(1, panel.cell / 8))


def outline(panel: Panel, first: Cell, last: Cell | None = None, **style: Any) -> None:
    """Frame one cell, or all from `first` (top left) to `last` (bottom right)."""
    top, left = first
    bottom, right = last or first
    style = {"width": line_width(panel), **style}
    panel.add(Box((left - 0.5, top - 0.5), (right + 0.5, bottom + 0.5), **style))


def highlight(panel: Panel, cell: Cell, colour: str = ALERT, key: str = "", **style: Any) -> None:
    """Frame a cell, with a white halo that makes the frame stand out on any colour."""
    width = max(1.8, line_width(panel))
    halo_key = f"{key}-halo" if key else ""
    outline(panel, cell, stroke=PAPER, width=2 * width, key=halo_key, **style)
    outline(panel, cell, stroke=colour, width=width, key=key, **style)


def ring(panel: Panel, cells: Iterable[Cell], scale: float = 0.9, colour: str = INK) -> None:
    """Circle each cell. The diameter is `scale` times the side of a cell."""
    centres = [(column, row) for row, column in cells]
    diameter = scale * panel.cell
    width = 0.8 * line_width(panel)
    panel.add(
        Dots(centres, diameter, fill="", stroke=PAPER, width=_HALO * width),
        Dots(centres, diameter, fill="", stroke=colour, width=width),
    )


def cross(panel: Panel, cells: Iterable[Cell]) -> None:
    """Cross out each cell in red."""
    strokes = [[(x - 0.3, y - rise), (x + 0.3, y + rise)] for y, x in cells for rise in (0.3, -0.3)]
    width = 0.8 * line_width(panel)
    panel.add(Line(strokes, PAPER, _HALO * width), Line(strokes, ALERT, width))


def arrow(
    panel: Panel, points: Sequence[Point], colour: str = INK, width: float = 1.8, **style: Any
) -> None:
    """Draw a line through the points, with an arrowhead at the last."""
    (x0, y0), (x, y) = points[-2:]
    x_scale, y_scale = panel.scale
    # The head is measured in points, so that it keeps its shape on any axes.
    dx, dy = (x - x0) * x_scale, (y - y0) * y_scale
    head_length = 4 + 2.2 * width
    stretch = head_length / math.hypot(dx, dy)
    dx, dy = dx * stretch, dy * stretch
    neck = (x - dx / x_scale, y - dy / y_scale)
    barbs = [(neck[0] + side * dy / x_scale, neck[1] - side * dx / y_scale) for side in (0.5, -0.5)]
    shaft = [[*points[:-1], neck]]
    panel.add(
        Line(shaft, PAPER, width + 1.8, **style),
        Line([[(x, y), *barbs]], PAPER, 0.6, fill=colour, **style),
        Line(shaft, colour, width, **style),
    )


def _ticks(count: int, cell: float, room: float) -> dict[float, str]:
    """Number every cell, or every 2nd, 5th and so on, so that each label has `room` points."""
    step = next(
        (step for step in (1, 2, 5, 10, 20) if step * cell >= room), 30 if count <= 60 else 50
    )
    return {at: str(at) for at in range(step, count + 1, step)}
