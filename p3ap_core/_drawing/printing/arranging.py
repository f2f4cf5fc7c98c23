"""Fit a picture into some room.

If its text stays large enough, the picture is only resized. Otherwise its parts are set in rows,
as words are, at the largest size that fits. In very little room, labels have to go.
"""

import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..shapes import Axis, ColourBar, Part, Picture, Point, Shape, Text
from ..style import LABEL, SMALLEST_PRINT, Size
from .lettering import font_stretch
from .look import Look
from .scaling import (
    LEAST_SPACING,
    Extent,
    Scale,
    around,
    drawing_of,
    drop_overlapping_text,
    extent_of,
    moved,
    scaled,
)

_GAP = 0.07  # inches between two parts
_EDGE = 0.02  # inches left free at each edge
_SMALLEST_LENGTHS = 0.03  # as a scale
_LEAST_SHARE = 0.1  # of the room, that the drawings must cover for the labels to stay

_log = logging.getLogger("p3ap_core")


class _Block(NamedTuple):
    """A scaled part, with the rectangles around all of it and around its drawing."""

    part: Part
    extent: Extent
    drawing: Extent

    @classmethod
    def of(cls, part: Part) -> "_Block":
        return cls(part, extent_of(part), drawing_of(part))


class _Layout(NamedTuple):
    scale: Scale
    rows: list[list[_Block]]

    def area(self) -> float:
        blocks = (block for row in self.rows for block in row if block.part.role == "figure")
        return sum(block.drawing.width * block.drawing.height for block in blocks)


def natural_size(picture: Picture, look: Look) -> Size:
    """The size at which the picture keeps its layout, with text of the look's size."""
    zoom = max(look.label_size / LABEL, LEAST_SPACING) * font_stretch()
    return zoom * picture.size[0], zoom * picture.size[1]


def size_for_width(picture: Picture, width: float, look: Look) -> Size:
    """A size of this width that holds the picture with all its labels, and has little to spare."""
    zoom = width / picture.size[0]
    if zoom >= LEAST_SPACING * font_stretch():
        return width, zoom * picture.size[1]
    for height in width * np.arange(0.75, 2.01, 0.25):
        layout, is_whole = _best_layout(picture.parts(), (width, height), look)
        if is_whole and layout.scale.lengths >= 0.45:
            break
    return width, _height(layout.rows) + 4 * _EDGE


def keeps_every_label(picture: Picture, room: Size, look: Look) -> bool:
    zoom = min(room[0] / picture.size[0], room[1] / picture.size[1])
    return zoom >= LEAST_SPACING * font_stretch() or _best_layout(picture.parts(), room, look)[1]


def fit(picture: Picture, room: Size, look: Look) -> Picture:
    """A picture of the size `room`, in which no text overlaps or is smaller than 7 points."""
    wanted = look.label_size / LABEL
    zoom = min(room[0] / picture.size[0], room[1] / picture.size[1])
    largest_text = zoom / font_stretch() + 1e-9
    can_keep_layout = largest_text >= LEAST_SPACING
    if not (can_keep_layout and largest_text >= 0.85 * wanted):
        layout, is_whole = _best_layout(picture.parts(), room, look)
        if not (can_keep_layout and (zoom >= layout.scale.lengths or not is_whole)):
            if not is_whole:
                _log.warning("Left out some labels, since %.1f × %.1f inches is too small.", *room)
            return _picture_of(_placed(layout.rows, room), picture.alt, room)

    whole = Part(picture.panels, picture.page.shapes)
    scale = Scale(zoom, min(wanted, largest_text))
    part = scaled(whole, scale, look, Extent(0, 0, *picture.size))
    offset = (room[0] - zoom * picture.size[0]) / 2, (room[1] - zoom * picture.size[1]) / 2
    return _picture_of([_shifted(part, offset)], picture.alt, room)


def _best_layout(parts: list[Part], room: Size, look: Look) -> tuple[_Layout, bool]:
    """The layout with the largest text that suits its drawings, and whether it has every label."""
    room = room[0] - 2 * _EDGE, room[1] - 2 * _EDGE
    smallest = SMALLEST_PRINT / LABEL
    sizes = np.unique(np.linspace(smallest, max(smallest, look.label_size / LABEL), 4))[::-1]
    attempts = [(parts, float(size)) for size in sizes]
    attempts += [(simpler, smallest) for simpler in _with_fewer_labels(parts)]
    best = _Layout(Scale(0, smallest), [])
    for attempt, text in attempts:
        layout = _largest_layout(attempt, text, room, look)
        if layout is None:
            continue
        best = layout
        dropped = sum(drop_overlapping_text(block.part) for row in layout.rows for block in row)
        is_balanced = not dropped and layout.scale.lengths >= 0.7 * text
        is_last_resort = text == smallest and layout.area() >= _LEAST_SHARE * room[0] * room[1]
        if is_balanced or is_last_resort:
            return layout, attempt is parts and not dropped
    return best, False


