"""The painter for the screen, which writes a picture as SVG, in points, one shape to a line.

The widgets' JavaScript reads these attributes:

- ``data-panel`` names the group of a panel's shapes, and ``data-hit-areas`` that of its hit areas.
- ``data-cell`` is the row and column of a hit area. Its tooltip is in ``data-tooltip``, or in
  ``aria-label`` if it is a button.
- ``data-counts-clicks`` marks a button on which a double click counts twice.
- ``data-miss``, on the whole picture, is the reply to a click on a cell that is no button.
- ``data-link`` holds a hit area's links, or the link that reveals a hidden shape.
- ``data-key`` identifies an animated shape from frame to frame, and ``data-box`` is its place.
- ``data-centred`` marks the panel on which a phone opens the picture. ``data-pinned`` marks one
  that a phone shows in a row of its own, and holds the view box of that row.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from math import ceil

from .shapes import (
    POINTS_PER_INCH,
    Box,
    ColourBar,
    Dashes,
    Dots,
    Line,
    Panel,
    Picture,
    Shape,
    Table,
    Text,
    Tiles,
)
from .style import DARK, HEAT, INK, LABEL, MUTED, PAPER, SMALL, TITLE, width_of

_ANCHORS = {"left": ' text-anchor="start"', "center": "", "right": ' text-anchor="end"'}
_DIGIT_MIDDLE = 0.36  # the height of a digit's middle above the baseline, at font size 1
_FINGER_PIXELS = 24  # the smallest side of a cell that is easy to tap
_MAX_PIXELS_PER_POINT = 2  # beyond this, a phone would show too little of the picture at once
# The room around a pinned panel for its title and its axes, in points.
_ROOM_BESIDE, _ROOM_ABOVE, _ROOM_BELOW = 36, 21, 33
_LEAST_ROW_WIDTH = 300  # a title may be wider than its panel

# A piece of a formula: a subscript or superscript, a run of letters, or any other character.
_FORMULA_PIECE = re.compile(
    r"(?P<script>[_^])(?P<roman>\\mathrm)?(?:\{(?P<group>.*?)\}|(?P<single>.))"
    r"|(?P<letters>[a-zA-Z]+)"
    r"|(?P<other>.)"
)
# For a subscript and a superscript: the shift off the baseline, and the shift back, in em.
_SCRIPT_SHIFTS = {"_": (".3", "-.21"), "^": ("-.55", ".385")}


def to_svg(picture: Picture) -> str:
    """Write a picture as SVG. The hit areas come last, so that they lie on top."""
    width, height = (POINTS_PER_INCH * inches for inches in picture.size)
    painters = [_Painter(panel, height) for panel in (picture.page, *picture.panels)]
    miss = f' data-miss="{escape(picture.miss)}"' if picture.miss else ""
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" '
            f'style="--p3ap-readable-width:{ceil(width * _readable_scale(picture))}px" '
            'role="group" font-family="DejaVu Sans,Verdana,sans-serif" text-anchor="middle" '
            f'fill="none" stroke-linejoin="round"{miss}>',
            f'<g role="img" aria-label="{escape(picture.alt.strip())}">',
            *(line for painter in painters for line in painter.shapes()),
            "</g>",
            *(line for painter in painters for line in painter.hit_areas()),
            "</svg>",
        ]
    )


def _readable_scale(picture: Picture) -> float:
    """The pixels per point at which a phone's user can read the text and tap the cells."""
    for_cells = [_FINGER_PIXELS / panel.cell for panel in picture.panels if panel.hit_areas]
    return min(max([1, *for_cells]), _MAX_PIXELS_PER_POINT)


def dark_theme(scope: str) -> str:
    """The CSS that turns the pictures dark inside `scope`."""
    return "".join(
        f'{scope} [{part}="{light}"]{{{part}:{dark}}}\n'
        for light, dark in DARK.items()
        for part in (["fill"] if light in HEAT else ["fill", "stroke"])
    )


