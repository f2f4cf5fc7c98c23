"""Plots of costs and of weights, as heatmaps."""

from __future__ import annotations

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.grid import require_drawable
from .._drawing.printing.placing import plot_panel, plot_picture
from .._drawing.scenes.costs import density_layers, draw_matrix, layers
from .._drawing.scenes.weights import weights_and_costs
from .._numerics.arrays import has_forbidden_cell
from .._numerics.validation import as_costs, as_integer, as_items, as_matrix, as_numbers
from ..solution import Solution, as_costs_of
from .arguments import checks_options

_MARGINS_WITH_COLOUR_BAR = (0.65, 0.6, 1.3, 0.4)
_MAX_CREWS = 8
_MAX_DAYS = 2


@checks_options
def plot_matrix(
    matrix: ArrayLike, ax: Axes | None = None, *, violations: bool = False, title: str = ""
) -> Axes:
    """One matrix, with each cell shaded by its entry.

    Parameters
    ----------
    matrix : array_like of shape (rows, columns)
        The matrix, with at most 100 rows and 100 columns. It may contain ``inf``.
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
    draw = partial(draw_matrix, matrix=values, title=title, violations=violations)
    return plot_panel(draw, ax, (4.7, 3.7), _MARGINS_WITH_COLOUR_BAR)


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
        The costs, with n <= 100.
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
    require_drawable(len(array))
    return plot_picture(layers(array, solution, title, story, filled), ax)


@checks_options
def plot_density(density: ArrayLike, ax: Axes | None = None, *, title: str = "") -> Axes:
    """The layers P_k of positive weights, on one logarithmic colour scale, with their spikes.

    A *spike* is an entry above the least value of its column, where more than half of the column
    has that least value. It is marked with a dot on the diagonal, and with a ring elsewhere.

    Parameters
    ----------
    density : array_like of shape (n, n, p)
        The weights of a distribution array, with n <= 100. Every entry must be finite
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
    require_drawable(len(array))
    return plot_picture(density_layers(array, title), ax)


@checks_options
def plot_weights(
    weights: ArrayLike,
    solution: Solution | None = None,
    ax: Axes | None = None,
    *,
    corners: tuple[int, int] | None = None,
) -> Axes:
    """The weights P of a small distribution array, beside the costs that are summed from them.

    Parameters
    ----------
    weights : array_like of shape (n, n) or (n, n, p)
        The weights, none of them negative, with n <= 8 and p <= 2. A matrix stands for one day.
    solution : Solution, optional
        A solution whose cells are marked in the costs. The titles then give each day's cost.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    corners : (int, int), optional
        A row and a column, counted from 1. Dashed lines just before them divide the costs into
        four corners.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> from p3ap_core import Solution
    >>> ax = plot_weights([[0, 0], [0, 3]], Solution([[1, 2]]))
    >>> [panel.get_title() for panel in ax.child_axes]
    ['weights $P$', 'day 1 costs −3']
    """
    array = as_numbers(weights, "the weights")
    if array.ndim not in (2, 3) or array.shape[0] != array.shape[1]:
        raise ValueError(f"The weights must have shape (n, n) or (n, n, p), not {array.shape}.")
    array = np.atleast_3d(array)
    n = as_integer(len(array), "The number of crews", most=_MAX_CREWS)
    as_integer(array.shape[2], "The number of days", most=_MAX_DAYS)
    if solution is not None:
        as_costs_of(solution, array)
    if corners is not None:
        row, column = as_items(corners, "corners", "a row and a column, such as (2, 3)", 2)
        row = as_integer(row, "The row of corners", most=n)
        column = as_integer(column, "The column of corners", most=n)
        corners = (row, column)
    return plot_picture(weights_and_costs(array, solution, corners), ax)
