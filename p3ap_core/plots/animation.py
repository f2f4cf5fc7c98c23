"""A run of pictures as a GIF."""

import io
import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from .._drawing.grid import highlight
from .._drawing.matplotlib_painter import paint_shape, render_offscreen
from .._drawing.shapes import Picture, Tile, Tiles
from .._drawing.style import INK
from .._numerics.arrays import Array
from ..files import replace_file

_STEP_MS, _LAST_MS, _GLIDE_MS, _GLIDE_FRAMES = 1200, 3000, 50, 9
_COLOURS = 255  # a GIF keeps the last for "as before"


def save_animation(pictures: Iterable[Picture], path: str | os.PathLike[str], glide: bool) -> None:
    """Save a looping GIF that rests on its last picture. With `glide`, the cells move."""
    if Path(path).suffix.lower() != ".gif":
        raise ValueError(f"Cannot save an animation as {Path(path).name!r}; use .gif.")
    frames: list[tuple[Image.Image, int]] = []
    for picture, following in pairwise([*pictures, None]):
        assert picture is not None
        canvas = FigureCanvasAgg(render_offscreen(picture).figure)  # type: ignore[arg-type]
        canvas.draw()
        frames.append((_pixels(canvas), _STEP_MS if following else _LAST_MS))
        if glide and following:
            frames += [(frame, _GLIDE_MS) for frame in _gliding(picture, following)]
    first, *rest = _on_one_palette([frame for frame, _ in frames])
    durations, file = [ms for _, ms in frames], io.BytesIO()
    first.save(
        file,
        "GIF",
        save_all=True,
        append_images=rest,
        duration=durations if rest else _LAST_MS,
        loop=0,
    )
    replace_file(path, file.getvalue())


def _on_one_palette(frames: list[Image.Image]) -> Iterator[Image.Image]:
    """The commonest colours exactly, and the nearest of them for the rest.

    Pillow's own quantizer turns white into grey. With one palette for all, a frame differs from
    the last only where something moved.
    """
    counts = np.bincount(np.ravel([_codes(frame)[::4, ::4].copy() for frame in frames]))
    seen = np.flatnonzero(counts)
    palette = _channels(seen[np.argsort(-counts[seen], kind="stable")[:_COLOURS]])
    nearest = np.full(2**24, -1, np.int16)
    for frame in map(_codes, frames):
        new = np.unique(frame[nearest[frame] < 0])
        nearest[new] = np.square(_channels(new)[:, None] - palette).sum(axis=2).argmin(axis=1)
        image = Image.fromarray(nearest[frame].astype(np.uint8))
        image.putpalette(palette.astype(np.uint8).tobytes())
        yield image


def _codes(frame: Image.Image) -> Array:
    return np.asarray(frame.convert("RGBX")).view("<u4")[:, :, 0] & 0xFFFFFF


def _channels(colours: Array) -> Array:
    return colours[:, None].astype(int) >> [0, 8, 16] & 255


def _gliding(picture: Picture, following: Picture) -> Iterator[Image.Image]:
    """The frames between two pictures. It takes the moving tiles out of the first."""
    targets = {
        (panel.name, tile.key): tile
        for panel in following.panels
        for shape in panel.shapes
        if isinstance(shape, Tiles)
        for tile in shape.tiles
    }
    movers: list[tuple[int, Tiles, Tile, Tile]] = []
    for at, panel in enumerate(picture.panels):
        for shape in (shape for shape in panel.shapes if isinstance(shape, Tiles)):
            for tile in [tile for tile in shape.tiles if tile.key]:
                if (target := targets.get((panel.name, tile.key), tile))[:2] != tile[:2]:
                    shape.tiles.remove(tile)
                    movers.append((at, shape, tile, target))
    if not movers:
        return
    page: Any = render_offscreen(picture)
    canvas: Any = FigureCanvasAgg(page.figure)
    canvas.draw()
    still = canvas.copy_from_bbox(page.figure.bbox)
    for frame in range(1, _GLIDE_FRAMES + 1):
        t = frame / _GLIDE_FRAMES
        t = t * t * (3 - 2 * t)  # slow at both ends
        canvas.restore_region(still)
        for at, shape, tile, target in movers:
            ax, row = page.child_axes[at], tile.row + t * (target.row - tile.row)
            column = tile.column + t * (target.column - tile.column)
            moved: Any = tile._replace(row=row, column=column)
            before, panel = set(ax.get_children()), replace(picture.panels[at], shapes=[])
            panel.add(replace(shape, tiles=[moved]))
            highlight(panel, moved[:2], INK)  # or it is lost among tiles of its own colour
            for part in panel.shapes:
                paint_shape(part, panel, ax)
            for artist in ax.get_children():
                if artist not in before:
                    ax.draw_artist(artist)
        yield _pixels(canvas)


def _pixels(canvas: Any) -> Image.Image:
    return Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba()).convert("RGB")
