"""Plots of the basic facts about Monge matrices: densities, fees, convexity and uncrossing."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.printing.placing import plot_picture
from .._drawing.scenes.monge import Pair, parabola, surplus, without_fees
from .._drawing.scenes.uncrossing import third_line, uncrossing
from .._numerics import limits
from .._numerics.arrays import Array, has_forbidden_cell
from .._numerics.validation import as_integer, as_items, as_matrix, as_numbers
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
    return plot_picture(surplus(values, as_pair(rows, "row", n), as_pair(columns, "column", n)), ax)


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
    return plot_picture(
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
    return plot_picture(parabola(), ax)


@checks_options
def plot_uncrossing(
    matrix: ArrayLike, jobs: Sequence[int], crews: tuple[int, int], ax: Axes | None = None
) -> Axes:
    """One day's plan as lines from crews to jobs, before and after two crews are uncrossed.

    Two crews are *crossed* if the one with the lower number does the job with the higher number.
    To uncross them is to exchange their jobs.

    Parameters
    ----------
    matrix : array_like of shape (n, n)
        The costs of the day, with n <= 12.
    jobs : sequence of int
        A permutation of 1 to n. Crew i does the job ``jobs[i - 1]``.
    crews : tuple of int
        Two crossed crews.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> ax = plot_uncrossing([[0, 1], [1, 0]], jobs=[2, 1], crews=(1, 2))
    >>> [text.get_text() for text in ax.texts if "cost" in text.get_text()]
    ['before: 1 crossed pair, cost 2', 'after: 0 crossed pairs, cost 0']
    """
    values = as_matrix(matrix)
    n = len(values)
    if values.shape != (n, n) or n > limits.EDITED_N:
        raise ValueError(
            f"This picture shows square matrices up to n = {limits.EDITED_N}, not the shape "
            f"{values.shape}."
        )
    jobs = as_items(jobs, "The jobs", f"a list of the numbers 1 to {n}")
    plan = [as_integer(job, "A job", most=n) for job in jobs]
    if sorted(plan) != list(range(1, n + 1)):
        raise ValueError(f"The jobs must be 1 to {n}, each once, not {plan}.")
    one, other = as_pair(crews, "crew", n)
    if plan[one - 1] < plan[other - 1]:
        raise ValueError(
            f"Crews {one} and {other} are not crossed: they do jobs {plan[one - 1]} and "
            f"{plan[other - 1]}, in order."
        )
    return plot_picture(uncrossing(values, plan, (one, other)), ax)


@checks_options
def plot_uncrossing_cases(ax: Axes | None = None) -> Axes:
    """The three cases in the proof that uncrossing lowers the number of crossed pairs.

    Each case shows a crossed pair of lines and a third line, before and after the pair is
    uncrossed, with a dot wherever the third line crosses one of the two.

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
    >>> ax = plot_uncrossing_cases()
    >>> [text.get_text() for text in ax.texts if "crosses" in text.get_text()][-2:]  # case 3
    ['crosses 2 of 2', 'crosses 0 of 2']
    """
    return plot_picture(third_line(), ax)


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
