"""Measuring and wrapping text in the user's font, and translating it for TeX."""

import re
from functools import lru_cache

import matplotlib
from matplotlib.font_manager import FontProperties, findfont
from matplotlib.textpath import text_to_path

from ..shapes import POINTS_PER_INCH

LINE_HEIGHT = 1.2  # in font sizes

# A line is never broken inside a formula, or before a number or a sign.
_WORD = re.compile(r"(?:\$.*?\$|\S| (?![a-zA-Z($]))+")
_SAMPLE = "partial Latin square 0123456789"
_SET = re.compile(r"^\{([\d,]*)\}$")
_GREEK = {"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "ε": "varepsilon"}
_SYMBOLS = {
    **{letter: f"\\{name}" for letter, name in _GREEK.items()},
    **{"−": "-", "∞": r"\infty", "≤": r"\leq", "≥": r"\geq", "×": r"\times", "→": r"\to"},
    **{"′": r"{}^{\prime}", "″": r"{}^{\prime\prime}", "½": r"\frac12", "✓": r"\surd"},
    **{"<": "<", ">": ">"},  # outside a formula, TeX would print ¡ and ¿
}
_TO_TEX = str.maketrans(
    {"’": "'"} | {symbol: rf"\ensuremath{{{command}}}" for symbol, command in _SYMBOLS.items()}
)


def text_width(text: str, size: float, bold: bool = False) -> float:
    """The width of one line of text, in inches."""
    return _width(text, _font_file(bold)) * size / POINTS_PER_INCH


def font_stretch() -> float:
    """How much wider the user's font runs than the one for which the pictures are laid out."""
    usual = findfont(FontProperties(family=["DejaVu Sans"]))
    return max(1, _width(_SAMPLE, _font_file(False)) / _width(_SAMPLE, usual))


def wrap(text: str, size: float, width: float) -> list[str]:
    """Break a text into lines of at most `width` inches, unless a single word is longer."""
    if "\n" in text:
        return [line for piece in text.split("\n") for line in wrap(piece, size, width)]
    if text_width(text, size) <= width:
        return [text]
    lines: list[str] = []
    for word in _WORD.findall(text):
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def to_tex(text: str) -> str:
    r"""Replace the characters that plain LaTeX lacks.

    >>> print(to_tex("$δ$"), to_tex("{1,2}"))
    $\ensuremath{\delta}$ \{1,2\}
    """
    if r"\ensuremath" in text:  # it is translated already
        return text
    return _SET.sub(r"\\{\1\\}", text).translate(_TO_TEX)


def to_typeset(text: str) -> str:
    """The text to hand to matplotlib, which may pass it on to TeX."""
    return to_tex(text) if matplotlib.rcParams["text.usetex"] else str(text)


def _font_file(bold: bool) -> str:
    if matplotlib.rcParams["text.usetex"]:  # TeX's fonts are narrower, and slow to measure
        return findfont(FontProperties(family=["DejaVu Sans"]))
    return findfont(FontProperties(weight="bold" if bold else "normal"))


@lru_cache(maxsize=4096)
def _width(text: str, font_file: str) -> float:
    """The width at font size 1."""
    font = FontProperties(fname=font_file, size=100)
    has_formula = text.count("$") >= 2 and text.count("$") % 2 == 0
    try:
        return text_to_path.get_text_width_height_descent(text, font, has_formula)[0] / 100
    except ValueError:  # a formula that only TeX can set
        return text_to_path.get_text_width_height_descent(text, font, False)[0] / 100
