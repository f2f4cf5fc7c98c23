"""Line and bar charts."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping
from fractions import Fraction

from ..._numerics.arrays import Number
from ..._numerics.decimals import as_number
from ..shapes import DASHED, Axis, Box, Dots, Line, Panel, Text
from ..style import ALERT, BAR, SMALL, short

Span = tuple[float, float]


def nice_ticks(low: float, high: float, most: int, whole: bool = True) -> list[float]:
    """Round numbers between `low` and `high`, which are at least a `most`-th of the range apart.

    They are those of matplotlib's MaxNLocator, which a web page lacks. If `whole`, they are
    integers, unless the range holds none.

    >>> nice_ticks(0.5, 17, 4)
    [5.0, 10.0, 15.0]
    """
    if high - low <= 1e-14 * max(abs(low), abs(high)):  # too narrow for floats to divide
        return [float(low)] if low <= high else []
    middle = (low + high) / 2
    is_far_out = abs(middle) >= 100 * (high - low)  # then ticks counted from 0 would be inexact
    origin = math.copysign(10 ** (math.log10(abs(middle)) // 1), middle) if is_far_out else 0
    least_step = (high - low) / most
    scale = 10 ** (math.log10(least_step) // 1)
    steps = [factor * scale for factor in (0.1, 0.2, 0.5, 1, 2, 5, 10, 20)]
    first = next(at for at, step in enumerate(steps) if step >= least_step)
    for step in steps[first::-1]:  # a smaller step only if there would be no tick
        if whole and math.ceil(low - origin) <= high - origin:
            step = max(1.0, step)
        start = (low - origin) // step * step
        candidates = (
            start + count * step + origin for count in range(int((high - low) / step) + 3)
        )
        if ticks := [float(tick) for tick in candidates if low <= tick <= high]:
            break
    return ticks


def draw_chart(panel: Panel, x: Span, y: Span, xlabel: str, ylabel: str, title: str = "") -> None:
    """Give the panel empty axes with integer ticks."""
    panel.kind = "chart"
    panel.title = title
    panel.x = _counting_axis(x, xlabel, 8 if panel.width > 3 else 5)
    panel.y = _counting_axis(y, ylabel, 4 if panel.height > 1.2 else 3)


def draw_cost_chart(
    panel: Panel, x: Span, xlabel: str, costs: Mapping[int, Fraction]
) -> dict[int, Number]:
    """Draw the least cost for each x, on an axis that suits any costs. Return the heights drawn.

    If the ticks' labels would be long, the axis shows how far each cost lies above the lowest.
    """
    lowest = min(costs.values())
    for base in (Fraction(0), lowest):
        heights = {at: as_number(cost - base) for at, cost in costs.items()}
        low, high = float(min(heights.values())), float(max(heights.values()))
        margin = 0.1 * (high - low) or 1
        whole = all(isinstance(height, int) for height in heights.values())
        span = low - margin, high + margin
        ticks = [float(f"{tick:.12g}") for tick in nice_ticks(*span, 4, whole)]
        texts = {tick: short(int(tick) if tick.is_integer() else tick, most=8) for tick in ticks}
        is_exact = all(float(text.replace("−", "-")) == tick for tick, text in texts.items())
        if base == lowest or (texts and is_exact and margin > 1e-7 * abs(high)):
            draw_chart(panel, x, span, xlabel, "cost above the lowest" if base else "least cost")
            panel.y.ticks = texts
            break
    draw_curve(panel, heights)
    return heights


def draw_curve(panel: Panel, points: Mapping[int, Number], size: float = 5) -> None:
    path = [(float(x), float(y)) for x, y in points.items()]
    panel.add(Line([path], width=1.5), Dots(path, size))


def draw_limit(panel: Panel, bound: int) -> None:
    """Draw a dashed vertical line between `bound` and `bound` + 1."""
    panel.add(Line([[(bound + 0.5, y) for y in panel.y.limits]], dashes=DASHED))


def draw_counts(
    panel: Panel, values: Iterable[int], xlabel: str, ylabel: str, title: str, bound: int | None
) -> None:
    """How often each whole number occurs. Those above `bound` are red, beyond a dashed line."""
    counts = Counter(values)
    seen: list[float] = list(counts)
    if bound is not None:
        seen.append(bound + 0.5)  # the dashed line must be in view too
    margin = 0.6 + 0.03 * (max(seen) - min(seen))
    span = min(seen) - margin, max(seen) + margin
    draw_chart(panel, span, (0, 1.15 * max(counts.values())), xlabel, ylabel, title)
    room_for_labels = max(counts) - min(counts) < 20
    for value, count in sorted(counts.items()):
        colour = BAR if bound is None or value <= bound else ALERT
        panel.add(Box((value - 0.4, 0), (value + 0.4, count), "", fill=colour, key=f"bar{value}"))
        if room_for_labels:
            panel.add(Text(value, count + 7 / panel.scale[1], str(count), SMALL))
    if bound is not None:
        draw_limit(panel, bound)


def _counting_axis(span: Span, label: str, most: int) -> Axis:
    ticks = nice_ticks(min(span), max(span), most)
    return Axis(span, label, {t: short(int(t) if t.is_integer() else t) for t in ticks})
