"""The pictures of the proof of Proposition 4.2."""

from __future__ import annotations

from matplotlib.axes import Axes

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.cycles import cycles_of_columns, four_columns, two_cycles
from .._numerics import limits
from .._numerics.validation import as_integer
from ..solution import Solution, as_solution
from .arguments import checks_options

_TWO_CYCLES_N = 8  # more columns do not fit beside the headings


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
    return paint(cycles_of_columns(solution), ax)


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
    return paint(four_columns(), ax)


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
    return paint(two_cycles(solution), ax)
