"""Weights to click on, their optimum, and what each cut would cost."""

import math
from collections.abc import Collection, Mapping

from ..._numerics.arrays import Array, Number
from ...single_block import Place
from ...solution import Solution
from ..grid import CREW, outline
from ..labels import plan_in_words
from ..shapes import DOTTED, Box, HitArea, Line, Panel, Picture, Text
from ..style import BAR, MUTED, SMALL, short, width_of
from .charts import draw_chart
from .costs import Heatmap, draw_density
from .splits import draw_splits, splits_in_words

_SIDE = 1.72  # the side of a layer, in inches
_LINEAR_RANGE = 100  # the largest ratio of two weights that a linear scale shows well


def single_block(
    weights: Array,
    spikes: Collection[Place],
    solution: Solution,
    cuts: Mapping[int, Number],
    clicks: bool = True,
    numbers: bool = False,
) -> Picture:
    """The layers are the panels Q1, Q2 and Q3. With `clicks`, every cell of them takes a click.

    With `numbers`, the weights are written in their cells, unless they need a logarithmic scale.
    """
    added = ", ".join(f"{short(cost)} after column {m}" for m, cost in cuts.items())
    picture = Picture(
        f"Weights with spikes at {', '.join(map(str, sorted(spikes))) or 'no cell'}, and an "
        f"optimum. {plan_in_words(solution)} {splits_in_words(solution)} A cut would add {added}."
    )
    picture.miss = (
        "The plan follows from the weights above it."
        if clicks
        else "In this experiment the slider changes the weights, and clicks do not."
    )
    n = solution.n
    layers = [picture.panel(0.6 + 2.35 * k, 1.8, _SIDE, _SIDE, f"Q{k + 1}") for k in range(3)]
    least, most = weights.min(), weights.max()
    if numbers and not 0 < least < most // _LINEAR_RANGE:
        _draw_numbers(layers, weights, spikes)
    else:
        draw_density(layers, weights, spikes)
    for k, panel in enumerate(layers, 1):
        panel.x.label = ""
        panel.y.label = CREW if k == 1 else ""
        # The diagonal goes above the table and below the spikes.
        panel.shapes.insert(1, Line([[(0.5, 0.5), (n + 0.5, n + 0.5)]], MUTED, 0.6, DOTTED))
        panel.hit_areas += _hit_areas(weights[:, :, k - 1].tolist(), k, spikes, clicks)
    rectangle = picture.panel(0.6, 0.42, 3.9, 0.84, "rectangle")
    draw_splits(rectangle, solution, "an optimum, and where each day splits")
    chart = picture.panel(5.0, 0.48, 2.9, 0.78)
    _draw_cuts(chart, cuts)
    layers[1].on_phone = "centred"  # the spikes that decide the blocks are in layer 2
    rectangle.on_phone = chart.on_phone = "pinned"
    return picture


def _draw_numbers(layers: list[Panel], weights: Array, spikes: Collection[Place]) -> None:
    """Draw the weights on a linear scale. A spike gets a frame, since a dot would hide it."""
    heatmap = Heatmap(weights)
    heatmap.low = 0
    for k, panel in enumerate(layers, 1):
        heatmap.draw(panel, f"$P_{k}$", k, zeros=False)
    for i, j, k in spikes:
        outline(layers[k - 1], (i, j), width=1)
    heatmap.colour_bar(layers[-1])


def _hit_areas(
    layer: list[list[Number]], k: int, spikes: Collection[Place], clicks: bool
) -> list[HitArea]:
    formatted = {height: short(height, 12) for row in layer for height in set(row)}
    hit_areas = []
    for i, row in enumerate(layer, 1):
        for j, height in enumerate(row, 1):
            kind = "spike" if (i, j, k) in spikes else "weight"
            tooltip = f"{kind} ({i}, {j}, {k}): {formatted[height]}"
            hit_areas.append(HitArea(i, j, tooltip, f"{i}.{j}", clicks=clicks))
    return hit_areas


def _draw_cuts(panel: Panel, cuts: Mapping[int, Number]) -> None:
    """Draw a bar for the extra cost of a cut after each column m, on a logarithmic scale."""
    heights = {m: math.log10(1 + cost) for m, cost in cuts.items()}
    labels = {m: short(cost, most=5) for m, cost in cuts.items()}
    middle = (min(cuts) + max(cuts)) / 2
    room = max(5, len(cuts))  # the width of the chart, in bars
    # If the widest label does not fit above its bar, all labels are written vertically.
    crowded = SMALL * max(map(width_of, labels.values())) > 64 * panel.width / room
    top = (2.8 if crowded else 1.45) * max(1, *heights.values())
    names = "cut after column", "log scale", "what a cut adds"
    draw_chart(panel, (middle - room / 2, middle + room / 2), (0, top), *names)
    panel.x.ticks = {m: str(m) for m in cuts if room < 12 or m % 2}
    panel.y.ticks = {}
    for m, height in heights.items():
        size, lift = (8.5, 3 + 4.25 * width_of(labels[m])) if crowded else (SMALL, 8)
        panel.add(
            Box((m - 0.35, 0), (m + 0.35, height), "", fill=BAR, key=f"cut{m}"),
            Text(m, height + lift / panel.scale[1], labels[m], size, vertical=crowded),
        )
