"""A solution as a partial Latin square, as a Latin rectangle, and as the variables x_ijk."""

from collections.abc import Collection

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb

from ..arrays import Array, as_integer
from ..palette import layer_colour, layer_ink
from ..solution import Solution, as_solution
from .grid import Cell, highlight, outline, paint, require_drawable, stroke, write
from .style import BAND, EMPTY, MUTED, Page, axes_or_new

ROW, COLUMN, LAYER = "row $i$", "column $j$", "layer $k$"


def plot_square(
    solution: Solution,
    ax: Axes | None = None,
    *,
    band: int | None = None,
    blocks: bool = False,
    title: str = "",
) -> Axes:
    """The partial Latin square. Cells within offset `band` are shaded; normalized blocks framed."""
    require_drawable(as_solution(solution).n, solution.p)
    side = 3.2 if solution.n <= 6 else 4.2 if solution.n <= 24 else 6.0
    ground = background(solution.n, band)
    ax = axes_or_new(ax, (side + 0.15, side + 0.25), (0.65, 0.6, 0.25, 0.4))
    draw_square(ax, solution.square, ground, title)
    for block in solution.blocks() if blocks else []:
        if block.normalized:
            outline(ax, (block.first, block.first), (block.last, block.last))
    return ax


def plot_rectangle(
    solution: Solution, ax: Axes | None = None, *, blocks: bool = False, title: str = ""
) -> Axes:
    """The Latin rectangle, with a frame around each block if `blocks`."""
    n, p = as_solution(solution).n, solution.p
    require_drawable(n, p)
    cell = min(0.48, max(7.1 / n, 0.17))
    ax = axes_or_new(ax, (max(n * cell + 0.9, 4), p * cell + 1), (0.65, 0.6, 0.25, 0.4))
    layers = np.repeat(np.arange(1, p + 1)[:, None], n, axis=1)
    paint(ax, layer_colours(layers), COLUMN, LAYER if p * cell > 0.7 else "$k$", title)
    symbols = np.ndenumerate(solution.rectangle)
    write(ax, {(k + 1, j + 1): (str(i), layer_ink(k + 1)) for (k, j), i in symbols})
    for block in solution.blocks() if blocks else []:
        outline(ax, (1, block.first), (p, block.last), ec="white", lw=2.3 * stroke(ax), zorder=3)
        outline(ax, (1, block.first), (p, block.last))
    return ax


def plot_views(
    solution: Solution, ax: Axes | None = None, *, cell: tuple[int, int, int] | None = None
) -> Axes:
    """Figure 1: the variables, the rectangle and the square, each with `cell` (i, j, k) framed."""
    n, p, square = as_solution(solution).n, solution.p, solution.square
    require_drawable(n, p)
    if cell is not None:
        for index, name, most in zip(cell, "ijk", (n, n, p), strict=True):
            as_integer(index, name, most=most)
    page = Page(ax)
    side = min(1.15, 4.0 / p - 0.1)
    left = 2.6 - p * (side + 0.1) / 2
    planes = [
        page.panel(left + k * (side + 0.1), 3.45 - side, side, side, f"x{k + 1}") for k in range(p)
    ]
    for k, plane in enumerate(planes, 1):
        ones = square == k
        paint(plane, layer_colours(k * ones), "$j$", "$i$" if k == 1 else "", f"$x_{{ij{k}}}$")
        plane.tick_params(labelleft=k == 1)
        inks = (MUTED, layer_ink(k))
        values = np.ndenumerate(ones.astype(int))
        write(plane, {(i + 1, j + 1): (str(x), inks[x]) for (i, j), x in values})
    rectangle = page.panel(0.6, 0.5, 3.9, 1.0, "rectangle")
    plot_rectangle(solution, rectangle, title="Latin rectangle")
    whole = plot_square(
        solution, page.panel(5.2, 0.65, 2.7, 2.75, "square"), title="partial Latin square"
    )
    if cell is not None:
        i, j, k = cell
        for panel, at in ((planes[k - 1], (i, j)), (rectangle, (k, j)), (whole, (i, j))):
            highlight(panel, at)
    return page.ax


def background(n: int, band: int | None = None) -> Array:
    """The colours of an empty square."""
    i, j = np.indices((n, n))
    inside = abs(i - j) <= (-1 if band is None else as_integer(band, "band", least=0))
    return np.where(inside[:, :, None], to_rgb(BAND), to_rgb(EMPTY))


def layer_colours(layers: Array) -> Array:
    """The colours of a table of layer numbers, with 0 for empty."""
    names = [EMPTY, *map(layer_colour, range(1, layers.max() + 1))]
    return np.array([to_rgb(name) for name in names])[layers]


def draw_square(
    ax: Axes, square: Array, ground: Array, title: str = "", unnumbered: Collection[Cell] = ()
) -> None:
    """Draw any table of layer numbers on the colours of `ground`."""
    paint(ax, np.where(square[:, :, None] > 0, layer_colours(square), ground), COLUMN, ROW, title)
    layers = {(i + 1, j + 1): k for (i, j), k in np.ndenumerate(square) if k}
    write(
        ax, {cell: (str(k), layer_ink(k)) for cell, k in layers.items() if cell not in unnumbered}
    )
