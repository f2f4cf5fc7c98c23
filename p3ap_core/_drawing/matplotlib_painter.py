"""The painter for print, which draws a picture on matplotlib axes. It changes no rcParams."""

from functools import lru_cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import allow_rasterization
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.colors import to_rgba_array
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D, AffineDeltaTransform

from .printing.lettering import to_tex, to_typeset
from .printing.look import Look
from .printing.scaling import Scale
from .shapes import (
    POINTS_PER_INCH,
    Box,
    ColourBar,
    Dots,
    Line,
    Panel,
    Picture,
    Shape,
    Table,
    Text,
    Tile,
    Tiles,
)
from .style import AREA, INK, LABEL, MUTED, PAPER, SMALL, SMALLEST_PRINT, TITLE

AS_ON_SCREEN = Look()

# With one z-order, shapes are painted in the order of adding, and below any line that a user adds.
_IN_ORDER: dict[str, Any] = {"zorder": 1, "clip_on": False}
_DIGIT_MIDDLE = 0.365  # the height of a digit's middle above the baseline, at font size 1
_FINE_CELL = 4.5  # points; a finer table has no gaps, and is stored as pixels to keep a PDF small
_AREA_IN_GREY = (3, 1, 1, 1)  # dashes, since the outline of a region has no colour there


def render_offscreen(picture: Picture) -> Axes:
    """Paint as on the screen, on a figure outside pyplot, which is never shown or left open."""
    figure = Figure(picture.size, dpi=150, facecolor=PAPER)
    figure.set_layout_engine("none")
    with matplotlib.rc_context({"text.usetex": False}):
        return paint(picture, figure.add_axes((0, 0, 1, 1)))


def paint(picture: Picture, page: Axes, look: Look = AS_ON_SCREEN) -> Axes:
    """Paint a picture on axes of its size. They then measure inches, and hold its panels."""
    width, height = picture.size
    paint_panel(picture.page, page, look)
    for panel in picture.panels:
        box = (
            panel.left / width,
            panel.bottom / height,
            panel.width / width,
            panel.height / height,
        )
        paint_panel(panel, page.inset_axes(box, facecolor="none", gid=panel.name), look)
    return page


def paint_panel(panel: Panel, ax: Axes, look: Look) -> None:
    """Paint one panel on `ax`, without the shapes that only the pointer reveals."""
    _paint_axes(panel, ax, look)
    ax.set(xlim=panel.x.limits, ylim=panel.y.limits)
    for axis, spec in ((ax.xaxis, panel.x), (ax.yaxis, panel.y)):
        # A table keeps matplotlib's formatter, so that ticks which a user adds get numbers too.
        plain = panel.kind == "table" and all(str(at) == name for at, name in spec.ticks.items())
        labels = None if plain else list(map(to_typeset, spec.ticks.values()))
        axis.set_ticks(list(spec.ticks), labels)
    for shape in panel.shapes:
        if not shape.shown_by:
            paint_shape(shape, panel, ax, look)


def _paint_axes(panel: Panel, ax: Axes, look: Look) -> None:
    """Set the title, the axis labels and the style of the ticks."""
    zoom = panel.text_scale
    font = Scale(1, zoom).font
    ink, muted = look.colour(INK), look.colour(MUTED)
    if panel.title or panel.kind != "plain":
        # y=1 skips a slow automatic layout.
        ax.set_title(to_typeset(panel.title), size=font(TITLE), color=ink, y=1, pad=7 * zoom)
    if panel.kind == "plain":
        ax.set_axis_off()
        return
    ax.set_xlabel(to_typeset(panel.x.label), size=font(LABEL), color=ink, labelpad=2 * zoom)
    ax.set_ylabel(to_typeset(panel.y.label), size=font(LABEL), color=ink, labelpad=3 * zoom)
    ax.tick_params(labelsize=font(SMALL), colors=muted, length=3.5 * zoom, pad=3.5 * zoom)
    ax.spines[:].set_color(muted)
    ax.spines[["top", "right"]].set_visible(False)
    if panel.kind == "table":
        ax.set_aspect("equal")
        ax.grid(False)
        ax.minorticks_off()
        ax.tick_params(length=0, pad=3 * zoom)
        ax.spines[:].set_visible(False)


