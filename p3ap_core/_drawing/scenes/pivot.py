"""Figure 2: a pivotal cell, its quadrants, its candidates and the move."""

from collections.abc import Sequence

import numpy as np

from ..._numerics.arrays import Array, Number
from ...pivotal import Candidate, Pivot, find_pivot
from ...solution import Solution
from ..grid import arrow, cross, highlight, outline, ring, stroke
from ..labels import Labels, plan_in_words
from ..shapes import DOTTED, Box, Dashes, Dots, HitArea, Line, Panel, Picture, Point, Text
from ..style import ALERT, AREA, BAND, INK, MUTED, SMALL, STRIP, short
from .charts import draw_history
from .latin import NAMELESS, background, draw_cells, draw_rectangle

_PIVOT_LINE: Dashes = (2.5, 1.5)
# name, sample, colour, and the stages of Figure 2 that show it
_KEY = (
    ("pivotal cell", "frame", INK, (1, 2, 3)),
    ("candidate", "ring", INK, (2,)),
    ("free candidate", "ring", INK, (3,)),
    ("blocked candidate", "cross", ALERT, (3,)),
    ("candidate area", "frame", AREA, (2, 3)),
    ("pivot’s line", "line", INK, (1, 2, 3)),
    ("strips", "swatch", STRIP, (3,)),
    ("main diagonal", "line", MUTED, (1, 2, 3)),
)


def figure_2(solution: Solution, stage: int | None = None) -> Picture:
    """Figure 2 for this solution, with the move of its best free candidate.

    Stage 1 has only the pivot, 2 adds the candidates, and 3 has everything but the band.
    """
    side = 3.8 if stage is None else 2.9
    picture, pivot = Picture(size=(side + 3.2, side + 1)), find_pivot(solution)
    panel = picture.panel(0.75, 0.6, side, side)
    if stage in (1, 2):
        draw_cells(panel, solution.square, background(solution.n))
        draw_lines(panel, solution, pivot.column - pivot.row)
        if stage == 2:
            _draw_quadrants(panel, solution.n, pivot.row, pivot.column)
            draw_area(panel, solution.n, pivot)
            ring(panel, [(c.row, c.column) for c in pivot.candidates], 1.12)
        draw_pivot(panel, pivot)
    else:
        draw_position(panel, solution, pivot, pivot.best_candidate(), band=stage is None)
    for at, entry in enumerate(_key(stage, "band $|i-j| \\leq 2p-2$")):
        _draw_key(picture, side + 1.15, side + 0.1 - 0.4 * at, *entry)
    return picture


