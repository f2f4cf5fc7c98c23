"""Colours, font sizes and the formatting of numbers."""

from collections.abc import Iterable
from decimal import Decimal

import numpy as np

from .._numerics.arrays import Number

PAPER = "white"  # given by name, so that the dark theme can tell it from white text (#FFFFFF)
INK = "#1B1B22"  # text and lines
MUTED = "#555561"  # ticks, and whatever is secondary
EMPTY = "#ECE9E2"  # an empty cell
BAND = "#C3DAED"  # an empty cell inside the band
STRIP = "#B0B0B6"  # the strips of Figure 2
ALERT = "#C0182B"  # a violation, or a wrong answer
GOOD = "#0B6B3A"  # a right answer
AREA = "#6A3D9A"  # the outline of a region, such as the candidate area
BAR = "#8C83B5"  # the bars of a chart

# Font sizes, in points.
TITLE = 13
LABEL = 12
SMALL = 10.5
SMALLEST_PRINT = 7  # no text of a plot is smaller

Size = tuple[float, float]  # width and height, in inches
WIDE: Size = (8.0, 3.8)  # with its controls and caption, this fits a 1280 x 720 screen


def channels(colour: str) -> list[float]:
    """The red, green and blue of a colour such as "#FF8000", each from 0 to 1."""
    return [byte / 255 for byte in bytes.fromhex(colour[1:])]


def from_channels(values: Iterable[float]) -> str:
    return "#" + bytes(round(255 * value) for value in values).hex()


def lightness(colour: str) -> float:
    """The grey, from 0 to 1, in which a colour prints."""
    return float(np.dot((0.299, 0.587, 0.114), channels(colour)))


def gradient(*colours: str, steps: int = 48) -> list[str]:
    """Colours at equal steps from the first of these, through the others, to the last.

    >>> gradient("#000000", "#FF0000", steps=4)
    ['#000000', '#550000', '#aa0000', '#ff0000']
    """
    places, stops = np.linspace(0, 1, steps), np.linspace(0, 1, len(colours))
    reds_greens_blues = np.transpose([channels(colour) for colour in colours])
    mixed = [np.interp(places, stops, channel) for channel in reds_greens_blues]
    return [from_channels(values) for values in zip(*mixed, strict=True)]


# The colours of a heatmap, from low to high.
HEAT = gradient("#F3F1EC", "#CFC9E3", "#8F84BD")
# The dark theme's replacement for each colour. A higher cost is a stronger violet in both themes,
# and the layers keep their colours.
DARK = {
    PAPER: "#111111",
    INK: "#F0F0F4",
    MUTED: "#B4B4C0",
    EMPTY: "#2B2B30",
    BAND: "#28425A",
    STRIP: "#62626A",
    ALERT: "#FF7080",
    GOOD: "#5FD896",
    AREA: "#C49BF5",
    **dict(zip(HEAT, gradient("#26262B", "#453C6E", "#6A58B5"), strict=True)),
}


def short(number: Number, most: int = 7) -> str:
    """Format a number in at most about `most` characters, with a true minus sign.

    >>> short(-12), short(0.25), short(10**400), short(-0.0)
    ('−12', '0.25', '1e400', '0')
    """
    if isinstance(number, float | np.floating):
        text = f"{number:z.{max(3, most - 4)}g}"
    else:
        text = str(number) if abs(number) < 10**most else f"{Decimal(int(number)):.1e}"
    return text.replace("inf", "∞").replace(".0e", "e").replace("+", "").replace("-", "−")


def width_of(text: str) -> float:
    """Estimate the width of a formatted number at font size 1."""
    narrow = text.count(".")
    wide = text.count("−") + text.count("∞")
    return 0.64 * len(text) - 0.32 * narrow + 0.2 * wide
