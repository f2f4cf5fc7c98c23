"""Colours, type sizes and short numbers."""

from decimal import Decimal

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, to_hex

from .._numerics.arrays import Number

PAPER = "white"  # by name, so that the dark theme can tell it from white ink
INK, MUTED, EMPTY, BAND, STRIP = "#1B1B22", "#555561", "#ECE9E2", "#C3DAED", "#B0B0B6"
ALERT, GOOD, AREA, BAR = "#C0182B", "#0B6B3A", "#6A3D9A", "#8C83B5"
TITLE, LABEL, SMALL = 13, 12, 10.5

Size = tuple[float, float]
WIDE: Size = (8.0, 3.8)  # with its controls and caption, this fits a 1280 x 720 screen


def _ramp(*colours: str) -> list[str]:
    scale = LinearSegmentedColormap.from_list("heat", colours)
    return [to_hex(scale(at)) for at in np.linspace(0, 1, 48)]


HEAT = _ramp("#F3F1EC", "#CFC9E3", "#8F84BD")
# In the dark theme too, a dearer cell is a stronger violet. The layers keep their colours.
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
    **dict(zip(HEAT, _ramp("#26262B", "#453C6E", "#6A58B5"), strict=True)),
}


def short(number: Number, most: int = 7) -> str:
    """A number in at most about `most` characters, with a true minus sign.

    >>> short(-12), short(0.25), short(10**400)
    ('−12', '0.25', '1e400')
    """
    if isinstance(number, float | np.floating):
        text = f"{number:.{max(3, most - 4)}g}"
    else:
        text = str(number) if abs(number) < 10**most else f"{Decimal(int(number)):.1e}"
    return text.replace("inf", "∞").replace(".0e", "e").replace("+", "").replace("-", "−")


def width_of(text: str) -> float:
    """About how wide a number is at type size 1."""
    return 0.64 * len(text) - 0.32 * text.count(".") + 0.2 * (text.count("−") + text.count("∞"))
