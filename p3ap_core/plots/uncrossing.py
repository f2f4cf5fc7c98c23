"""Uncrossing on matplotlib axes."""

from __future__ import annotations

from collections.abc import Sequence

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.uncrossing import third_line, uncrossing
from .._numerics import limits
from .._numerics.validation import as_integer, as_items, as_matrix
from .arguments import as_pair, checks_options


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
    return paint(uncrossing(values, plan, (one, other)), ax)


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
    ['crosses 2 of the two', 'crosses 0 of the two']
    """
    return paint(third_line(), ax)
