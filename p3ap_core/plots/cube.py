"""The cube of all cells on matplotlib axes."""

from matplotlib.axes import Axes

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.cube import SIDE, planes_and_lines
from .._numerics.validation import as_integer


def plot_cube(cell: tuple[int, int, int], ax: Axes | None = None) -> Axes:
    """The planes and the lines through `cell` (i, j, k) in a 4 x 4 x 4 cube."""
    if not hasattr(cell, "__len__") or len(cell) != 3:
        raise ValueError(f"The cell must be three numbers (i, j, k), not {cell!r}.")
    i, j, k = (as_integer(index, name, most=SIDE) for index, name in zip(cell, "ijk", strict=True))
    return paint(planes_and_lines((i, j, k)), ax)
