"""Read and write cost files. docs/file-format.md describes the formats for users.

A file is read in these steps, which `reading.read_instance` starts:

1. `reading` recognises the format by the content. A .npy file and a JSON list of layers are arrays
   already, so they skip steps 2 to 4.
2. Every other format is cut into `Line`s of cells: text by `text.lines`, the sheets of an .xlsx
   file by `workbook`, and JSON records by `reading`.
3. The package `text` finds the costs and their names in those lines, and returns a `Layer` for
   each day.
4. `names` matches the crews and jobs of the layers by name, and stacks the layers.
5. The result is an `Instance` (see `instance`), which holds the costs, the names and the notes.

Each step appends to one list, `notes`, a sentence for the user on whatever it guessed or left out.
A file that cannot be read raises a `ValueError` that names the line or the name at fault.

In the other direction, `writing` saves a cost array. `roster` turns a solution into a table with
the file's names, and `report` formats that table for `p3ap solve`.

To add a format, write a module beside `workbook` and call it from `reading._read_any_format`. If
the format holds tables, build its rows with `text.lines.make_line` and pass them to
`text.layouts.read_layers`, which handles headers, totals and units. To save it too, add its suffix
to `writing.save_costs`.
"""

from .instance import Instance
from .reading import load_costs, load_instance, read_instance
from .writing import replace_file, save_costs

__all__ = [
    "Instance",
    "load_costs",
    "load_instance",
    "read_instance",
    "replace_file",
    "save_costs",
]
