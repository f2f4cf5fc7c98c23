"""Figure 2: a pivotal cell, its quadrants, its candidates and the move."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from ..._numerics.arrays import Array, Number
from ...pivotal import Candidate, Pivot, band_reach, find_pivot
from ...solution import Solution
from ..grid import arrow, cross, highlight, line_width, outline, ring
from ..labels import Labels, plan_in_words
from ..palette import OWN_COLOURS
from ..shapes import DOTTED, Box, Dashes, Dots, HitArea, Line, Panel, Picture, Point, Text
from ..style import ALERT, AREA, BAND, INK, MUTED, SMALL, STRIP
from .history import draw_history, in_title
from .latin import DEFAULT_LABELS, background, draw_cells, draw_rectangle

_PIVOT_LINE: Dashes = (2.5, 1.5)
_TITLE_BESIDE_OFFSET = 26  # characters; longer costs leave no room for the offset


class _LegendEntry(NamedTuple):
    name: str
    symbol: Literal["frame", "ring", "cross", "line", "swatch"]
    colour: str
    stages: tuple[int, ...] = ()  # the stages of Figure 2 that show it


_LEGEND = (
    _LegendEntry("pivotal cell", "frame", INK, (1, 2, 3)),
    _LegendEntry("candidate", "ring", INK, (2,)),
    _LegendEntry("free candidate", "ring", INK, (3,)),
    _LegendEntry("blocked candidate", "cross", ALERT, (3,)),
    _LegendEntry("candidate area", "frame", AREA, (2, 3)),
    _LegendEntry("pivot’s line", "line", INK, (1, 2, 3)),
    _LegendEntry("strips", "swatch", STRIP, (3,)),
    _LegendEntry("main diagonal", "line", MUTED, (1, 2, 3)),
)


def figure_2(solution: Solution, stage: int | None = None) -> Picture:
    """Figure 2 for this solution, with the move of its best free candidate.

    Stage 1 has only the pivot, 2 adds the candidates, and 3 has everything but the band.
    """
    side = 3.8 if stage is None else 2.9
    bar = 0.9 if solution.p > OWN_COLOURS else 0
    picture = Picture(size=(side + bar + 3.2, side + 1))
    pivot = find_pivot(solution)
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
    for row, entry in enumerate(_legend(stage, "band $|i-j| \\leq 2p-2$")):
        _draw_legend_entry(picture, side + bar + 1.15, side + 0.1 - 0.4 * row, entry)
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
    pivot = find_pivot(solution)
    labels = Labels(costs)
    picture = Picture(
        f"A partial Latin square with its pivot at ({pivot.row}, {pivot.column}), its rectangle, "
        f"and a chart of the cost so far. {plan_in_words(solution)}"
    )
    draw_position(picture.panel(0.62, 0.5, 3.02, 3.02, "square"), solution, pivot, chosen, labels)
    best = "" if optimum is None else f" (optimum {in_title(optimum)})"
    title = f"cost {in_title(history[-1])}{best}"
    if len(title) <= _TITLE_BESIDE_OFFSET:
        title = f"offset {pivot.offset}, {title}"
    rectangle = picture.panel(4.55, 2.72, 3.33, 0.76, "rectangle")
    draw_rectangle(rectangle, solution, title, labels=labels)
    rectangle.x.label = ""
    highlight(rectangle, (pivot.layer, pivot.column), INK)
    if chosen is not None:
        ring(rectangle, [(pivot.layer, chosen.column)], 1.1)
    picture.miss = "That cell is no candidate. The candidates are circled or crossed out."
    chart = picture.panel(4.95, 1.6, 2.9, 0.82)
    draw_history(chart, history, max(moves, 1), optimum, "moves made")
    for index, entry in enumerate(_legend(None, "the band")):
        column, row = divmod(index, 4)
        _draw_legend_entry(picture, 4.35 + 1.8 * column, 0.94 - 0.255 * row, entry)
    return picture


def draw_position(
    panel: Panel,
    solution: Solution,
    pivot: Pivot,
    chosen: Candidate | None,
    labels: Labels = DEFAULT_LABELS,
    band: bool = True,
) -> None:
    """Draw the square with all the marks of Figure 2, and the move of the `chosen` candidate."""
    n = solution.n
    i, j = pivot.row, pivot.column
    fills = background(n, band_reach(solution.p) if band else None)
    for row, column in _strips(n, i, j):
        fills[row - 1][column - 1] = STRIP
    blocked = [(c.row, c.column) for c in pivot.candidates if not c.free]
    draw_cells(panel, solution.square, fills, labels=labels, unnumbered=blocked)
    draw_lines(panel, solution, j - i)
    _draw_quadrants(panel, n, i, j)
    draw_area(panel, n, pivot)
    draw_pivot(panel, pivot)
    ring(panel, [(c.row, c.column) for c in pivot.candidates if c.free], 1.12)
    cross(panel, blocked)
    if chosen is not None:
        draw_move(panel, pivot, chosen)
    _make_candidates_clickable(panel, pivot)


def draw_lines(panel: Panel, solution: Solution, *above: int) -> None:
    """The main diagonal, and a dashed line through the cells with j - i = each of `above`."""
    panel.add(Line(_diagonal(panel, solution.square, 0), MUTED, 0.9))
    panel.add(*(Line(_diagonal(panel, solution.square, d), INK, 1.3, _PIVOT_LINE) for d in above))


def draw_area(panel: Panel, n: int, pivot: Pivot) -> None:
    """Frame the candidate area."""
    i, j = pivot.row, pivot.column
    if i != j:  # below the diagonal, everything is transposed
        corners = ((i + 1, 1), (n, j - 1)) if j > i else ((1, j + 1), (i - 1, n))
        outline(panel, *corners, stroke=AREA)


def draw_pivot(panel: Panel, pivot: Pivot) -> None:
    outline(panel, (pivot.row, pivot.column), width=1.5 * line_width(panel))


def draw_move(panel: Panel, pivot: Pivot, chosen: Candidate, shown_by: str = "") -> None:
    """Mark the two cells that the move fills, with arrows that run between the rows."""
    for row, start, end, other_row in (
        (pivot.row, pivot.column, chosen.column, chosen.row),
        (chosen.row, chosen.column, pivot.column, pivot.row),
    ):
        blocked = (row, end) in chosen.blocked_by
        colour = AREA if shown_by else INK
        if blocked:
            colour = ALERT
        if blocked or shown_by:
            highlight(panel, (row, end), colour, shown_by=shown_by)
        else:
            outline(panel, (row, end), dashes=DOTTED)
        away = 1 if row > other_row else -1  # the vertical direction away from the other arrow
        onwards = 1 if end > start else -1  # the horizontal direction of this arrow
        y = row + 0.5 * away
        tip = 0.42 if blocked else 0.02  # how far the arrow stops short of the target's centre
        path = [
            (start + 0.32 * onwards, row + 0.32 * away),
            (start + 0.5 * onwards, y),
            (end - 0.5 * onwards, y),
            (end - tip * onwards, y if blocked else row + tip * away),
        ]
        if abs(end - start) == 1 or blocked:
            del path[2]  # there is no second bend
        arrow(panel, path, colour, max(1.4, 0.85 * line_width(panel)), shown_by=shown_by)


def _make_candidates_clickable(panel: Panel, pivot: Pivot) -> None:
    """Make each candidate a button, which previews its move when the pointer is on it."""
    hit_areas = {(hit_area.row, hit_area.column): hit_area for hit_area in panel.hit_areas}
    for candidate in pivot.candidates:
        row, column, tooltip, link, *_ = hit_areas[candidate.row, candidate.column]
        verdict = "free: moves to {} and {}".format(*pivot.targets(candidate))
        if not candidate.free:
            verdict = f"blocked by {' and '.join(map(str, candidate.blocked_by))}"
        hit_areas[row, column] = HitArea(
            row, column, f"{tooltip}. Candidate, {verdict}", link, True
        )
        draw_move(panel, pivot, candidate, shown_by=link)
    panel.hit_areas = list(hit_areas.values())


def _strips(n: int, i: int, j: int) -> list[tuple[int, int]]:
    """The cells of the pivot's row and column that a move can fill."""
    if i == j:
        return []
    columns = range(1, j) if j > i else range(j + 1, n + 1)
    rows = range(i + 1, n + 1) if j > i else range(1, i)
    return [(i, column) for column in columns] + [(row, j) for row in rows]


