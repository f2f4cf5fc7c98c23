"""Line and bar charts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator, ScalarFormatter

from .._drawing.printing.look import users_look
from .._drawing.printing.placing import make_room_for_labels, plot_panel
from .._drawing.scenes.charts import draw_chart, draw_counts
from .._drawing.shapes import Panel
from .._drawing.style import ALERT, BAR, INK, MUTED
from .._numerics import limits
from .._numerics.arrays import Array, Number, largest_magnitude
from .._numerics.validation import as_items, as_numbers
from .arguments import checks_options

# The colour, marker and line style of each curve in turn.
_CURVE_STYLES = ((INK, "o", "-"), (ALERT, "s", "--"), (BAR, "^", "-."), (MUTED, "D", ":"))
_CURVES_FORM = '{"squares": {1: 1, 2: 4}}'
_OTHER_X = (str, date, np.datetime64, Decimal, Fraction)  # matplotlib can place these too
_SIZE = (6.4, 3.3)  # inches
_MARGINS = (0.95, 0.6, 0.25, 0.4)  # inches: left, bottom, right, top


@checks_options
def plot_curves(
    curves: Mapping[str, Mapping[int, Number]],
    ax: Axes | None = None,
    *,
    xlabel: str = "",
    ylabel: str = "",
    title: str = "",
    log: bool = False,
) -> Axes:
    """A line chart with one line for each named curve.

    Parameters
    ----------
    curves : mapping
        For each name, the points of its curve as a mapping from x to y. With more than one curve,
        the names appear in a legend.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    xlabel, ylabel, title : str, optional
        The labels of the two axes, and the title.
    log : bool, default False
        Use a logarithmic y axis.

    Returns
    -------
    matplotlib.axes.Axes
        The axes, which rescale to fit whatever is added to them.

    Examples
    --------
    >>> ax = plot_curves({"squares": {1: 1, 2: 4, 3: 9}}, xlabel="n")
    >>> ax.lines[0].get_label()
    'squares'
    """
    if not isinstance(curves, Mapping):
        raise TypeError(f"Give the curves by name, as in {_CURVES_FORM}, not {curves!r:.60}.")
    heights_of = {name: _as_heights(points, name) for name, points in curves.items()}
    look = users_look(ax)

    def draw_axes(panel: Panel) -> None:
        draw_chart(panel, (0, 1), (0, 1), xlabel, ylabel, title)

    ax = plot_panel(draw_axes, ax, _SIZE, _MARGINS)
    _autoscale(ax, whole_heights=False)
    ax.set_autoscaley_on(True)
    for at, (name, points) in enumerate(curves.items()):
        colour, marker, dashes = _CURVE_STYLES[at % len(_CURVE_STYLES)]
        style: dict[str, Any] = {
            "color": look.colour(colour),
            "marker": marker,
            "ls": dashes,
            "ms": 5,
        }
        ax.plot(list(points), heights_of[name], label=name, **style)
    if log:
        ax.set_yscale("log")
    size = ax.get_xticklabels()[0].get_fontsize()
    ax.tick_params(which="minor", labelsize=size)
    if len(curves) > 1:
        ax.legend(fontsize=size, frameon=False, labelcolor=look.colour(INK))
    make_room_for_labels(ax)
    return ax


@checks_options
def plot_counts(
    values: Iterable[int],
    ax: Axes | None = None,
    *,
    xlabel: str = "",
    ylabel: str = "instances",
    title: str = "",
    bound: int | None = None,
) -> Axes:
    """A bar chart of how often each whole number occurs.

    Parameters
    ----------
    values : iterable of int
        The numbers to count.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    xlabel, ylabel, title : str, optional
        The labels of the two axes, and the title.
    bound : int, optional
        Draw a dashed line just after this value, and colour the bars beyond it red.

    Returns
    -------
    matplotlib.axes.Axes
        The axes, which rescale to fit whatever is added to them.

    Examples
    --------
    >>> ax = plot_counts([2, 3, 3, 5], xlabel="largest block", bound=3)
    >>> [text.get_text() for text in ax.texts]  # the counts above the bars
    ['1', '2', '1']
    """
    numbers = _as_coordinates(as_items(values, "The values", "a list of numbers"), "the values")
    if bound is not None:
        _as_coordinates([bound], "the bound")

    def draw(panel: Panel) -> None:
        draw_counts(panel, numbers.tolist(), xlabel, ylabel, title, bound)

    ax = plot_panel(draw, ax, _SIZE, _MARGINS)
    _autoscale(ax, whole_heights=True)
    make_room_for_labels(ax)
    return ax


def _as_heights(points: Mapping[int, Number], name: str) -> Array:
    """Check the points of one curve, and return their y values."""
    if not isinstance(points, Mapping):
        raise TypeError(
            f"The curve {name!r} must map each x to its y, as in {_CURVES_FORM}, "
            f"not {points!r:.60}."
        )
    places = [x for x in points if not isinstance(x, _OTHER_X)]
    if places:
        _as_coordinates(places, f"the x values of the curve {name!r}")
    return _as_coordinates(list(points.values()), f"the curve {name!r}")


def _as_coordinates(values: list[Any], name: str) -> Array:
    numbers = as_numbers(values, name)
    if numbers.ndim != 1:
        raise ValueError(f"Found a list in {name}, where a single number is needed.")
    if largest_magnitude(numbers) >= limits.LARGEST_DECIMAL:
        raise ValueError(f"A chart needs {name} to stay below {limits.LARGEST_DECIMAL:g}.")
    return numbers


def _autoscale(ax: Axes, whole_heights: bool) -> None:
    """Let the ticks and the x range adjust to whatever the user adds to the axes."""
    width, height = (pixels / ax.figure.dpi for pixels in ax.bbox.size)  # in inches
    across = _locator(max(2, min(8, int(width / 0.55))), True)
    upwards = _locator(max(2, min(4, int(height / 0.3))), whole_heights)
    for axis, ticks in ((ax.xaxis, across), (ax.yaxis, upwards)):
        axis.set(major_locator=ticks, major_formatter=ScalarFormatter())
    ax.set_autoscalex_on(True)


def _locator(most: int, whole: bool) -> MaxNLocator:
    """A tick locator with at most `most` intervals, and only integer ticks if `whole`."""
    return MaxNLocator(most, integer=whole, min_n_ticks=1, steps=[1, 2, 5, 10])
