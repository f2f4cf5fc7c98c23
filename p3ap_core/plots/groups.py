"""The picture of the family that needs the whole band."""

from matplotlib.axes import Axes

from .._drawing.matplotlib_painter import paint
from .._drawing.scenes.groups import tight_family
from .._numerics.validation import as_integer

_LEGIBLE_P = 5


def plot_tight_band(p: int, ax: Axes | None = None) -> Axes:
    """The layers of `tight_band_example(p)` and an optimum, with the groups marked, for p <= 5."""
    return paint(tight_family(as_integer(p, "For this picture, p", 2, _LEGIBLE_P)), ax)
