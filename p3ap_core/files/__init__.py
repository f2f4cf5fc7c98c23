"""Read and write cost files. docs/file-format.md describes the formats for users.

A file is read in these steps, which `reading.read_instance` starts:

1. `reading` recognises the format by the content, and `screening` refuses what cannot be a table.
   A .npy file, a JSON list of layers and a table of bare numbers are arrays at once.
2. Every other format is cut into `Line`s of cells: text by `text.lines`, an .xlsx file by `sheets`,
   and JSON records by `json_costs`.
3. The costs and their names are found in those lines, as a `Layer` for each day. If the user has
   named their cells, `ranges` takes them from there. Otherwise the package `text` finds them,
   `workbook` chooses among the sheets, and `extra_layers` recognises a layer that is a plan.
4. `names` matches the crews and jobs of the layers by name, and stacks the layers.
5. The result is an `Instance` (see `instance`), which holds the costs, the names and the notes.

Each step appends to one list, `notes`, a sentence for the user on whatever it guessed or left out.
A file that cannot be read raises a `ValueError` that names the line or the name at fault. If the
fault is the table's shape, `likeliest` adds the ranges that the user might name.

In the other direction, `writing` saves a cost array, and `programs` its integer program. `roster`
turns a solution into a table with the file's names, and `report` formats it for `p3ap solve`.
"""

from .instance import Instance
from .programs import save_model
from .reading import load_costs, load_instance, read_instance
from .writing import replace_file, save_costs

__all__ = [
    "Instance",
    "load_costs",
    "load_instance",
    "read_instance",
    "replace_file",
    "save_costs",
    "save_model",
]
