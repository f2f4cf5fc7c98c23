"""The gallery in figures/.

Each public function draws one figure and returns its axes. Pyplot does not know of these figures:
save one with `p3ap_core.plots.save_figure`, or show it in a notebook with ``ax.figure``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import nullcontext
from pathlib import Path

from matplotlib.axes import Axes

from ._drawing.digest import digest_of
from ._drawing.grid import require_drawable
from ._drawing.palette import OWN_COLOURS
from ._drawing.printing.placing import offscreen_figure
from ._drawing.scenes import board, pivot
from ._drawing.scenes.costs import density_layers
from ._drawing.scenes.latin import draw_rectangle, draw_square, three_views
from ._drawing.scenes.window import dp_step
from ._drawing.shapes import Picture, Text
from ._numerics import limits
from ._numerics.validation import as_integer
from .dynamic_programme import fill_rows
from .generators import random_layered_monge, random_solution
from .pivotal import band_reach, find_pivot, push_to_band
from .plots import paper_style
from .plots.saving import save_with_digest
from .single_block import PRINTED_RECTANGLE, single_block_density, single_block_example
from .solution import Solution
from .solvers import solve, solve_within
from .tight_band import narrower_solution, tight_band_example, tight_band_solution
from .widgets import PivotalStepper

__all__ = [
    "blocks",
    "dp_window",
    "figure_1",
    "figure_2",
    "printed_example",
    "single_block",
    "target_sums",
    "tight_band",
]


def figure_1() -> Axes:
    """The paper's Figure 1: one solution with n = 4 and p = 3, in three views.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> [panel.get_title() for panel in figure_1().child_axes[3:]]
    ['Latin rectangle', 'partial Latin square']
    """
    return offscreen_figure(_figure_1_picture())


def figure_2() -> Axes:
    """A pivotal cell with its quadrants, its candidates and its move, as in Figure 2.

    It is drawn from the description in the proof of Theorem 4.3, for n = 12 and p = 2.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> [text.get_text() for text in figure_2().texts[:3]]
    ['pivotal cell', 'free candidate', 'blocked candidate']
    """
    return offscreen_figure(_figure_2_picture())


def blocks() -> Axes:
    """A 2 x 12 Latin rectangle with its blocks framed (Definition 4.1).

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> (rectangle,) = blocks().child_axes
    >>> rectangle.texts[0].get_text()
    'normalized'
    """
    return offscreen_figure(_blocks_picture())


def single_block() -> Axes:
    """The repaired density of Section 4.2, above its optimum, which is a single block.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> [panel.get_title() for panel in single_block().child_axes]
    ['$P_1$', '$P_2$', '$P_3$', 'the optimum $L$']
    """
    return offscreen_figure(_single_block_picture())


def printed_example() -> Axes:
    """The rectangle printed in Section 4.2, beside the true optimum of the printed density.

    notebooks/errata.md explains why the two differ.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> printed, optimum = printed_example().child_axes
    >>> optimum.get_title()
    'the optimum'
    """
    return offscreen_figure(_printed_example_picture())


def tight_band(p: int = 5) -> Axes:
    """An optimum that needs the whole band, beside the best solution in a band one narrower.

    Parameters
    ----------
    p : int, default 5
        The number of layers, from 2 to 34. The costs are ``tight_band_example(p)``.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> whole, narrower = tight_band(p=2).child_axes
    >>> "2p-2" in whole.get_title(), "2p-3" in narrower.get_title()
    (True, True)
    """
    return offscreen_figure(_tight_band_picture(p))


def dp_window(n: int = 8) -> Axes:
    """Two partial squares with the same state, beside the dynamic programme's states so far.

    The programme has filled n // 2 + 1 rows of a random layered Monge instance with p = 2.

    Parameters
    ----------
    n : int, default 8
        The size of the instance.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> kept, dropped, states = dp_window(n=8).child_axes
    >>> states.get_xlabel()
    'rows filled'
    """
    return offscreen_figure(_dp_window_picture(n))


def target_sums() -> Axes:
    """The board of the reduction from target sums: each day's forbidden cells, and a best plan.

    The lists are x = (4, 5, 9), y = (1, 2, 4) and z = (1, 3, 7). `plots.plot_board` draws others.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the whole picture, in inches. The panels are its ``child_axes``.

    Examples
    --------
    >>> len(target_sums().child_axes)  # three days and the plan
    4
    """
    return offscreen_figure(_target_sums_picture())


def _figure_1_picture() -> Picture:
    return three_views(Solution([[2, 1, 3, 4], [4, 3, 1, 2], [1, 4, 2, 3]]))


def _figure_2_picture() -> Picture:
    """Search random runs for a position with all four quadrants and both kinds of candidate."""

    def shows_everything(position: Solution) -> bool:
        found = find_pivot(position)
        some_blocked = any(not candidate.free for candidate in found.candidates)
        return 2 < found.row < found.column < position.n - 1 and some_blocked

    runs = (push_to_band(random_solution(12, 2, seed)) for seed in range(100))
    positions = (move.before for run in runs for move in run if move.pivot.offset > 4)
    return pivot.figure_2(next(filter(shows_everything, positions)))


def _blocks_picture() -> Picture:
    rows = [[6, 2, 4, 3, 5, 8, 11, 12, 1, 7, 10, 9], [2, 6, 3, 5, 4, 12, 1, 11, 8, 10, 9, 7]]
    solution = Solution(rows)
    picture = Picture(size=(6.6, 1.95))
    panel = picture.panel(0.6, 0.55, 5.85, 1.0)
    draw_rectangle(panel, solution, blocks=True)
    for block in solution.blocks():
        if block.normalized:
            panel.add(Text((block.first + block.last) / 2, 0.15, "normalized"))
    return picture


def _single_block_picture() -> Picture:
    picture = density_layers(single_block_density(), room_below=2.05)
    solution = solve(single_block_example()).solution
    draw_rectangle(picture.panel(0.65, 0.55, 6.45, 1.2), solution, "the optimum $L$", blocks=True)
    return picture


def _printed_example_picture() -> Picture:
    costs = single_block_example(printed=True)
    best = solve(costs)
    gap = PRINTED_RECTANGLE.cost(costs) - best.cost
    picture = Picture(size=(8, 2.2))
    left = picture.panel(0.6, 0.6, 3.3, 1.1)
    right = picture.panel(4.6, 0.6, 3.3, 1.1)
    draw_rectangle(left, PRINTED_RECTANGLE, f"$L$: optimum + {gap:,}", blocks=True)
    draw_rectangle(right, best.solution, "the optimum", blocks=True)
    return picture


def _tight_band_picture(p: int) -> Picture:
    p = as_integer(p, "p", least=2)
    require_drawable(3 * (p - 1))
    costs = tight_band_example(p)
    narrower = narrower_solution(p) if p > 2 else solve_within(costs, 1).solution
    best_within = {band_reach(p): tight_band_solution(p), band_reach(p) - 1: narrower}
    side = 3.15 if p <= OWN_COLOURS else 2.65  # which leaves room for a colour bar
    picture = Picture(size=(8, side + 0.95))
    for index, (band, solution) in enumerate(best_within.items()):
        title = rf"$|i-j| \leq 2p-{2 * p - band}$: least cost {solution.cost(costs)}"
        draw_square(picture.panel(0.65 + 4 * index, 0.55, side, side), solution, title, band=band)
    return picture


def _dp_window_picture(n: int) -> Picture:
    as_integer(n, "For this picture, n", least=2, most=limits.LISTED_N)
    stages = fill_rows(random_layered_monge(n, 2, seed=0))
    row = n // 2 + 1
    return dp_step(stages, row, rank=min(3, len(stages[row])))


def _target_sums_picture() -> Picture:
    return board.rules(([4, 5, 9], [1, 2, 4], [1, 3, 7]), with_solution=True)


# The name of each still figure's files, and the function that builds its picture.
_GALLERY: dict[str, Callable[[], Picture]] = {
    "figure_1": _figure_1_picture,
    "figure_2": _figure_2_picture,
    "blocks": _blocks_picture,
    "single_block": _single_block_picture,
    "printed_example": _printed_example_picture,
    "tight_band": lambda: _tight_band_picture(p=5),
    "dp_window": lambda: _dp_window_picture(n=8),
    "target_sums": _target_sums_picture,
}
_KINDS = ("pdf", "svg", "png")
_ALSO_IN_PAPER_STYLE = ("figure_1", "figure_2")
_COLUMN_WIDTH = 3.3  # inches


def draw_figures(folder: Path, paper: bool = False, width: float | None = None) -> Iterator[str]:
    """Write every figure into `folder`, and yield the name of each file when it is written.

    `paper` chooses the paper's style, and `width` is in inches. With either, the figures are for a
    document, so the animation is left out. Each file stores a digest of its picture, so that a test
    can tell when it is stale.
    """
    folder.mkdir(parents=True, exist_ok=True)
    is_for_a_document = paper or width is not None
    for name, build in _GALLERY.items():
        yield from _write(build(), folder, name, _KINDS, paper, width)
    if is_for_a_document:
        return
    for name in _ALSO_IN_PAPER_STYLE:
        yield from _write(_GALLERY[name](), folder, f"{name}_paper", ["png"], True, _COLUMN_WIDTH)
    PivotalStepper().save_run(folder / "pivotal_moves.gif", glide=True)
    yield "pivotal_moves.gif"


def _write(
    picture: Picture,
    folder: Path,
    name: str,
    kinds: Iterable[str],
    paper: bool,
    width: float | None,
) -> Iterator[str]:
    with paper_style() if paper else nullcontext():
        ax = offscreen_figure(picture, width)
    for file in (f"{name}.{kind}" for kind in kinds):
        save_with_digest(ax, folder / file, digest_of(picture))
        yield file
