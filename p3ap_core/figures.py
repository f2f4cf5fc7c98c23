"""The gallery in figures/. Each function draws one figure and returns its axes."""

from collections.abc import Iterator
from pathlib import Path

from matplotlib.axes import Axes

from .generators import random_layered_monge, random_solution
from .pivotal import find_pivot, push_to_band
from .plots import plot_density, plot_pivot, plot_rectangle, plot_square, plot_views, save_figure
from .plots.style import INK, LABEL, Page, Size, blank_page
from .plots.window import plot_window
from .single_block import PRINTED_RECTANGLE, single_block_density, single_block_example
from .solution import Solution
from .solvers import solve, solve_within
from .solvers.dp_printed import fill_rows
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
    return plot_views(Solution([[2, 1, 3, 4], [4, 3, 1, 2], [1, 4, 2, 3]]), _page((8, 3.8)).ax)


def figure_2() -> Axes:
    """The first position of a run that shows all four quadrants and both kinds of candidate."""

    def shows_everything(position: Solution) -> bool:
        pivot = find_pivot(position)
        blocked = sum(not candidate.free for candidate in pivot.candidates)
        return 2 < pivot.row < pivot.column < position.n - 1 and blocked > 0

    runs = (push_to_band(random_solution(12, 2, seed)) for seed in range(100))
    positions = (move.before for run in runs for move in run if move.pivot.offset > 4)
    return plot_pivot(next(filter(shows_everything, positions)), _page((7, 4.8)).ax)


def blocks() -> Axes:
    rows = [[6, 2, 4, 3, 5, 8, 11, 12, 1, 7, 10, 9], [2, 6, 3, 5, 4, 12, 1, 11, 8, 10, 9, 7]]
    page, solution = _page((6.6, 1.95)), Solution(rows)
    ax = plot_rectangle(solution, page.panel(0.6, 0.55, 5.85, 1.0), blocks=True)
    for block in solution.blocks():
        name = "normalized" if block.normalized else ""
        ax.text((block.first + block.last) / 2, 0.3, name, ha="center", size=LABEL, color=INK)
    return page.ax


def single_block() -> Axes:
    page = _page((8, 4.65))
    plot_density(single_block_density(), page.panel(0, 2.05, 8, 2.57))
    solution = solve(single_block_example()).solution
    plot_rectangle(
        solution, page.panel(0.65, 0.55, 6.45, 1.2), blocks=True, title="the optimum $L$"
    )
    return page.ax


def printed_example() -> Axes:
    page, costs = _page((8, 2.2)), single_block_example(printed=True)
    best = solve(costs)
    gap = PRINTED_RECTANGLE.cost(costs) - best.cost
    shown = {f"$L$: optimum + {gap:,}": PRINTED_RECTANGLE, "the optimum": best.solution}
    for at, (title, solution) in enumerate(shown.items()):
        plot_rectangle(solution, page.panel(0.6 + 4 * at, 0.6, 3.3, 1.1), blocks=True, title=title)
    return page.ax


def tight_band(p: int = 5) -> Axes:
    page, costs = _page((8, 4.1)), tight_band_example(p)
    solutions = {
        2 * p - 2: tight_band_solution(p),
        2 * p - 3: solve_within(costs, 2 * p - 3).solution,
    }
    for at, (band, solution) in enumerate(solutions.items()):
        title = rf"$|i-j| \leq 2p-{2 + at}$: least cost {solution.cost(costs)}"
        plot_square(solution, page.panel(0.65 + 4 * at, 0.55, 3.15, 3.15), band=band, title=title)
    return page.ax


def dp_window(n: int = 8) -> Axes:
    stages = fill_rows(random_layered_monge(n, 2, seed=0))
    row = n // 2 + 1
    return plot_window(stages, row, min(3, len(stages[row])), _page((8, 3.8)).ax)


def draw_figures(folder: Path) -> Iterator[str]:
    """Write every figure into `folder`, naming each file as it is done."""
    folder.mkdir(parents=True, exist_ok=True)
    for draw in (figure_1, figure_2, blocks, single_block, printed_example, tight_band, dp_window):
        ax = draw()
        for file in (f"{draw.__name__}.{kind}" for kind in ("pdf", "svg", "png")):
            save_figure(ax, folder / file)
            yield file
    PivotalStepper().save_run(folder / "pivotal_moves.gif")
    yield "pivotal_moves.gif"


def _page(size: Size) -> Page:
    return Page(blank_page(size).add_axes((0, 0, 1, 1)), size)
