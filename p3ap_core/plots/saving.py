"""Saving pictures to files. With the same libraries, the same picture gives the same bytes."""

from __future__ import annotations

import io
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text

from .._drawing.matplotlib_painter import render_offscreen
from .._drawing.printing.lettering import to_tex
from .._drawing.printing.placing import offscreen_figure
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
# Journals ask for TrueType fonts; without a salt, the ids in an SVG are random.
_FOR_FILES: dict[Any, Any] = {"svg.hashsalt": "p3ap", "pdf.fonttype": 42, "ps.fonttype": 42}
_USUAL_DPI = 200
_TEX_SYSTEMS = ("pdflatex", "lualatex", "xelatex")


def save_figure(ax: Axes, path: str | os.PathLike[str]) -> None:
    """Save the figure that some axes belong to, in any format that matplotlib writes.

    It follows your settings for saving, such as ``savefig.transparent``. A PDF, SVG or PNG holds no
    date, so saving the same figure again gives the same bytes.

    Parameters
    ----------
    ax : matplotlib.axes.Axes
        The axes, as a ``plot_*`` function returns them.
    path : str or path-like
        The file to write or replace. Its suffix chooses the format, such as .pdf, .svg, .png,
        .eps or .pgf. The last needs TeX.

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
    figure: Any = ax.figure.figure
    path = Path(path)
    kind = path.suffix.lower().removeprefix(".")
    kinds = figure.canvas.get_supported_filetypes()
    if kind not in kinds:
        suffixes = ", ".join(f".{known}" for known in sorted(kinds))
        raise ValueError(f"Cannot save a picture as {path.name!r}; use one of {suffixes}.")
    options: dict[str, Any] = {"format": kind}
    if matplotlib.rcParams["savefig.dpi"] == "figure":
        options["dpi"] = _USUAL_DPI
    if kind in _WITHOUT_DATES:
        stamp = {_DIGEST_FIELD[kind]: digest} if digest else {}
        options["metadata"] = _WITHOUT_DATES[kind] | stamp

    # A failure must leave an earlier file whole, and a .pgf can come with pictures beside it.
    with TemporaryDirectory() as folder, matplotlib.rc_context(_FOR_FILES):
        with _for_tex(figure) if kind == "pgf" else nullcontext():
            figure.savefig(Path(folder, path.name), **options)
        for file in Path(folder).iterdir():
            replace_file(path.with_name(file.name), file.read_bytes())


def save_pages(pictures: Iterable[Picture], path: str | os.PathLike[str]) -> None:
    """Save a PDF with one page for each picture."""
    from matplotlib.backends.backend_pdf import PdfPages

    file = io.BytesIO()
    # Pages that are cropped one by one would jump about on a slide.
    settings: Any = _FOR_FILES | {"savefig.bbox": "standard"}
    with matplotlib.rc_context(settings), PdfPages(file, metadata=_WITHOUT_DATES["pdf"]) as pages:
        for picture in pictures:
            pages.savefig(offscreen_figure(picture).figure)
    replace_file(path, file.getvalue())


@contextmanager
def _for_tex(figure: Any) -> Iterator[None]:
    """Choose a TeX that is installed, and give it texts without the characters that it lacks."""
    installed = filter(shutil.which, (matplotlib.rcParams["pgf.texsystem"], *_TEX_SYSTEMS))
    system = next(installed, None)
    if system is None:
        raise ValueError(f"Saving a .pgf needs TeX, but none of {', '.join(_TEX_SYSTEMS)} is here.")
    texts = {text: text.get_text() for text in figure.findobj(Text)}
    try:
        for text, content in texts.items():
            text.set_text(to_tex(content))
        with matplotlib.rc_context({"pgf.texsystem": system}):
            yield
    finally:
        for text, content in texts.items():
            text.set_text(content)


def to_png(picture: Picture) -> bytes:
    """Paint the picture as a PNG, and free the figure at once."""
    figure: Any = render_offscreen(picture).figure
    canvas = FigureCanvasAgg(figure)
    with io.BytesIO() as file, matplotlib.rc_context({"text.usetex": False}):
        figure.savefig(file, format="png", dpi=150, metadata=_WITHOUT_DATES["png"])
        png = file.getvalue()
    # The artists and the pixels take megabytes, in reference cycles that `figure.clear()` leaves.
    # Python frees those only in a full collection, which is rare beside a user's large data.
    for part in [*figure.findobj(), canvas.renderer, canvas]:
        vars(part).clear()
    return png
