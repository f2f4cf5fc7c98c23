"""Cost arrays in files: text, JSON and .npy. docs/file-format.md describes them."""

from .reading import load_costs, read_costs
from .writing import replace_file, save_costs

__all__ = ["load_costs", "read_costs", "replace_file", "save_costs"]
