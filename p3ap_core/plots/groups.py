"""The picture of the family that needs the whole band."""

from __future__ import annotations

from matplotlib.axes import Axes

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.groups import tight_family
from .._numerics.validation import as_integer
from .arguments import checks_options

_MAX_LEGIBLE_P = 5
_MAX_LEGIBLE_MIRRORED_P = 3


@checks_options
def plot_tight_band(p: int, ax: Axes | None = None, *, mirrored: bool = False) -> Axes:
    """The costs of the family that needs the whole band, and an optimum, with the groups marked.

    The costs are ``tight_band_example(p)``. Its crews and jobs fall into three groups A, B and C.

    Parameters
    ----------
    p : int
        The number of layers, from 2 to 5. Beyond 5, the entries would be too small to read.
    ax : matplotlib.axes.Axes, optional
        The axes to draw on. By default, a new figure is made.
    mirrored : bool, default False
        Draw ``tight_band_example(p, mirrored=True)``, which has six groups A to F. It is twice as
        large, so p must be 2 or 3.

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
    largest_p = _MAX_LEGIBLE_MIRRORED_P if mirrored else _MAX_LEGIBLE_P
    return paint(tight_family(as_integer(p, "For this picture, p", 2, largest_p), mirrored), ax)
