"""The painter for the screen: a picture as SVG text, in points, with one shape on each line."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from math import ceil

from .shapes import Box, ColourBar, Dashes, Dots, Line, Panel, Picture, Shape, Table, Text, Tiles
from .style import DARK, HEAT, INK, LABEL, MUTED, PAPER, SMALL, TITLE, width_of

_ANCHORS = {"left": ' text-anchor="start"', "center": "", "right": ' text-anchor="end"'}
_MIDDLE = 0.36  # from the baseline to the middle of a digit, at type size 1
_FINGER_PIXELS = 24  # the least side of a cell that is easy to tap
_MOST_PIXELS_PER_POINT = 2  # beyond it, a phone would show too little of the picture at once


def to_svg(picture: Picture) -> str:
    width, height = (72 * inches for inches in picture.size)
    painters = [_Painter(panel, height) for panel in (picture.page, *picture.panels)]
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {height:g}" '
            f'style="--p3ap-readable-width:{ceil(width * _readable_scale(picture))}px" '
            'role="group" font-family="DejaVu Sans,Verdana,sans-serif" text-anchor="middle" '
            'fill="none" stroke-linejoin="round">',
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
    return min(max([1, *for_cells]), _MOST_PIXELS_PER_POINT)


def dark_theme(scope: str) -> str:
    """The CSS that turns the pictures dark inside `scope`."""
    return "".join(
        f'{scope} [{part}="{light}"]{{{part}:{dark}}}\n'
        for light, dark in DARK.items()
        for part in (["fill"] if light in HEAT else ["fill", "stroke"])
    )


class _Painter:
    def __init__(self, panel: Panel, page_height: float) -> None:
        self.panel, (self.across, self.up) = panel, panel.scale
        self.left, self.bottom = 72 * panel.left, page_height - 72 * panel.bottom
        self.right, self.top = self.left + 72 * panel.width, self.bottom - 72 * panel.height
        self.x0 = self.left - panel.x.limits[0] * self.across
        self.y0 = self.bottom + panel.y.limits[0] * self.up
        matrix = f"{self.across:.3f} 0 0 {-self.up:.3f} {self.x0:.2f} {self.y0:.2f}"
        self.in_cells = f'transform="matrix({matrix})"'

    def x(self, x: float) -> float:
        return round(self.x0 + x * self.across, 1)

    def y(self, y: float) -> float:
        return round(self.y0 - y * self.up, 1)

    def shapes(self) -> Iterator[str]:
        yield f'<g data-panel="{escape(self.panel.name)}">'
        yield "".join(self._axes())
        for shape in self.panel.shapes:
            if text := self._shape(shape):
                hidden = f'<g visibility="hidden" data-link="{escape(shape.shown_by)}">{text}</g>'
                yield hidden if shape.shown_by else text
        yield "</g>"

    def hit_areas(self) -> Iterator[str]:
        if not self.panel.hit_areas:
            return
        yield f'<g data-spots="{escape(self.panel.name)}" {self.in_cells}>'
        for row, column, says, links, clicks in self.panel.hit_areas:
            button = f' role="button" tabindex="-1" aria-label="{escape(says)}"'
            yield (
                f'<path d="M{column - 0.5} {row - 0.5}h1v1h-1z" data-cell="{row} {column}" '
                f'data-link="{links}"'
                + (button if clicks else f' data-says="{escape(says)}"')
                + "/>"
            )
        yield "</g>"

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
                    f"{_paint(shape.fill, shape.stroke, shape.width, shape.dashes)}"
                    f"{self._key(shape.key, left, top, width, height)}/>"
                )
            case Line(strokes=strokes, fill=fill):
                paths = ("L".join(f"{self.x(x)} {self.y(y)}" for x, y in s) for s in strokes)
                path = "".join(f"M{path}{'z' * bool(fill)}" for path in paths)
                paint = _paint(fill, shape.colour, shape.width, shape.dashes)
                return path and f'<path d="{path}"{paint}/>'
            case Dots(points=points, size=size):
                dots = "".join(
                    f'<circle cx="{self.x(x)}" cy="{self.y(y)}" r="{size / 2:.1f}"/>'
                    for x, y in points
                )
                return dots and f"<g{_paint(shape.fill, shape.stroke, shape.width)}>{dots}</g>"
            case Text():
                extra = _ANCHORS[shape.align] + ' font-weight="bold"' * shape.bold
                place = self.x(shape.x), self.y(shape.y)
                return _text(*place, shape.text, shape.size, shape.colour, extra, shape.upright)
            case ColourBar():
                return "".join(self._colour_bar(shape))
        raise TypeError(f"No painter for a {type(shape).__name__}.")

    def _table(self, table: Table) -> str:
        cells = defaultdict(list)
        for i, row in enumerate(table.fills):
            for j, fill in enumerate(row):
                cells[fill].append(f"M{j}.5 {i}.5h1v1h-1z")
        paths = "".join(f'<path fill="{fill}" d="{"".join(d)}"/>' for fill, d in cells.items())
        gaps = f'stroke="{PAPER}" stroke-width="{self.panel.gap / self.across:.3f}"'
        return f'<g class="table" {self.in_cells} {gaps}>{paths}</g>'

    def _tiles(self, shape: Tiles) -> str:
        side, size = round(self.across - self.panel.gap, 1), shape.size * self.across
        parts = [f'<g class="tiles" font-size="{size:.1f}">']
        for row, column, text, ink, fill, key in shape.tiles:
            x, y = self.x(column), self.y(row)
            part = ""
            if size and text:
                baseline = round(y + _MIDDLE * size, 1)
                part = f'<text x="{x}" y="{baseline}" fill="{ink}">{escape(text)}</text>'
            if fill:
                left, top = round(x - side / 2, 1), round(y - side / 2, 1)
                rect = f'<rect x="{left}" y="{top}" width="{side}" height="{side}" fill="{fill}"/>'
                part = f"<g{self._key(key, left, top, side, side)}>{rect}{part}</g>"
            parts.append(part)
        return "\n".join([*filter(None, parts), "</g>"])

    def _key(self, key: str, *box: float) -> str:
        name = escape(f"{self.panel.name or self.left} {key}")
        return key and f' data-key="{name}" data-box="{" ".join(map(str, box))}"'

    def _colour_bar(self, bar: ColourBar) -> Iterator[str]:
        width, height = self.right - self.left, self.bottom - self.top
        left, right = self.right + 0.05 * width, self.right + 0.105 * width
        for at, fill in enumerate(HEAT):  # each reaches the top, so no seam shows
            low = self.bottom - height * at / len(HEAT)
            path = f"M{left:.1f} {low:.1f}H{right:.1f}V{self.top:.1f}H{left:.1f}z"
            yield f'<path fill="{fill}" d="{path}"/>'
        for share, label in bar.ticks.items():
            y = self.bottom - share * height
            yield f'<path d="M{right:.1f} {y:.1f}h2" stroke="{INK}" stroke-width=".8"/>'
            yield _text(right + 4, y, label, SMALL, INK, _ANCHORS["left"])

    def _axes(self) -> Iterator[str]:
        x, y, chart = self.panel.x, self.panel.y, self.panel.kind == "chart"
        pad, middle = 7 if chart else 3, (self.left + self.right) / 2
        if chart:
            marks = [f"M{self.x(at)} {self.bottom:.1f}v3.5" for at in x.ticks]
            marks += [f"M{self.left:.1f} {self.y(at)}h-3.5" for at in y.ticks]
            spines = f"M{self.left:.1f} {self.top:.1f}V{self.bottom:.1f}H{self.right:.1f}"
            yield f'<path d="{spines}{"".join(marks)}"{_paint("", MUTED, 0.8)}/>'
        for at, label in x.ticks.items():
            yield _text(self.x(at), self.bottom + pad + 4.5, label, SMALL, MUTED)
        for at, label in y.ticks.items():
            yield _text(self.left - pad, self.y(at), label, SMALL, MUTED, _ANCHORS["right"])
        below = pad + SMALL if x.ticks else 0
        beside = max((pad + SMALL * width_of(label) for label in y.ticks.values()), default=0)
        yield _text(middle, self.bottom + below + 7, x.label, LABEL, INK)
        centre = (self.top + self.bottom) / 2
        yield _text(self.left - beside - 10, centre, y.label, LABEL, INK, upright=True)
        yield _text(middle, self.top - 7 - _MIDDLE * TITLE, self.panel.title, TITLE, INK)


def _paint(fill: str, stroke: str, width: float, dashes: Dashes = ()) -> str:
    text = f' fill="{fill}"' if fill else ""
    if stroke:
        text += f' stroke="{stroke}" stroke-width="{width:.2f}"'
    if dashes:
        text += f' stroke-dasharray="{" ".join(f"{width * dash:.1f}" for dash in dashes)}"'
    return text


def _text(
    x: float, y: float, text: str, size: float, colour: str, extra: str = "", upright: bool = False
) -> str:
    if upright:
        extra += f' transform="rotate(-90 {x:.1f} {y:.1f})"'
    place = f'x="{x:.1f}" y="{y + _MIDDLE * size:.1f}"'
    return text and f'<text {place} font-size="{size:g}" fill="{colour}"{extra}>{_set(text)}</text>'


@lru_cache(maxsize=1024)
def _set(text: str) -> str:
    """The little of matplotlib's mathtext that the pictures use."""
    parts = text.split("$")
    return "".join(_formula(part) if at % 2 else escape(part) for at, part in enumerate(parts))


def _formula(formula: str) -> str:
    def piece(match: re.Match[str]) -> str:
        mark, upright, group, single, letters, other = match.groups()
        if not mark:
            return f'<tspan font-style="italic">{letters}</tspan>' if letters else escape(other)
        inner = group or single
        down, back = (".3", "-.21") if mark == "_" else ("-.55", ".385")
        return (  # an invisible character takes the line back to its level
            f'<tspan dy="{down}em" font-size="70%">{escape(inner) if upright else _formula(inner)}'
            f'</tspan><tspan dy="{back}em">\u200b</tspan>'
        )

    spaced = re.sub(r"(?<=[\w|])-", "\u2009−\u2009", formula.replace("\\leq", "≤")).replace(
        "-", "−"
    )
    return re.sub(r"([_^])(\\mathrm)?(?:\{(.*?)\}|(.))|([a-zA-Z]+)|(.)", piece, spaced)
