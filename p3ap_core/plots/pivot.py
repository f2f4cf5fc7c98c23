"""Figure 2: a pivotal cell, its quadrants, its candidates and the move."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgb
from matplotlib.patches import FancyArrowPatch, Rectangle

from ..arrays import Array, Number
from ..pivotal import Candidate, Pivot, find_pivot
from ..solution import Solution
from .charts import draw_history
from .grid import cell_points, mark, outline, require_drawable, stroke
from .latin import background, draw_square
from .style import ALERT, BAND, INK, MUTED, SMALL, STRIP, Page, short

_AREA = "#6A3D9A"


def plot_pivot(solution: Solution, ax: Axes | None = None) -> Axes:
    """Figure 2 for this solution, with the move of its best free candidate."""
    pivot = find_pivot(solution)
    require_drawable(solution.n, solution.p)
    page = Page(ax, (7.0, 4.8))
    _draw_position(page.panel(0.75, 0.6, 3.8, 3.8), solution, pivot, pivot.best_candidate())
    for at, entry in enumerate(_KEY):
        _draw_key(page, 4.95, 3.9 - 0.4 * at, *entry)
    return page.ax


def plot_pivot_step(
    solution: Solution,
    candidate: Candidate | None,
    costs: Sequence[Number],
    moves: int,
    optimum: Number | None,
    ax: Axes | None = None,
) -> Axes:
    """Figure 2 beside the `costs` so far of a run of `moves` moves."""
    page, pivot = Page(ax), find_pivot(solution)
    _draw_position(page.panel(0.7, 0.52, 3.0, 3.0, "square"), solution, pivot, candidate)
    history = page.panel(4.95, 1.8, 2.85, 1.55)
    draw_history(history, costs, max(moves, 1), optimum, "moves made")
    best = "" if optimum is None else f" (optimum {short(optimum)})"
    page.text(6.1, 3.58, f"offset {pivot.offset}, cost {short(costs[-1])}{best}", ha="center")
    for at, entry in enumerate(_KEY):
        _draw_key(page, 4.25 + 1.85 * (at // 4), 1.05 - 0.28 * (at % 4), *entry)
    return page.ax


def _draw_position(ax: Axes, solution: Solution, pivot: Pivot, chosen: Candidate | None) -> None:
    n, square, i, j = solution.n, solution.square, pivot.row, pivot.column
    side = np.sign(j - i)  # below the diagonal, everything is transposed
    rows, columns = np.indices((n, n)) + 1
    inwards, downwards = side * (j - columns) > 0, side * (rows - i) > 0
    strips = (rows == i) & inwards | (columns == j) & downwards
    ground = background(n, 2 * solution.p - 2)
    ground[strips] = to_rgb(STRIP)
    blocked = [(c.row, c.column) for c in pivot.candidates if not c.free]
    draw_square(ax, square, ground, unnumbered=blocked)

    _draw_diagonal(ax, square, 0, color=MUTED, lw=0.9)
    _draw_diagonal(ax, square, j - i, color=INK, lw=1.3, ls=(0, (2.5, 1.5)))
    _draw_quadrants(ax, n, i, j)
    if side:
        corners = ((i + 1, 1), (n, j - 1)) if side > 0 else ((1, j + 1), (i - 1, n))
        outline(ax, *corners, ec=_AREA, lw=stroke(ax))
    outline(ax, (i, j), lw=1.5 * stroke(ax), zorder=5)
    mark(ax, [(c.row, c.column) for c in pivot.candidates if c.free], "o", 1.12, halo=True)
    mark(ax, blocked, "x", 0.6, mec=ALERT, halo=True)
    if chosen is not None:
        _draw_move(ax, pivot, chosen)


def _draw_diagonal(ax: Axes, square: Array, above: int, **style: Any) -> None:
    """A line through the cells with j - i = `above`, broken where it would cross a number."""
    rows = np.flatnonzero(np.diagonal(square, above) == 0) + 1 + max(0, -above)
    y = (rows[:, None] + [-0.5, 0.5, np.nan]).ravel()
    if above > 0:  # stick out where no labels are, so that the line shows even in the corner
        end, stub = len(square) - above + 0.5, 10 / cell_points(ax)
        y = np.append(y, [0.5 - stub, 0.5, np.nan, end, end + stub])
    ax.plot(y + above, y, zorder=2, clip_on=False, **style)


def _draw_quadrants(ax: Axes, n: int, i: int, j: int) -> None:
    """Frame each quadrant that has cells, and name it at its outer corner."""
    for vertical, top, bottom, y in (("a", 1, i - 1, 1), ("b", i + 1, n, 0)):
        for horizontal, left, right, x in (("l", 1, j - 1, 0), ("r", j + 1, n, 1)):
            if top <= bottom and left <= right:
                outline(ax, (top, left), (bottom, right), ec=MUTED, lw=0.9, zorder=3)
                name = rf"$Q_\mathrm{{{horizontal}{vertical}}}$"
                shift = (18 if x else -16, 8 if y else -11)
                place: dict[str, Any] = {"xycoords": "axes fraction", "textcoords": "offset points"}
                ax.annotate(name, (x, y), shift, ha="center", va="center", size=13, c=INK, **place)


def _draw_move(ax: Axes, pivot: Pivot, chosen: Candidate) -> None:
    gap = min(9, 0.45 * cell_points(ax))
    for row, start, end in (
        (pivot.row, pivot.column, chosen.column),
        (chosen.row, chosen.column, pivot.column),
    ):
        colour = ALERT if (row, end) in chosen.blocked_by else INK
        outline(ax, (row, end), ec=colour, ls="-" if colour == ALERT else (0, (1, 0.8)), zorder=5)
        arrow = FancyArrowPatch(
            (start, row - 0.3),
            (end, row - 0.3),
            arrowstyle="-|>",
            connectionstyle=f"arc3,rad={np.clip(0.9 / (start - end), -0.4, 0.4)}",
            shrinkA=0.8 * gap,
            shrinkB=0.5 * gap,
            mutation_scale=14,
        )
        arrow.set(color=colour, lw=0.75 * stroke(ax), zorder=7, clip_on=False)
        ax.add_artist(arrow)


_KEY = (
    ("pivotal cell", "s", INK),
    ("free candidate", "o", INK),
    ("blocked candidate", "x", ALERT),
    ("candidate area", "s", _AREA),
    ("pivot’s line", "--", INK),
    ("strips", "", STRIP),
    ("band $|i-j| \\leq 2p-2$", "", BAND),
    ("main diagonal", "-", MUTED),
)


def _draw_key(page: Page, x: float, y: float, name: str, symbol: str, colour: str) -> None:
    if not symbol:
        page.ax.add_artist(Rectangle((x - 0.09, y - 0.09), 0.18, 0.18, fc=colour, ec=MUTED, lw=0.4))
    elif "-" in symbol:
        page.ax.plot([x - 0.09, x + 0.09], [y + 0.09, y - 0.09], symbol, color=colour, lw=1.2)
    else:
        size, width = (
            (9, 3) if (symbol, colour) == ("s", INK) else (9 if symbol == "x" else 12, 1.8)
        )
        page.ax.plot(x, y, symbol, ms=size, mfc="none", mec=colour, mew=width)
    page.text(x + 0.17, y, name, size=SMALL)
