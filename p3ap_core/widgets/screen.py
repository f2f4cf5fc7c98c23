"""Turn a scene into a PNG, and a click on that PNG back into a cell."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, Transform
from PIL import Image

from ..plots.style import Size, blank_page

Scene = Callable[..., Axes]  # a plot function that lacks only its `ax`


@dataclass(frozen=True)
class Frame:
    """A picture, and for each named panel its box and its map from cells to pixels."""

    png: bytes
    height: int
    panels: dict[str, tuple[Bbox, Transform]]

    def cell_at(self, x: float, y: float) -> tuple[str, int, int] | None:
        """The panel, row and column at a pixel, counted from the top left as browsers do."""
        point = (x, self.height - y)
        for name, (box, to_pixels) in self.panels.items():
            if box.padded(-0.5).contains(*point):
                column, row = to_pixels.inverted().transform(point)
                return name, round(row), round(column)
        return None


class Screen:
    """One figure, drawn on again and again: its renderer and font caches stay warm."""

    def __init__(self, size: Size) -> None:
        self.figure = blank_page(size)
        self._canvas = FigureCanvasAgg(self.figure)

    def render(self, scene: Scene) -> Frame:
        page = draw(scene, self.figure)
        self._canvas.draw()
        size, file = self._canvas.get_width_height(), io.BytesIO()
        pixels = Image.frombuffer("RGBA", size, self._canvas.buffer_rgba())  # type: ignore[arg-type]
        pixels.convert("RGB").save(file, "PNG", compress_level=1)
        named = [panel for panel in page.child_axes if panel.get_gid()]
        panels: dict[str, Any] = {
            str(p.get_gid()): (p.bbox.frozen(), p.transData.frozen()) for p in named
        }
        return Frame(file.getvalue(), size[1], panels)


def draw(scene: Scene, figure: Figure) -> Axes:
    """Replace what is on the figure. Removing axes is much quicker than clearing them."""
    for old in figure.axes:
        figure.delaxes(old)
    return scene(ax=figure.add_axes((0, 0, 1, 1)))
