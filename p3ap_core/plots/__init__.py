"""Pictures of the model. Each function takes ``ax=None`` and returns the axes that it drew on."""

from .charts import plot_counts, plot_curves
from .saving import save_figure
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

__all__ = [
    "plot_counts",
    "plot_curves",
    "plot_density",
    "plot_layers",
    "plot_matrix",
    "plot_offers",
    "plot_pivot",
    "plot_rectangle",
    "plot_square",
    "plot_views",
    "save_figure",
]
