"""Cost arrays in files: text, .xlsx, JSON and .npy. docs/file-format.md describes them."""

from .instance import Instance
from .reading import load_costs, load_instance, read_costs, read_instance
from .writing import replace_file, save_costs

__all__ = [
    "Instance",
    "load_costs",
    "load_instance",
    "read_costs",
    "read_instance",
    "replace_file",
    "save_costs",
]
