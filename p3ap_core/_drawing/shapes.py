"""The vocabulary of the pictures. Places are in a panel's coordinates, and sizes in points."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from .style import INK, LABEL, WIDE, Size

Point = tuple[float, float]
Cell = tuple[int, int]  # (row, column), from 1; its centre is x = column, y = row
Dashes = tuple[float, ...]  # on and off, in line widths

DASHED: Dashes = (3.5, 2)
DOTTED: Dashes = (1, 1)


@dataclass(kw_only=True)
class Shape:
    shown_by: str = ""  # if set, it appears only while a spot with this link is pointed at


@dataclass
class Table(Shape):
    """The colour of every cell."""

    fills: Sequence[Sequence[str]]


class Tile(NamedTuple):
    """What a cell holds. From frame to frame, tiles with the same `key` glide."""

    row: float
    column: float
    text: str
    ink: str = INK
    fill: str = ""
    key: str = ""


@dataclass
class Tiles(Shape):
    tiles: list[Tile]
    size: float  # of the type, as a share of a cell; 0 leaves the text out


@dataclass
class Box(Shape):
    corner: Point
    opposite: Point
    stroke: str = INK
    width: float = 1
    dashes: Dashes = ()
    fill: str = ""
    key: str = ""


@dataclass
class Line(Shape):
    """One or more strokes, each through its points. With a `fill` they are polygons."""

    strokes: Sequence[Sequence[Point]]
    colour: str = INK
    width: float = 1.2
    dashes: Dashes = ()
    fill: str = ""


@dataclass
class Dots(Shape):
    points: Sequence[Point]
    size: float
    fill: str = INK
    stroke: str = ""
    width: float = 0


@dataclass
class Text(Shape):
    """One line, centred on `y`. Between dollar signs stand italics, indices and powers."""

    x: float
    y: float
    text: str
    size: float = LABEL
    colour: str = INK
    align: Literal["left", "center", "right"] = "center"
    bold: bool = False
    upright: bool = False  # reads from bottom to top


@dataclass
class ColourBar(Shape):
    """The heat scale, right of the panel. Each tick is at its share of the height."""

    ticks: dict[float, str]


class HitArea(NamedTuple):
    """A cell that answers the pointer. It lights every spot that has its first link."""

    row: int
    column: int
    says: str
    links: str
    clicks: bool = False


@dataclass
class Axis:
    limits: tuple[float, float] = (0, 1)
    label: str = ""
    ticks: dict[float, str] = field(default_factory=dict)


@dataclass
class Panel:
    """A box of the page, in inches from its bottom left. A click on a spot reports the `name`."""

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

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes

    @property
    def scale(self) -> Point:
        """Points for one unit, to the right and upwards."""
        (left, right), (bottom, top) = self.x.limits, self.y.limits
        return 72 * self.width / (right - left), 72 * self.height / (top - bottom)

    @property
    def cell(self) -> float:
        """The side of a table's cell, in points."""
        return self.scale[0]

    @property
    def gap(self) -> float:
        """The width of the lines between cells, in points."""
        return min(1.2, self.cell / 16)


class Picture:
    """Panels on a page, which takes shapes too, in inches. `alt` says the picture in words."""

    def __init__(self, alt: str = "", size: Size = WIDE) -> None:
        self.alt, self.size = alt, size
        self.page = Panel(0, 0, *size, x=Axis((0, size[0])), y=Axis((0, size[1])))
        self.panels: list[Panel] = []

    def panel(
        self, left: float, bottom: float, width: float, height: float, name: str = ""
    ) -> Panel:
        self.panels.append(Panel(left, bottom, width, height, name))
        return self.panels[-1]

    def add(self, *shapes: Shape) -> None:
        self.page.add(*shapes)
