"""Plots of solutions, costs and densities as tables of square cells."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.grid import require_drawable
from .._drawing.matplotlib_painter import axes_or_new, paint, paint_panel, panel_of
from .._drawing.scenes.costs import density_layers, draw_matrix, layers
from .._drawing.scenes.latin import draw_rectangle, draw_square, three_views
from .._drawing.scenes.pivot import figure_2
from .._drawing.scenes.window import partial_squares
from .._numerics.arrays import has_forbidden_cell
from .._numerics.validation import as_costs, as_integer, as_items, as_matrix
from ..solution import Solution, as_costs_of, as_solution
from ..solvers.partial_squares import square_from_rows
from .arguments import as_cell, checks_options

_MARGINS = (0.65, 0.6, 0.25, 0.4)  # inches: left, bottom, right, top
_MARGINS_WITH_COLOUR_BAR = (0.65, 0.6, 1.3, 0.4)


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
        The solution to draw, with n <= 60 and p <= 8.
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
    require_drawable(as_solution(solution).n, solution.p)
    band = None if band is None else as_integer(band, "band", least=0)
    if solution.n <= 6:
        side = 3.2  # inches
    elif solution.n <= 24:
        side = 4.2
    else:
        side = 6.0
    ax = axes_or_new(ax, (side + 0.15, side + 0.25), _MARGINS)
    panel = panel_of(ax)
    draw_square(panel, solution, title, band=band, blocks=blocks)
    return paint_panel(panel, ax)


@checks_options
def plot_rectangle(
    solution: Solution, ax: Axes | None = None, *, blocks: bool = False, title: str = ""
) -> Axes:
    """The Latin rectangle, with one row for each day.

    The cell (k, j) holds i if crew i does job j on day k.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 60 and p <= 8.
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
    require_drawable(n, p)
    ax = axes_for_rectangle(ax, n, p, largest_cell=0.48)
    panel = panel_of(ax)
    draw_rectangle(panel, solution, title, blocks=blocks)
    return paint_panel(panel, ax)


