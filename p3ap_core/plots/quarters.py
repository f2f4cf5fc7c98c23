"""The picture of the padded matrices of Theorem 3.3."""

from collections.abc import Mapping

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.grid import require_drawable
from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.reductions import quarters
from .._numerics.validation import as_matrix


def plot_quarters(matrices: Mapping[str, ArrayLike], ax: Axes | None = None) -> Axes:
    """Matrices by title, with their diagonal quarters dashed and their Monge violations framed."""
    if not isinstance(matrices, Mapping) or not matrices:
        raise TypeError('Give at least one matrix with its title, as in {"title": matrix}.')
    arrays = {str(title): as_matrix(matrix, inf=True) for title, matrix in matrices.items()}
    for rows, columns in (array.shape for array in arrays.values()):
        if rows != columns or rows % 2:
            raise ValueError(f"Quarters need a square of even size, not {rows} × {columns}.")
        require_drawable(rows)
    return paint(quarters(arrays), ax)
