"""Solutions and costs on matplotlib axes. Cell (row, column) is centred on x = column, y = row."""

from collections.abc import Sequence

from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._drawing.grid import require_drawable
from .._drawing.matplotlib_painter import axes_or_new, paint, paint_panel, panel_of
from .._drawing.scenes.costs import density_layers, draw_matrix, layers
from .._drawing.scenes.latin import draw_rectangle, draw_square, three_views
from .._drawing.scenes.pivot import figure_2
from .._drawing.scenes.window import offers_side_by_side
from .._numerics.arrays import has_forbidden_cell
from .._numerics.validation import as_costs, as_integer, as_matrix
from ..solution import Solution, as_costs_of, as_solution
from ..solvers.partial_squares import square_from_rows

_MARGINS = (0.65, 0.6, 0.25, 0.4)


def plot_square(
    solution: Solution,
    ax: Axes | None = None,
    *,
    band: int | None = None,
    blocks: bool = False,
    title: str = "",
) -> Axes:
    """The partial Latin square. Cells within offset `band` are shaded; normalized blocks framed."""
    require_drawable(as_solution(solution).n, solution.p)
    band = None if band is None else as_integer(band, "band", least=0)
    side = 3.2 if solution.n <= 6 else 4.2 if solution.n <= 24 else 6.0
    ax = axes_or_new(ax, (side + 0.15, side + 0.25), _MARGINS)
    draw_square(panel := panel_of(ax), solution, title, band=band, blocks=blocks)
    return paint_panel(panel, ax)


def plot_rectangle(
    solution: Solution, ax: Axes | None = None, *, blocks: bool = False, title: str = ""
) -> Axes:
    """The Latin rectangle, with a frame around each block if `blocks`."""
    n, p = as_solution(solution).n, solution.p
    require_drawable(n, p)
    cell = min(0.48, max(7.1 / n, 0.17))
    ax = axes_or_new(ax, (max(n * cell + 0.9, 4), p * cell + 1), _MARGINS)
    draw_rectangle(panel := panel_of(ax), solution, title, blocks=blocks)
    return paint_panel(panel, ax)


def plot_views(
    solution: Solution, ax: Axes | None = None, *, cell: tuple[int, int, int] | None = None
) -> Axes:
    """Figure 1: the variables, the rectangle and the square, each with `cell` (i, j, k) framed."""
    n, p = as_solution(solution).n, solution.p
    require_drawable(n, p)
    if cell is not None:
        for index, name, most in zip(cell, "ijk", (n, n, p), strict=True):
            as_integer(index, name, most=most)
    return paint(three_views(solution, cell), ax)


def plot_pivot(solution: Solution, ax: Axes | None = None, *, stage: int | None = None) -> Axes:
    """Figure 2 for this solution, with the move of its best free candidate.

    `stage` builds it up: 1 shows the pivot, 2 adds the candidates, and 3 the move, with no band.
    """
    require_drawable(as_solution(solution).n, solution.p)
    stage = None if stage is None else as_integer(stage, "stage", most=3)
    return paint(figure_2(solution, stage), ax)


def plot_offers(
    costs: ArrayLike, offers: Sequence[Sequence[Sequence[int]]], ax: Axes | None = None
) -> Axes:
    """Up to four partly filled squares for two days, each with its cost and its state.

    An offer is a list of rows, and a row is (column of day 1, column of day 2).
    """
    array = as_costs(costs)
    require_drawable(n := len(array))
    if array.shape[2] != 2 or not 1 <= len(offers) <= 4:
        raise ValueError("This picture shows one to four offers, for costs with p = 2.")
    return paint(offers_side_by_side([square_from_rows(array, rows) for rows in offers], n), ax)


def plot_matrix(
    matrix: ArrayLike, ax: Axes | None = None, *, violations: bool = False, title: str = ""
) -> Axes:
    """One matrix. With `violations`, each 2 x 2 that breaks the Monge inequality is framed."""
    values = as_matrix(matrix, inf=True)
    require_drawable(max(values.shape))
    ax = axes_or_new(ax, (4.7, 3.7), (0.65, 0.6, 1.3, 0.4))
    draw_matrix(panel := panel_of(ax), values, title, violations)
    return paint_panel(panel, ax)


def plot_layers(
    costs: ArrayLike,
    solution: Solution | None = None,
    ax: Axes | None = None,
    *,
    story: bool = False,
    title: str = "",
) -> Axes:
    """Each layer's costs on one colour scale, under the cells of `solution`.

    With `story`, the axes speak of crews, jobs and days.
    """
    array = as_costs(costs if solution is None else as_costs_of(solution, costs))
    require_drawable(*array.shape[1:])
    return paint(layers(array, solution, title, story), ax)


def plot_density(density: ArrayLike, ax: Axes | None = None, *, title: str = "") -> Axes:
    """The layers Q_k of a positive density, on one logarithmic colour scale, with its spikes."""
    array = as_costs(density)
    if array.min() <= 0 or has_forbidden_cell(array):
        raise ValueError(
            "A logarithmic scale needs a finite, positive density. Use plot_layers instead."
        )
    require_drawable(*array.shape[1:])
    return paint(density_layers(array, title), ax)
