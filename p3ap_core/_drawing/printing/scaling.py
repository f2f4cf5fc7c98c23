"""Resize one part of a picture. Its cells and marks shrink together, but its text stays legible.

Text therefore takes a larger share of a small part. So ticks thin out, long lines wrap, labels
beside the drawing keep their distance from it, and numbers are left out of cells that lack room.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple, TypeVar

from ..grid import tile_font_size
from ..shapes import (
    POINTS_PER_INCH,
    Axis,
    Box,
    ColourBar,
    Dots,
    Line,
    Panel,
    Part,
    Point,
    Shape,
    Text,
    Tiles,
)
from ..style import LABEL, MUTED, SMALL, SMALLEST_PRINT, TITLE, width_of
from .lettering import LINE_HEIGHT, font_stretch, text_width, wrap
from .look import Look

LEAST_SPACING = SMALLEST_PRINT / SMALL  # at this scale, the smallest text reaches its floor

_POINT = 1 / POINTS_PER_INCH
_THINNEST_LINE = 0.5  # points
_LETTER_HEIGHT = 1.09  # in font sizes, with the room between two labels
_TICK_STEPS = (1, 2, 5, 10, 20, 50, 100)

_AnyShape = TypeVar("_AnyShape", bound=Shape)


class Scale(NamedTuple):
    """The factors for a picture's lengths and for its font sizes."""

    lengths: float
    text: float

    def font(self, size: float) -> float:
        return max(SMALLEST_PRINT, size * self.text)

    @property
    def spacing(self) -> float:
        """The factor for the distance between a label and what it names."""
        return max(self.text, LEAST_SPACING)


class Extent(NamedTuple):
    """A rectangle on the page, in inches."""

    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    def overlaps(self, other: "Extent") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def around(extents: Iterable[Extent]) -> Extent:
    lefts, bottoms, rights, tops = zip(*extents, strict=True)
    return Extent(min(lefts), min(bottoms), max(rights), max(tops))


def drawing_of(part: Part) -> Extent:
    """The rectangle around a part's panels and shapes, without their labels."""
    extents = [Extent(p.left, p.bottom, p.left + p.width, p.bottom + p.height) for p in part.panels]
    extents += [Extent(x, y, x, y) for shape in part.shapes for x, y in _points_of(shape)]
    anchors = (Extent(t.x, t.y, t.x, t.y) for t in part.shapes if isinstance(t, Text))
    return around(extents or anchors)


def scaled(part: Part, scale: Scale, look: Look, drawing: Extent, widest: float = 0) -> Part:
    """The part at another size. Text wraps at the width of the `drawing`, or else at `widest`."""
    panels = []
    for panel in part.panels:
        left, bottom, width, height = (
            scale.lengths * length
            for length in (panel.left, panel.bottom, panel.width, panel.height)
        )
        panels.append(scaled_panel(panel, Panel(left, bottom, width, height), scale, look))

    shapes: list[Shape] = []
    anchors = {(shape.x, shape.y) for shape in part.shapes if isinstance(shape, Text)}
    for shape in part.shapes:
        if isinstance(shape, Text):
            shapes += _lines_of(shape, scale, look, drawing, widest)
            continue
        holds_text = isinstance(shape, Dots) and not anchors.isdisjoint(shape.points)
        factor = max(scale.lengths, 0.9 * LEAST_SPACING) if holds_text else scale.lengths
        shapes.append(moved(_scaled_mark(shape, factor), scale.lengths, (0, 0)))
    return Part(panels, shapes, part.role)


def scaled_panel(panel: Panel, place: Panel, scale: Scale, look: Look) -> Panel:
    """The panel in the rectangle of `place`."""
    new = replace(place, name=panel.name, kind=panel.kind, text_scale=scale.text, shapes=[])
    title = look.wording(panel.title)
    # A scene may have left room for a title that is wider than its panel.
    room = max(new.width, 0 if place is panel else scale.lengths * text_width(title, TITLE))
    new.title = "\n".join(wrap(title, scale.font(TITLE), 1.001 * room))
    new.x = replace(panel.x, label=look.wording(panel.x.label))
    new.y = replace(panel.y, label=look.wording(panel.y.label))
    if scale != (1, 1):
        size = scale.font(SMALL)
        widest = max((text_width(label, size) for label in new.x.ticks.values()), default=0)
        new.x.ticks = _thinned(new.x, new.width, 1.3 * widest, panel.kind)
        new.y.ticks = _thinned(new.y, new.height, _LETTER_HEIGHT * size * _POINT, panel.kind)
    new.shapes = [_scaled_on_panel(s, new, scale, look) for s in panel.shapes if not s.shown_by]
    return new


