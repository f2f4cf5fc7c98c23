"""The data model of a picture: panels on a page, and shapes on the panels.

A panel is placed on the page in inches. A shape is placed in its panel's own coordinates, and its
line widths and font sizes are in points. An empty string as a colour means "not painted".
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .style import HEAT, INK, LABEL, WIDE, Size

Point = tuple[float, float]
Cell = tuple[int, int]  # (row, column), counted from 1; its centre is x = column, y = row
Dashes = tuple[float, ...]  # the lengths of a dash and of a gap, in line widths

POINTS_PER_INCH = 72

DASHED: Dashes = (3.5, 2)
DOTTED: Dashes = (1, 1)


@dataclass(kw_only=True)
class Shape:
    """The base of all shapes.

    A shape with `shown_by` is hidden until the pointer is on a hit area with that link. It is left
    out in print.
    """

    shown_by: str = ""


@dataclass
class Table(Shape):
    """The background of a table: the colour of each cell, row by row."""

    fills: Sequence[Sequence[str]]


class Tile(NamedTuple):
    """The text of one cell, with an optional coloured square behind it.

    To animate a tile, give it the same `key` in both frames.
    """

    row: float
    column: float
    text: str
    ink: str = INK
    fill: str = ""
    key: str = ""


@dataclass
class Tiles(Shape):
    """Tiles whose text has one font size."""

    tiles: list[Tile]
    size: float  # the font size as a fraction of a cell; 0 leaves the text out


@dataclass
class Box(Shape):
    """A rectangle between two opposite corners. `key` animates it, as it does a tile."""

    corner: Point
    opposite: Point
    stroke: str = INK
    width: float = 1
    dashes: Dashes = ()
    fill: str = ""
    key: str = ""


@dataclass
class Line(Shape):
    """One or more polylines, each given by its points. With a `fill`, they are polygons."""

    strokes: Sequence[Sequence[Point]]
    colour: str = INK
    width: float = 1.2
    dashes: Dashes = ()
    fill: str = ""


@dataclass
class Dots(Shape):
    """Circles of diameter `size`."""

    points: Sequence[Point]
    size: float
    fill: str = INK
    stroke: str = ""
    width: float = 0


@dataclass
class Text(Shape):
    """One line of text, centred vertically on `y`.

    Between dollar signs, letters are italic, and ``_`` and ``^`` make subscripts and superscripts.
    """

    x: float
    y: float
    text: str
    size: float = LABEL
    colour: str = INK
    align: Literal["left", "center", "right"] = "center"
    bold: bool = False
    vertical: bool = False  # rotated, to read from bottom to top


@dataclass
class ColourBar(Shape):
    """A colour scale, right of the panel. `ticks` are at heights from 0 to 1."""

    ticks: dict[float, str]
    colours: Sequence[str] = tuple(HEAT)  # from the bottom to the top


class HitArea(NamedTuple):
    """A cell that responds to the pointer: it has a tooltip, and is a button if `clicks`.

    `links` is a list of names, separated by spaces. Pointing at the cell highlights every hit area
    whose list contains the first of these names. A double click on a button is one click, unless
    the button `counts_clicks`.
    """

    row: int
    column: int
    tooltip: str
    links: str
    clicks: bool = False
    counts_clicks: bool = False


@dataclass
class Axis:
    """The range of an axis, its label, and the label of each tick by position."""

    limits: tuple[float, float] = (0, 1)
    label: str = ""
    ticks: dict[float, str] = field(default_factory=dict)


@dataclass
class Panel:
    """A rectangle of the page with its own axes, placed in inches from the bottom left.

    A click on one of its hit areas is reported with the panel's `name`.
    """

    left: float
    bottom: float
    width: float
    height: float
    name: str = ""
    kind: Literal["plain", "table", "chart"] = "plain"
    title: str = ""
    x: Axis = field(default_factory=Axis)
    y: Axis = field(default_factory=Axis)
    shapes: list[Shape] = field(default_factory=list)
    hit_areas: list[HitArea] = field(default_factory=list)
    text_scale: float = 1  # in print, the factor for the font sizes of its title and its axes
    # On a phone a wide picture pans sideways, and opens on a "centred" panel. A "pinned" panel gets
    # a row of its own below, and stays in view. It must lie below those that pan.
    on_phone: Literal["pans", "centred", "pinned"] = "pans"

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    @property
    def scale(self) -> Point:
        """Points per unit, along x and along y. It is negative for a reversed axis."""
        left, right = self.x.limits
        bottom, top = self.y.limits
        width, height = POINTS_PER_INCH * self.width, POINTS_PER_INCH * self.height
        return width / (right - left), height / (top - bottom)

    @property
    def cell(self) -> float:
        """The side of a table's cell, in points."""
        return self.scale[0]

    @property
    def gap(self) -> float:
        """The width of the lines between cells, in points."""
        return min(1.2, self.cell / 16)


Role = Literal["figure", "heading", "legend"]


@dataclass
class Part:
    """Panels, and shapes of the page, that stay together when a plot is arranged for narrow axes.

    A heading gets a row of its own. Each entry of a legend is a part, and they are set in columns.
    """

    panels: list[Panel]
    shapes: list[Shape]
    role: Role = "figure"


class Picture:
    """A page with panels on it. `alt` is its alternative text, for screen readers.

    The `page` is a panel too, whose coordinates are inches. If only some cells take clicks,
    `miss` is the reply to a click on any other cell.
    """

    def __init__(self, alt: str = "", size: Size = WIDE) -> None:
        self.alt = alt
        self.size = size
        self.miss = ""
        self.page = Panel(0, 0, *size, x=Axis((0, size[0])), y=Axis((0, size[1])))
        self.panels: list[Panel] = []
        # For each part: how many panels and shapes come before it, and its role.
        self._starts: list[tuple[int, int, Role]] = [(0, 0, "figure")]

    def panel(
        self,
        left: float,
        bottom: float,
        width: float,
        height: float,
        name: str = "",
        attached: bool = False,
    ) -> Panel:
        """Add an empty panel, and return it. It starts a part, unless it is `attached` to one."""
        if not attached:
            self.start_part()
        self.panels.append(Panel(left, bottom, width, height, name))
        return self.panels[-1]

    def add(self, *shapes: Shape) -> None:
        """Add shapes to the page. They belong to the part that was started last."""
        self.page.add(*shapes)

    def start_part(self, role: Role = "figure") -> None:
        self._starts.append((len(self.panels), len(self.page.shapes), role))

    def parts(self) -> list[Part]:
        ends = [*self._starts[1:], (None, None, None)]
        parts = (
            Part(self.panels[panel:last_panel], self.page.shapes[shape:last_shape], role)
            for (panel, shape, role), (last_panel, last_shape, _) in zip(
                self._starts, ends, strict=True
            )
        )
        return [part for part in parts if part.panels or part.shapes]