def _with_fewer_labels(parts: list[Part]) -> Iterator[list[Part]]:
    """The parts without their legend and their axes, and then without any text."""
    figures = [part for part in parts if part.role == "figure"]
    bare = [
        replace(
            part, panels=[replace(p, x=Axis(p.x.limits), y=Axis(p.y.limits)) for p in part.panels]
        )
        for part in figures
    ]
    yield bare
    yield [
        Part(
            [replace(panel, title="", shapes=_without_text(panel.shapes)) for panel in part.panels],
            _without_text(part.shapes),
        )
        for part in bare
    ]


def _without_text(shapes: list[Shape]) -> list[Shape]:
    return [shape for shape in shapes if not isinstance(shape, Text | ColourBar)]


def _largest_layout(parts: list[Part], text: float, room: Size, look: Look) -> _Layout | None:
    """Find by bisection the largest lengths at which the parts fit, with this size of text."""
    spacing = Scale(Scale(1, text).spacing, text)
    drawings = [drawing_of(part) for part in parts]

    def blocks(role: str, scale: Scale, widest: float = 0) -> list[_Block]:
        chosen = (
            (p, drawing) for p, drawing in zip(parts, drawings, strict=True) if p.role == role
        )
        return [_Block.of(scaled(part, scale, look, drawing, widest)) for part, drawing in chosen]

    headings = [[block] for block in blocks("heading", spacing, widest=room[0])]
    entries = blocks("legend", spacing)
    legends = [[_legend(entries, columns)] for columns in (1, 2, 3, 4)] if entries else [[]]

    def layout_at(lengths: float) -> _Layout | None:
        figures = blocks("figure", Scale(lengths, text))
        for legend in legends:
            for body in _line_breaks(figures + legend, room[0]):
                rows = headings + body
                fits_across = all(_width(row) <= room[0] for row in rows)
                if fits_across and _height(rows) <= room[1]:
                    return _Layout(Scale(lengths, text), rows)
        return None

    low, high = _SMALLEST_LENGTHS, max(1.5, 2 * text)
    best = layout_at(low)
    for _ in range(8 if best else 0):
        middle = (low * high) ** 0.5
        if layout := layout_at(middle):
            low, best = middle, layout
        else:
            high = middle
    return best


def _legend(entries: Sequence[_Block], columns: int) -> _Block:
    """The entries of a legend as one block, column by column."""
    per_column = -(-len(entries) // columns)
    step = 1.15 * max(entry.extent.height for entry in entries)
    shapes = []
    left = 0.0
    for first in range(0, len(entries), per_column):
        column = entries[first : first + per_column]
        indent = max(entry.drawing.width for entry in column) / 2
        for row, entry in enumerate(column):
            x, y = _centre(entry.drawing)
            shapes += _shifted(entry.part, (left + indent - x, -step * row - y)).shapes
        left += max(entry.extent.width for entry in column) + 2 * _GAP
    return _Block.of(Part([], shapes, "legend"))


def _line_breaks(blocks: Sequence[_Block], width: float) -> list[list[list[_Block]]]:
    """Ways to set the blocks in the fewest rows, the most even first."""
    ways = [_in_rows(blocks, share * width) for share in (0.7, 0.85, 1)]
    return [rows for rows in ways if len(rows) == len(ways[-1])]


def _in_rows(blocks: Sequence[_Block], width: float) -> list[list[_Block]]:
    rows: list[list[_Block]] = []
    for block in blocks:
        if rows and _width([*rows[-1], block]) <= width:
            rows[-1].append(block)
        else:
            rows.append([block])
    return rows


def _centre(extent: Extent) -> Point:
    return (extent.left + extent.right) / 2, (extent.bottom + extent.top) / 2


def _width(row: Sequence[_Block]) -> float:
    return sum(block.extent.width + _GAP for block in row) - _GAP


def _reach(row: Sequence[_Block]) -> Extent:
    """How far a row reaches below and above the line on which its drawings are centred."""
    middles = ((block.extent, _centre(block.drawing)[1]) for block in row)
    return around(Extent(0, extent.bottom - y, 0, extent.top - y) for extent, y in middles)


def _height(rows: Sequence[Sequence[_Block]]) -> float:
    return sum(_reach(row).height + _GAP for row in rows) - _GAP


def _placed(rows: Sequence[Sequence[_Block]], room: Size) -> Iterator[Part]:
    """Centre the rows in the room, and widen the gaps a little if there is room to spare."""
    top = (room[1] + _height(rows)) / 2
    for row in rows:
        spare = min(2 * _GAP, (room[0] - 2 * _EDGE - _width(row)) / len(row))
        left = (room[0] - _width(row) - spare * (len(row) - 1)) / 2
        reach = _reach(row)
        for block in row:
            offset = left - block.extent.left, top - reach.top - _centre(block.drawing)[1]
            yield _shifted(block.part, offset)
            left += block.extent.width + _GAP + spare
        top -= reach.height + _GAP


def _shifted(part: Part, offset: Point) -> Part:
    right, up = offset
    panels = [replace(p, left=p.left + right, bottom=p.bottom + up) for p in part.panels]
    return Part(panels, [moved(shape, 1, offset) for shape in part.shapes], part.role)


def _picture_of(parts: Iterable[Part], alt: str, size: Size) -> Picture:
    picture = Picture(alt, size)
    for part in parts:
        picture.panels += part.panels
        picture.add(*part.shapes)
    return picture
