"""One day's plan as lines from crews to jobs, before and after two of them are uncrossed."""

from collections.abc import Sequence
from itertools import combinations

from ..._numerics.arrays import Array, exact_sum
from ..grid import highlight
from ..shapes import DASHED, Dots, Line, Picture, Point, Text
from ..style import ALERT, EMPTY, GOOD, INK, MUTED, PAPER, SMALL, TITLE, short
from .costs import Heatmap

# The place and size of each drawing of the lines, in inches.
_LEFT = 4.35
_WIDTH = 3.3
_HEIGHT = 1.1


def uncrossing(matrix: Array, jobs: Sequence[int], crews: tuple[int, int]) -> Picture:
    """Crew i does `jobs[i - 1]`, and then the two `crews` exchange their jobs."""
    one, other = crews
    after = list(jobs)
    after[one - 1], after[other - 1] = jobs[other - 1], jobs[one - 1]
    picture = Picture(f"Crews {one} and {other} exchange their jobs.")
    table = picture.panel(0.6, 0.55, 2.8, 2.8)
    Heatmap(matrix).draw(table, "the four costs that matter")
    table.x.label, table.y.label = "job $j$", "crew $i$"
    stages = (("before", jobs, 2.15, ALERT, DASHED), ("after", after, 0.25, GOOD, ()))
    for name, plan, bottom, colour, dashes in stages:
        for i in crews:
            highlight(table, (i, plan[i - 1]), colour, dashes=(1.6, 0.8) if dashes else ())
        lines = [
            [_end(i, len(plan), bottom + _HEIGHT), _end(j, len(plan), bottom)]
            for i, j in enumerate(plan, 1)
        ]
        crossings = [
            _crossing(lines[a], lines[b])
            for a, b in combinations(range(len(plan)), 2)
            if plan[a] > plan[b]
        ]
        cost = short(exact_sum(matrix[range(len(plan)), [j - 1 for j in plan]]))
        pairs = "pair" if len(crossings) == 1 else "pairs"
        title = f"{name}: {len(crossings)} crossed {pairs}, cost {cost}"
        picture.alt += f" {title.capitalize()}."
        picture.add(
            Text(5.8, bottom + _HEIGHT + 0.29, title, TITLE),
            Line([line for i, line in enumerate(lines, 1) if i not in crews], MUTED),
            Line([lines[i - 1] for i in crews], colour, 2.6, dashes),
            Dots(crossings, 7, INK, PAPER, 0.8),
        )
        _draw_ends(picture, "crew", len(plan), bottom + _HEIGHT)
        _draw_ends(picture, "job", len(plan), bottom)
    return picture


def _end(index: int, n: int, height: float) -> Point:
    """The place of crew or job `index`, in a row of n."""
    return _LEFT + _WIDTH * (index - 1) / (n - 1), height


def _crossing(one: Sequence[Point], other: Sequence[Point]) -> Point:
    """The point where two lines from the row of crews to the row of jobs cross."""
    (start, top), (end, bottom) = one
    above, below = other[0][0] - start, end - other[1][0]
    share = above / (above + below)
    return start + share * (end - start), top + share * (bottom - top)


def _draw_ends(picture: Picture, name: str, n: int, height: float) -> None:
    ends = [_end(index, n, height) for index in range(1, n + 1)]
    picture.add(Text(_LEFT - 0.2, height, name, align="right"), Dots(ends, 16, EMPTY, MUTED, 0.8))
    picture.add(*(Text(*end, str(index), SMALL) for index, end in enumerate(ends, 1)))
