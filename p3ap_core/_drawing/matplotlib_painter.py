"""The painter for print, which draws a picture on matplotlib axes. It changes no rcParams."""

from functools import lru_cache
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D, AffineDeltaTransform

from .shapes import Box, ColourBar, Dots, Line, Panel, Picture, Shape, Table, Text, Tiles
from .style import HEAT, INK, LABEL, MUTED, PAPER, SMALL, TITLE, Size

# With one z-order, shapes are painted in the order of adding, and below any line that a user adds.
_IN_ORDER: dict[str, Any] = {"zorder": 1, "clip_on": False}
_DIGIT_MIDDLE = 0.365  # the height of a digit's middle above the baseline, at font size 1


def axes_or_new(ax: Axes | None, size: Size, margins: tuple[float, ...] = (0, 0, 0, 0)) -> Axes:
    """Return `ax`, or axes on a new figure. Margins are in inches: left, bottom, right, top."""
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt

    width, height = size
    left, bottom, right, top = margins
    inner = (width - left - right) / width, (height - bottom - top) / height
    figure = plt.figure(figsize=size, facecolor=PAPER, layout="none")
    return figure.add_axes((left / width, bottom / height, *inner), facecolor=PAPER)


def panel_of(ax: Axes) -> Panel:
    """An empty panel as large as these axes."""
    figure: Any = ax.figure
    box = ax.get_position(original=True).transformed(figure.transSubfigure)
    return Panel(0, 0, box.width / figure.dpi, box.height / figure.dpi)


def render_offscreen(picture: Picture) -> Axes:
    """Paint on a figure outside pyplot, so that it is never shown twice or left open."""
    figure = Figure(picture.size, dpi=150, facecolor=PAPER)
    figure.set_layout_engine("none")
    return paint(picture, figure.add_axes((0, 0, 1, 1)))


def paint(picture: Picture, ax: Axes | None = None) -> Axes:
    """Paint a picture. The axes returned are its page, in inches; its panels are inset axes."""
    page = axes_or_new(ax, picture.size)
    width, height = picture.size
    paint_panel(picture.page, page)
    for panel in picture.panels:
        box = (
            panel.left / width,
            panel.bottom / height,
            panel.width / width,
            panel.height / height,
        )
        paint_panel(panel, page.inset_axes(box, facecolor="none", gid=panel.name))
    return page


def paint_panel(panel: Panel, ax: Axes) -> Axes:
    """Paint one panel on `ax`, without the shapes that only the pointer reveals."""
    paint_axes(panel, ax)
    ax.set(xlim=panel.x.limits, ylim=panel.y.limits)
    for axis, spec in ((ax.xaxis, panel.x), (ax.yaxis, panel.y)):
        # A table keeps matplotlib's formatter, so that ticks which a user adds get numbers too.
        plain = panel.kind == "table" and all(str(at) == name for at, name in spec.ticks.items())
        labels = None if plain else list(spec.ticks.values())
        axis.set_ticks(list(spec.ticks), labels)
    for shape in panel.shapes:
        if not shape.shown_by:
            paint_shape(shape, panel, ax)
    return ax


def paint_axes(panel: Panel, ax: Axes) -> None:
    """Set the title, the axis labels and the style of the ticks."""
    ax.set_title(panel.title, size=TITLE, color=INK, y=1, pad=7)  # y=1 skips a slow auto-layout
    if panel.kind == "plain":
        ax.set_axis_off()
        return
    ax.set_xlabel(panel.x.label, size=LABEL, color=INK, labelpad=2)
    ax.set_ylabel(panel.y.label, size=LABEL, color=INK, labelpad=3)
    ax.tick_params(labelsize=SMALL, colors=MUTED)
    ax.spines[:].set_color(MUTED)
    ax.spines[["top", "right"]].set_visible(False)
    if panel.kind == "table":
        ax.set_aspect("equal")
        ax.grid(False)
        ax.tick_params(length=0, pad=3)
        ax.spines[:].set_visible(False)


