"""Colours, type sizes and page layout. Nothing here touches matplotlib's global settings."""

from decimal import Decimal
from typing import Any

from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure

from ..arrays import Number

INK, MUTED, EMPTY, BAND, STRIP = "#1B1B22", "#62626E", "#F4F2EE", "#CBDFEF", "#B6B6BB"
ALERT = "#C0182B"
HEAT = LinearSegmentedColormap.from_list("heat", ["#F7F5F1", "#CFC9E3", "#8F84BD"])
TITLE, LABEL, SMALL = 13, 12, 10.5

Size = tuple[float, float]
WIDE: Size = (8.0, 3.8)  # with its controls and caption, this fits a 1280 x 720 screen


def axes_or_new(ax: Axes | None, size: Size, margins: tuple[float, ...] = (0, 0, 0, 0)) -> Axes:
    """`ax`, or axes on a new figure. Margins are in inches: left, bottom, right, top."""
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt

    (width, height), (left, bottom, right, top) = size, margins
    inner = (width - left - right) / width, (height - bottom - top) / height
    figure = plt.figure(figsize=size, facecolor="white", layout="none")
    return figure.add_axes((left / width, bottom / height, *inner), facecolor="white")


def blank_page(size: Size) -> Figure:
    """A figure that pyplot does not know of, so it is never shown twice or left open."""
    figure = Figure(size, dpi=150, facecolor="white")
    figure.set_layout_engine("none")
    return figure


class Page:
    """Axes divided into panels, placed in inches from the bottom left of a page of `size`."""

    def __init__(self, ax: Axes | None, size: Size = WIDE) -> None:
        self.ax, self.size = axes_or_new(ax, size), size
        self.ax.set_axis_off()
        self.ax.set(xlim=(0, size[0]), ylim=(0, size[1]))
        heading(self.ax, "")  # a fixed title position spares matplotlib measuring every panel

    def panel(
        self, left: float, bottom: float, width: float, height: float, name: str = ""
    ) -> Axes:
        """A widget finds the panel under a click by its `name`."""
        across, up = self.size
        box = (left / across, bottom / up, width / across, height / up)
        return self.ax.inset_axes(box, facecolor="white", gid=name)

    def text(self, x: float, y: float, text: str, **style: Any) -> None:
        self.ax.text(x, y, text, **{"size": LABEL, "color": INK, "va": "center", **style})


def heading(ax: Axes, title: str, pad: float = 7) -> None:
    ax.set_title(title, size=TITLE, color=INK, y=1, pad=pad)


def label_axes(ax: Axes, xlabel: str, ylabel: str) -> None:
    ax.set_xlabel(xlabel, size=LABEL, color=INK, labelpad=2)
    ax.set_ylabel(ylabel, size=LABEL, color=INK, labelpad=3)


def short(number: Number, most: int = 7) -> str:
    """A number in at most about `most` characters, with a true minus sign.

    >>> short(-12), short(0.25), short(10**400)
    ('−12', '0.25', '1e400')
    """
    if isinstance(number, float):
        text = f"{number:.{max(3, most - 4)}g}"
    else:
        text = str(number) if abs(number) < 10**most else f"{Decimal(int(number)):.1e}"
    return text.replace("inf", "∞").replace(".0e", "e").replace("+", "").replace("-", "−")
