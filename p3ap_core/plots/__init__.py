"""Pictures of the model. Each function takes ``ax=None`` and returns the axes that it drew on."""

from .charts import plot_counts, plot_curves
from .costs import plot_density, plot_layers, plot_matrix
from .latin import plot_rectangle, plot_square, plot_views
from .pivot import plot_pivot
from .saving import save_figure

__all__ = [
    "plot_counts",
    "plot_curves",
    "plot_density",
    "plot_layers",
    "plot_matrix",
    "plot_pivot",
    "plot_rectangle",
    "plot_square",
    "plot_views",
    "save_figure",
]
