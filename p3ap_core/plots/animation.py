"""Saving a sequence of pictures as an animated GIF."""

import io
import os
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

from .._drawing.digest import digest_of
from .._drawing.grid import highlight
from .._drawing.matplotlib_painter import paint_shape, render_offscreen
from .._drawing.shapes import Picture, Tile, Tiles
from .._drawing.style import INK
from .._numerics.arrays import Array
from ..files import replace_file

_STEP_MS = 1200  # how long each picture is shown
_LAST_MS = 3000  # how long the last picture is shown
_GLIDE_MS = 50  # how long each frame between two pictures is shown
_GLIDE_FRAMES = 9
_PALETTE_SIZE = 255  # the 256th entry marks the pixels that are unchanged from the last frame


class _Frame(NamedTuple):
    image: Image.Image
    milliseconds: int


class _MovingTile(NamedTuple):
    panel_index: int
    shape: Tiles
    start: Tile
    end: Tile


def save_animation(pictures: Iterable[Picture], path: str | os.PathLike[str], glide: bool) -> None:
    """Save a looping GIF that rests on its last picture. With `glide`, the cells move."""
    pictures = list(pictures)
    digest = digest_of(*pictures)  # first, because gliding changes the pictures
    frames = list(_paint_frames(pictures, glide))
    first, *rest = _on_one_palette([frame.image for frame in frames])
    durations = [frame.milliseconds for frame in frames]
    file = io.BytesIO()
    first.save(
        file,
        "GIF",
        save_all=True,
        append_images=rest,
        duration=durations if rest else _LAST_MS,
        loop=0,
        comment=digest,
    )
    replace_file(path, file.getvalue())


def _paint_frames(pictures: list[Picture], glide: bool) -> Iterator[_Frame]:
    for picture, following in pairwise(pictures):
        yield _Frame(_pixels(_draw(render_offscreen(picture))), _STEP_MS)
        if glide:
            yield from (_Frame(image, _GLIDE_MS) for image in _frames_between(picture, following))
    yield _Frame(_pixels(_draw(render_offscreen(pictures[-1]))), _LAST_MS)


def _on_one_palette(frames: list[Image.Image]) -> Iterator[Image.Image]:
    """Give all frames one palette of the commonest colours, and map the rest to the nearest.

    Pillow's own quantizer turns white into grey. With one palette for all, a frame differs from
    the last only where something moved.
    """
    samples = [_packed_colours(frame)[::4, ::4].copy() for frame in frames]
    counts = np.bincount(np.ravel(samples))
    seen = np.flatnonzero(counts)
    palette = _channels(seen[np.argsort(-counts[seen], kind="stable")[:_PALETTE_SIZE]])
    # The palette entry of each 24-bit colour, or -1 until that colour is first seen.
    nearest = np.full(2**24, -1, np.int16)
    for frame in map(_packed_colours, frames):
        new = np.unique(frame[nearest[frame] < 0])
        nearest[new] = np.square(_channels(new)[:, None] - palette).sum(axis=2).argmin(axis=1)
        image = Image.fromarray(nearest[frame].astype(np.uint8))
        image.putpalette(palette.astype(np.uint8).tobytes())
        yield image


def _packed_colours(frame: Image.Image) -> Array:
    """The colour of each pixel as one 24-bit integer."""
    return np.asarray(frame.convert("RGBX")).view("<u4")[:, :, 0] & 0xFFFFFF


def _channels(colours: Array) -> Array:
    """Unpack 24-bit colours into rows (red, green, blue)."""
    return (colours[:, None].astype(int) >> [0, 8, 16]) & 255


def _frames_between(picture: Picture, following: Picture) -> Iterator[Image.Image]:
    """Paint the frames in which tiles move. This removes the moving tiles from `picture`."""
    moving = _take_moving_tiles(picture, following)
    if not moving:
        return
    page: Any = render_offscreen(picture)
    canvas = _draw(page)
    background = canvas.copy_from_bbox(page.figure.bbox)
    for frame in range(1, _GLIDE_FRAMES + 1):
        t = frame / _GLIDE_FRAMES
        progress = t * t * (3 - 2 * t)  # smoothstep, which is slow at both ends
        canvas.restore_region(background)
        for panel_index, shape, start, end in moving:
            row = start.row + progress * (end.row - start.row)
            column = start.column + progress * (end.column - start.column)
            tile: Any = start._replace(row=row, column=column)
            panel = replace(picture.panels[panel_index], shapes=[replace(shape, tiles=[tile])])
            # Without a frame, the tile would be lost among others of its colour.
            highlight(panel, (tile.row, tile.column), INK)
            ax = page.child_axes[panel_index]
            already_drawn = set(ax.get_children())
            for part in panel.shapes:
                paint_shape(part, panel, ax)
            for artist in ax.get_children():
                if artist not in already_drawn:
                    ax.draw_artist(artist)
        yield _pixels(canvas)


def _take_moving_tiles(picture: Picture, following: Picture) -> list[_MovingTile]:
    """Remove and return the tiles whose key is in another cell of the `following` picture."""
    ends = {
        (panel.name, tile.key): tile
        for panel in following.panels
        for shape in panel.shapes
        if isinstance(shape, Tiles)
        for tile in shape.tiles
    }
    moving = []
    for panel_index, panel in enumerate(picture.panels):
        for shape in (shape for shape in panel.shapes if isinstance(shape, Tiles)):
            for start in [tile for tile in shape.tiles if tile.key]:
                end = ends.get((panel.name, start.key), start)
                if (end.row, end.column) != (start.row, start.column):
                    shape.tiles.remove(start)
                    moving.append(_MovingTile(panel_index, shape, start, end))
    return moving


def _draw(page: Axes) -> Any:
    """Render the figure of `page`, and return the canvas that holds its pixels."""
    canvas = FigureCanvasAgg(page.figure)  # type: ignore[arg-type]
    canvas.draw()
    return canvas


def _pixels(canvas: Any) -> Image.Image:
    return Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba()).convert("RGB")
