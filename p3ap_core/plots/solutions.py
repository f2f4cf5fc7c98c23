"""Plots of a solution: as a square, as a rectangle, and in the cube."""

from __future__ import annotations

from functools import partial

from matplotlib.axes import Axes

from .._drawing.grid import require_drawable
from .._drawing.palette import OWN_COLOURS
from .._drawing.printing.placing import plot_panel, plot_picture
from .._drawing.scenes.cube import SIDE, plan_in_cube, planes_and_lines
from .._drawing.scenes.latin import draw_rectangle, draw_square, three_views
from .._drawing.style import Size
from .._numerics.validation import as_integer
from ..solution import Solution, as_solution
from .arguments import as_cell, checks_options

MARGINS = (0.65, 0.6, 0.25, 0.4)  # inches: left, bottom, right, top


@checks_options
def plot_square(
    solution: Solution,
    ax: Axes | None = None,
    *,
    band: int | None = None,
    blocks: bool = False,
    title: str = "",
) -> Axes:
    """The partial Latin square.

    The cell (i, j) holds k if crew i does job j on day k.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 100.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    band : int, optional
        Shade the cells with |i - j| <= `band`.
    blocks : bool, default False
        Frame each normalized block (Definition 4.1).
    title : str, optional
        The title above the picture.

    Returns
    -------
    matplotlib.axes.Axes
        The axes. The cell (row, column) is centred on x = column, y = row.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_square(Solution([[1, 2, 3], [2, 3, 1]]), band=1)
    >>> ax.get_ylabel()
    'crew $i$'
    """
    require_drawable(as_solution(solution).n)
    band = None if band is None else as_integer(band, "band", least=0)
    if solution.n <= 6:
        side = 3.2  # inches
    elif solution.n <= 24:
        side = 4.2
    else:
        side = 6.0
    draw = partial(draw_square, solution=solution, title=title, band=band, blocks=blocks)
    bar = 0.9 if solution.p > OWN_COLOURS else 0
    left, bottom, right, top = MARGINS
    return plot_panel(draw, ax, (side + bar + 0.15, side + 0.25), (left, bottom, right + bar, top))


@checks_options
def plot_rectangle(
    solution: Solution, ax: Axes | None = None, *, blocks: bool = False, title: str = ""
) -> Axes:
    """The Latin rectangle, with one row for each day.

    The cell (k, j) holds i if crew i does job j on day k.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 100.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    blocks : bool, default False
        Frame each block (Definition 4.1).
    title : str, optional
        The title above the picture.

    Returns
    -------
    matplotlib.axes.Axes
        The axes. The cell (row, column) is centred on x = column, y = row.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_rectangle(Solution([[1, 2, 3, 4], [2, 1, 4, 3]]), blocks=True)
    >>> ax.get_ylabel()
    'day $k$'
    """
    n, p = as_solution(solution).n, solution.p
    require_drawable(n)
    draw = partial(draw_rectangle, solution=solution, title=title, blocks=blocks)
    return plot_panel(draw, ax, rectangle_size(n, p, largest_cell=0.48), MARGINS)


@checks_options
def plot_views(
    solution: Solution, ax: Axes | None = None, *, cell: tuple[int, int, int] | None = None
) -> Axes:
    """One solution as 0-1 variables, as a Latin rectangle and as a partial Latin square.

    This is the layout of the paper's Figure 1.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 100.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    cell : tuple of int, optional
        A cell (i, j, k), counted from 1, to frame in all three views.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_views(Solution([[1, 2, 3], [2, 3, 1]]), cell=(2, 1, 2))
    >>> [panel.get_title() for panel in ax.child_axes]
    ['$x_{ij1}$', '$x_{ij2}$', 'Latin rectangle', 'partial Latin square']
    """
    n, p = as_solution(solution).n, solution.p
    require_drawable(n)
    cell = None if cell is None else as_cell(cell, n, p)
    return plot_picture(three_views(solution, cell), ax)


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
    return plot_picture(planes_and_lines(as_cell(cell, SIDE, SIDE)), ax)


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
    return plot_picture(plan_in_cube(solution), ax)


def rectangle_size(n: int, p: int, largest_cell: float) -> Size:
    """The size of a figure for a p x n rectangle. Lengths are in inches."""
    usual_width = 7.1
    smallest_cell = 0.17 if n < 100 else 0.21  # which holds two digits, or three
    cell = min(largest_cell, max(usual_width / n, smallest_cell))
    return max(n * cell + 0.9, 4), p * cell + 1
