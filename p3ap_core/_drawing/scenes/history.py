"""The cost of a plan as it changes: a chart of it, and its value in a title."""

from collections.abc import Sequence

from ..._numerics.arrays import Number
from ..shapes import DASHED, Dots, Line, Panel
from ..style import ALERT, MUTED, short
from .charts import draw_chart, draw_curve


def draw_history(
    panel: Panel, costs: Sequence[Number], steps: int, optimum: Number | None, xlabel: str
) -> None:
    """Plot the cost so far on an axis of `steps` steps, with a dashed line at the optimum."""
    heights = [float(cost) for cost in costs]
    low = min(0, *heights, float(optimum or 0))
    high = max(0, *heights)
    margin = 0.15 * (high - low) or 1
    span = (low - margin if low else 0, high + margin)
    draw_chart(panel, (-0.04 * steps, 1.04 * steps), span, xlabel, "cost")
    if optimum is not None:
        panel.add(Line([[(x, float(optimum)) for x in panel.x.limits]], MUTED, dashes=DASHED))
    draw_curve(panel, dict(enumerate(heights)), size=3)
    panel.add(Dots([(len(heights) - 1, heights[-1])], 8, ALERT))


def in_title(cost: Number) -> str:
    """Write a total, with enough decimals to tell it from the optimum beside it.

    >>> in_title(1234.5), in_title(10**9)
    ('1234.5', '1e9')
    """
    return short(cost, most=10) if isinstance(cost, float) else short(cost)
