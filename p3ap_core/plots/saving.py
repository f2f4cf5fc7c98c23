"""Saving pictures to files. With the same libraries, the same picture gives the same bytes."""

from __future__ import annotations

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
from .arguments import require_axes

# None leaves out a field that would change from run to run, or from version to version.
_WITHOUT_DATES: dict[str, dict[str, Any]] = {
    "pdf": {"CreationDate": None, "Creator": None, "Producer": None},
    "svg": {"Date": None, "Creator": None},
    "png": {"Software": None},
}
_DIGEST_FIELD = {"pdf": "Keywords", "svg": "Identifier", "png": "Comment"}


def save_figure(ax: Axes, path: str | os.PathLike[str]) -> None:
    """Save the figure that some axes belong to, as PDF, SVG or PNG.

    The file holds no date, so saving the same figure again gives the same bytes.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        The axes, as a ``plot_*`` function returns them.
    path : str or path-like
        The file to write or replace. Its suffix, .pdf, .svg or .png, chooses the format.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> from p3ap_core.plots import plot_matrix
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder) / "matrix.pdf"
    ...     save_figure(plot_matrix([[0, 1], [1, 0]]), path)
    ...     path.read_bytes()[:4]
    b'%PDF'
    """
    save_with_digest(ax, path, digest="")


def save_with_digest(ax: Axes, path: str | os.PathLike[str], digest: str) -> None:
    """Save as `save_figure` does, and store the `digest`, if any, in the file's metadata."""
    require_axes(ax)
    kind = Path(path).suffix.lower().removeprefix(".")
    if kind not in _WITHOUT_DATES:
        raise ValueError(f"Cannot save a picture as {Path(path).name!r}; use .pdf, .svg or .png.")
    figure: Any = ax.figure
    metadata = dict(_WITHOUT_DATES[kind])
    if digest:
        metadata[_DIGEST_FIELD[kind]] = digest
    file = io.BytesIO()
    # Journals ask for TrueType fonts; without a salt, the ids in an SVG are random.
    with matplotlib.rc_context({"svg.hashsalt": "p3ap", "pdf.fonttype": 42}):
        figure.savefig(file, format=kind, dpi=200, metadata=metadata, facecolor="white")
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