def pivot_step(
    solution: Solution,
    chosen: Candidate | None,
    costs: Array,
    history: Sequence[Number],
    moves: int,
    optimum: Number | None,
) -> Picture:
    """Figure 2 beside the rectangle, and the `history` of the cost in a run of `moves` moves."""
    pivot, labels = find_pivot(solution), Labels(costs)
    picture = Picture(
        f"A partial Latin square with its pivot at ({pivot.row}, {pivot.column}), its rectangle, "
        f"and a chart of the cost so far. {plan_in_words(solution)}"
    )
    draw_position(picture.panel(0.62, 0.5, 3.02, 3.02, "square"), solution, pivot, chosen, labels)
    best = "" if optimum is None else f" (optimum {short(optimum)})"
    title = f"offset {pivot.offset}, cost {short(history[-1])}{best}"
    rectangle = picture.panel(4.55, 2.72, 3.33, 0.76, "rectangle")
    draw_rectangle(rectangle, solution, title, labels=labels)
    rectangle.x.label = ""
    highlight(rectangle, (pivot.layer, pivot.column), INK)
    if chosen is not None:
        ring(rectangle, [(pivot.layer, chosen.column)], 1.1)
    chart = picture.panel(4.95, 1.6, 2.9, 0.82)
    draw_history(chart, history, max(moves, 1), optimum, "moves made")
    for at, entry in enumerate(_key(None, "the band")):
        _draw_key(picture, 4.35 + 1.8 * (at // 4), 0.94 - 0.255 * (at % 4), *entry)
    return picture


def draw_position(
    panel: Panel,
    solution: Solution,
    pivot: Pivot,
    chosen: Candidate | None,
    labels: Labels = NAMELESS,
    band: bool = True,
) -> None:
    n, square, i, j = solution.n, solution.square, pivot.row, pivot.column
    ground = background(n, 2 * solution.p - 2 if band else None)
    for row, column in _strips(n, i, j):
        ground[row - 1][column - 1] = STRIP
    blocked = [(c.row, c.column) for c in pivot.candidates if not c.free]
    draw_cells(panel, square, ground, labels=labels, unnumbered=blocked)
    draw_lines(panel, solution, j - i)
    _draw_quadrants(panel, n, i, j)
    draw_area(panel, n, pivot)
    draw_pivot(panel, pivot)
    ring(panel, [(c.row, c.column) for c in pivot.candidates if c.free], 1.12)
    cross(panel, blocked)
    if chosen is not None:
        draw_move(panel, pivot, chosen)
    _offer_candidates(panel, pivot)


def draw_lines(panel: Panel, solution: Solution, *above: int) -> None:
    """The main diagonal, and a dashed line through the cells with j - i = each of `above`."""
    panel.add(Line(_diagonal(panel, solution.square, 0), MUTED, 0.9))
    panel.add(*(Line(_diagonal(panel, solution.square, d), INK, 1.3, _PIVOT_LINE) for d in above))


def draw_area(panel: Panel, n: int, pivot: Pivot) -> None:
    i, j = pivot.row, pivot.column
    if i != j:  # below the diagonal, everything is transposed
        corners = ((i + 1, 1), (n, j - 1)) if j > i else ((1, j + 1), (i - 1, n))
        outline(panel, *corners, stroke=AREA)


def draw_pivot(panel: Panel, pivot: Pivot) -> None:
    outline(panel, (pivot.row, pivot.column), width=1.5 * stroke(panel))


def draw_move(panel: Panel, pivot: Pivot, chosen: Candidate, shown_by: str = "") -> None:
    """The two cells that the move fills. Its arrows keep to the lines between the rows."""
    for row, start, end, other in (
        (pivot.row, pivot.column, chosen.column, chosen.row),
        (chosen.row, chosen.column, pivot.column, pivot.row),
    ):
        blocked = (row, end) in chosen.blocked_by
        colour = ALERT if blocked else AREA if shown_by else INK
        if blocked or shown_by:
            highlight(panel, (row, end), colour, shown_by=shown_by)
        else:
            outline(panel, (row, end), dashes=DOTTED)
        away, onwards = 1 if row > other else -1, 1 if end > start else -1
        y, tip = row + 0.5 * away, 0.42 if blocked else 0.02
        path = [
            (start + 0.32 * onwards, row + 0.32 * away),
            (start + 0.5 * onwards, y),
            (end - 0.5 * onwards, y),
            (end - tip * onwards, y if blocked else row + tip * away),
        ]
        if abs(end - start) == 1 or blocked:
            del path[2]
        arrow(panel, path, colour, max(1.4, 0.85 * stroke(panel)), shown_by=shown_by)


def _offer_candidates(panel: Panel, pivot: Pivot) -> None:
    """A candidate takes a click, and shows its move as soon as it is pointed at."""
    hit_areas = {(hit_area.row, hit_area.column): hit_area for hit_area in panel.hit_areas}
    for candidate in pivot.candidates:
        row, column, says, link, _ = hit_areas[candidate.row, candidate.column]
        verdict = "free: moves to {} and {}".format(*pivot.targets(candidate))
        if not candidate.free:
            verdict = f"blocked by {' and '.join(map(str, candidate.blocked_by))}"
        hit_areas[row, column] = HitArea(row, column, f"{says}. Candidate, {verdict}", link, True)
        draw_move(panel, pivot, candidate, shown_by=link)
    panel.hit_areas = list(hit_areas.values())


def _strips(n: int, i: int, j: int) -> list[tuple[int, int]]:
    if i == j:
        return []
    columns = range(1, j) if j > i else range(j + 1, n + 1)
    rows = range(i + 1, n + 1) if j > i else range(1, i)
    return [(i, column) for column in columns] + [(row, j) for row in rows]


def _diagonal(panel: Panel, square: Array, above: int) -> list[list[Point]]:
    """A line through the cells with j - i = `above`, broken where it would cross a number."""
    rows = np.flatnonzero(np.diagonal(square, above) == 0) + 1 + max(0, -above)
    spans = [(row - 0.5, row + 0.5) for row in rows.tolist()]
    if above > 0:  # stick out where no labels are, so that the line shows even in the corner
        end, stub = len(square) - above + 0.5, 10 / panel.cell
        spans += [(0.5 - stub, 0.5), (end, end + stub)]
    return [[(y + above, y) for y in span] for span in spans]


def _draw_quadrants(panel: Panel, n: int, i: int, j: int) -> None:
    """Frame each quadrant that has cells, and name it at its outer corner."""
    point = 1 / panel.cell
    down = (("a", 1, i - 1, 0.5 - 8 * point), ("b", i + 1, n, n + 0.5 + 12 * point))
    across = (("l", 1, j - 1, 0.5 - 16 * point), ("r", j + 1, n, n + 0.5 + 17 * point))
    for vertical, top, bottom, y in down:
        for horizontal, left, right, x in across:
            if top <= bottom and left <= right:
                outline(panel, (top, left), (bottom, right), stroke=MUTED, width=0.9)
                panel.add(Text(x, y, rf"$Q_\mathrm{{{horizontal}{vertical}}}$", 13))


def _key(stage: int | None, band: str) -> list[tuple[str, str, str]]:
    entries = [entry[:3] for entry in _KEY if (stage or 3) in entry[3]]
    return entries if stage else [*entries, (band, "swatch", BAND)]


def _draw_key(picture: Picture, x: float, y: float, name: str, kind: str, colour: str) -> None:
    half = 0.065 if kind == "cross" or (kind, colour) == ("frame", INK) else 0.085
    left, right, low, high = x - half, x + half, y - half, y + half
    falling, rising = [(left, high), (right, low)], [(left, low), (right, high)]
    samples = {
        "frame": Box((left, low), (right, high), colour, 3 if colour == INK else 1.8),
        "swatch": Box((left, low), (right, high), MUTED, 0.4, fill=colour),
        "ring": Dots([(x, y)], 12, "", colour, 1.8),
        "cross": Line([falling, rising], colour, 1.8),
        "line": Line([falling], colour, dashes=_PIVOT_LINE if colour == INK else ()),
    }
    picture.add(samples[kind], Text(x + 0.17, y, name, SMALL, align="left"))