class _Painter:
    """Writes one panel. `x` and `y` convert its coordinates to points from the top left."""

    def __init__(self, panel: Panel, page_height: float) -> None:
        self.panel = panel
        self.x_scale, self.y_scale = panel.scale
        self.left = POINTS_PER_INCH * panel.left
        self.right = self.left + POINTS_PER_INCH * panel.width
        self.bottom = page_height - POINTS_PER_INCH * panel.bottom
        self.top = self.bottom - POINTS_PER_INCH * panel.height
        # (x0, y0) is the panel's origin on the page.
        self.x0 = self.left - panel.x.limits[0] * self.x_scale
        self.y0 = self.bottom + panel.y.limits[0] * self.y_scale
        matrix = f"{self.x_scale:.3f} 0 0 {-self.y_scale:.3f} {self.x0:.2f} {self.y0:.2f}"
        self.cell_transform = f'transform="matrix({matrix})"'

    def x(self, x: float) -> float:
        return round(self.x0 + x * self.x_scale, 1)

    def y(self, y: float) -> float:
        return round(self.y0 - y * self.y_scale, 1)

    def shapes(self) -> Iterator[str]:
        yield f'<g data-panel="{escape(self.panel.name)}"{self._place_on_phone()}>'
        yield "".join(self._axes())
        for shape in self.panel.shapes:
            text = self._shape(shape)
            if text:
                hidden = f'<g visibility="hidden" data-link="{escape(shape.shown_by)}">{text}</g>'
                yield hidden if shape.shown_by else text
        yield "</g>"

    def hit_areas(self) -> Iterator[str]:
        if not self.panel.hit_areas:
            return
        yield f'<g data-hit-areas="{escape(self.panel.name)}" {self.cell_transform}>'
        for row, column, tooltip, links, clicks, counts_clicks in self.panel.hit_areas:
            if clicks:
                label = f'role="button" tabindex="-1" aria-label="{escape(tooltip)}"'
                label += ' data-counts-clicks=""' if counts_clicks else ""
            else:
                label = f'data-tooltip="{escape(tooltip)}"'
            yield (
                f'<path d="M{column - 0.5} {row - 0.5}h1v1h-1z" data-cell="{row} {column}" '
                f'data-link="{links}" {label}/>'
            )
        yield "</g>"

    def _place_on_phone(self) -> str:
        if self.panel.on_phone == "pinned":
            width = max(self.right - self.left + 2 * _ROOM_BESIDE, _LEAST_ROW_WIDTH)
            left = (self.left + self.right - width) / 2
            top = self.top - _ROOM_ABOVE
            height = self.bottom + _ROOM_BELOW - top
            return f' data-pinned="{left:.0f} {top:.0f} {width:.0f} {height:.0f}"'
        return ' data-centred=""' if self.panel.on_phone == "centred" else ""

    def _shape(self, shape: Shape) -> str:
        match shape:
            case Table():
                return self._table(shape)
            case Tiles():
                return self._tiles(shape)
            case Box(corner=corner, opposite=opposite):
                left, right = sorted((self.x(corner[0]), self.x(opposite[0])))
                top, bottom = sorted((self.y(corner[1]), self.y(opposite[1])))
                width, height = round(right - left, 1), round(bottom - top, 1)
                return (
                    f'<rect x="{left}" y="{top}" width="{width}" height="{height}"'
                    f"{_style(shape.fill, shape.stroke, shape.width, shape.dashes)}"
                    f"{self._animation_key(shape.key, left, top, width, height)}/>"
                )
            case Line(strokes=strokes, fill=fill):
                paths = ("L".join(f"{self.x(x)} {self.y(y)}" for x, y in s) for s in strokes)
                closing = "z" if fill else ""
                path = "".join(f"M{path}{closing}" for path in paths)
                paint = _style(fill, shape.colour, shape.width, shape.dashes)
                return f'<path d="{path}"{paint}/>' if path else ""
            case Dots(points=points, size=size):
                dots = "".join(
                    f'<circle cx="{self.x(x)}" cy="{self.y(y)}" r="{size / 2:.1f}"/>'
                    for x, y in points
                )
                paint = _style(shape.fill, shape.stroke, shape.width)
                return f"<g{paint}>{dots}</g>" if dots else ""
            case Text():
                extra = _ANCHORS[shape.align]
                if shape.bold:
                    extra += ' font-weight="bold"'
                place = self.x(shape.x), self.y(shape.y)
                return _text(*place, shape.text, shape.size, shape.colour, extra, shape.vertical)
            case ColourBar():
                return "".join(self._colour_bar(shape))
        raise TypeError(f"No painter for a {type(shape).__name__}.")

    def _table(self, table: Table) -> str:
        cells = defaultdict(list)
        for i, row in enumerate(table.fills):
            for j, fill in enumerate(row):
                cells[fill].append(f"M{j}.5 {i}.5h1v1h-1z")
        paths = "".join(f'<path fill="{fill}" d="{"".join(d)}"/>' for fill, d in cells.items())
        gaps = f'stroke="{PAPER}" stroke-width="{self.panel.gap / self.x_scale:.3f}"'
        return f'<g class="table" {self.cell_transform} {gaps}>{paths}</g>'

    def _tiles(self, shape: Tiles) -> str:
        side = round(self.x_scale - self.panel.gap, 1)
        size = shape.size * self.x_scale
        parts = [f'<g class="tiles" font-size="{size:.1f}">']
        for row, column, text, ink, fill, key in shape.tiles:
            x, y = self.x(column), self.y(row)
            part = ""
            if size and text:
                baseline = round(y + _DIGIT_MIDDLE * size, 1)
                part = f'<text x="{x}" y="{baseline}" fill="{ink}">{escape(text)}</text>'
            if fill:
                left, top = round(x - side / 2, 1), round(y - side / 2, 1)
                rect = f'<rect x="{left}" y="{top}" width="{side}" height="{side}" fill="{fill}"/>'
                part = f"<g{self._animation_key(key, left, top, side, side)}>{rect}{part}</g>"
            parts.append(part)
        return "\n".join([*filter(None, parts), "</g>"])

    def _animation_key(self, key: str, *box: float) -> str:
        if not key:
            return ""
        name = escape(f"{self.panel.name or self.left} {key}")
        return f' data-key="{name}" data-box="{" ".join(map(str, box))}"'

    def _colour_bar(self, bar: ColourBar) -> Iterator[str]:
        width, height = self.right - self.left, self.bottom - self.top
        left, right = self.right + 0.05 * width, self.right + 0.105 * width
        # Each colour is painted up to the top, under the next one, so that no seam shows.
        for step, fill in enumerate(bar.colours):
            low = self.bottom - height * step / len(bar.colours)
            path = f"M{left:.1f} {low:.1f}H{right:.1f}V{self.top:.1f}H{left:.1f}z"
            yield f'<path fill="{fill}" d="{path}"/>'
        for share, label in bar.ticks.items():
            y = self.bottom - share * height
            yield f'<path d="M{right:.1f} {y:.1f}h2" stroke="{INK}" stroke-width=".8"/>'
            yield _text(right + 4, y, label, SMALL, INK, _ANCHORS["left"])

    def _axes(self) -> Iterator[str]:
        x, y = self.panel.x, self.panel.y
        chart = self.panel.kind == "chart"
        pad = 7 if chart else 3  # points between the axis and its tick labels
        middle = (self.left + self.right) / 2
        if chart:
            marks = [f"M{self.x(at)} {self.bottom:.1f}v3.5" for at in x.ticks]
            marks += [f"M{self.left:.1f} {self.y(at)}h-3.5" for at in y.ticks]
            spines = f"M{self.left:.1f} {self.top:.1f}V{self.bottom:.1f}H{self.right:.1f}"
            yield f'<path d="{spines}{"".join(marks)}"{_style("", MUTED, 0.8)}/>'
        for at, label in x.ticks.items():
            yield _text(self.x(at), self.bottom + pad + 4.5, label, SMALL, MUTED)
        for at, label in y.ticks.items():
            yield _text(self.left - pad, self.y(at), label, SMALL, MUTED, _ANCHORS["right"])
        below = pad + SMALL if x.ticks else 0
        beside = max((pad + SMALL * width_of(label) for label in y.ticks.values()), default=0)
        yield _text(middle, self.bottom + below + 7, x.label, LABEL, INK)
        centre = (self.top + self.bottom) / 2
        yield _text(self.left - beside - 10, centre, y.label, LABEL, INK, vertical=True)
        yield _text(middle, self.top - 7 - _DIGIT_MIDDLE * TITLE, self.panel.title, TITLE, INK)


