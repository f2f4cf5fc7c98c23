"""Line and bar charts on matplotlib axes, which keep adjusting to whatever is added to them."""

from collections.abc import Iterable, Mapping

from matplotlib.axes import Axes
from matplotlib.ticker import ScalarFormatter

from .._drawing.matplotlib_painter import axes_or_new, paint_axes, paint_panel, panel_of
from .._drawing.scenes.charts import draw_counts, locator
from .._drawing.shapes import Axis, Panel
from .._drawing.style import ALERT, BAR, INK, MUTED, SMALL
from .._numerics.arrays import Number
from .._numerics.validation import as_numbers

_LINES = ((INK, "o", "-"), (ALERT, "s", "--"), (BAR, "^", "-."), (MUTED, "D", ":"))
_SIZE, _MARGINS = (6.4, 3.3), (0.95, 0.6, 0.25, 0.4)


def plot_curves(
    curves: Mapping[str, Mapping[int, Number]],
    ax: Axes | None = None,
    *,
    xlabel: str = "",
    ylabel: str = "",
    title: str = "",
    log: bool = False,
) -> Axes:
    """One line for each name in `curves`, through its points x -> y."""
    ax = axes_or_new(ax, _SIZE, _MARGINS)
    paint_axes(Panel(0, 0, 1, 1, "", "chart", title, Axis(label=xlabel), Axis(label=ylabel)), ax)
    _follow_the_data(ax, whole_heights=False)
    for at, (name, points) in enumerate(curves.items()):
        colour, marker, dashes = _LINES[at % len(_LINES)]
        heights = as_numbers(list(points.values()), f"the curve {name!r}")
        ax.plot(list(points), heights, color=colour, marker=marker, ls=dashes, ms=5, label=name)
    if log:
        ax.set_yscale("log")
    if len(curves) > 1:
        ax.legend(fontsize=SMALL, frameon=False, labelcolor=INK)
    return ax


def plot_counts(
    values: Iterable[int],
    ax: Axes | None = None,
    *,
    xlabel: str = "",
    ylabel: str = "instances",
    title: str = "",
    bound: int | None = None,
) -> Axes:
    """How often each whole number occurs. Those above `bound` are red, beyond a dashed line."""
    numbers = as_numbers(list(values), "the values").tolist()
    ax = axes_or_new(ax, _SIZE, _MARGINS)
    draw_counts(panel := panel_of(ax), numbers, xlabel, ylabel, title, bound)
    _follow_the_data(paint_panel(panel, ax), whole_heights=True)
    return ax


def _follow_the_data(ax: Axes, whole_heights: bool) -> None:
    for axis, ticks in ((ax.xaxis, locator(8, True)), (ax.yaxis, locator(4, whole_heights))):
        axis.set(major_locator=ticks, major_formatter=ScalarFormatter())
    ax.set_autoscalex_on(True)
