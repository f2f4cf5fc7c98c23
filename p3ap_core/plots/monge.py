"""Pictures of the basic facts about Monge matrices: densities, fees and convexity."""

from __future__ import annotations

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.monge import Pair, parabola, surplus, without_fees
from .._numerics.arrays import Array, has_forbidden_cell
from .._numerics.validation import as_matrix, as_numbers
from .arguments import as_pair, checks_options

_LARGEST_N = 8  # beyond this, the fees in a margin run into one another


@checks_options
def plot_surplus(matrix: ArrayLike, rows: Pair, columns: Pair, ax: Axes | None = None) -> Axes:
    """A 2 × 2 submatrix, beside the densities that add up to its surplus.

    The *surplus* is the sum of the antidiagonal minus the sum of the diagonal.

    Parameters
    ----------
    matrix : array_like of shape (n, n)
        Finite costs, with 2 <= n <= 8.
    rows, columns : tuple of int
        Two different rows and two different columns, counted from 1.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> ax = plot_surplus([[9, 27], [7, 21]], rows=(1, 2), columns=(1, 2))
    >>> [text.get_text() for text in ax.texts]
    ['surplus: 34 − 30 = 4', 'sum in the frame: 4']
    """
    values = _as_small_square(matrix)
    n = len(values)
    return paint(surplus(values, as_pair(rows, "row", n), as_pair(columns, "column", n)), ax)


@checks_options
def plot_fees(
    matrix: ArrayLike, crew_fees: ArrayLike, job_fees: ArrayLike, ax: Axes | None = None
) -> Axes:
    """A matrix with fees in its margins, beside what is left when the fees are subtracted.

    Parameters
    ----------
    matrix : array_like of shape (n, n)
        Finite costs, with 2 <= n <= 8.
    crew_fees, job_fees : array_like of shape (n,)
        The amount to subtract from each row, and from each column.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> ax = plot_fees([[9, 27], [7, 21]], crew_fees=[9, 3], job_fees=[0, 18])
    >>> len(ax.child_axes)
    2
    """
    values = _as_small_square(matrix)
    n = len(values)
    return paint(
        without_fees(values, _as_fees(crew_fees, "crew", n), _as_fees(job_fees, "job", n)), ax
    )


@checks_options
def plot_convexity(ax: Axes | None = None) -> Axes:
    """Why a convex function of a difference is Monge, shown for the matrix (i - j)².

    Four entries of the matrix are four points on a parabola. They make two steps of equal length,
    and the step further to the right rises more.

    Parameters
    ----------
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> table, chart = plot_convexity().child_axes
    >>> table.get_ylabel()
    'row $i$'
    """
    return paint(parabola(), ax)


def _as_small_square(matrix: ArrayLike) -> Array:
    values = as_matrix(matrix)
    n = len(values)
    if values.shape != (n, n) or not 2 <= n <= _LARGEST_N:
        raise ValueError(
            f"This picture shows square matrices from n = 2 to n = {_LARGEST_N}, not the shape "
            f"{values.shape}."
        )
    if has_forbidden_cell(values):
        raise ValueError("This picture needs finite costs, but the matrix has a forbidden cell.")
    return values


def _as_fees(fees: ArrayLike, name: str, n: int) -> Array:
    values = as_numbers(fees, f"the {name} fees")
    if values.shape != (n,) or has_forbidden_cell(values):
        raise ValueError(f"Give one finite fee for each of the {n} {name}s, not {fees!r}.")
    return values
