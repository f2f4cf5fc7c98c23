"""Line and bar charts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import date
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import ScalarFormatter

from .._drawing.matplotlib_painter import axes_or_new, paint_axes, paint_panel, panel_of
from .._drawing.scenes.charts import draw_counts, locator
from .._drawing.shapes import Axis, Panel
from .._drawing.style import ALERT, BAR, INK, MUTED, SMALL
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
    ax = axes_or_new(ax, _SIZE, _MARGINS)
    panel = Panel(0, 0, 1, 1, kind="chart", title=title, x=Axis(label=xlabel), y=Axis(label=ylabel))
    paint_axes(panel, ax)
    _autoscale(ax, whole_heights=False)
    for at, (name, points) in enumerate(curves.items()):
        colour, marker, dashes = _CURVE_STYLES[at % len(_CURVE_STYLES)]
        heights = heights_of[name]
        ax.plot(list(points), heights, color=colour, marker=marker, ls=dashes, ms=5, label=name)
    if log:
        ax.set_yscale("log")
    if len(curves) > 1:
        ax.legend(fontsize=SMALL, frameon=False, labelcolor=INK)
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
    ax = axes_or_new(ax, _SIZE, _MARGINS)
    panel = panel_of(ax)
    draw_counts(panel, numbers.tolist(), xlabel, ylabel, title, bound)
    _autoscale(paint_panel(panel, ax), whole_heights=True)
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
    for axis, ticks in ((ax.xaxis, locator(8, True)), (ax.yaxis, locator(4, whole_heights))):
        axis.set(major_locator=ticks, major_formatter=ScalarFormatter())
    ax.set_autoscalex_on(True)
