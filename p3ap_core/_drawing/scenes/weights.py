"""The weights of a distribution array beside the costs that are summed from them."""

import numpy as np

from ..._numerics.arrays import Array, exact_sum
from ...generators import distribution_array
from ...solution import Solution
from ..labels import matrix_in_words, plan_in_words
from ..shapes import DASHED, Cell, HitArea, Line, Panel, Picture
from ..style import ALERT, short
from .costs import Heatmap

# The layout, in inches.
_WIDTH = 8.0
_MAX_SIDE = 2.2
_SIDE_MARGINS = 0.7
_LAYER_GAP = 0.14
_GROUP_GAP = 0.65  # between the weights and the costs, with room for an axis


def weights_and_costs(
    weights: Array, plan: Solution | None = None, corners: Cell | None = None, stacked: bool = False
) -> Picture:
    """The layers of the weights on the left, and the days' costs under `plan` on the right.

    With `corners`, two dashed lines divide each day's costs just before that row and column.
    If `stacked`, the costs stand below the weights, which leaves larger cells for three days.
    """
    p = weights.shape[2]
    costs = distribution_array(weights) + 0  # which turns the float −0 into 0
    picture = _stacked_panels(p) if stacked else _empty_panels(p)
    weight_map = Heatmap(weights)
    cost_map = Heatmap(costs)
    # Both scales end at 0, so that a cell without weight always has the same colour.
    weight_map.low = 0
    cost_map.high = 0

    for k in range(1, p + 1):
        weight_panel = picture.panels[k - 1]
        cost_panel = picture.panels[p + k - 1]
        weight_map.draw(weight_panel, f"weights $P_{k}$" if p > 1 else "weights $P$", k)
        cost_map.draw(cost_panel, _cost_title(costs, plan, k), k, plan)
        for panel in (weight_panel, cost_panel):
            panel.x.label = "job $j$"
            panel.y.label = "crew $i$" if k == 1 else ""
            if k > 1:
                panel.y.ticks = {}
        if stacked:
            weight_panel.x.label, weight_panel.x.ticks = "", {}
        if corners is not None:
            _divide(cost_panel, corners, len(weights))
        picture.alt += (
            f"Layer {k} of the weights is {matrix_in_words(weights[:, :, k - 1])}. "
            f"The cost matrix of day {k} is {matrix_in_words(costs[:, :, k - 1])}. "
        )
    if plan is not None:
        picture.alt += plan_in_words(plan)
    return picture


def clickable_weights(weights: Array, plan: Solution) -> Picture:
    """The same picture, in which the cells of the panels "P1", "P2" and so on take clicks.

    Pointing at a weight highlights the costs that it lowers.
    """
    p = weights.shape[2]
    picture = weights_and_costs(weights, plan, stacked=p > 2)
    side = "in the top row" if p > 2 else "on the left"
    picture.miss = f"The costs follow from the weights. Click a weight, {side}."
    costs = distribution_array(weights) + 0  # which turns the float −0 into 0
    for i, j, k in np.ndindex(weights.shape):
        tooltip = f"weight at ({i + 1}, {j + 1}, {k + 1}): {short(weights.item(i, j, k), 16)}"
        picture.panels[k].name = f"P{k + 1}"
        picture.panels[k].hit_areas.append(
            HitArea(i + 1, j + 1, tooltip, f"w{i}.{j}.{k}", clicks=True, counts_clicks=True)
        )

        summed = [f"w{row}.{column}.{day}" for row, column, day in np.ndindex(i + 1, j + 1, k + 1)]
        links = " ".join([f"c{i}.{j}.{k}", *summed])
        tooltip = f"crew {i + 1}, job {j + 1}, day {k + 1}: cost {short(costs.item(i, j, k), 16)}"
        picture.panels[p + k].hit_areas.append(HitArea(i + 1, j + 1, tooltip, links))
    return picture


def _empty_panels(p: int) -> Picture:
    """A picture with a centred row of p panels for the weights and p for the costs."""
    gaps = 2 * (p - 1) * _LAYER_GAP + _GROUP_GAP
    side = min(_MAX_SIDE, (_WIDTH - _SIDE_MARGINS - gaps) / (2 * p))
    picture = Picture(size=(_WIDTH, side + 0.95))
    left = (_WIDTH - 2 * p * side - gaps) / 2 + 0.25
    for position in range(1, 2 * p + 1):
        picture.panel(left, 0.55, side, side)
        left += side + (_GROUP_GAP if position == p else _LAYER_GAP)
    return picture


def _stacked_panels(p: int) -> Picture:
    """A picture with a row of p panels for the weights, above a row for the costs."""
    side, step = 1.6, 2.3
    picture = Picture(size=(_WIDTH, 2 * side + 1.15))
    left = (_WIDTH - (p - 1) * step - side) / 2
    for bottom in (side + 0.85, 0.5):
        for k in range(p):
            picture.panel(left + k * step, bottom, side, side)
    return picture


def _cost_title(costs: Array, plan: Solution | None, k: int) -> str:
    if plan is not None:
        cost = short(exact_sum(costs[plan.cells][k - 1]))
        return f"day {k} costs {cost}" if len(cost) < 6 else f"day {k}: {cost}"
    return f"costs of day {k}" if costs.shape[2] > 1 else "costs"


def _divide(panel: Panel, cell: Cell, n: int) -> None:
    row, column = cell
    across = [(0.5, row - 0.5), (n + 0.5, row - 0.5)]
    down = [(column - 0.5, 0.5), (column - 0.5, n + 0.5)]
    panel.add(Line([across, down], ALERT, 2.4, DASHED))