def moved(shape: _AnyShape, factor: float, offset: Point) -> _AnyShape:
    """A shape of the page, with each of its points stretched by `factor` and then shifted."""

    def to(point: Point) -> Point:
        return factor * point[0] + offset[0], factor * point[1] + offset[1]

    match shape:
        case Box():
            return replace(shape, corner=to(shape.corner), opposite=to(shape.opposite))
        case Line():
            return replace(shape, strokes=[list(map(to, stroke)) for stroke in shape.strokes])
        case Dots():
            return replace(shape, points=list(map(to, shape.points)))
        case Text():
            x, y = to((shape.x, shape.y))
            return replace(shape, x=x, y=y)
    return shape


def extent_of(part: Part) -> Extent:
    """The rectangle around all that a scaled part shows."""
    extents = [drawing_of(part), *(extent for _, extent in _texts_of(part))]
    extents += [extent for panel in part.panels for extent in _axis_labels(panel)]
    for dots in (shape for shape in part.shapes if isinstance(shape, Dots)):
        radius = dots.size * _POINT / 2
        extents += [Extent(x - radius, y - radius, x + radius, y + radius) for x, y in dots.points]
    return around(extents)


def drop_overlapping_text(part: Part) -> int:
    """Blank each text of a scaled part that runs into an earlier one, and count those."""
    taken = [extent for panel in part.panels for extent in _axis_labels(panel)]
    dropped = 0
    for text, extent in _texts_of(part):
        if any(map(extent.overlaps, taken)):
            text.text = ""
            dropped += text.colour != MUTED  # such a text is a tick, and ticks may thin out
        else:
            taken.append(extent)
    return dropped


def _scaled_mark(shape: _AnyShape, factor: float) -> _AnyShape:
    if isinstance(shape, Dots):
        shape = replace(shape, size=factor * shape.size)
    if isinstance(shape, Box | Line | Dots):
        width = max(min(shape.width, _THINNEST_LINE), min(factor, 1.5) * shape.width)
        return replace(shape, width=width)
    return shape


def _scaled_on_panel(shape: Shape, panel: Panel, scale: Scale, look: Look) -> Shape:
    """A panel's shapes keep their coordinates, except for the labels outside it."""
    match shape:
        case Tiles(tiles=tiles):
            widest = max(map(width_of, {tile.text for tile in tiles}), default=0) or 1
            widest *= font_stretch()
            size = tile_font_size(panel.cell / scale.text, widest) * scale.text
            just_fits = SMALLEST_PRINT * max(1, widest) <= 0.94 * panel.cell
            if size < SMALLEST_PRINT:
                size = SMALLEST_PRINT if just_fits else 0
            return replace(shape, size=size / panel.cell)
        case ColourBar(ticks=ticks):
            room = _LETTER_HEIGHT * scale.font(SMALL) * _POINT
            return replace(shape, ticks=_thinned(Axis(ticks=ticks), panel.height, room, "chart"))
        case Text():
            x = _kept_at_distance(shape.x, panel.x.limits, scale)
            y = _kept_at_distance(shape.y, panel.y.limits, scale)
            size = _font_of(shape, scale, is_inside=(x, y) == (shape.x, shape.y))
            return replace(shape, x=x, y=y, text=look.wording(shape.text), size=size)
    return _scaled_mark(shape, scale.lengths)


def _lines_of(text: Text, scale: Scale, look: Look, drawing: Extent, widest: float) -> list[Text]:
    """A text of the page, in as many lines as it needs. They grow away from the drawing."""
    x = scale.lengths * _kept_at_distance(text.x, (drawing.left, drawing.right), scale)
    y = scale.lengths * _kept_at_distance(text.y, (drawing.bottom, drawing.top), scale)
    is_above, is_below = text.y > drawing.top, text.y < drawing.bottom
    is_inside = drawing.left < text.x < drawing.right and not (is_above or is_below)
    size = _font_of(text, scale, is_inside)
    lines = [look.wording(text.text)]
    if text.align == "center" and (is_above or is_below or widest):
        room = widest or scale.lengths * max(drawing.width, text_width(lines[0], text.size))
        lines = wrap(lines[0], size, 1.001 * room)
    step = LINE_HEIGHT * size * _POINT
    if not is_below:
        y += step * (len(lines) - 1) / (1 if is_above else 2)
    return [
        replace(text, x=x, y=y - step * at, text=line, size=size) for at, line in enumerate(lines)
    ]


