"""The example of §4.2: its density, its optimum, and what each cut would cost."""

import math
from collections.abc import Mapping

import numpy as np

from ..arrays import Array, Number
from ..solution import Solution
from .charts import draw_chart
from .costs import draw_density
from .latin import draw_rectangle
from .shapes import Box, Panel, Picture, Spot, Text
from .style import BAR, SMALL, short, width_of
from .words import plan_in_words


def single_block(density: Array, solution: Solution, cuts: Mapping[int, Number]) -> Picture:
    """The first two layers of the density, the optimum, and what each cut would add to it."""
    added = ", ".join(f"{short(cost)} after column {m}" for m, cost in cuts.items())
    alt = f"A density and its optimum. {plan_in_words(solution)} A cut would add {added}."
    picture = Picture(alt, (8.0, 3.7))
    for k, bottom in ((1, 2.15), (2, 0.5)):
        panel = picture.panel(0.55, bottom, 1.25, 1.25, f"Q{k}")
        draw_density(panel, density, k)
        panel.x.label, panel.y.label = "$j$" * (k == 2), "$i$"
        panel.x.ticks = panel.x.ticks if k == 2 else {}
        panel.spots += [
            Spot(i + 1, j + 1, f"density ({i + 1}, {j + 1}, {k}): {short(q)}", f"{i + 1}.{j + 1}")
            for (i, j), q in np.ndenumerate(density[:, :, k - 1])
        ]
    width = min(5.0, 0.44 * solution.n)
    rectangle = picture.panel(2.9, 2.05, width, 1.32, "rectangle")
    draw_rectangle(rectangle, solution, "an optimum", blocks=True)
    rectangle.x.label = ""
    _draw_cuts(picture.panel(2.9, 0.5, width, 0.95), solution.n, cuts)
    return picture


def _draw_cuts(panel: Panel, n: int, cuts: Mapping[int, Number]) -> None:
    heights = {m: math.log10(1 + cost) for m, cost in cuts.items()}
    labels = {m: short(cost, most=5) for m, cost in cuts.items()}
    crowded = SMALL * max(map(width_of, labels.values())) > 70 * panel.width / n
    top = (2.4 if crowded else 1.45) * max(1, *heights.values())
    names = "cut after column", "log scale", "what a cut adds to the cost"
    draw_chart(panel, (0.5, n + 0.5), (0, top), *names)
    panel.x.ticks, panel.y.ticks = {m + 0.5: str(m) for m in cuts}, {}
    for m, height in heights.items():
        size, lift = (8.5, 3 + 4.25 * width_of(labels[m])) if crowded else (SMALL, 8)
        panel.add(
            Box((m + 0.15, 0), (m + 0.85, height), "", fill=BAR, key=f"cut{m}"),
            Text(m + 0.5, height + lift / panel.scale[1], labels[m], size, upright=crowded),
        )
