"""The plot of the window in which the states of the dynamic programme differ."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.window import window_regions
from .._numerics.validation import as_integer, as_items
from ..dynamic_programme import window
from ..solvers.partial_squares import layers_in_column, square_from_rows
from .arguments import checks_options

_DAYS = 2
_MAX_N = 8  # the days of a column must fit under it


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
    return paint(window_regions(partial, n, cells), ax)
