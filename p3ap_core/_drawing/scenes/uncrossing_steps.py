"""Several plans for one day side by side, each as lines from crews to jobs."""

from collections.abc import Collection, Sequence
from itertools import combinations
from typing import NamedTuple

from ..shapes import DASHED, Dots, Line, Picture, Point, Text
from ..style import ALERT, EMPTY, INK, MUTED, PAPER, SMALL
from .uncrossing import crossing_point

# The layout, in inches.
_PER_ROW = 3
_MARGIN = 0.75
_WIDTH = 1.85
_HEIGHT = 0.85
_COLUMN = 2.45
_ROW = 1.7
_KEY = 0.35


class Stage(NamedTuple):
    """Crew i does `jobs[i - 1]`. The lines of the `marked` crews stand out."""

    title: str
    jobs: Sequence[int]
    marked: Collection[int] = ()


def stages_of_a_day(stages: Sequence[Stage], marked_means: str) -> Picture:
    """The stages in reading order, above a key to the dots and the marked lines."""
    rows = -(-len(stages) // _PER_ROW)
    columns = min(max(len(stages), 2), _PER_ROW)  # the key needs the width of two
    key = f"Dots: crossed pairs. Dashed: {marked_means}."
    picture = Picture(key, (_MARGIN + columns * _COLUMN - 0.2, rows * _ROW + _KEY))
    picture.add(Text(0.1, _KEY / 2, key, SMALL, MUTED, "left"))
    for index, stage in enumerate(stages):
        row, column = divmod(index, _PER_ROW)
        bottom = _KEY + (rows - 1 - row) * _ROW + 0.25
        if column == 0:
            picture.add(Text(_MARGIN - 0.2, bottom + _HEIGHT, "crew", SMALL, MUTED, "right"))
            picture.add(Text(_MARGIN - 0.2, bottom, "job", SMALL, MUTED, "right"))
        _draw_stage(picture, stage, _MARGIN + column * _COLUMN, bottom)
    return picture


def _draw_stage(picture: Picture, stage: Stage, left: float, bottom: float) -> None:
    n = len(stage.jobs)
    crews = _places(n, left, bottom + _HEIGHT)
    jobs = _places(n, left, bottom)
    lines = [[crew, jobs[job - 1]] for crew, job in zip(crews, stage.jobs, strict=True)]
    crossings = [
        crossing_point(lines[a], lines[b])
        for a, b in combinations(range(n), 2)
        if stage.jobs[a] > stage.jobs[b]
    ]
    picture.alt += f" {stage.title}: the jobs are {list(stage.jobs)}."
    picture.add(
        Text(left + _WIDTH / 2, bottom + _HEIGHT + 0.32, stage.title, SMALL),
        Line([line for i, line in enumerate(lines, 1) if i not in stage.marked], MUTED),
        Line([lines[i - 1] for i in stage.marked], ALERT, 2.2, DASHED),
        Dots(crossings, 6, INK, PAPER, 0.8),
        Dots(crews + jobs, 16, EMPTY, MUTED, 0.8),
    )
    for ends in (crews, jobs):
        picture.add(*(Text(*end, str(number), SMALL) for number, end in enumerate(ends, 1)))


def _places(n: int, left: float, height: float) -> list[Point]:
    """A row of n places. They are uneven, so that three lines do not meet in one point."""
    shares = [index / (n - 1) for index in range(n)]
    return [(left + _WIDTH * (0.75 * share + 0.25 * share**2), height) for share in shares]
