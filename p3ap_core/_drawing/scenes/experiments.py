"""The pictures of three experiments: narrowing the band, comparing methods, and the hunt."""

from collections.abc import Mapping, Sequence
from fractions import Fraction

from ..._numerics.arrays import Array
from ..._numerics.decimals import as_number
from ...pivotal import band_reach
from ...solution import Solution
from ...solvers import Result
from ...solvers.experiments import Attempt
from ..labels import Labels, plan_in_words
from ..shapes import Box, Dots, Line, Picture, Text
from ..style import ALERT, BAR, INK, MUTED, SMALL, short
from .charts import draw_chart, draw_cost_chart, draw_counts, draw_limit
from .groups import mark_groups
from .latin import draw_square


def narrowed_band(
    solution: Solution, costs: Array, offset: int, optima: Mapping[int, Fraction], groups: bool
) -> Picture:
    """The best solution within `offset`, beside the best cost for each offset."""
    listed = ", ".join(
        f"{short(as_number(cost), 18)} within offset {band}" for band, cost in optima.items()
    )
    picture = Picture(f"The least cost is {listed}. {plan_in_words(solution)}")
    square = picture.panel(0.65, 0.55, 2.7, 2.7, "square")
    draw_square(square, solution, f"best within offset {offset}", band=offset, labels=Labels(costs))
    if groups:
        mark_groups(square, solution.n, solution.p - 1)
    curve = picture.panel(4.7, 0.55, 3.15, 2.7)
    bound = band_reach(solution.p)
    x_span = (min(optima) - 0.3, max(optima) + 0.5)
    heights = draw_cost_chart(curve, x_span, "largest offset allowed", optima)
    draw_limit(curve, bound)
    curve.add(Dots([(offset, float(heights[offset]))], 11, ALERT))
    # The label stays clear of the curve, which never rises: it goes below a curve that is high.
    bottom, top = curve.y.limits
    is_high = heights[bound] > (bottom + 3 * top) / 4 and max(optima) > bound + 1
    start = bottom + 42 / curve.scale[1] if is_high else top
    x = (bound + 0.5 + x_span[1]) / 2
    if is_high:
        x = min(x, bound + 0.5 + 26 / curve.scale[0])
    for line, text in enumerate(("past", "$2p-2$"), 1):
        curve.add(Text(x, start - 13 * line / curve.scale[1], text, SMALL, MUTED))
    return picture


def methods(shown: Result, attempts: Mapping[str, Attempt], labels: Labels) -> Picture:
    """One method's solution, beside a table of each method's cost and whether it is proved."""
    solution = shown.solution
    picture = Picture(plan_in_words(solution), (8.0, 3.4))
    title = f"{shown.method}: $n = {solution.n}$, $p = {solution.p}$"
    square = picture.panel(0.65, 0.52, 2.5, 2.5, "square")
    draw_square(square, solution, title, blocks=True, labels=labels)

    def write_row(y: float, method: str, cost: str, proved: str, colour: str, bold: bool) -> None:
        picture.add(
            Text(3.7, y, method, colour=colour, align="left", bold=bold),
            Text(6.55, y, cost, colour=colour, align="right", bold=bold),
            Text(6.85, y, proved, colour=colour, align="left", bold=bold),
        )

    write_row(2.9, "method", "cost", "proved", INK, bold=True)
    picture.add(Line([[(3.7, 2.7), (7.7, 2.7)]], MUTED, 0.8))
    for row, (method, attempt) in enumerate(attempts.items()):
        result = attempt.result
        cost = short(result.cost, most=12) if result else "no answer"
        proved = ""
        if result is not None:
            proved = "yes" if result.optimal else "no"
        write_row(2.42 - 0.42 * row, method, cost, proved, INK if result else MUTED, bold=False)
        remark = ", proved" if proved == "yes" else ""
        picture.alt += f" Method {method}: {cost}{remark}."
    return picture


def hunt(values: Sequence[int], measure: str, bound: int, record: Solution) -> Picture:
    """How a `measure` of the optimum is distributed, beside the solution that holds the record."""
    counts = ", ".join(f"{value} in {values.count(value)}" for value in sorted(set(values)))
    picture = Picture(f"The {measure} is {counts} instances. The record: {plan_in_words(record)}")
    chart = picture.panel(0.8, 0.55, 3.4, 2.85)
    title = f"{len(values)} unique optima"
    draw_counts(chart, values, measure, "instances", title, bound)
    square = picture.panel(5.0, 0.55, 2.85, 2.85, "square")
    draw_square(square, record, "the record holder", band=band_reach(record.p), blocks=True)
    return picture


def hunt_outcomes(counts: Mapping[str, int], title: str, shown: Solution | None) -> Picture:
    """How many instances had each outcome, beside one optimum. The last outcome is drawn in red."""
    picture = Picture(" ".join(f"{name}: {count}." for name, count in counts.items()))
    chart = picture.panel(0.8, 0.55, 3.4, 2.85)
    y_span = (0, 1.15 * max(1, *counts.values()))
    draw_chart(chart, (0.4, len(counts) + 0.6), y_span, "outcome", "instances")
    chart.title = f"{sum(counts.values())} solved"
    chart.x.ticks = dict(enumerate(counts, 1))
    for x, count in enumerate(counts.values(), 1):
        colour = ALERT if x == len(counts) else BAR
        chart.add(
            Box((x - 0.35, 0), (x + 0.35, count), "", fill=colour, key=f"outcome{x}"),
            Text(x, count + 7 / chart.scale[1], str(count), SMALL),
        )
    if shown is None:
        picture.add(Text(6.4, 2.0, title, colour=MUTED))
    else:
        picture.alt += f" The square shows {title}. {plan_in_words(shown)}"
        square = picture.panel(5.0, 0.55, 2.85, 2.85, "square")
        draw_square(square, shown, title, band=band_reach(shown.p), blocks=True)
    return picture
