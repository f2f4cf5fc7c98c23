"""Pictures of the model, drawn with matplotlib.

Each ``plot_*`` function validates its input, takes ``ax=None`` and returns the axes that it drew
on. The layout of each picture is in `_drawing/scenes/`.
"""

from .charts import plot_counts, plot_curves
from .cube import plot_cube
from .cycles import plot_cycles, plot_four_columns
from .groups import plot_tight_band
from .quarters import plot_quarters
from .saving import save_figure
from .splits import plot_spike, plot_splits
from .tables import (
    plot_density,
    plot_layers,
    plot_matrix,
    plot_offers,
    plot_pivot,
    plot_rectangle,
    plot_square,
    plot_views,
)
from .uncrossing import plot_uncrossing

__all__ = [
    "plot_counts",
    "plot_cube",
    "plot_curves",
    "plot_cycles",
    "plot_density",
    "plot_four_columns",
    "plot_layers",
    "plot_matrix",
    "plot_offers",
    "plot_pivot",
    "plot_quarters",
    "plot_rectangle",
    "plot_spike",
    "plot_splits",
    "plot_square",
    "plot_tight_band",
    "plot_uncrossing",
    "plot_views",
    "save_figure",
]
