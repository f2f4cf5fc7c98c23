"""Costs and densities as heatmaps."""

import math
from collections.abc import Collection

import numpy as np

from ..._numerics.arrays import Array, largest_magnitude, widen
from ...monge import monge_violations
from ...single_block import Place
from ...solution import Solution
from ..grid import draw_table, outline, stroke, write
from ..labels import Labels, plan_in_words
from ..shapes import ColourBar, Dots, HitArea, Panel, Picture, Text, Tile
from ..style import ALERT, HEAT, INK, PAPER, short
from .charts import nice_ticks
from .latin import background, layer_tile

_WIDTH = 6.25  # inches, of a row of layers


class Heatmap:
    """One colour scale for a matrix or for all layers of an array, however large the entries."""

    def __init__(self, values: Array, logarithmic: bool = False) -> None:
        self.values, self.logarithmic = widen(np.atleast_3d(values), terms=1), logarithmic
        huge = self.values.dtype == object
        self.power = max(0, int(math.log10(largest_magnitude(self.values))) - 3) if huge else 0
        if logarithmic:
            self.shades = np.vectorize(math.log10)(self.values)
        else:
            self.shades = (self.values / 10**self.power).astype(float)
        finite = self.shades[np.isfinite(self.shades)]
        self.low = float(finite.min()) if finite.size else 0.0
        self.high = float(finite.max(initial=self.low))
        if self.low == self.high:  # one value alone takes the middle of the scale
            room = max(0.5, abs(self.low) / 1000)
            self.low, self.high = self.low - room, self.high + room

    def draw(self, panel: Panel, title: str = "", k: int = 1, plan: Solution | None = None) -> None:
        """Draw layer k, with the cells of `plan` in its colour. A forbidden cell stays blank."""
        share = (self.shades[:, :, k - 1] - self.low) / (self.high - self.low)
        steps = np.nan_to_num(np.rint(share * (len(HEAT) - 1)), posinf=len(HEAT)).astype(int)
        draw_table(panel, np.array([*HEAT, PAPER])[steps].tolist(), title)
        if self.logarithmic:  # such entries are too long for their cells
            return
        crews = [] if plan is None else plan.rectangle[k - 1].tolist()
        write(
            panel,
            (
                layer_tile(i, j, short(value), i, k)
                if crews and crews[j - 1] == i
                else Tile(i, j, short(value))
                for i, j, value in self.entries(k)
            ),
        )
        for j, i in enumerate(crews, 1):  # so that the plan does not rest on colour alone
            outline(panel, (i, j), width=0.6 * stroke(panel), key=f"frame{i}.{k}")

    def entries(self, k: int = 1) -> list[tuple[int, int, int | float]]:
        rows = enumerate(self.values[:, :, k - 1].tolist(), 1)
        return [(i, j, value) for i, row in rows for j, value in enumerate(row, 1)]

    def colour_bar(self, panel: Panel) -> None:
        whole = self.logarithmic or self.values.dtype.kind != "f"
        ticks = nice_ticks(self.low, self.high, 5, whole)
        span = self.high - self.low
        panel.add(ColourBar({(tick - self.low) / span: self._label(tick) for tick in ticks}))

    def _label(self, tick: float) -> str:
        if self.logarithmic:
            return f"$10^{{{tick:g}}}$"
        return short(int(tick) * 10**self.power if tick.is_integer() else tick, most=6)


def draw_matrix(panel: Panel, matrix: Array, title: str = "", violations: bool = False) -> None:
    heatmap = Heatmap(matrix)
    heatmap.draw(panel, title)
    heatmap.colour_bar(panel)
    if violations:
        frame_violations(panel, matrix)


def frame_violations(panel: Panel, matrix: Array) -> None:
    for at in monge_violations(matrix):
        outline(panel, (at.row, at.column), (at.row + 1, at.column + 1), stroke=ALERT)


