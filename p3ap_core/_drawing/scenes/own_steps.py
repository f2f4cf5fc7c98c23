"""The learner's own pivotal move and row of the programme: where they fail, and their whole run."""

from collections.abc import Mapping, Sequence

import numpy as np

from ...dynamic_programme import PartialSquare
from ...pivotal import band_reach
from ...solution import Solution
from ..grid import highlight, outline
from ..labels import plan_in_words
from ..shapes import Cell, Dots, Line, Picture, Text
from ..style import ALERT, SMALL
from .charts import draw_chart
from .latin import background, draw_cells, draw_square

FilledCells = Mapping[Cell, int]  # the day in each filled cell of a square


def wrong_move(
    before: Solution, pivots: Sequence[Cell], after: FilledCells | None, marked: Sequence[Cell]
) -> Picture:
    """A plan with its pivots, beside what the learner made of it if that can be drawn."""
    picture = Picture(plan_in_words(before), (5.9 if after is not None else 3.2, 3.4))
    band = band_reach(before.p)
    given = picture.panel(0.65, 0.9, 2.1, 2.1)
    draw_square(given, before, "the square given", band=band)
    for cell in pivots:
        outline(given, cell, width=5)
    picture.add(Text(1.7, 0.17, "thick frame: a pivot", SMALL))
    if after is None:
        return picture
    returned = picture.panel(3.5, 0.9, 2.1, 2.1)
    square = np.zeros((before.n, before.n), int)
    for (i, j), k in after.items():
        square[i - 1, j - 1] = k
    draw_cells(returned, square, background(before.n, band), "your result")
    for cell in marked:
        highlight(returned, cell)
    picture.add(Text(4.55, 0.17, "red frame: see the hint", SMALL, ALERT))
    picture.alt += f" Beside it is your result, with a mark on {', '.join(map(str, marked))}."
    return picture


def moves_to_the_band(start: Solution, end: Solution) -> Picture:
    """A plan before and after all its pivotal moves."""
    picture = Picture(
        f"A plan of offset {start.max_offset}, and the plan in the band that the moves make of it. "
        f"{plan_in_words(end)}",
        (7.2, 3.7),
    )
    for left, name, plan in ((0.7, "start", start), (4.2, "end", end)):
        title = f"{name}: offset {plan.max_offset}"
        draw_square(picture.panel(left, 0.6, 2.7, 2.7), plan, title, band=band_reach(plan.p))
    return picture


def marked_offers(offers: Mapping[str, PartialSquare], n: int, marked: Sequence[Cell]) -> Picture:
    """Offers side by side under their titles, each with the `marked` cells framed in red."""
    picture = Picture(size=(0.3 + 2.85 * len(offers), 3.1))
    for index, (title, offer) in enumerate(offers.items()):
        p = len(offer.source)
        square = np.zeros((n, n), int)
        for i, columns in enumerate(offer.rows):
            square[i, list(columns)] = range(1, p + 1)
        panel = picture.panel(0.65 + 2.85 * index, 0.6, 2.1, 2.1)
        draw_cells(panel, square, background(n, band_reach(p)), title)
        for cell in marked:
            highlight(panel, cell)
        picture.alt += f"{title}: the square with the rows {square.tolist()}. "
    picture.alt += f"Red frames mark {', '.join(map(str, marked))}."
    return picture


def rows_to_the_optimum(counts: Sequence[int], plan: Solution, cost: int) -> Picture:
    """The number of states before the first row and after each row, beside the best plan."""
    picture = Picture(
        f"The numbers of states are {list(counts)}. {plan_in_words(plan)}", (7.2, 3.7)
    )
    chart = picture.panel(0.75, 0.6, 2.6, 2.7)
    draw_chart(chart, (-0.4, plan.n + 0.4), (0, 1.1 * max(counts)), "rows filled", "states")
    points = list(enumerate(counts))
    chart.add(Line([points]), Dots(points, 6))
    square = picture.panel(4.2, 0.6, 2.7, 2.7)
    draw_square(square, plan, f"a best plan: cost {cost}", band=band_reach(plan.p))
    return picture
