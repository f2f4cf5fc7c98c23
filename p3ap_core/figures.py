"""The gallery in figures/. Each function draws one figure and returns its axes."""

from collections.abc import Iterator
from pathlib import Path

from matplotlib.axes import Axes

from ._drawing.grid import require_drawable
from ._drawing.matplotlib_painter import render_offscreen
from ._drawing.scenes import pivot
from ._drawing.scenes.costs import density_layers
from ._drawing.scenes.latin import draw_rectangle, draw_square, three_views
from ._drawing.scenes.window import dp_step
from ._drawing.shapes import Picture, Text
from .dynamic_programme import fill_rows
from .generators import random_layered_monge, random_solution
from .pivotal import find_pivot, push_to_band
from .plots import save_figure
from .single_block import PRINTED_RECTANGLE, single_block_density, single_block_example
from .solution import Solution
from .solvers import solve, solve_within
from .tight_band import tight_band_example, tight_band_solution
from .widgets import PivotalStepper

__all__ = [
    "blocks",
    "dp_window",
    "figure_1",
    "figure_2",
    "printed_example",
    "single_block",
    "tight_band",
]


def figure_1() -> Axes:
    return render_offscreen(three_views(Solution([[2, 1, 3, 4], [4, 3, 1, 2], [1, 4, 2, 3]])))


def figure_2() -> Axes:
    """The first position of a run that shows all four quadrants and both kinds of candidate."""

    def shows_everything(position: Solution) -> bool:
        found = find_pivot(position)
        blocked = sum(not candidate.free for candidate in found.candidates)
        return 2 < found.row < found.column < position.n - 1 and blocked > 0

    runs = (push_to_band(random_solution(12, 2, seed)) for seed in range(100))
    positions = (move.before for run in runs for move in run if move.pivot.offset > 4)
    return render_offscreen(pivot.figure_2(next(filter(shows_everything, positions))))


def blocks() -> Axes:
    rows = [[6, 2, 4, 3, 5, 8, 11, 12, 1, 7, 10, 9], [2, 6, 3, 5, 4, 12, 1, 11, 8, 10, 9, 7]]
    picture, solution = Picture(size=(6.6, 1.95)), Solution(rows)
    draw_rectangle(panel := picture.panel(0.6, 0.55, 5.85, 1.0), solution, blocks=True)
    for block in solution.blocks():
        panel.add(Text((block.first + block.last) / 2, 0.15, "normalized" * block.normalized))
    return render_offscreen(picture)


def single_block() -> Axes:
    picture = density_layers(single_block_density(), room_below=2.05)
    solution = solve(single_block_example()).solution
    draw_rectangle(picture.panel(0.65, 0.55, 6.45, 1.2), solution, "the optimum $L$", blocks=True)
    return render_offscreen(picture)


def printed_example() -> Axes:
    picture, costs = Picture(size=(8, 2.2)), single_block_example(printed=True)
    best = solve(costs)
    gap = PRINTED_RECTANGLE.cost(costs) - best.cost
    shown = {f"$L$: optimum + {gap:,}": PRINTED_RECTANGLE, "the optimum": best.solution}
    for at, (title, solution) in enumerate(shown.items()):
        draw_rectangle(picture.panel(0.6 + 4 * at, 0.6, 3.3, 1.1), solution, title, blocks=True)
    return render_offscreen(picture)


def tight_band(p: int = 5) -> Axes:
    picture, costs = Picture(size=(8, 4.1)), tight_band_example(p)
    require_drawable(len(costs), p)
    solutions = {
        2 * p - 2: tight_band_solution(p),
        2 * p - 3: solve_within(costs, 2 * p - 3).solution,
    }
    for at, (band, solution) in enumerate(solutions.items()):
        title = rf"$|i-j| \leq 2p-{2 + at}$: least cost {solution.cost(costs)}"
        draw_square(picture.panel(0.65 + 4 * at, 0.55, 3.15, 3.15), solution, title, band=band)
    return render_offscreen(picture)


def dp_window(n: int = 8) -> Axes:
    stages = fill_rows(random_layered_monge(n, 2, seed=0))
    row = n // 2 + 1
    return render_offscreen(dp_step(stages, row, min(3, len(stages[row]))))


def draw_figures(folder: Path) -> Iterator[str]:
    """Write every figure into `folder`, naming each file as it is done."""
    folder.mkdir(parents=True, exist_ok=True)
    for draw in (figure_1, figure_2, blocks, single_block, printed_example, tight_band, dp_window):
        ax = draw()
        for file in (f"{draw.__name__}.{kind}" for kind in ("pdf", "svg", "png")):
            save_figure(ax, folder / file)
            yield file
    PivotalStepper().save_run(folder / "pivotal_moves.gif", glide=True)
    yield "pivotal_moves.gif"
