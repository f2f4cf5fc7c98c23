"""The picture of the padded matrices of Theorem 3.3."""

from __future__ import annotations

from collections.abc import Mapping

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.grid import require_drawable
from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.reductions import quarters
from .._numerics.validation import as_matrix
from .arguments import checks_options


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
    arrays = {str(title): as_matrix(matrix, inf=True) for title, matrix in matrices.items()}
    for rows, columns in (array.shape for array in arrays.values()):
        if rows != columns or rows % 2:
            raise ValueError(f"Quarters need a square of even size, not {rows} × {columns}.")
        require_drawable(rows)
    return paint(quarters(arrays), ax)