@checks_options
def plot_views(
    solution: Solution, ax: Axes | None = None, *, cell: tuple[int, int, int] | None = None
) -> Axes:
    """One solution as 0-1 variables, as a Latin rectangle and as a partial Latin square.

    This is the layout of the paper's Figure 1.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 60 and p <= 8.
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
    require_drawable(n, p)
    cell = None if cell is None else as_cell(cell, n, p)
    return paint(three_views(solution, cell), ax)


@checks_options
def plot_pivot(solution: Solution, ax: Axes | None = None, *, stage: int | None = None) -> Axes:
    """A partial Latin square with its pivotal cell, the candidates and a pivotal move.

    This is the layout of the paper's Figure 2. The move is that of the free candidate which lands
    closest to the diagonal. If no candidate is free, no move is drawn.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 60 and p <= 8.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    stage : {1, 2, 3}, optional
        Build the picture up: 1 shows the pivot, 2 adds the candidates, and 3 adds the move. By
        default, the picture shows all of these and the band |i - j| <= 2p - 2.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> from p3ap_core import random_solution
    >>> ax = plot_pivot(random_solution(8, 2, seed=0), stage=1)
    >>> [text.get_text() for text in ax.texts]
    ['pivotal cell', 'pivot’s line', 'main diagonal']
    """
    require_drawable(as_solution(solution).n, solution.p)
    stage = None if stage is None else as_integer(stage, "stage", most=3)
    return paint(figure_2(solution, stage), ax)


@checks_options
def plot_offers(
    costs: ArrayLike, offers: Sequence[Sequence[Sequence[int]]], ax: Axes | None = None
) -> Axes:
    """Up to four partly filled squares for two days, each with its cost and its state.

    The notebooks call such a square an *offer*: it is one way to reach a state of the dynamic
    programme.

    Parameters
    ----------
    costs : array_like of shape (n, n, 2)
        The costs, with n <= 60.
    offers : sequence
        One to four partial squares. Each is a list of its first rows, and each row is the pair
        (column of day 1, column of day 2), counted from 1.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> import numpy as np
    >>> ax = plot_offers(np.ones((6, 6, 2), int), [[(1, 3), (2, 1)]])
    >>> ax.child_axes[0].get_title()
    'A: cost 4'
    """
    array = as_costs(costs)
    n = len(array)
    require_drawable(n)
    offers = as_items(offers, "The offers", "a list such as [[(1, 3), (2, 1)]]")
    if array.shape[2] != 2 or not 1 <= len(offers) <= 4:
        raise ValueError("This picture shows one to four offers, for costs with p = 2.")
    return paint(partial_squares([square_from_rows(array, rows) for rows in offers], n), ax)


@checks_options
def plot_matrix(
    matrix: ArrayLike, ax: Axes | None = None, *, violations: bool = False, title: str = ""
) -> Axes:
    """One matrix, with each cell shaded by its entry.

    Parameters
    ----------
    matrix : array_like of shape (rows, columns)
        The matrix, with at most 60 rows and 60 columns. It may contain ``inf``.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    violations : bool, default False
        Frame each adjacent 2 x 2 submatrix that violates the Monge inequality.
    title : str, optional
        The title above the picture.

    Returns
    -------
    matplotlib.axes.Axes
        The axes. The cell (row, column) is centred on x = column, y = row.

    Examples
    --------
    >>> ax = plot_matrix([[5, 1], [1, 5]], violations=True)
    >>> len(ax.patches)  # one frame, since 5 + 5 > 1 + 1
    1
    """
    values = as_matrix(matrix, inf=True)
    require_drawable(max(values.shape))
    ax = axes_or_new(ax, (4.7, 3.7), _MARGINS_WITH_COLOUR_BAR)
    panel = panel_of(ax)
    draw_matrix(panel, values, title, violations)
    return paint_panel(panel, ax)


@checks_options
def plot_layers(
    costs: ArrayLike,
    solution: Solution | None = None,
    ax: Axes | None = None,
    *,
    story: bool = False,
    filled: bool = True,
    title: str = "",
) -> Axes:
    """The costs of each layer as a table, all on one colour scale.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        The costs, with n <= 60 and p <= 8.
    solution : Solution, optional
        A solution whose cells are framed and filled with the colour of their layer.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    story : bool, default False
        Label the picture with crews, jobs and days instead of rows, columns and layers.
    filled : bool, default True
        If False, the solution's cells are only framed, so that the shade of their costs shows.
    title : str, optional
        The title above the picture.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> from p3ap_core import random_layered_monge
    >>> ax = plot_layers(random_layered_monge(4, 2, seed=0), story=True)
    >>> [panel.get_title() for panel in ax.child_axes]
    ['day $k = 1$', 'day $k = 2$']
    """
    array = as_costs(costs if solution is None else as_costs_of(solution, costs))
    require_drawable(*array.shape[1:])
    return paint(layers(array, solution, title, story, filled), ax)


@checks_options
def plot_density(density: ArrayLike, ax: Axes | None = None, *, title: str = "") -> Axes:
    """The layers P_k of positive weights, on one logarithmic colour scale, with their spikes.

    A *spike* is an entry above the least value of its column, where more than half of the column
    has that least value. It is marked with a dot on the diagonal, and with a ring elsewhere.

    Parameters
    ----------
    density : array_like of shape (n, n, p)
        The weights of a distribution array, with n <= 60 and p <= 8. Every entry must be finite
        and positive.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    title : str, optional
        The title above the picture.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> import numpy as np
    >>> density = np.ones((4, 4, 2), int)
    >>> density[1, 1, 0] = 100
    >>> ax = plot_density(density)
    >>> [panel.get_title() for panel in ax.child_axes]
    ['$P_1$', '$P_2$']
    """
    array = as_costs(density)
    if array.min() <= 0 or has_forbidden_cell(array):
        raise ValueError(
            "A logarithmic scale needs a finite, positive density. Use plot_layers instead."
        )
    require_drawable(*array.shape[1:])
    return paint(density_layers(array, title), ax)


def axes_for_rectangle(ax: Axes | None, n: int, p: int, largest_cell: float) -> Axes:
    """Return `ax`, or new axes that fit a p x n rectangle. Lengths are in inches."""
    usual_width, smallest_cell = 7.1, 0.17
    cell = min(largest_cell, max(usual_width / n, smallest_cell))
    return axes_or_new(ax, (max(n * cell + 0.9, 4), p * cell + 1), _MARGINS)
