"""The pictures of three experiments: narrowing the band, comparing methods, and the hunt."""

from collections.abc import Mapping, Sequence

from ..._numerics.arrays import Array, Number
from ...solution import Solution
from ...solvers import Result
from ...solvers.experiments import Attempt
from ..labels import Labels, plan_in_words
from ..shapes import Dots, Line, Picture, Text
from ..style import ALERT, INK, MUTED, SMALL, short
from .charts import draw_chart, draw_counts, draw_curve, draw_limit
from .groups import mark_groups
from .latin import draw_square


def narrowed_band(
    solution: Solution, costs: Array, offset: int, optima: Mapping[int, Number], groups: bool
) -> Picture:
    """The best solution within `offset`, beside the best cost for each offset."""
    listed = ", ".join(f"{cost} within offset {band}" for band, cost in optima.items())
    picture = Picture(f"The least cost is {listed}. {plan_in_words(solution)}")
    square = picture.panel(0.65, 0.55, 2.7, 2.7, "square")
    draw_square(square, solution, f"best within offset {offset}", band=offset, labels=Labels(costs))
    if groups:
        mark_groups(square, solution.n, solution.p - 1)
    curve = picture.panel(4.7, 0.55, 3.15, 2.7)
    bound = 2 * solution.p - 2
    low, high = min(optima.values()), max(optima.values())
    margin = 0.1 * (high - low) or 1
    x_span = (min(optima) - 0.3, max(optima) + 0.5)
    y_span = (low - margin, high + margin)
    draw_chart(curve, x_span, y_span, "largest offset allowed", "least cost")
    draw_limit(curve, bound)
    draw_curve(curve, optima)
    curve.add(Dots([(offset, optima[offset])], 11, ALERT))
    for line, text in enumerate(("past", "$2p-2$"), 1):
        curve.add(Text(bound + 1, high + margin - 13 * line / curve.scale[1], text, SMALL, MUTED))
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
    draw_square(square, record, "the record holder", band=2 * record.p - 2, blocks=True)
    return picture
