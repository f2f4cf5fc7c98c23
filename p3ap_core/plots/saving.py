"""Pictures to files. The same picture always gives the same bytes."""

import io
import os
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg

from .._drawing.matplotlib_painter import render_offscreen
from .._drawing.shapes import Picture
from ..files import replace_file

_WITHOUT_DATES: dict[str, dict[str, Any]] = {
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
}


def save_figure(ax: Axes, path: str | os.PathLike[str]) -> None:
    """Save the figure of `ax` as .pdf, .svg or .png."""
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in _WITHOUT_DATES:
        raise ValueError(f"Cannot save a picture as {Path(path).name!r}; use .pdf, .svg or .png.")
    figure: Any = ax.figure
    file = io.BytesIO()
    # Journals ask for TrueType fonts; without a salt, the ids in an SVG are random.
    with matplotlib.rc_context({"svg.hashsalt": "p3ap", "pdf.fonttype": 42}):
        figure.savefig(file, format=kind, dpi=200, metadata=_WITHOUT_DATES[kind], facecolor="white")
    replace_file(path, file.getvalue())


def to_png(picture: Picture) -> bytes:
    """Paint the picture as a PNG, and free the figure at once."""
    figure: Any = render_offscreen(picture).figure
    canvas = FigureCanvasAgg(figure)
    with io.BytesIO() as file:
        figure.savefig(file, format="png", dpi=150, metadata=_WITHOUT_DATES["png"])
        png = file.getvalue()
    # The artists and the pixels take megabytes, in reference cycles that `figure.clear()` leaves.
    # Python frees those only in a full collection, which is rare beside a user's large data.
    for part in [*figure.findobj(), canvas.renderer, canvas]:
        vars(part).clear()
    return png
