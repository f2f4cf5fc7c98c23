"""Where each day splits, and what a spike of the weights charges a day that does not."""

import numpy as np

from ...generators import distribution_array
from ...single_block import long_block_spikes, splits, with_spikes
from ...solution import Solution
from ..grid import draw_table, draw_tiles, line_width, outline
from ..labels import plan_in_words
from ..shapes import DASHED, Dots, Line, Panel, Picture, Tile
from ..style import ALERT, HEAT, INK, PAPER, short
from .costs import Heatmap
from .latin import background, draw_rectangle


def one_spike(solution: Solution, t: int) -> Picture:
    """Weights with a single 1 at (t, t), and what each day of the plan costs under them."""
    n, p = solution.n, solution.p
    weights = with_spikes(np.zeros((n, n, p), int), {(t, t, 1): 1})
    costs = distribution_array(weights)
    day_costs = costs[solution.cells].sum(axis=1).tolist()
    side = min(2.2, 7.0 / (p + 1) - 0.14)
    alt = f"A spike at ({t}, {t}) makes the days cost {', '.join(map(short, day_costs))}. "
    picture = Picture(alt + plan_in_words(solution), (8.0, side + 0.95))
    Heatmap(weights).draw(picture.panel(0.6, 0.55, side, side), "weights $P_1$")
    for k, cost in enumerate(day_costs, 1):
        panel = picture.panel(0.95 + k * (side + 0.14), 0.55, side, side)
        Heatmap(costs).draw(panel, f"day {k} costs {short(cost)}", k, solution)
        panel.y.label = ""
        if k > 1:
            panel.y.ticks = {}
        outline(panel, (t, t), (n, n), dashes=DASHED)
    return picture


def long_block_weights(n: int) -> Picture:
    """The three layers of the weights of `long_block_example`, with the height of each spike."""
    spikes = long_block_spikes(n)
    side = 2.25
    listed = ", ".join(f"{height} at {place}" for place, height in spikes.items())
    picture = Picture(f"Weights that are 0, except for {listed}.", (8.0, side + 0.95))
    for k in (1, 2, 3):
        panel = picture.panel(0.65 + (k - 1) * (side + 0.2), 0.55, side, side)
        draw_table(panel, background(n), f"$P_{k}$")
        tiles = [
            Tile(i, j, str(height), fill=HEAT[-1])
            for (i, j, layer), height in spikes.items()
            if layer == k
        ]
        draw_tiles(panel, tiles)
        if k > 1:
            panel.y.label = ""
            panel.y.ticks = {}
    return picture


def draw_splits(panel: Panel, solution: Solution, title: str = "", crosses: bool = False) -> None:
    """The rectangle with a bar wherever a day splits. `crosses` mark the gaps beside the bars."""
    draw_rectangle(panel, solution, title)
    panel.y.label = "day $k$" if panel.height > 0.7 else "$k$"
    gaps = [(k, m) for k, columns in enumerate(splits(solution), 1) for m in columns]
    bars = [[(m + 0.5, k - 0.46), (m + 0.5, k + 0.46)] for k, m in gaps]
    width = min(3.6, panel.cell / 8)
    panel.add(Line(bars, PAPER, 1.7 * width), Line(bars, INK, width))
    if crosses:
        beside = {(k, m + by) for k, m in gaps for by in (-1, 1) if 0 < m + by < solution.n}
        _cross_gaps(panel, sorted(beside - set(gaps)))


def _cross_gaps(panel: Panel, gaps: list[tuple[int, int]]) -> None:
    strokes = [
        [(m + 0.39, k - rise), (m + 0.61, k + rise)] for k, m in gaps for rise in (0.11, -0.11)
    ]
    panel.add(Dots([(m + 0.5, k) for k, m in gaps], 0.37 * panel.cell, PAPER))
    panel.add(Line(strokes, ALERT, 0.8 * line_width(panel)))


def splits_in_words(solution: Solution) -> str:
    """Describe the splits of each day for a screen reader.

    >>> splits_in_words(Solution([[2, 3, 1], [1, 2, 3]]))
    'Day 1 splits nowhere. Day 2 splits after columns 1, 2.'
    """
    sentences = []
    for k, columns in enumerate(splits(solution), 1):
        noun = "column" if len(columns) == 1 else "columns"
        where = f"after {noun} {', '.join(map(str, columns))}" if columns else "nowhere"
        sentences.append(f"Day {k} splits {where}.")
    return " ".join(sentences)
