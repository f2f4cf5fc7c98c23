"""The colours, font size and words of a plot: from the user's matplotlib style, or the paper's."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field

import matplotlib
from matplotlib.axes import Axes
from matplotlib.colors import same_color, to_hex, to_rgba
from matplotlib.font_manager import FontProperties

from ..palette import OWN_COLOURS, layer_colour
from ..style import (
    ALERT,
    AREA,
    BAND,
    BAR,
    DARK,
    EMPTY,
    GOOD,
    HEAT,
    INK,
    LABEL,
    MUTED,
    PAPER,
    STRIP,
    gradient,
    lightness,
)

_IN_PAPER_STYLE = ContextVar("in_paper_style", default=False)

# A layer's grey is dark if its text is white, and light if its text is black.
_LAYER_GREYS = ("0.2", "0.95", "0.45", "0.86", "0.66", "0.33", "0.76", "0")
_GREYS = {
    **dict.fromkeys((INK, ALERT, GOOD, AREA), "black"),
    MUTED: "0.25",
    EMPTY: "white",
    BAND: "0.78",
    STRIP: "0.56",
    BAR: "0.6",
    **dict(zip(HEAT, gradient("#FFFFFF", "#909090"), strict=True)),
    **{layer_colour(k): _LAYER_GREYS[k - 1] for k in range(1, OWN_COLOURS + 1)},
}
_PAPER_WORDS = {"crew": "row", "job": "column", "day": "layer", "plan": "solution"}
_STORY_WORD = re.compile(rf"\b({'|'.join(_PAPER_WORDS)})(?=s?\b)")


class OwnText(str):
    """A title or a label that the user wrote, and that no style rewords."""


@dataclass(frozen=True)
class Look:
    """How to paint a picture. By default, it looks as it does on the screen."""

    colours: Mapping[str, str] = field(default_factory=dict)  # the replacements for our own
    label_size: float = LABEL  # in points, if there is room for it
    is_paper_style: bool = False

    def colour(self, colour: str) -> str:
        """The colour to paint for one of the picture's, or "none" for the empty string."""
        if not colour:
            return "none"
        if self.is_paper_style and colour not in self.colours:
            return str(round(lightness(to_hex(colour)), 3))
        return self.colours.get(colour, colour)

    def wording(self, text: str) -> str:
        """In the paper's style, replace the story's words by the paper's."""
        if not self.is_paper_style or isinstance(text, OwnText):
            return text
        return _STORY_WORD.sub(lambda word: _PAPER_WORDS[word[0]], text)


def users_look(ax: Axes | None = None) -> Look:
    """The look that matplotlib's settings ask for, on the user's axes or on a new figure."""
    settings = matplotlib.rcParams
    size = FontProperties(size=settings["axes.labelsize"]).get_size_in_points()
    if ax is None and size == matplotlib.rcParamsDefault["font.size"]:
        size = LABEL  # nobody has asked for a size, so it suits a projector
    if _IN_PAPER_STYLE.get():
        return Look(_GREYS, size, is_paper_style=True)

    background = to_rgba(ax.figure.figure.get_facecolor() if ax else settings["figure.facecolor"])
    ink = to_hex(settings["text.color"])
    has_light_ink = lightness(ink) > 0.5
    is_opaque = background[3] > 0.5
    is_dark = lightness(to_hex(background)) < 0.5 if is_opaque else has_light_ink
    colours = dict(DARK) if is_dark else {}
    if is_opaque:
        colours[PAPER] = to_hex(background)
    if has_light_ink == is_dark and not same_color(ink, "black"):
        colours[INK] = ink
    return Look(colours, size)


@contextmanager
def paper_style() -> Iterator[None]:
    """Draw in the paper's notation, and in greys that survive a photocopier.

    Within the ``with`` block, plots speak of rows i, columns j and layers k, not of crews, jobs and
    days. Your own titles and your matplotlib settings stay as they are.

    Examples
    --------
    >>> from p3ap_core import Solution, plots
    >>> with plots.paper_style():
    ...     ax = plots.plot_square(Solution([[1, 2], [2, 1]]))
    >>> ax.get_ylabel()
    'row $i$'
    """
    token = _IN_PAPER_STYLE.set(True)
    try:
        yield
    finally:
        _IN_PAPER_STYLE.reset(token)