def paint_shape(shape: Shape, panel: Panel, ax: Axes, look: Look = AS_ON_SCREEN) -> None:
    match shape:
        case Table():
            _paint_table(shape, panel, ax, look)
        case Tiles():
            _paint_tiles(shape, panel, ax, look)
        case Box(corner=(x, y), opposite=(x2, y2)):
            dashes = _AREA_IN_GREY if look.is_paper_style and shape.stroke == AREA else shape.dashes
            style = _style(shape.fill, shape.stroke, shape.width, dashes, look)
            ax.add_patch(Rectangle((x, y), x2 - x, y2 - y, **style))
        case Line(strokes=strokes, fill=fill) if strokes:
            paths = [Path([*s, s[0]], closed=True) if fill else Path(s) for s in strokes]
            style = _style(fill, shape.colour, shape.width, shape.dashes, look)
            ax.add_artist(PathPatch(Path.make_compound_path(*paths), joinstyle="round", **style))
        case Dots(points=points) if points:
            style = {"mfc": look.colour(shape.fill), "mec": look.colour(shape.stroke)}
            style |= {"mew": shape.width, "ms": shape.size, **_IN_ORDER}
            dots = _Dots(*np.transpose(points), ls="", marker="o", **style)
            dots.share_of_cell = shape.size / panel.cell if panel.kind == "table" else None
            ax.add_artist(dots)
        case Text(text=text) if text:
            style = {"ha": shape.align, "va": "center_baseline", "rotation_mode": "anchor"}
            style |= {"weight": "bold" if shape.bold else "normal"}
            style |= {"rotation": 90 if shape.vertical else 0, "color": look.colour(shape.colour)}
            ax.text(shape.x, shape.y, to_typeset(text), size=shape.size, **style)
        case ColourBar(ticks=ticks):
            bar = ax.inset_axes((1.05, 0, 0.055, 1))
            colours = to_rgba_array(list(map(look.colour, shape.colours)))
            bar.grid(False)
            bar.pcolormesh([0, 1], np.linspace(0, 1, len(colours) + 1), colours[:, None])
            bar.set(xticks=[], ylim=(0, 1), frame_on=look.is_paper_style)
            bar.set_yticks(list(ticks), list(map(to_typeset, ticks.values())))
            bar.yaxis.tick_right()
            size = Scale(1, panel.text_scale).font(SMALL)
            bar.tick_params(labelsize=size, colors=look.colour(INK), length=2, pad=2)


def _style(
    fill: str, stroke: str, width: float, dashes: tuple[float, ...], look: Look
) -> dict[str, Any]:
    if look.is_paper_style and fill and stroke == PAPER and look.colour(fill) != "black":
        stroke = INK  # a light grey needs an edge
    line = {"ec": look.colour(stroke), "lw": width, "ls": (0, dashes) if dashes else "-"}
    return {"fc": look.colour(fill), **line, **_IN_ORDER}


def _paint_table(table: Table, panel: Panel, ax: Axes, look: Look) -> None:
    names, index = np.unique(np.ravel(table.fills), return_inverse=True)
    colours = to_rgba_array([look.colour(str(name)) for name in names])[index]
    rows, columns = len(table.fills), len(table.fills[0])
    # In the paper's style the cells are white, so thin grey lines take the place of the gaps.
    gap, width = ("0.45", panel.gap / 3) if look.is_paper_style else (look.colour(PAPER), panel.gap)
    is_fine = panel.cell < _FINE_CELL
    edges = np.arange(columns + 1) + 0.5, np.arange(rows + 1) + 0.5
    gaps: dict[str, Any] = {"edgecolors": gap, "linewidth": width, "antialiased": True}
    style = {"rasterized": True} if is_fine else gaps | {"clip_on": not look.is_paper_style}
    ax.pcolormesh(*edges, colours.reshape(rows, columns, 4), **style)


