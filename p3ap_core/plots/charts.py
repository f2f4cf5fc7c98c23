"""Line and bar charts in the course's style."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from ..arrays import Number, as_numbers
from .style import ALERT, INK, MUTED, SMALL, axes_or_new, heading, label_axes

BAR = "#8C83B5"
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
    ax = chart(axes_or_new(ax, _SIZE, _MARGINS), xlabel, ylabel, title)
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
    counts = Counter(as_numbers(list(values), "the values").tolist())
    ax = chart(axes_or_new(ax, _SIZE, _MARGINS), xlabel, ylabel, title)
    colours = [BAR if bound is None or value <= bound else ALERT for value in counts]
    bars = ax.bar(list(counts), list(counts.values()), color=colours)
    if max(counts) - min(counts) < 20:
        ax.bar_label(bars, size=SMALL, color=INK, padding=1)
    ax.set_ylim(0, 1.15 * max(counts.values()))
    ax.yaxis.set_major_locator(MaxNLocator(4, integer=True))
    if bound is not None:
        ax.axvline(bound + 0.5, color=INK, ls="--", lw=1.2)
    return ax


def chart(ax: Axes, xlabel: str, ylabel: str, title: str = "") -> Axes:
    """Style axes whose x counts something."""
    label_axes(ax, xlabel, ylabel)
    heading(ax, title)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[:].set_color(MUTED)
    ax.tick_params(labelsize=SMALL, colors=MUTED)
    ax.xaxis.set_major_locator(MaxNLocator(8, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    ax.yaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    return ax


def draw_history(
    ax: Axes, costs: Sequence[Number], steps: int, optimum: Number | None, xlabel: str
) -> None:
    """The cost after each step so far, of `steps` in all, above a dashed line at the optimum."""
    chart(ax, xlabel, "cost")
    ax.plot(costs, color=INK, marker="o", ms=3, lw=1.5)
    ax.plot(len(costs) - 1, costs[-1], "o", color=ALERT, ms=8)
    ax.set(xlim=(-0.04 * steps, 1.04 * steps), ylim=(0, 1.1 * max(costs)))
    ax.xaxis.set_major_locator(MaxNLocator(5, integer=True, steps=[1, 2, 5, 10]))
    if optimum is not None:
        ax.axhline(optimum, color=MUTED, ls="--", lw=1.2)