def _style(fill: str, stroke: str, width: float, dashes: Dashes = ()) -> str:
    """The attributes for a shape's fill and outline."""
    text = f' fill="{fill}"' if fill else ""
    if stroke:
        text += f' stroke="{stroke}" stroke-width="{width:.2f}"'
    if dashes:
        text += f' stroke-dasharray="{" ".join(f"{width * dash:.1f}" for dash in dashes)}"'
    return text


def _text(
    x: float, y: float, text: str, size: float, colour: str, extra: str = "", vertical: bool = False
) -> str:
    if not text:
        return ""
    if vertical:
        extra += f' transform="rotate(-90 {x:.1f} {y:.1f})"'
    place = f'x="{x:.1f}" y="{y + _DIGIT_MIDDLE * size:.1f}"'
    return f'<text {place} font-size="{size:g}" fill="{colour}"{extra}>{_typeset(text)}</text>'


@lru_cache(maxsize=1024)
def _typeset(text: str) -> str:
    """Convert text to SVG, with the small part of matplotlib's mathtext that the pictures use."""
    parts = text.split("$")  # every second part is a formula
    return "".join(
        _formula(part) if index % 2 else escape(part) for index, part in enumerate(parts)
    )


def _formula(formula: str) -> str:
    formula = formula.replace("\\leq", "≤")
    # A minus after an operand is binary, and gets thin spaces around it.
    formula = re.sub(r"(?<=[\w|])-", "\N{THIN SPACE}−\N{THIN SPACE}", formula)
    return _FORMULA_PIECE.sub(_formula_piece, formula.replace("-", "−"))


def _formula_piece(piece: re.Match[str]) -> str:
    if piece["letters"]:
        return f'<tspan font-style="italic">{piece["letters"]}</tspan>'
    if piece["other"]:
        return escape(piece["other"])
    script = piece["group"] or piece["single"]
    content = escape(script) if piece["roman"] else _formula(script)
    shift, shift_back = _SCRIPT_SHIFTS[piece["script"]]
    # A shift applies only to a character, so an invisible one returns the text to its baseline.
    return (
        f'<tspan dy="{shift}em" font-size="70%">{content}</tspan>'
        f'<tspan dy="{shift_back}em">\u200b</tspan>'
    )
