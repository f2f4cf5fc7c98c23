"""The board of the swap game."""

from collections.abc import Sequence

from ..._numerics.arrays import Array, Number
from ...solution import Solution
from ..grid import highlight, ring
from ..labels import Labels, plan_in_words
from ..shapes import Cell, Picture
from .history import draw_history, in_title
from .latin import draw_rectangle, draw_square


def swap_board(
    solution: Solution,
    picked: Sequence[Cell],
    blockers: Sequence[Cell],
    costs: Array,
    history: Sequence[Number],
    optimum: Number | None,
) -> Picture:
    """The rectangle with `picked` and blocking cells (k, j), the square, and the costs so far."""
    picture = Picture(
        f"A Latin rectangle, its square, and the cost so far. {plan_in_words(solution)}"
    )
    title = f"cost {in_title(history[-1])}"
    if optimum is not None:
        title += f", optimum {in_title(optimum)}"
    picture.miss = "To swap, click two entries in one row of the rectangle."
    labels = Labels(costs)
    rectangle = picture.panel(0.75, 2.25, 3.8, 1.15, "rectangle")
    draw_rectangle(rectangle, solution, title, blocks=True, labels=labels, clicks=True)
    ring(rectangle, picked, 0.86)
    for cell in blockers:
        highlight(rectangle, cell)
    has_wide_ticks = not all(0 <= cost < 8000 for cost in (*history, optimum or 0))
    indent = 0.45 if has_wide_ticks else 0
    chart = picture.panel(0.75 + indent, 0.55, 3.8 - indent, 1.1)
    draw_history(chart, history, max(10, len(history)), optimum, "swaps made")
    square = picture.panel(5.25, 0.62, 2.65, 2.78, "square")
    draw_square(square, solution, "the same, as a square", blocks=True, labels=labels)
    return picture
