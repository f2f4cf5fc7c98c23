"""Plots of where the days of a solution split, and of how a spike makes them split."""

from __future__ import annotations

from matplotlib.axes import Axes

from .._drawing.grid import require_drawable
from .._drawing.matplotlib_painter import paint, paint_panel, panel_of
from .._drawing.scenes.splits import draw_splits, long_block_weights, one_spike
from .._numerics.validation import as_integer
from ..single_block import SHORTEST_LONG_BLOCK
from ..solution import Solution, as_solution
from .arguments import checks_options
from .tables import axes_for_rectangle

_MAX_SPIKE_DAYS = 3
_MAX_WEIGHTS_N = 14  # beyond this, a height does not fit into its cell


@checks_options
def plot_spike(solution: Solution, t: int, ax: Axes | None = None) -> Axes:
    """Weights with a single 1 at (t, t), and what each of up to three days costs under them.

    The 1 lies in the first layer. The costs are the distribution array of these weights.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 60 and p <= 3.
    t : int
        The row and column of the 1, from 1 to n.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_spike(Solution([[1, 2, 3], [2, 3, 1]]), t=2)
    >>> [panel.get_title() for panel in ax.child_axes]
    ['weights $P_1$', 'day 1 costs −2', 'day 2 costs −1']
    """
    require_drawable(as_solution(solution).n)
    as_integer(solution.p, "The number of days", most=_MAX_SPIKE_DAYS)
    return paint(one_spike(solution, as_integer(t, "t", most=solution.n)), ax)


@checks_options
def plot_long_block_weights(n: int, ax: Axes | None = None) -> Axes:
    """The three layers of weights from which `long_block_example` is summed.

    Each spike is shaded and labelled with its height. The blank cells have the weight 0.

    Parameters
    ----------
    n : int
        The number of crews, from 8 to 14.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> ax = plot_long_block_weights(12)
    >>> [panel.get_title() for panel in ax.child_axes]
    ['$P_1$', '$P_2$', '$P_3$']
    """
    n = as_integer(n, "n", least=SHORTEST_LONG_BLOCK, most=_MAX_WEIGHTS_N)
    return paint(long_block_weights(n), ax)


@checks_options
def plot_splits(
    solution: Solution, ax: Axes | None = None, *, crosses: bool = False, title: str = ""
) -> Axes:
    """The Latin rectangle, with a bar wherever a day splits.

    A day *splits* after column m if crews 1 to m do jobs 1 to m on that day.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 60 and p <= 8.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    crosses : bool, default False
        Mark with a cross each gap that is next to a bar and has no bar itself.
    title : str, optional
        The title above the picture.

    Returns
    -------
    matplotlib.axes.Axes
        The axes. The cell (row, column) is centred on x = column, y = row.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_splits(Solution([[2, 1, 3, 4], [1, 3, 4, 2]]), crosses=True)
    >>> ax.get_ylabel()
    'day $k$'
    """
    n, p = as_solution(solution).n, solution.p
    require_drawable(n, p)
    ax = axes_for_rectangle(ax, n, p, largest_cell=0.56)
    panel = panel_of(ax)
    draw_splits(panel, solution, title, crosses)
    return paint_panel(panel, ax)