def paint_shape(shape: Shape, panel: Panel, ax: Axes) -> None:
    match shape:
        case Table(fills=fills):
            gaps: dict[str, Any] = {
                "edgecolors": PAPER,
                "linewidth": panel.gap,
                "antialiased": True,
            }
            colours = to_rgba_array(np.ravel(fills)).reshape(len(fills), -1, 4)
            rows, columns = colours.shape[:2]
            ax.pcolormesh(np.arange(columns + 1) + 0.5, np.arange(rows + 1) + 0.5, colours, **gaps)
        case Tiles():
            _paint_tiles(shape, panel, ax)
        case Box(corner=(x, y), opposite=(x2, y2)):
            style = _style(shape.fill, shape.stroke, shape.width, shape.dashes)
            ax.add_patch(Rectangle((x, y), x2 - x, y2 - y, **style))
        case Line(strokes=strokes, fill=fill) if strokes:
            paths = [Path([*s, s[0]], closed=True) if fill else Path(s) for s in strokes]
            style = _style(fill, shape.colour, shape.width, shape.dashes)
            ax.add_artist(PathPatch(Path.make_compound_path(*paths), joinstyle="round", **style))
        case Dots(points=points) if points:
            style = {"mfc": shape.fill or "none", "mec": shape.stroke or "none", "mew": shape.width}
            x, y = np.transpose(points)
            ax.add_artist(Line2D(x, y, ls="", marker="o", ms=shape.size, **style, **_IN_ORDER))
        case Text(text=text) if text:
            style = {"ha": shape.align, "va": "center_baseline", "rotation_mode": "anchor"}
            style |= {"weight": "bold" if shape.bold else "normal"}
            style["rotation"] = 90 if shape.vertical else 0
            ax.text(shape.x, shape.y, text, size=shape.size, color=shape.colour, **style)
        case ColourBar(ticks=ticks):
            bar = ax.inset_axes((1.05, 0, 0.055, 1))
            bar.pcolormesh([0, 1], np.linspace(0, 1, len(HEAT) + 1), to_rgba_array(HEAT)[:, None])
            bar.set(xticks=[], ylim=(0, 1), frame_on=False)
            bar.set_yticks(list(ticks), list(ticks.values()))
            bar.yaxis.tick_right()
            bar.tick_params(labelsize=SMALL, labelcolor=INK, length=2, pad=2)


def _style(fill: str, stroke: str, width: float, dashes: tuple[float, ...]) -> dict[str, Any]:
    line = {"ec": stroke or "none", "lw": width, "ls": (0, dashes) if dashes else "-"}
    return {"fc": fill or "none", **line, **_IN_ORDER}


def _paint_tiles(shape: Tiles, panel: Panel, ax: Axes) -> None:
    """Paint the text as outlines, which scale with the cells and are far faster than Text."""
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (1 - panel.gap / panel.cell) / 2
    filled = [tile for tile in shape.tiles if tile.fill]
    if filled:
        corners = [square + (tile.column, tile.row) for tile in filled]
        fills = [tile.fill for tile in filled]
        ax.add_collection(PolyCollection(corners, facecolors=fills, lw=0, **_IN_ORDER), False)
    written = [tile for tile in shape.tiles if tile.text]
    if written and shape.size:
        to_pixels: Any = ax.transData
        numbers = PathCollection(
            [glyphs(tile.text) for tile in written],
            offsets=[(tile.column, tile.row) for tile in written],
            offset_transform=ax.transData,
            transform=Affine2D().scale(shape.size, -shape.size) + AffineDeltaTransform(to_pixels),
            facecolors=[tile.ink for tile in written],
            linewidths=0,
            zorder=6,
        )
        numbers.set(snap=False, in_layout=False)
        ax.add_collection(numbers, autolim=False)


@lru_cache(maxsize=2048)
def glyphs(text: str) -> Path:
    """The outline of a text at font size 1, centred on the origin."""
    path = TextPath((0, 0), text, size=1, prop=FontProperties(family="DejaVu Sans"), usetex=False)
    x = np.asarray(path.vertices)[np.asarray(path.codes) != Path.CLOSEPOLY, 0]
    return path.transformed(Affine2D().translate(-(x.min() + x.max()) / 2, -_DIGIT_MIDDLE))
