"""Close the explorers that a cell leaves behind when it runs again.

ipywidgets keeps every widget until it is closed, even when nothing shows it any more.
"""

import re
from collections.abc import ValuesView
from itertools import islice
from typing import Any
from weakref import WeakKeyDictionary

from IPython import get_ipython
from ipywidgets import Box

_RESULTS = re.compile(r"_+\d*|_oh|Out")  # the names under which IPython keeps old results

# For each open explorer, the cells that made it or show it.
_cells: WeakKeyDictionary[Any, set[str]] = WeakKeyDictionary()
_fresh: WeakKeyDictionary[Any, None] = WeakKeyDictionary()


def note(explorer: Any) -> None:
    """The running cell has made this explorer, or shows it."""
    if shell := get_ipython():
        _fresh[explorer] = None
        if _after_cell not in shell.events.callbacks["post_run_cell"]:
            shell.events.register("post_run_cell", _after_cell)


def _after_cell(result: Any) -> None:
    if result is None:  # the cell was cancelled
        return
    cell, shell = result.info.cell_id or result.info.raw_cell, get_ipython()
    for cells in _cells.values():
        cells.discard(cell)
    for explorer in _fresh:
        _cells.setdefault(explorer, set()).add(cell)
    _fresh.clear()
    for explorer in [explorer for explorer, cells in _cells.items() if not cells]:
        if not _is_held(explorer, shell.user_ns):
            explorer.close()
            del _cells[explorer]
            for number in [
                number for number, out in shell.user_ns["_oh"].items() if out is explorer
            ]:
                del shell.user_ns["_oh"][number]
                shell.drop_by_id({f"_{number}": explorer})


def _is_held(explorer: Any, variables: dict[str, Any]) -> bool:
    """Whether a variable names it, directly or in a list, a dictionary or a box of widgets."""

    def holds(value: Any, depth: int) -> bool:
        if value is explorer or not depth:
            return value is explorer
        inside = value.children if isinstance(value, Box) else value
        inside = inside.values() if isinstance(inside, dict) else inside
        return isinstance(inside, list | tuple | set | ValuesView) and any(
            holds(item, depth - 1) for item in islice(inside, 1000)
        )

    return any(holds(value, 2) for name, value in variables.items() if not _RESULTS.fullmatch(name))
