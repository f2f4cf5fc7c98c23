"""The pictures of the proof of Proposition 4.2."""

from matplotlib.axes import Axes

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.cycles import cycles_of_columns, four_columns
from .._numerics import limits
from .._numerics.validation import as_integer
from ..solution import Solution, as_solution


def plot_cycles(solution: Solution, ax: Axes | None = None) -> Axes:
    """A 2 x n rectangle with n <= 12, above its columns in the order of their cycles."""
    as_integer(as_solution(solution).n, "For this picture, n", least=2, most=limits.EDITED_N)
    return paint(cycles_of_columns(solution), ax)


def plot_four_columns(ax: Axes | None = None) -> Axes:
    """Four consecutive columns of a long cycle, and the contradiction that they give."""
    return paint(four_columns(), ax)
