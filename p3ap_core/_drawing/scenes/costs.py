"""Costs and densities as heatmaps."""

import math
from collections.abc import Collection

import numpy as np

from ..._numerics import limits
from ..._numerics.arrays import Array, largest_magnitude, widen
from ...monge import monge_violations
from ...single_block import Place, find_spikes
from ...solution import Solution
from ..grid import COLUMN, ROW, draw_table, draw_tiles, line_width, outline
from ..labels import Labels, plan_in_words
from ..shapes import ColourBar, Dots, HitArea, Panel, Picture, Text, Tile
from ..style import ALERT, HEAT, INK, PAPER, short
from .charts import nice_ticks
from .latin import background, layer_tile

# The layout of a row of layers, in inches.
_ROW_LEFT = 0.65
_ROW_WIDTH = 6.25
_COLUMN_GAP = 0.14
_ROW_GAP = 0.62
_MAX_SIDE = 2.7
_SMALLEST_NUMBERED_CELL = 2.5  # points; even an enlarged plot has no room for numbers below this


class Heatmap:
    """One colour scale for a matrix or for all layers of an array, however large the entries."""

    def __init__(self, values: Array, logarithmic: bool = False) -> None:
        self.values = widen(np.atleast_3d(values), terms=1)
        self.logarithmic = logarithmic
        # Python integers may be too large for floats, so they are divided by 10**power first.
        self.power = 0
        if self.values.dtype == object:
            self.power = max(0, int(math.log10(largest_magnitude(self.values))) - 3)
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

    def draw(
        self,
        panel: Panel,
        title: str = "",
        k: int = 1,
        plan: Solution | None = None,
        zeros: bool = True,
    ) -> None:
        """Draw layer k, with the cells of `plan` in its colour. A forbidden cell stays blank.

        Without `zeros`, the number 0 is not written.
        """
        share = (self.shades[:, :, k - 1] - self.low) / (self.high - self.low)
        # An infinite cost gets the index just past the scale, which is the colour of the paper.
        steps = np.nan_to_num(np.rint(share * (len(HEAT) - 1)), posinf=len(HEAT)).astype(int)
        draw_table(panel, np.array([*HEAT, PAPER])[steps].tolist(), title)
        if self.logarithmic:  # such entries are too long to write in their cells
            return
        crews = [] if plan is None else plan.rectangle[k - 1].tolist()
        p = self.values.shape[2]
        has_room = panel.cell >= _SMALLEST_NUMBERED_CELL
        cells = self.entries(k) if has_room else [(i, j, 1) for j, i in enumerate(crews, 1)]
        draw_tiles(
            panel,
            (
                layer_tile(i, j, short(value) if has_room else "", i, k, p)
                if crews and crews[j - 1] == i
                else Tile(i, j, short(value))
                for i, j, value in cells
                if zeros or value
            ),
        )
        for j, i in enumerate(crews if has_room else [], 1):  # so that colour is not the only sign
            outline(panel, (i, j), width=0.6 * line_width(panel), key=f"frame{i}.{k}")

    def entries(self, k: int = 1) -> list[tuple[int, int, int | float]]:
        """The triples (i, j, value) of layer k, counted from 1."""
        rows = enumerate(self.values[:, :, k - 1].tolist(), 1)
        return [(i, j, value) for i, row in rows for j, value in enumerate(row, 1)]

    def colour_bar(self, panel: Panel) -> None:
        whole = self.logarithmic or self.values.dtype.kind != "f"
        ticks = nice_ticks(self.low, self.high, 5, whole)
        if len(set(map(self._label, ticks))) < len(ticks):  # they differ only in hidden digits
            ticks = [ticks[len(ticks) // 2]]
        span = self.high - self.low
        panel.add(ColourBar({(tick - self.low) / span: self._label(tick) for tick in ticks}))

    def _label(self, tick: float) -> str:
        if self.logarithmic:
            return f"$10^{{{tick:g}}}$"
        return short(int(tick) * 10**self.power if tick.is_integer() else tick, most=6)


def draw_matrix(panel: Panel, matrix: Array, title: str = "", violations: bool = False) -> None:
    heatmap = Heatmap(matrix)
    heatmap.draw(panel, title)
    panel.x.label, panel.y.label = COLUMN, ROW
    heatmap.colour_bar(panel)
    if violations:
        frame_violations(panel, matrix)


def frame_violations(panel: Panel, matrix: Array) -> None:
    """Frame in red each adjacent 2 x 2 submatrix that violates the Monge inequality."""
    for violation in monge_violations(matrix):
        i, j = violation.row, violation.column
        outline(panel, (i, j), (i + 1, j + 1), stroke=ALERT)


def add_cost_tooltips(panel: Panel, k: int, labels: Labels) -> None:
    """Give each cell of layer k a tooltip, and link it to the same cell of the other layers."""
    assert labels.costs is not None
    cells = np.ndindex(labels.costs.shape[:2])
    panel.hit_areas += [
        HitArea(i + 1, j + 1, labels.tooltip(i + 1, j + 1, k), f"{i + 1}.{j + 1}") for i, j in cells
    ]


def layers(
    costs: Array, plan: Solution | None, title: str = "", story: bool = False, filled: bool = True
) -> Picture:
    """Each layer's costs on one colour scale, with the cells of `plan` framed, and `filled`."""
    picture, panels = _layer_panels(costs.shape[2], title)
    marked = "in colour" if filled else "framed"
    picture.alt = f"The costs of each day as a table, with the plan's cells {marked}. "
    picture.alt += "" if plan is None else plan_in_words(plan)
    heatmap = Heatmap(costs)
    for k, panel in enumerate(panels, 1):
        name = f"{'day' if story else 'layer'} $k = {k}$" if panel.width > 1.2 else f"${k}$"
        heatmap.draw(panel, name, k, plan if filled else None)
        if plan is not None and not filled:
            for j, i in enumerate(plan.rectangle[k - 1].tolist(), 1):
                outline(panel, (i, j))
        if story and len(costs) <= limits.EDITED_N:  # only an explorer shows them
            add_cost_tooltips(panel, k, Labels(costs, "hours"))
        if not story:
            panel.x.label, panel.y.label = COLUMN, ROW
    heatmap.colour_bar(panels[-1])
    _label_outer_axes(panels)
    return picture


def density_layers(density: Array, title: str = "", room_below: float = 0) -> Picture:
    """The layers P_k of positive weights on one logarithmic colour scale, with their spikes."""
    picture, panels = _layer_panels(density.shape[2], title, room_below)
    picture.alt = "The layers of the weights, with a mark on each spike."
    draw_density(panels, density, find_spikes(density)[1])
    _label_outer_axes(panels)
    return picture


def draw_density(panels: list[Panel], density: Array, spikes: Collection[Place]) -> None:
    """A layer on each panel. A spike is a dot on the diagonal, and a ring off it."""
    heatmap = Heatmap(density, logarithmic=True) if density.min() > 0 else None
    for k, panel in enumerate(panels, 1):
        title = f"$P_{k}$" if k < 10 else f"$P_{{{k}}}$"
        if heatmap:
            heatmap.draw(panel, title, k)
        else:  # a logarithmic scale has no place for 0
            draw_table(panel, background(len(density)), title)
        on_diagonal = [(j, i) for i, j, layer in spikes if layer == k and i == j]
        off_diagonal = [(j, i) for i, j, layer in spikes if layer == k and i != j]
        size = min(14, 0.62 * panel.cell)
        panel.add(Dots(on_diagonal, size), Dots(off_diagonal, 0.9 * size, "", INK, size / 6))
    if heatmap:
        heatmap.colour_bar(panels[-1])


def _layer_panels(p: int, title: str, room_below: float = 0) -> tuple[Picture, list[Panel]]:
    """Make a picture with p square panels, in one row, in two, or past eight in a grid."""
    columns = p if p <= 4 else min((p + 1) // 2, max(4, math.ceil(math.sqrt(p))))
    rows = math.ceil(p / columns)
    side = min(_MAX_SIDE, (_ROW_WIDTH + _COLUMN_GAP) / columns - _COLUMN_GAP)
    x_step, y_step = side + _COLUMN_GAP, side + _ROW_GAP
    title_height = 0.35 if title else 0
    height = room_below + rows * y_step + 0.3 + title_height
    picture = Picture(size=(8.0, height))
    if title:
        picture.start_part("heading")
        picture.add(Text(_ROW_LEFT + _ROW_WIDTH / 2, height - 0.2, title, size=14))
    left = _ROW_LEFT + (_ROW_WIDTH + _COLUMN_GAP - columns * x_step) / 2
    bottom = room_below + 0.55
    for k in range(p):
        row, column = divmod(k, columns)
        picture.panel(left + column * x_step, bottom + (rows - 1 - row) * y_step, side, side)
    return picture, list(picture.panels)


def _label_outer_axes(panels: list[Panel]) -> None:
    """Keep the y axis only in the left column, and the x label only in the bottom row."""
    for panel in panels:
        if panel.left > panels[0].left:
            panel.y.label, panel.y.ticks = "", {}
        if panel.bottom > panels[-1].bottom:
            panel.x.label = ""
        elif panel.width < 1:
            panel.x.label = "$j$"
        if panel.y.label and panel.width < 1:
            panel.y.label = "$i$"
