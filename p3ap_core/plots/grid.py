"""Tables of square cells. Cell (row, column) is centred on x = column, y = row, from 1."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection, QuadMesh
from matplotlib.font_manager import FontProperties
from matplotlib.patches import Rectangle
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D, AffineDeltaTransform

from .. import limits
from ..arrays import Array
from .style import ALERT, INK, MUTED, SMALL, heading, label_axes

Cell = tuple[int, int]

_SMALLEST_TYPE, _LARGEST_TYPE = 5.5, 16  # points


def require_drawable(n: int, p: int = 1) -> None:
    if n > limits.DRAWN_N or p > limits.DRAWN_LAYERS:
        raise ValueError(
            f"Pictures show up to n = {limits.DRAWN_N} and p = {limits.DRAWN_LAYERS}, not n = {n} "
            f"and p = {p}. Use solve(costs).solution.rectangle to get the numbers."
        )


def paint(
    ax: Axes, cells: Array, xlabel: str, ylabel: str, title: str = "", **style: Any
) -> QuadMesh:
    """Draw a table of colours or of values, with its rows and columns numbered."""
    rows, columns = cells.shape[:2]
    ax.set(xlim=(0.5, columns + 0.5), ylim=(rows + 0.5, 0.5), aspect="equal")
    ax.grid(False)
    size = cell_points(ax)
    corners = np.arange(columns + 1) + 0.5, np.arange(rows + 1) + 0.5
    gaps: dict[str, Any] = {
        "edgecolors": "white",
        "linewidth": min(1.2, size / 16),
        "antialiased": True,
    }
    mesh = ax.pcolormesh(*corners, cells, **gaps, **style)
    ax.set_xticks(_ticks(columns, size, 17.5 if columns > 9 else 9))
    ax.set_yticks(_ticks(rows, size, 11.5))
    ax.tick_params(length=0, pad=3, labelsize=SMALL, labelcolor=MUTED)
    ax.spines[:].set_visible(False)
    label_axes(ax, xlabel, ylabel)
    heading(ax, title)
    return mesh


def cell_points(ax: Axes) -> float:
    """The side of a cell, in points."""
    figure: Any = ax.figure
    box = ax.get_position(original=True).transformed(figure.transSubfigure)
    return 72 / figure.dpi * min(box.width / ax.viewLim.width, box.height / -ax.viewLim.height)


def write(ax: Axes, labels: Mapping[Cell, tuple[str, Any]]) -> None:
    """Write (text, colour) into cells, all in one size that fits, or not at all if too small.

    Outlines scale with the cells and draw many times faster than one Text for each.
    """
    cell = cell_points(ax)
    if not labels or 0.72 * cell < _SMALLEST_TYPE:
        return
    glyphs, widths = zip(*(_glyphs(text) for text, _ in labels.values()), strict=True)
    size = min(_LARGEST_TYPE, 0.72 * cell, 0.34 * cell + 5.5, 0.72 * cell / max(widths))
    if size < _SMALLEST_TYPE:
        return
    to_pixels: Any = ax.transData
    numbers = PathCollection(
        glyphs,
        offsets=[(column, row) for row, column in labels],
        offset_transform=ax.transData,
        transform=Affine2D().scale(size / cell, -size / cell) + AffineDeltaTransform(to_pixels),
        facecolors=[colour for _, colour in labels.values()],
        linewidths=0,
        zorder=6,
    )
    numbers.set(snap=False, in_layout=False)
    ax.add_collection(numbers, autolim=False)


def outline(ax: Axes, first: Cell, last: Cell | None = None, **style: Any) -> None:
    """Frame one cell, or all from `first` (top left) to `last` (bottom right)."""
    (top, left), (bottom, right) = first, last or first
    style = {"fill": False, "ec": INK, "lw": stroke(ax), "zorder": 4, "clip_on": False, **style}
    ax.add_artist(Rectangle((left - 0.5, top - 0.5), right - left + 1, bottom - top + 1, **style))


def highlight(ax: Axes, cell: Cell) -> None:
    outline(ax, cell, ec="white", lw=5, zorder=5)
    outline(ax, cell, ec=ALERT, lw=2.6, zorder=5)


def mark(
    ax: Axes, cells: Iterable[Cell], marker: str, scale: float, halo: bool = False, **style: Any
) -> None:
    """Put a marker, `scale` times a cell's size, on each cell. A `halo` sets it off from colour."""
    places = np.reshape(list(cells), (-1, 2))
    if len(places):
        style = {"mfc": "none", "mec": INK, "mew": 0.8 * stroke(ax), "zorder": 5, **style}
        style |= {"marker": marker, "ms": scale * cell_points(ax), "ls": "", "clip_on": False}
        for change in [{"mec": "white", "mew": 2.2 * style["mew"]}] * halo + [{}]:
            ax.plot(places[:, 1], places[:, 0], **(style | change))


def stroke(ax: Axes) -> float:
    return float(np.clip(cell_points(ax) / 8, 1, 2.6))


def _ticks(count: int, cell: float, room: float) -> list[int]:
    step = next((step for step in (1, 2, 5, 10, 20) if step * cell >= room), 30)
    return list(range(step, count + 1, step))


@lru_cache(maxsize=2048)
def _glyphs(text: str) -> tuple[Path, float]:
    """The outline of a text at size 1, centred, and its width."""
    path = TextPath((0, 0), text, size=1, prop=FontProperties(family="DejaVu Sans"), usetex=False)
    x = np.asarray(path.vertices)[np.asarray(path.codes) != Path.CLOSEPOLY, 0]
    return path.transformed(Affine2D().translate(-(x.min() + x.max()) / 2, -0.365)), np.ptp(x)