def _paint_tiles(shape: Tiles, panel: Panel, ax: Axes, look: Look) -> None:
    is_fine = panel.cell < _FINE_CELL
    gap = 0 if look.is_paper_style or is_fine else panel.gap / panel.cell
    square = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * (1 - gap) / 2
    filled = [tile for tile in shape.tiles if tile.fill]
    if filled:
        corners = [square + (tile.column, tile.row) for tile in filled]
        fills = [look.colour(tile.fill) for tile in filled]
        edge: dict[str, Any] = {"ec": "black", "lw": panel.gap / 2 if look.is_paper_style else 0}
        ax.add_collection(PolyCollection(corners, facecolors=fills, **edge, **_IN_ORDER), False)
    written = [tile._replace(ink=look.colour(tile.ink)) for tile in shape.tiles if tile.text]
    if written and shape.size:
        ax.add_collection(_CellNumbers(written, shape.size, ax), autolim=False)


def _cell_side(ax: Any) -> float:
    """The side that a table's cell has now, in points."""
    left, right = ax.get_xlim()
    return ax.bbox.width / abs(right - left) * POINTS_PER_INCH / ax.figure.dpi


class _Dots(Line2D):
    """Dots and rings. On a table, they keep their share of a cell when it is resized."""

    share_of_cell: float | None = None

    @allow_rasterization
    def draw(self, renderer: Any) -> None:
        if self.share_of_cell is not None:
            self.set_markersize(self.share_of_cell * _cell_side(self.axes))
        super().draw(renderer)


class _CellNumbers(PathCollection):
    """The text of a table's cells, which scales with them.

    In a vector format or through TeX it is real text. Otherwise it is outlines, for speed.
    """

    def __init__(self, tiles: list[Tile], share_of_cell: float, ax: Axes) -> None:
        to_pixels: Any = ax.transData
        font_file = findfont(FontProperties())
        super().__init__(
            [glyphs(tile.text, font_file) for tile in tiles],
            offsets=[(tile.column, tile.row) for tile in tiles],
            offset_transform=ax.transData,
            transform=Affine2D().scale(share_of_cell, -share_of_cell)
            + AffineDeltaTransform(to_pixels),
            facecolors=[tile.ink for tile in tiles],
            linewidths=0,
            zorder=6,
        )
        self.set(snap=False, in_layout=False)
        self.tiles = tiles
        self.share_of_cell = share_of_cell
        self.label = matplotlib.text.Text(ha="center", va="baseline", transform=ax.transData)
        self.label.set_figure(ax.figure)

    @allow_rasterization
    def draw(self, renderer: Any) -> None:
        if isinstance(renderer, RendererAgg) and not self.label.get_usetex():
            super().draw(renderer)
        elif self.get_visible():
            size = self.share_of_cell * _cell_side(self.axes)
            # A layout engine may shrink the axes a little after the size was chosen.
            self.label.set_fontsize(max(size, min(SMALLEST_PRINT, 1.1 * size)))
            is_for_tex = (
                self.label.get_usetex() or self.label.figure.canvas.get_default_filetype() == "pgf"
            )
            for tile in self.tiles:
                text = to_tex(tile.text) if is_for_tex else tile.text
                baseline = tile.row + _DIGIT_MIDDLE * self.share_of_cell
                self.label.set(text=text, color=tile.ink, position=(tile.column, baseline))
                self.label.draw(renderer)


@lru_cache(maxsize=2048)
def glyphs(text: str, font_file: str) -> Path:
    """The outline of a text at font size 1, centred on the origin."""
    path = TextPath((0, 0), text, size=1, prop=FontProperties(fname=font_file), usetex=False)
    x = np.asarray(path.vertices)[np.asarray(path.codes) != Path.CLOSEPOLY, 0]
    return path.transformed(Affine2D().translate(-(x.min() + x.max()) / 2, -_DIGIT_MIDDLE))
