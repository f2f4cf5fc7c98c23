"""Pictures to files. The same picture always gives the same bytes."""

import io
import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from PIL import Image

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


def save_animation(frames: Iterable[bytes], path: str | os.PathLike[str]) -> None:
    """Save PNG frames as a looping GIF that rests on its last frame."""
    if Path(path).suffix.lower() != ".gif":
        raise ValueError(f"Cannot save an animation as {Path(path).name!r}; use .gif.")
    first, *rest = (
        Image.open(io.BytesIO(frame)).convert("RGB").quantize(128, Image.Quantize.MAXCOVERAGE)
        for frame in frames
    )
    durations, file = [1200] * len(rest) + [3000], io.BytesIO()
    first.save(
        file, "GIF", save_all=True, append_images=rest, duration=durations if rest else 3000, loop=0
    )
    replace_file(path, file.getvalue())
