"""Plots of the proofs about blocks: cycles for two layers, and spikes and splits for three."""

from __future__ import annotations

from functools import partial

from matplotlib.axes import Axes

from .._drawing.grid import require_drawable
from .._drawing.printing.placing import plot_panel, plot_picture
from .._drawing.scenes.cycles import cycles_of_columns, four_columns, two_cycles
from .._drawing.scenes.splits import draw_splits, long_block_weights, one_spike
from .._numerics import limits
from .._numerics.validation import as_integer
from ..single_block import SHORTEST_LONG_BLOCK
from ..solution import Solution, as_solution
from .arguments import checks_options
from .solutions import MARGINS, rectangle_size

_TWO_CYCLES_N = 8  # more columns do not fit beside the headings
_MAX_SPIKE_DAYS = 3
_MAX_WEIGHTS_N = 14  # beyond this, a height does not fit into its cell


@checks_options
def plot_cycles(solution: Solution, ax: Axes | None = None) -> Axes:
    """A 2 x n Latin rectangle, above its columns in the order of their cycles.

    In a cycle, the bottom entry of each column is the top entry of the next.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with p = 2 and n <= 12.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_cycles(Solution([[1, 2, 3], [3, 1, 2]]))
    >>> [text.get_text() for text in ax.texts if "j =" in text.get_text()]
    ['$j = 1$', '$j = 3$', '$j = 2$']
    """
    as_integer(as_solution(solution).n, "For this picture, n", least=2, most=limits.EDITED_N)
    return plot_picture(cycles_of_columns(solution), ax)


@checks_options
def plot_four_columns(ax: Axes | None = None) -> Axes:
    """Four consecutive columns of a long cycle, and the contradiction that they give.

    This is step 2 of the proof of Proposition 4.2.

    Parameters
    ----------
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches.

    Examples
    --------
    >>> ax = plot_four_columns()
    >>> ax.texts[-1].get_text()
    'not linked: $α < ε$, so $β < γ$'
    """
    return plot_picture(four_columns(), ax)


@checks_options
def plot_two_cycles(solution: Solution, ax: Axes | None = None) -> Axes:
    """A 2 x n Latin rectangle of two cycles X and Y, with three counts under each column of X.

    X is the cycle of the last column. The counts are the columns of Y to the left, the symbols of Y
    smaller than the top entry, and the symbols of Y smaller than the bottom entry. A count that
    differs from the first is marked. Step 3 of the proof of Proposition 4.2 shows that all the
    counts are equal if no feasible swap puts two symbols in order.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with p = 2, n <= 8 and exactly two cycles of columns.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_two_cycles(Solution([[1, 2, 3, 4], [3, 4, 1, 2]]))
    >>> [text.get_text() for text in ax.texts if text.get_text() in ("$X$", "$Y$")]
    ['$Y$', '$X$', '$Y$', '$X$']
    """
    as_integer(as_solution(solution).n, "For this picture, n", least=4, most=_TWO_CYCLES_N)
    return plot_picture(two_cycles(solution), ax)


@checks_options
def plot_spike(solution: Solution, t: int, ax: Axes | None = None) -> Axes:
    """Weights with a single 1 at (t, t), and what each of up to three days costs under them.

    The 1 lies in the first layer. The costs are the distribution array of these weights.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 100 and p <= 3.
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
    return plot_picture(one_spike(solution, as_integer(t, "t", most=solution.n)), ax)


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
    return plot_picture(long_block_weights(n), ax)


@checks_options
def plot_splits(
    solution: Solution, ax: Axes | None = None, *, crosses: bool = False, title: str = ""
) -> Axes:
    """The Latin rectangle, with a bar wherever a day splits.

    A day *splits* after column m if crews 1 to m do jobs 1 to m on that day.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 100.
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
    require_drawable(n)
    draw = partial(draw_splits, solution=solution, title=title, crosses=crosses)
    return plot_panel(draw, ax, rectangle_size(n, p, largest_cell=0.56), MARGINS)
