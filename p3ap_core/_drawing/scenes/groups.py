"""The tight family, with its groups of crews and jobs."""

from string import ascii_uppercase

import numpy as np

from ...solution import Solution
from ...tight_band import tight_band_example, tight_band_solution
from ..labels import matrix_in_words, plan_in_words
from ..palette import OWN_COLOURS
from ..shapes import ColourBar, Line, Panel, Picture, Text
from ..style import AREA, TITLE
from .costs import Heatmap
from .latin import draw_square

_MOST_DAYS_WITH_NUMBERS = 5


def mark_groups(panel: Panel, n: int, size: int) -> None:
    """Cut a table into groups A, B, … of this size. Its title moves up to make room for them."""
    letters = ascii_uppercase[: n // size]
    point = 1 / panel.cell  # one point, in cells
    cuts = [last + 0.5 for last in range(size, n, size)]
    vertical = [[(cut, 0.5), (cut, n + 0.5)] for cut in cuts]
    horizontal = [[(0.5, cut), (n + 0.5, cut)] for cut in cuts]
    panel.add(Line(vertical + horizontal, AREA, 1.6))
    has_colour_bar = any(isinstance(shape, ColourBar) for shape in panel.shapes)
    for group, letter in enumerate(letters):
        middle = (group + 0.5) * size + 0.5
        panel.add(Text(middle, 0.5 - 8 * point, f"${letter}$", colour=AREA))
        if not has_colour_bar:
            panel.add(Text(n + 0.5 + 8 * point, middle, f"${letter}$", colour=AREA))
    panel.add(Text((n + 1) / 2, 0.5 - 24 * point, panel.title, TITLE))
    panel.title = ""


def with_turned_copy(solution: Solution) -> Solution:
    """The plan, followed down the diagonal by a copy that is turned by half a circle."""
    turned = 2 * solution.n + 1 - solution.rectangle[:, ::-1]
    return Solution(np.hstack([solution.rectangle, turned]))


def tight_family(p: int, mirrored: bool = False) -> Picture:
    """The two kinds of layer, and the optimum that the proof builds."""
    costs = tight_band_example(p, mirrored=mirrored)
    solution = tight_band_solution(p)
    if mirrored:
        solution = with_turned_copy(solution)
    picture = Picture(
        f"Each day but the last costs {matrix_in_words(costs[:, :, 0])}. The last costs "
        f"{matrix_in_words(costs[:, :, -1])}. {plan_in_words(solution)}",
        (8.0 if p <= OWN_COLOURS else 8.6, 3.2),
    )
    panels = [picture.panel(0.58 + 2.53 * index, 0.55, 2.08, 2.08) for index in range(3)]
    heatmap = Heatmap(costs)
    # With many days, the last day's costs would dwarf the others on one scale.
    first_days = heatmap if p <= _MOST_DAYS_WITH_NUMBERS else Heatmap(costs[:, :, 0])
    first_days.draw(panels[0], "costs of day 1" if p == 2 else f"costs of days 1 to {p - 1}")
    heatmap.draw(panels[1], f"costs of day {p}", p)
    draw_square(panels[2], solution, f"a plan of cost {solution.cost(costs)}")
    for panel in panels:
        mark_groups(panel, solution.n, p - 1)
        panel.x.label, panel.y.label = "job $j$", "crew $i$"
    for panel in panels[1:]:
        panel.y.label, panel.y.ticks = "", {}
    return picture