def name_costs(panel: Panel, k: int, labels: Labels) -> None:
    """Let each cell of layer k say its cost, and light the same pair in the other panels."""
    assert labels.costs is not None
    cells = np.ndindex(labels.costs.shape[:2])
    panel.hit_areas += [
        HitArea(i + 1, j + 1, labels.of(i + 1, j + 1, k), f"{i + 1}.{j + 1}") for i, j in cells
    ]


def layers(costs: Array, plan: Solution | None, title: str = "", story: bool = False) -> Picture:
    """Each layer's costs on one colour scale, under the cells of `plan`."""
    picture, panels = _layer_panels(costs.shape[2], title, gap=0.14)
    picture.alt = "The costs of each day as a table, with the plan's cells in colour. "
    picture.alt += "" if plan is None else plan_in_words(plan)
    heatmap = Heatmap(costs)
    for k, panel in enumerate(panels, 1):
        heatmap.draw(panel, f"{'day' if story else 'layer'} $k = {k}$", k, plan)
        if story:
            panel.x.label, panel.y.label = "job $j$", "crew $i$"
            name_costs(panel, k, Labels(costs, "hours"))
    heatmap.colour_bar(panels[-1])
    _label_outer_axes(panels)
    return picture


def density_layers(density: Array, title: str = "", room_below: float = 0) -> Picture:
    """The layers Q_k of a positive density on one logarithmic colour scale, with its spikes."""
    picture, panels = _layer_panels(density.shape[2], title, 0.14, room_below)
    picture.alt = "The layers of a density, with a mark on each spike."
    # A spike stands out of a column that is otherwise mostly level.
    least = density.min(axis=0)
    level = 2 * (density == least).sum(axis=0) > len(density)
    spikes = [(i, j, k) for i, j, k in (np.argwhere(level & (density > least)) + 1).tolist()]
    draw_density(panels, density, spikes)
    _label_outer_axes(panels)
    return picture


def draw_density(panels: list[Panel], density: Array, spikes: Collection[Place]) -> None:
    """A layer on each panel. A spike is a dot on the diagonal, and a ring off it."""
    heatmap = Heatmap(density, logarithmic=True) if density.min() > 0 else None
    for k, panel in enumerate(panels, 1):
        if heatmap:
            heatmap.draw(panel, f"$Q_{k}$", k)
        else:  # a logarithmic scale has no place for 0
            draw_table(panel, background(len(density)), f"$Q_{k}$")
        on = [(j, i) for i, j, layer in spikes if layer == k and i == j]
        off = [(j, i) for i, j, layer in spikes if layer == k and i != j]
        size = min(14, 0.62 * panel.cell)
        panel.add(Dots(on, size), Dots(off, 0.9 * size, "", INK, size / 6))
    if heatmap:
        heatmap.colour_bar(panels[-1])


def _layer_panels(
    p: int, title: str, gap: float, room_below: float = 0
) -> tuple[Picture, list[Panel]]:
    across = p if p <= 4 else (p + 1) // 2
    down, side = math.ceil(p / across), min(2.7, (_WIDTH + gap) / across - gap)
    height = room_below + down * (side + 0.62) + 0.3 + 0.35 * bool(title)
    picture = Picture(size=(8.0, height))
    picture.add(Text(0.65 + _WIDTH / 2, height - 0.2, title, size=14))
    left, bottom = 0.65 + (_WIDTH + gap - across * (side + gap)) / 2, room_below + 0.55
    return picture, [
        picture.panel(left + x * (side + gap), bottom + (down - 1 - y) * (side + 0.62), side, side)
        for y, x in (divmod(k, across) for k in range(p))
    ]


def _label_outer_axes(panels: list[Panel]) -> None:
    for panel in panels:
        if panel.left > panels[0].left:
            panel.y.label, panel.y.ticks = "", {}
        if panel.bottom > panels[-1].bottom:
            panel.x.label = ""
