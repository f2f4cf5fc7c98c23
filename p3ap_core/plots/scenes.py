"""The pictures of the smaller widgets: a few of the other plots, arranged on one page."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes

from ..arrays import Array, Number
from ..monge import excess
from ..solution import Solution
from ..solvers import Result
from ..solvers.experiments import Attempt
from .charts import BAR, chart, draw_history, plot_counts, plot_curves
from .costs import Heatmap, draw_density, frame_violations, plot_matrix
from .grid import Cell, highlight, mark, outline
from .latin import plot_rectangle, plot_square
from .style import ALERT, INK, MUTED, SMALL, Page, heading, short

SINGLE_BLOCK_SIZE = (8.0, 3.7)
PLAYGROUND_SIZE = (8.0, 3.4)


def plot_monge(matrix: Array, view: str, cell: Cell, ax: Axes | None = None) -> Axes:
    """A matrix beside the slack of its 2 x 2 submatrices, with `cell` framed in one `view`."""
    page, slack = Page(ax), -excess(matrix)
    panels = {
        "matrix": page.panel(0.6, 0.62, 2.7, 2.7, "matrix"),
        "density": page.panel(4.75, 0.62, 2.45, 2.7, "density"),
    }
    plot_matrix(matrix, panels["matrix"], violations=True, title="the matrix")
    plot_matrix(slack, panels["density"], title="its density")
    for i, j in np.argwhere(slack < 0) + 1:
        outline(panels["density"], (i, j), ec=ALERT, zorder=5)
    mark(panels[view], [cell], "o", 0.9)
    if view == "density":
        outline(panels["matrix"], cell, (cell[0] + 1, cell[1] + 1), ls=":", zorder=6)
    return page.ax


def plot_reduction(
    costs: Sequence[Array | None],
    solutions: Sequence[Solution | None],
    k: int,
    ax: Axes | None = None,
) -> Axes:
    """Layer k of an instance and of its image under a reduction, each with its solution."""
    page = Page(ax)
    boxes = (0.6, 0.95, 2.0, 2.0), (4.25, 0.52, 2.9, 2.9)
    for array, solution, box, name in zip(
        costs, solutions, boxes, ("given", "transformed"), strict=True
    ):
        if array is None:
            page.text(5.7, 2.0, "not transformed yet", ha="center", color=MUTED)
            continue
        panel, heatmap = page.panel(*box), Heatmap(array)
        chosen = None if solution is None else solution.square == k
        heatmap.colour_bar(heatmap.draw(panel, k, chosen, f"{name}, layer $k = {k}$"))
        if solution is None and name == "transformed":
            frame_violations(panel, array[:, :, k - 1])
    if costs[1] is not None:
        page.text(3.38, 1.95, "→" if solutions[0] is None else "←", size=28, ha="center")
    return page.ax


def plot_swaps(
    solution: Solution,
    picked: Sequence[Cell],
    blockers: Sequence[Cell],
    costs: Sequence[Number],
    optimum: Number,
    ax: Axes | None = None,
) -> Axes:
    """The rectangle with `picked` and blocking cells (k, j), the square, and the costs so far."""
    page = Page(ax)
    title = f"cost {short(costs[-1])}, optimum {short(optimum)}"
    rectangle = page.panel(0.75, 2.25, 3.8, 1.15, "rectangle")
    plot_rectangle(solution, rectangle, blocks=True, title=title)
    mark(rectangle, picked, "o", 0.86, halo=True)
    for cell in blockers:
        highlight(rectangle, cell)
    draw_history(
        page.panel(0.75, 0.55, 3.8, 1.1), costs, max(10, len(costs)), optimum, "swaps made"
    )
    plot_square(
        solution, page.panel(5.25, 0.62, 2.65, 2.78), blocks=True, title="the same, as a square"
    )
    return page.ax


def plot_single_block(
    density: Array, solution: Solution, cuts: Mapping[int, Number], ax: Axes | None = None
) -> Axes:
    """The first two layers of the density, the optimum, and what each cut would add to it."""
    page, n = Page(ax, SINGLE_BLOCK_SIZE), solution.n
    for k, bottom in ((1, 2.15), (2, 0.5)):
        panel = page.panel(0.55, bottom, 1.25, 1.25)
        draw_density(panel, density, k)
        panel.set(
            xlabel="$j$" if k == 2 else "", ylabel="$i$", **({"xticks": []} if k == 1 else {})
        )
    width = min(5.0, 0.44 * n)
    rectangle = page.panel(2.9, 2.05, width, 1.32)
    plot_rectangle(solution, rectangle, blocks=True, title="an optimum").set(xlabel="")
    bars = chart(page.panel(2.9, 0.5, width, 1.05), "cut after column", "")
    heading(bars, "what a cut adds to the cost", pad=0)
    heights = [math.log10(1 + cost) for cost in cuts.values()]
    drawn = bars.bar([m + 0.5 for m in cuts], heights, color=BAR, width=0.7)
    crowded = max(len(short(cost, most=5)) for cost in cuts.values()) * 0.095 > width / n
    labels = [short(cost, most=5) for cost in cuts.values()]
    size, turn = (8.5, 90) if crowded else (SMALL, 0)
    bars.bar_label(drawn, labels, size=size, rotation=turn, color=INK, padding=2)
    bars.set(
        xlim=(0.5, n + 0.5), ylim=(0, (2.4 if crowded else 1.45) * max(1, *heights)), yticks=[]
    )
    bars.set_xticks([m + 0.5 for m in cuts], map(str, cuts), size=SMALL if n < 20 else 9)
    bars.set_ylabel("log scale", size=SMALL, color=MUTED)
    return page.ax


def plot_band(
    solution: Solution, offset: int, optima: Mapping[int, Number], ax: Axes | None = None
) -> Axes:
    """The best solution within `offset`, beside the best cost for each offset."""
    page = Page(ax)
    title = f"best within offset {offset}"
    plot_square(solution, page.panel(0.65, 0.55, 2.85, 2.85), band=offset, title=title)
    curve = page.panel(4.6, 0.55, 3.2, 2.85)
    plot_curves({"": optima}, curve, xlabel="largest offset allowed", ylabel="least cost")
    curve.plot(offset, optima[offset], "o", color=ALERT, ms=11)
    curve.axvline(2 * solution.p - 2, color=MUTED, ls="--", lw=1.2)
    curve.text(
        2 * solution.p - 2,
        1.02,
        "$2p-2$",
        transform=curve.get_xaxis_transform(),
        ha="center",
        size=12,
        c=INK,
    )
    curve.margins(0.1)
    curve.locator_params("y", integer=True)
    return page.ax


def plot_methods(shown: Result, attempts: Mapping[str, Attempt], ax: Axes | None = None) -> Axes:
    """One method's solution, beside what each method made of the instance."""
    page, solution = Page(ax, PLAYGROUND_SIZE), shown.solution
    title = f"{shown.method}: $n = {solution.n}$, $p = {solution.p}$"
    plot_square(solution, page.panel(0.65, 0.52, 2.5, 2.5), blocks=True, title=title)
    page.text(3.7, 2.9, "method", weight="bold")
    page.text(6.55, 2.9, "cost", weight="bold", ha="right")
    page.text(6.85, 2.9, "proved", weight="bold")
    page.ax.plot([3.7, 7.7], [2.7, 2.7], color=MUTED, lw=0.8)
    for at, (method, attempt) in enumerate(attempts.items()):
        y, result = 2.42 - 0.42 * at, attempt.result
        page.text(3.7, y, method, color=INK if result else MUTED)
        cost = short(result.cost, most=12) if result else "no answer"
        page.text(6.55, y, cost, ha="right", color=INK if result else MUTED)
        if result:
            page.text(6.85, y, "yes" if result.optimal else "no")
    return page.ax


def plot_hunt(
    values: Sequence[int], measure: str, bound: int, record: Solution, ax: Axes | None = None
) -> Axes:
    """How a `measure` of the optimum is distributed, beside the solution that holds the record."""
    page = Page(ax)
    title = f"{len(values)} unique optima"
    plot_counts(values, page.panel(0.8, 0.55, 3.4, 2.85), xlabel=measure, title=title, bound=bound)
    square = page.panel(5.0, 0.55, 2.85, 2.85)
    plot_square(record, square, band=2 * record.p - 2, blocks=True, title="the record holder")
    return page.ax
