"""Costs and densities as heatmaps."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import Normalize
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from ..arrays import Array, as_costs, as_matrix, forbids, magnitude, widen
from ..monge import monge_violations
from ..palette import layer_colour, layer_ink
from ..solution import Solution, as_costs_of
from .grid import mark, outline, paint, require_drawable, stroke, write
from .latin import COLUMN, ROW
from .style import ALERT, HEAT, INK, SMALL, Page, axes_or_new, short

_WIDTH, _GAP = 6.25, 0.14  # inches: of a row of layers, and between two of them


def plot_matrix(
    matrix: ArrayLike, ax: Axes | None = None, *, violations: bool = False, title: str = ""
) -> Axes:
    """One matrix. With `violations`, each 2 x 2 that breaks the Monge inequality is framed."""
    values = as_matrix(matrix, inf=True)
    require_drawable(max(values.shape))
    ax = axes_or_new(ax, (4.7, 3.7), (0.65, 0.6, 1.3, 0.4))
    heatmap = Heatmap(values)
    heatmap.colour_bar(heatmap.draw(ax, title=title))
    if violations:
        frame_violations(ax, values)
    return ax


def plot_layers(
    costs: ArrayLike,
    solution: Solution | None = None,
    ax: Axes | None = None,
    *,
    story: bool = False,
    title: str = "",
) -> Axes:
    """Each layer's costs on one colour scale, under the cells of `solution`.

    With `story`, the axes speak of crews, jobs and days.
    """
    array = as_costs(costs if solution is None else as_costs_of(solution, costs))
    page, panels = _layer_panels(ax, array, title)
    heatmap = Heatmap(array)
    for k, panel in enumerate(panels, 1):
        chosen = None if solution is None else solution.square == k
        mesh = heatmap.draw(panel, k, chosen, f"{'day' if story else 'layer'} $k = {k}$")
        if story:
            panel.set(xlabel="job $j$", ylabel="crew $i$")
    heatmap.colour_bar(mesh)
    _label_outer_axes(panels)
    return page.ax


def plot_density(density: ArrayLike, ax: Axes | None = None, *, title: str = "") -> Axes:
    """The layers Q_k of a positive density, each on a logarithmic colour scale of its own."""
    array = as_costs(density)
    if array.min() <= 0 or forbids(array):
        raise ValueError(
            "A logarithmic scale needs a positive, finite density. Use plot_layers instead."
        )
    page, panels = _layer_panels(ax, array, title, gap=0.65)
    for k, panel in enumerate(panels, 1):
        draw_density(panel, array, k)
    _label_outer_axes(panels)
    return page.ax


def draw_density(ax: Axes, density: Array, k: int) -> None:
    layer = density[:, :, k - 1]
    heatmap, flat = Heatmap(layer, logarithmic=True), layer.min() == layer.max()
    heatmap.colour_bar(heatmap.draw(ax, title=f"$Q_{k}$" + ": constant" * int(flat)))


class Heatmap:
    """One colour scale for a matrix or for all layers of an array, however large the entries."""

    def __init__(self, values: Array, logarithmic: bool = False) -> None:
        self.values, self.logarithmic = widen(np.atleast_3d(values), terms=1), logarithmic
        huge = self.values.dtype == object
        self.power = max(0, int(math.log10(magnitude(self.values))) - 3) if huge else 0
        if logarithmic:
            self.shades = np.vectorize(math.log10)(self.values)
        else:
            self.shades = (self.values / 10**self.power).astype(float)
        finite = self.shades[np.isfinite(self.shades)]  # a forbidden cell stays blank
        self.low = float(finite.min()) if finite.size else 0.0
        self.high = float(finite.max(initial=self.low))
        if self.low == self.high:  # one value alone takes the middle of the scale
            room = max(0.5, abs(self.low) / 1000)
            self.low, self.high = self.low - room, self.high + room
        self.norm = Normalize(self.low, self.high)

    def draw(self, ax: Axes, k: int = 1, chosen: Array | None = None, title: str = "") -> QuadMesh:
        """Draw layer k, with the `chosen` cells in its colour."""
        shades = self.shades[:, :, k - 1]
        mesh = paint(ax, shades, COLUMN, ROW, title, cmap=HEAT, norm=self.norm)
        if self.logarithmic:  # such entries are too long for their cells
            return mesh
        inks = np.full(shades.shape, INK)
        if chosen is not None:
            inks[chosen] = layer_ink(k)
            cells = np.argwhere(chosen) + 1
            mark(ax, cells, "s", 0.9, mfc=layer_colour(k), mew=0.6 * stroke(ax))
        values = np.ndenumerate(self.values[:, :, k - 1])
        write(ax, {(i + 1, j + 1): (short(value), inks[i, j]) for (i, j), value in values})
        return mesh

    def colour_bar(self, mesh: QuadMesh) -> None:
        panel: Any = mesh.axes
        whole = self.logarithmic or self.values.dtype.kind != "f"
        steps = MaxNLocator(5, integer=whole, min_n_ticks=1, steps=[1, 2, 5, 10]).tick_values(
            self.low, self.high
        )
        ticks = [tick for tick in steps if self.low <= tick <= self.high]
        bar = panel.figure.colorbar(mesh, cax=panel.inset_axes((1.05, 0, 0.055, 1)))
        bar.set_ticks(ticks, labels=[self._tick_label(tick) for tick in ticks])
        bar.ax.tick_params(labelsize=SMALL, labelcolor=INK, length=2, pad=2)
        bar.outline.set_visible(False)

    def _tick_label(self, tick: float) -> str:
        if self.logarithmic:
            return f"$10^{{{tick:g}}}$"
        return short(int(tick) * 10**self.power if tick.is_integer() else float(tick), most=6)


def frame_violations(ax: Axes, matrix: Array) -> None:
    for at in monge_violations(matrix):
        outline(ax, (at.row, at.column), (at.row + 1, at.column + 1), ec=ALERT, zorder=5)


def layers_size(p: int, titled: bool, gap: float = _GAP) -> tuple[float, float]:
    _, down, side = _arrangement(p, gap)
    return 8.0, down * (side + 0.62) + 0.3 + 0.35 * titled


def _arrangement(p: int, gap: float = _GAP) -> tuple[int, int, float]:
    """Panels across, panels down, and the side of one in inches."""
    across = p if p <= 4 else (p + 1) // 2
    return across, math.ceil(p / across), min(2.7, (_WIDTH + gap) / across - gap)


def _layer_panels(
    ax: Axes | None, array: Array, title: str, gap: float = _GAP
) -> tuple[Page, list[Axes]]:
    n, _, p = array.shape
    require_drawable(n, p)
    across, down, side = _arrangement(p, gap)
    page = Page(ax, layers_size(p, bool(title), gap))
    page.text(0.65 + _WIDTH / 2, page.size[1] - 0.2, title, ha="center", size=14)
    left = 0.65 + (_WIDTH + gap - across * (side + gap)) / 2
    places = [divmod(k, across) for k in range(p)]
    return page, [
        page.panel(left + x * (side + gap), 0.55 + (down - 1 - y) * (side + 0.62), side, side)
        for y, x in places
    ]


def _label_outer_axes(panels: list[Axes]) -> None:
    across, down, _ = _arrangement(len(panels))
    for at, panel in enumerate(panels):
        if at % across:
            panel.set(ylabel="", yticks=[])
        if at // across < down - 1:
            panel.set(xlabel="")
