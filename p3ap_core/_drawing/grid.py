"""Tables of square cells, and the marks that go on them."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from .._numerics import limits
from .shapes import Axis, Box, Cell, Dots, Line, Panel, Point, Table, Tile, Tiles
from .style import ALERT, INK, PAPER, width_of

ROW, COLUMN, LAYER = "row $i$", "column $j$", "layer $k$"

_SMALLEST_TYPE, _LARGEST_TYPE = 5.5, 16  # points


def require_drawable(n: int, p: int = 1) -> None:
    if n > limits.DRAWN_N or p > limits.DRAWN_LAYERS:
        raise ValueError(
            f"Pictures show up to n = {limits.DRAWN_N} and p = {limits.DRAWN_LAYERS}, not n = {n} "
            f"and p = {p}. Use solve(costs).solution.rectangle to get the numbers."
        )


def draw_table(
    panel: Panel,
    fills: Sequence[Sequence[str]],
    title: str = "",
    xlabel: str = COLUMN,
    ylabel: str = ROW,
) -> None:
    """Shrink the panel to square cells of these colours, and number its rows and columns."""
    rows, columns = len(fills), len(fills[0])
    side = min(panel.width / columns, panel.height / rows)
    panel.left += (panel.width - side * columns) / 2
    panel.bottom += (panel.height - side * rows) / 2
    panel.width, panel.height = side * columns, side * rows
    panel.kind, panel.title = "table", title
    across = _numbers(columns, 72 * side, 17.5 if columns > 9 else 9)
    panel.x = Axis((0.5, columns + 0.5), xlabel, across)
    panel.y = Axis((rows + 0.5, 0.5), ylabel, _numbers(rows, 72 * side, 11.5))
    panel.add(Table(fills))


def write(panel: Panel, tiles: Iterable[Tile]) -> None:
    """Put tiles on a table, their text all in one size that fits, or none if too small."""
    tiles, cell = list(tiles), panel.cell
    widest = max(map(width_of, {tile.text for tile in tiles}), default=0) or 1
    size = min(_LARGEST_TYPE, 0.72 * cell, 0.34 * cell + 5.5, 0.8 * cell / widest)
    panel.add(Tiles(tiles, size / cell if size >= _SMALLEST_TYPE else 0))


def stroke(panel: Panel) -> float:
    """A line width that suits the size of the cells."""
    return min(2.6, max(1, panel.cell / 8))


def outline(panel: Panel, first: Cell, last: Cell | None = None, **style: Any) -> None:
    """Frame one cell, or all from `first` (top left) to `last` (bottom right)."""
    (top, left), (bottom, right) = first, last or first
    style = {"width": stroke(panel), **style}
    panel.add(Box((left - 0.5, top - 0.5), (right + 0.5, bottom + 0.5), **style))


def highlight(panel: Panel, cell: Cell, colour: str = ALERT, key: str = "", **style: Any) -> None:
    """A frame that stands out on any colour."""
    width = max(1.8, stroke(panel))
    outline(panel, cell, stroke=PAPER, width=2 * width, key=key and f"{key}-halo", **style)
    outline(panel, cell, stroke=colour, width=width, key=key, **style)


def ring(panel: Panel, cells: Iterable[Cell], scale: float = 0.9, colour: str = INK) -> None:
    points, width = [(column, row) for row, column in cells], 0.8 * stroke(panel)
    for ink, wider in ((PAPER, 2.2), (colour, 1)):
        panel.add(Dots(points, scale * panel.cell, "", ink, wider * width))


def cross(panel: Panel, cells: Iterable[Cell]) -> None:
    strokes = [[(x - 0.3, y - rise), (x + 0.3, y + rise)] for y, x in cells for rise in (0.3, -0.3)]
    width = 0.8 * stroke(panel)
    panel.add(Line(strokes, PAPER, 2.2 * width), Line(strokes, ALERT, width))


def arrow(
    panel: Panel, points: Sequence[Point], colour: str = INK, width: float = 1.8, **style: Any
) -> None:
    """A line through the points, with a head at the last."""
    (x0, y0), (x, y), (across, up) = points[-2], points[-1], panel.scale
    dx, dy = (x - x0) * across, (y - y0) * up
    stretch = (4 + 2.2 * width) / math.hypot(dx, dy)
    dx, dy = dx * stretch, dy * stretch
    neck = (x - dx / across, y - dy / up)
    barbs = [(neck[0] + side * dy / across, neck[1] - side * dx / up) for side in (0.5, -0.5)]
    shaft = [[*points[:-1], neck]]
    panel.add(
        Line(shaft, PAPER, width + 1.8, **style),
        Line([[(x, y), *barbs]], PAPER, 0.6, fill=colour, **style),
        Line(shaft, colour, width, **style),
    )


def _numbers(count: int, cell: float, room: float) -> dict[float, str]:
    step = next((step for step in (1, 2, 5, 10, 20) if step * cell >= room), 30)
    return {at: str(at) for at in range(step, count + 1, step)}
