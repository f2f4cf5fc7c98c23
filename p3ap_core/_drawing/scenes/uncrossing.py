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

# The cases of the uncrossing lemma. Each has a title, and the places from 0 to 2 of the third
# line's crew and job. The two crews that are uncrossed, and their jobs, take the other places.
_THIRD_LINES = (
    ("1. its crew is outside", 0, 1),
    ("2. its job is outside", 1, 2),
    ("3. both are between", 1, 1),
)
_CASE_PLACES = (0, 0.6, 1.6)  # inches; uneven, so that no three lines meet in a point
_CASE_HEIGHT = 0.95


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
            crossing_point(lines[a], lines[b])
            for a, b in combinations(range(len(plan)), 2)
            if plan[a] > plan[b]
        ]
        cost = short(exact_sum(matrix[range(len(plan)), [j - 1 for j in plan]]))
        pairs = "pair" if len(crossings) == 1 else "pairs"
        title = f"{name}: {len(crossings)} crossed {pairs}, cost {cost}"
        picture.alt += f" {title.capitalize()}."
        picture.start_part()
        picture.add(
            Text(5.8, bottom + _HEIGHT + 0.29, title, TITLE),
            Line([line for i, line in enumerate(lines, 1) if i not in crews], MUTED),
            Line([lines[i - 1] for i in crews], colour, 2.6, dashes),
            Dots(crossings, 7, INK, PAPER, 0.8),
        )
        _draw_ends(picture, "crew", len(plan), bottom + _HEIGHT)
        _draw_ends(picture, "job", len(plan), bottom)
    return picture


def third_line() -> Picture:
    """The three ways in which a third line can lie, before and after a pair is uncrossed."""
    picture = Picture("A third line and a crossed pair, in three cases.", (8.0, 4.2))
    stages = (("before", 2.5, ALERT, DASHED), ("after", 0.6, GOOD, ()))
    for name, bottom, _, _ in stages:
        picture.add(Text(0.1, bottom + _CASE_HEIGHT / 2, name, TITLE, align="left"))
        picture.add(Text(0.95, bottom + _CASE_HEIGHT, "crew", SMALL, MUTED, "right"))
        picture.add(Text(0.95, bottom, "job", SMALL, MUTED, "right"))
    for case, (title, third_crew, third_job) in enumerate(_THIRD_LINES):
        left = 1.3 + 2.35 * case
        middle = left + _CASE_PLACES[-1] / 2
        if case > 0:  # the first keeps the labels of the rows
            picture.start_part()
        picture.add(Text(middle, 3.95, title, TITLE))
        picture.alt += f" Case {title}."
        for name, bottom, colour, dashes in stages:
            crews = [(left + x, bottom + _CASE_HEIGHT) for x in _CASE_PLACES]
            jobs = [(left + x, bottom) for x in _CASE_PLACES]
            third = [crews.pop(third_crew), jobs.pop(third_job)]
            paired_jobs = jobs[::-1] if name == "before" else jobs
            pair = list(zip(crews, paired_jobs, strict=True))
            crossings = [
                crossing_point(third, (crew, job))
                for crew, job in pair
                if (crew < third[0]) != (job < third[1])
            ]
            caption = f"crosses {len(crossings)} of 2"
            picture.alt += f" {name.capitalize()}, the third line {caption}."
            ends = [*crews, third[0], *jobs, third[1]]
            labels = ["$i$", "$i$′", "$i$″", "$j$", "$j$′", "$j$″"]
            picture.add(
                Line([third], MUTED, 1.6),
                Line(pair, colour, 2.6, dashes),
                Dots(crossings, 8, INK, PAPER, 0.8),
                Dots(ends, 23, EMPTY, MUTED, 0.8),
                *(Text(*end, label, TITLE) for end, label in zip(ends, labels, strict=True)),
                Text(middle, bottom - 0.35, caption, SMALL),
            )
    return picture


def _end(index: int, n: int, height: float) -> Point:
    """The place of crew or job `index`, in a row of n."""
    return _LEFT + _WIDTH * (index - 1) / (n - 1), height


def crossing_point(one: Sequence[Point], other: Sequence[Point]) -> Point:
    """The point where two lines from the row of crews to the row of jobs cross."""
    (start, top), (end, bottom) = one
    above, below = other[0][0] - start, end - other[1][0]
    share = above / (above + below)
    return start + share * (end - start), top + share * (bottom - top)


def _draw_ends(picture: Picture, name: str, n: int, height: float) -> None:
    ends = [_end(index, n, height) for index in range(1, n + 1)]
    picture.add(Text(_LEFT - 0.2, height, name, align="right"), Dots(ends, 16, EMPTY, MUTED, 0.8))
    picture.add(*(Text(*end, str(index), SMALL) for index, end in enumerate(ends, 1)))