def _font_of(text: Text, scale: Scale, is_inside: bool) -> float:
    """Text inside the drawing must shrink with it, as far as the floor allows."""
    factor = min(scale) if is_inside or text.size < SMALL else scale.text
    return max(SMALLEST_PRINT, factor * text.size)


def _kept_at_distance(place: float, limits: Sequence[float], scale: Scale) -> float:
    """Move a coordinate outside the limits, so that its distance from them scales as text does."""
    edge = min(max(place, min(limits)), max(limits))
    return place if edge == place else edge + (place - edge) * scale.spacing / scale.lengths


def _thinned(axis: Axis, length: float, room: float, kind: str) -> dict[float, str]:
    """Keep so few ticks on an axis of `length` inches that each label has `room` inches."""
    inches_per_unit = length / abs(axis.limits[1] - axis.limits[0])
    places = list(axis.ticks)
    for step in _TICK_STEPS if kind == "table" else range(1, len(places)):
        kept = [at for at in places if at % step == 0] if kind == "table" else places[::step]
        if all(abs(b - a) * inches_per_unit >= room for a, b in pairwise(kept)):
            return {at: axis.ticks[at] for at in kept or places[:1]}
    return {at: axis.ticks[at] for at in places[:1]}


def _points_of(shape: Shape) -> Sequence[Point]:
    match shape:
        case Box():
            return [shape.corner, shape.opposite]
        case Line():
            return [point for stroke in shape.strokes for point in stroke]
        case Dots():
            return shape.points
    return []


def _on_page(panel: Panel, x: float, y: float) -> Point:
    across, up = panel.scale
    right_of_edge, above_edge = (x - panel.x.limits[0]) * across, (y - panel.y.limits[0]) * up
    return panel.left + right_of_edge * _POINT, panel.bottom + above_edge * _POINT


def _extent_of_text(text: Text, x: float, y: float) -> Extent:
    length = text_width(text.text, text.size, text.bold) + _POINT
    half = _LETTER_HEIGHT * text.size * _POINT / 2
    if text.vertical:
        return Extent(x - half, y - length / 2, x + half, y + length / 2)
    left = x - length * {"left": 0, "center": 0.5, "right": 1}[text.align]
    return Extent(left, y - half, left + length, y + half)


def _texts_of(part: Part) -> Iterator[tuple[Text, Extent]]:
    for panel in (*part.panels, None):
        for text in part.shapes if panel is None else panel.shapes:
            if isinstance(text, Text) and text.text:
                place = (text.x, text.y) if panel is None else _on_page(panel, text.x, text.y)
                yield text, _extent_of_text(text, *place)


def _axis_labels(panel: Panel) -> Iterator[Extent]:
    """Where matplotlib puts the title, the ticks and the labels of a panel's axes."""
    scale = Scale(1, panel.text_scale)
    small, label, title = (scale.font(size) for size in (SMALL, LABEL, TITLE))
    pad = ((7 if panel.kind == "chart" else 3) * scale.text) * _POINT
    middle = panel.left + panel.width / 2
    below, beside = panel.bottom, panel.left

    def extent(x: float, y: float, text: str, size: float, **options: Any) -> Extent:
        return _extent_of_text(Text(x, y, text, size, **options), x, y)

    height = panel.bottom + panel.height + (7 * scale.text + 0.4 * title) * _POINT
    for row, line in enumerate(reversed(panel.title.splitlines())):
        yield extent(middle, height + row * LINE_HEIGHT * title * _POINT, line, title)
    for at, name in panel.x.ticks.items():
        x, _ = _on_page(panel, at, 0)
        yield extent(x, panel.bottom - pad - small * _POINT / 2, name, small)
        below = panel.bottom - pad - _LETTER_HEIGHT * small * _POINT
    for at, name in panel.y.ticks.items():
        tick = extent(panel.left - pad, _on_page(panel, 0, at)[1], name, small, align="right")
        beside = min(beside, tick.left)
        yield tick
    if panel.x.label:
        yield extent(middle, below - (2 * scale.text + 0.6 * label) * _POINT, panel.x.label, label)
    if panel.y.label:
        x = beside - (3 * scale.text + 0.6 * label) * _POINT
        yield extent(x, panel.bottom + panel.height / 2, panel.y.label, label, vertical=True)
    for bar in (shape for shape in panel.shapes if isinstance(shape, ColourBar)):
        x = panel.left + 1.105 * panel.width + 4 * _POINT
        for share, name in bar.ticks.items():
            yield extent(x, panel.bottom + share * panel.height, name, small, align="left")
