"""Plots of the band: pivotal moves, the tight family, and the dynamic programme's window."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.grid import require_drawable
from .._drawing.partial_squares import layers_in_column, square_from_rows
from .._drawing.printing.placing import plot_picture
from .._drawing.scenes.groups import tight_family
from .._drawing.scenes.pivot import figure_2
from .._drawing.scenes.window import partial_squares, window_regions
from .._numerics.validation import as_costs, as_integer, as_items
from ..dynamic_programme import window
from ..solution import Solution, as_solution
from .arguments import checks_options

_DAYS = 2
_MAX_N = 8  # the days of a column must fit under it


@checks_options
def plot_pivot(solution: Solution, ax: Axes | None = None, *, stage: int | None = None) -> Axes:
    """A partial Latin square with its pivotal cell, the candidates and a pivotal move.

    This is the layout of the paper's Figure 2. The move is that of the free candidate which lands
    closest to the diagonal. If no candidate is free, no move is drawn.

    Parameters
    ----------
    solution : Solution
        The solution to draw, with n <= 100.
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
    require_drawable(as_solution(solution).n)
    stage = None if stage is None else as_integer(stage, "stage", most=3)
    return plot_picture(figure_2(solution, stage), ax)


@checks_options
def plot_tight_band(p: int, ax: Axes | None = None, *, mirrored: bool = False) -> Axes:
    """The costs of the family that needs the whole band, and an optimum, with the groups marked.

    The costs are ``tight_band_example(p)``. Its crews and jobs fall into three groups A, B and C.

    Parameters
    ----------
    p : int
        The number of layers, from 2 to 34. Beyond 5, the cells are too small for their numbers.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    mirrored : bool, default False
        Draw ``tight_band_example(p, mirrored=True)``, which has six groups A to F. It is twice as
        large, so p is at most 17.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> ax = plot_tight_band(2)
    >>> len(ax.child_axes)  # the first layer, the last layer and the optimum
    3
    """
    p = as_integer(p, "For this picture, p", least=2)
    require_drawable((6 if mirrored else 3) * (p - 1))
    return plot_picture(tight_family(p, mirrored), ax)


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
        The costs, with n <= 100.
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
    return plot_picture(partial_squares([square_from_rows(array, rows) for rows in offers], n), ax)


@checks_options
def plot_window(
    rows: Sequence[Sequence[int]],
    n: int,
    ax: Axes | None = None,
    *,
    framed: Sequence[tuple[int, int]] = (),
) -> Axes:
    """A partly filled square for two days, with its full columns, its window and its empty columns.

    Under each column stand the days that it holds. The states of the dynamic programme of §5 can
    differ only in the columns of the *window*.

    Parameters
    ----------
    rows : sequence
        The first rows of the square. Each is the pair (column of day 1, column of day 2), counted
        from 1. They must lie in the band, and fill every column to the left of the window.
    n : int
        The number of rows and columns of the whole square, from 2 to 8.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    framed : sequence of (int, int), optional
        Cells to frame in red, each as (row, column), counted from 1.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The square is the first of its ``child_axes``.

    Examples
    --------
    >>> ax = plot_window([(2, 1), (1, 3), (4, 2)], n=6)
    >>> ax.child_axes[0].get_title()
    'after row 3'
    """
    n = as_integer(n, "n", least=_DAYS, most=_MAX_N)
    rows = as_items(rows, "The rows", "a list such as [(2, 1), (1, 3)]")
    as_integer(len(rows), "The number of rows", least=0, most=n)
    partial = square_from_rows(np.zeros((n, n, _DAYS), int), rows)
    for j in range(1, window(len(rows), n, _DAYS).start):
        if len(layers_in_column(partial.state, j)) < _DAYS:
            raise ValueError(f"Column {j} lies to the left of the window, so it must be full.")
    cells = []
    for cell in as_items(framed, "framed", "a list of cells such as [(1, 2)]"):
        row, column = as_items(cell, "Each cell in framed", "a pair (row, column)", 2)
        row = as_integer(row, "A framed row", most=n)
        column = as_integer(column, "A framed column", most=n)
        cells.append((row, column))
    return plot_picture(window_regions(partial, n, cells), ax)
