"""Plots of the reductions: the padded matrices of Theorem 3.3, and the board of target sums."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.grid import require_drawable
from .._drawing.printing.look import OwnText
from .._drawing.printing.placing import plot_picture
from .._drawing.scenes import board
from .._drawing.scenes.reductions import quarters
from .._drawing.shapes import Picture
from .._numerics.arrays import Array
from .._numerics.validation import as_matrix
from ..target_sums import Lists, sorted_lists
from .arguments import checks_options

_VIEWS: dict[str, Callable[[Lists], Picture]] = {
    "empty": board.empty_board,
    "rules": board.rules,
    "corners": board.corners,
    "penalties": board.all_penalties,
    "full": board.full_squares,
    "table": board.table_alone,
    "filling": board.cyclic_filling,
}
_MAX_LEGIBLE_P = 4
_MAX_LEGIBLE_NUMBER = 99


@checks_options
def plot_quarters(matrices: Mapping[str, ArrayLike], ax: Axes | None = None) -> Axes:
    """Matrices side by side, with their diagonal quarters dashed and Monge violations framed.

    It is meant for the padded matrices in the proof of Theorem 3.3.

    Parameters
    ----------
    matrices : mapping of str to array_like
        For each title, a square matrix of even size, at most 60. It may contain ``inf``.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> ax = plot_quarters({"Monge": [[0, 1], [1, 0]], "not Monge": [[1, 0], [0, 1]]})
    >>> [panel.get_title() for panel in ax.child_axes]
    ['Monge', 'not Monge']
    """
    if not isinstance(matrices, Mapping) or not matrices:
        raise TypeError('Give at least one matrix with its title, as in {"title": matrix}.')
    arrays: dict[str, Array] = {
        OwnText(title): as_matrix(matrix, inf=True) for title, matrix in matrices.items()
    }
    for rows, columns in (array.shape for array in arrays.values()):
        if rows != columns or rows % 2:
            raise ValueError(f"Quarters need a square of even size, not {rows} × {columns}.")
        require_drawable(rows)
    return plot_picture(quarters(arrays), ax)


@checks_options
def plot_board(
    x: Iterable[int],
    y: Iterable[int],
    z: Iterable[int],
    ax: Axes | None = None,
    *,
    view: str = "rules",
) -> Axes:
    """The board of `reductions.from_target_sums`, at one step of the proof in notebook 10.

    Parameters
    ----------
    x, y, z : iterable of int
        The three lists, each with 2 to 4 numbers up to 99.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    view : str, default "rules"
        "empty" shows the board and its table. "rules" shows the cells that each day may not use.
        "corners" shows two units of the density with the corners that they penalise, and
        "penalties" shows all units and each cell's total. "full" shows what Rule A forces.
        "table" shows a plan beside its table, and "filling" extends a table to a plan.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> len(plot_board([4, 5, 9], [1, 2, 4], [1, 3, 7]).child_axes)  # one board for each day
    3
    """
    if not isinstance(view, str) or view not in _VIEWS:
        raise ValueError(f"Unknown view {view!r}; choose from {', '.join(_VIEWS)}.")
    lists = sorted_lists(x, y, z)
    largest = max(map(max, lists))
    if not 2 <= len(lists[0]) <= _MAX_LEGIBLE_P or largest > _MAX_LEGIBLE_NUMBER:
        raise ValueError(
            f"This picture shows lists of 2 to {_MAX_LEGIBLE_P} numbers up to "
            f"{_MAX_LEGIBLE_NUMBER}, not of {len(lists[0])} numbers up to {largest}."
        )
    return plot_picture(_VIEWS[view](lists), ax)
