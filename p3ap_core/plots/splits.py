"""Where the days of a plan split, and why."""

from matplotlib.axes import Axes

from .._drawing.grid import require_drawable
from .._drawing.matplotlib_painter import axes_or_new, paint, paint_panel, panel_of
from .._drawing.scenes.splits import draw_splits, one_spike
from .._numerics.validation import as_integer
from ..solution import Solution, as_solution

_SPIKE_DAYS = 3


def plot_spike(solution: Solution, t: int, ax: Axes | None = None) -> Axes:
    """A density with a single 1 at (t, t), and what each of up to three days costs under it."""
    require_drawable(as_solution(solution).n)
    as_integer(solution.p, "The number of days", most=_SPIKE_DAYS)
    return paint(one_spike(solution, as_integer(t, "t", most=solution.n)), ax)


def plot_splits(
    solution: Solution, ax: Axes | None = None, *, crosses: bool = False, title: str = ""
) -> Axes:
    """The Latin rectangle, with a bar wherever a day splits.

    With `crosses`, a cross marks each gap next to a bar that has no bar itself.
    """
    n, p = as_solution(solution).n, solution.p
    require_drawable(n, p)
    cell = min(0.56, max(7.1 / n, 0.17))
    ax = axes_or_new(ax, (max(n * cell + 0.9, 4), p * cell + 1), (0.65, 0.6, 0.25, 0.4))
    draw_splits(panel := panel_of(ax), solution, title, crosses)
    return paint_panel(panel, ax)