def _diagonal(panel: Panel, square: Array, above: int) -> list[list[Point]]:
    """A line through the cells with j - i = `above`, broken where it would cross a number."""
    rows = np.flatnonzero(np.diagonal(square, above) == 0) + 1 + max(0, -above)
    spans = [(row - 0.5, row + 0.5) for row in rows.tolist()]
    if above > 0:
        # Extend the line past the top and right edges, which have no labels, so that it is visible
        # even when the pivot is in the corner.
        end = len(square) - above + 0.5
        stub = 10 / panel.cell
        spans += [(0.5 - stub, 0.5), (end, end + stub)]
    return [[(y + above, y) for y in span] for span in spans]


def _draw_quadrants(panel: Panel, n: int, i: int, j: int) -> None:
    """Frame each quadrant that has cells, and name it at its outer corner."""
    point = 1 / panel.cell  # one point, in cells
    # Above, below, left and right: the letter, the first and last index, and the label's place.
    down = (("a", 1, i - 1, 0.5 - 8 * point), ("b", i + 1, n, n + 0.5 + 12 * point))
    beside = 17 if n < 100 else 22  # clear of the last column's tick
    across = (("l", 1, j - 1, 0.5 - 16 * point), ("r", j + 1, n, n + 0.5 + beside * point))
    for vertical, top, bottom, y in down:
        for horizontal, left, right, x in across:
            if top <= bottom and left <= right:
                outline(panel, (top, left), (bottom, right), stroke=MUTED, width=0.9)
                panel.add(Text(x, y, rf"$Q_\mathrm{{{horizontal}{vertical}}}$", 13))


def _legend(stage: int | None, band_name: str) -> list[_LegendEntry]:
    """The entries for one stage. The whole figure has those of stage 3, and the band."""
    entries = [entry for entry in _LEGEND if (stage or 3) in entry.stages]
    if stage is None:
        entries.append(_LegendEntry(band_name, "swatch", BAND))
    return entries


def _draw_legend_entry(picture: Picture, x: float, y: float, entry: _LegendEntry) -> None:
    name, symbol, colour, _ = entry
    small = symbol == "cross" or (symbol == "frame" and colour == INK)
    half = 0.065 if small else 0.085
    left, right, low, high = x - half, x + half, y - half, y + half
    falling, rising = [(left, high), (right, low)], [(left, low), (right, high)]
    samples = {
        "frame": Box((left, low), (right, high), colour, 3 if colour == INK else 1.8),
        "swatch": Box((left, low), (right, high), MUTED, 0.4, fill=colour),
        "ring": Dots([(x, y)], 12, "", colour, 1.8),
        "cross": Line([falling, rising], colour, 1.8),
        "line": Line([falling], colour, dashes=_PIVOT_LINE if colour == INK else ()),
    }
    picture.start_part("legend")
    picture.add(samples[symbol], Text(x + 0.17, y, name, SMALL, align="left"))
