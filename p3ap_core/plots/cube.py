"""The cube of all cells on matplotlib axes."""

from __future__ import annotations

from matplotlib.axes import Axes

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.cube import SIDE, plan_in_cube, planes_and_lines
from ..solution import Solution, as_solution
from .arguments import as_cell, checks_options


@checks_options
def plot_cube(cell: tuple[int, int, int], ax: Axes | None = None) -> Axes:
    """The three planes and the three lines through one cell of a 4 x 4 x 4 cube.

    Parameters
    ----------
    cell : tuple of int
        The cell (i, j, k), with each index from 1 to 4.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches.

    Examples
    --------
    >>> ax = plot_cube((2, 3, 1))
    >>> ax.texts[0].get_text()
    'plane: crew 2'
    """
    return paint(planes_and_lines(as_cell(cell, SIDE, SIDE)), ax)


@checks_options
def plot_plan_in_cube(solution: Solution, ax: Axes | None = None) -> Axes:
    """A plan for four crews as solid cells of the cube, beside its rectangle and its square.

    Two arrows show that the Latin rectangle is the view from above, and that the partial Latin
    square is the view from the front (Observation 2.1).

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n = 4.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The two tables are its ``child_axes``.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_plan_in_cube(Solution([[1, 2, 3, 4], [2, 1, 4, 3]]))
    >>> [panel.get_title() for panel in ax.child_axes]
    ['A: seen from above', 'B: seen from the front']
    """
    if as_solution(solution).n != SIDE:
        raise ValueError(f"The cube shows n = {SIDE}, not n = {solution.n}. Use plot_views.")
    return paint(plan_in_cube(solution), ax)
