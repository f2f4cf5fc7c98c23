"""Pictures of the model, drawn with matplotlib.

Each ``plot_*`` function validates its input, takes ``ax=None`` and returns the axes that it drew
on. It fits those axes and follows your matplotlib style. The layout of each picture is in
`_drawing/scenes/`, and `_drawing/printing/` adapts it.
"""

from .._drawing.printing.look import paper_style
from .band import plot_offers, plot_pivot, plot_tight_band, plot_window
from .blocks import (
    plot_cycles,
    plot_four_columns,
    plot_long_block_weights,
    plot_spike,
    plot_splits,
    plot_two_cycles,
)
from .charts import plot_counts, plot_curves
from .costs import plot_density, plot_layers, plot_matrix, plot_weights
from .hardness import plot_board, plot_quarters
from .monge import plot_convexity, plot_fees, plot_surplus, plot_uncrossing, plot_uncrossing_cases
from .saving import save_figure
from .solutions import plot_cube, plot_plan_in_cube, plot_rectangle, plot_square, plot_views

__all__ = [
    "paper_style",
    "plot_convexity",
    "plot_board",
    "plot_counts",
    "plot_cube",
    "plot_curves",
    "plot_cycles",
    "plot_density",
    "plot_fees",
    "plot_four_columns",
    "plot_layers",
    "plot_long_block_weights",
    "plot_matrix",
    "plot_offers",
    "plot_pivot",
    "plot_plan_in_cube",
    "plot_quarters",
    "plot_rectangle",
    "plot_spike",
    "plot_splits",
    "plot_square",
    "plot_surplus",
    "plot_tight_band",
    "plot_two_cycles",
    "plot_uncrossing",
    "plot_uncrossing_cases",
    "plot_views",
    "plot_weights",
    "plot_window",
    "save_figure",
]
