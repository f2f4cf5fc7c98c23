"""The plot of a distribution array beside its weights."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.weights import weights_and_costs
from .._numerics.validation import as_integer, as_items, as_numbers
from ..solution import Solution, as_costs_of
from .arguments import checks_options

_MAX_CREWS = 8
_MAX_DAYS = 2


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
    return paint(weights_and_costs(array, solution, corners), ax)
