"""Find the optional sections of a lesson. The other cells are its main path.

An optional section starts with a Markdown cell that has the tag ``optional`` and opens with a
heading. As in JupyterLab, it reaches to the next cell with a heading of the same or a higher level.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any

OPTIONAL = "optional"

_FENCED_CODE = re.compile(r"^```.*?^```", re.DOTALL | re.MULTILINE)
_HEADING = re.compile(r"^(#{1,6}) ", re.MULTILINE)


def optional_sections(cells: Sequence[Mapping[str, Any]]) -> list[range]:
    """Return the positions of each optional section's cells, beginning with that of its heading."""
    sections: list[range] = []
    for start, cell in enumerate(cells):
        if OPTIONAL not in cell["metadata"].get("tags", []):
            continue
        levels = heading_levels(cell)
        if len(levels) != 1 or not "".join(cell["source"]).startswith("#"):
            raise ValueError(f"cell {start + 1} is optional, so it must open with its one heading.")
        if sections and start in sections[-1]:
            raise ValueError(f"cell {start + 1} starts an optional section inside another.")
        later = range(start + 1, len(cells))
        ends = (at for at in later if any(own <= levels[0] for own in heading_levels(cells[at])))
        sections.append(range(start, next(ends, len(cells))))
    return sections


def folded_positions(cells: Sequence[Mapping[str, Any]]) -> set[int]:
    """Return the positions of the cells that are hidden until their section is opened."""
    return {at for section in optional_sections(cells) for at in section[1:]}


def heading_levels(cell: Mapping[str, Any]) -> list[int]:
    """Return the level of each heading in the cell, such as 2 for ``##``."""
    if cell["cell_type"] != "markdown":
        return []
    text = _FENCED_CODE.sub("", "".join(cell["source"]))
    return [len(marks) for marks in _HEADING.findall(text)]
