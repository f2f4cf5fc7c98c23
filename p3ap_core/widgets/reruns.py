"""Close the explorers that a cell leaves behind when it runs again.

ipywidgets keeps every widget until it is closed, even when nothing shows it any more.
"""

import gc
import re
from itertools import islice
from types import ModuleType
from typing import Any
from weakref import WeakKeyDictionary, WeakSet

from comm.base_comm import BaseComm
from IPython import InteractiveShell, get_ipython

_RESULTS = re.compile(r"_+\d*|_oh|Out")  # the names under which IPython keeps old results
_LEAD_EVERYWHERE = (ModuleType, type, InteractiveShell, BaseComm)
_DEPTH, _BREADTH = 10, 20_000  # of the search, so that a user's large data cannot slow each cell

# For each open explorer, the cells that made it or show it.
_cells: WeakKeyDictionary[Any, set[str]] = WeakKeyDictionary()
_fresh: WeakSet[Any] = WeakSet()


def note(explorer: Any) -> None:
    """The running cell has made this explorer, or shows it."""
    if shell := get_ipython():
        _fresh.add(explorer)
        if _after_cell not in shell.events.callbacks["post_run_cell"]:
            shell.events.register("pre_run_cell", _before_cell)
            shell.events.register("post_run_cell", _after_cell)


def _before_cell(_: Any) -> None:
    _fresh.clear()  # what a callback made between two cells belongs to neither


def _after_cell(result: Any) -> None:
    if result is None:  # the cell was cancelled
        return
    cell, shell = result.info.cell_id or result.info.raw_cell, get_ipython()
    for cells in _cells.values():
        cells.discard(cell)
    for explorer in _fresh:
        _cells.setdefault(explorer, set()).add(cell)
    unshown = [explorer for explorer, cells in _cells.items() if not cells]
    held, results = _held_by(shell.user_ns) if unshown else set(), shell.user_ns["_oh"]
    left = [explorer for explorer in unshown if id(explorer) not in held]
    for explorer in left:
        explorer.close()
        del _cells[explorer]
        for number in [number for number, out in results.items() if out is explorer]:
            shell.drop_by_id({f"_{number}": results.pop(number)})
    if left:
        gc.collect()  # the figure of each still is a cycle of megabytes


def _held_by(variables: dict[str, Any]) -> set[int]:
    """The ids of what the variables hold: directly, or in containers, objects and closures."""
    held: set[int] = set()
    found = [value for name, value in variables.items() if not _RESULTS.fullmatch(name)]
    for _ in range(_DEPTH):
        new = {
            id(value): value
            for value in islice(filter(gc.is_tracked, found), _BREADTH)
            if id(value) not in held and not _leads_everywhere(value)
        }
        held.update(new)
        found = gc.get_referents(*new.values())
    return held


def _leads_everywhere(value: Any) -> bool:
    is_globals = type(value) is dict and "__builtins__" in value
    return is_globals or issubclass(type(value), _LEAD_EVERYWHERE)
