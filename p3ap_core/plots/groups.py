"""The picture of the family that needs the whole band."""

from matplotlib.axes import Axes

from .._numerics.validation import as_integer
from ..pictures.groups import tight_family
from .painter import paint

_LEGIBLE_P = 5


def plot_tight_band(p: int, ax: Axes | None = None) -> Axes:
    """The layers of `tight_band_example(p)` and an optimum, with the groups marked, for p <= 5."""
    return paint(tight_family(as_integer(p, "For this picture, p", 2, _LEGIBLE_P)), ax)
