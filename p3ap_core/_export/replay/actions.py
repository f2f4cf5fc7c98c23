"""What a learner can do with an explorer, each in a word that also serves in a link.

`next` presses a button, `seed:1` sets a control (a menu by its place, from 0), `square:3:1` clicks
a cell, `page:1` and `page:-1` are Page Down and Page Up, and `again` is Play at the end of a run.
"""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import ipywidgets as w


def perform(explorer: Any, action: str) -> None:
    match action.split(":"):
        case [panel, row, column]:
            explorer._receive({"panel": panel, "row": int(row), "column": int(column)})
        case ["page", by]:
            explorer._receive({"step": int(by)})
        case ["again"]:
            explorer._receive({"step": 1, "wrap": True})
        case [name]:
            getattr(explorer, name).click()
        case [name, value]:
            control = getattr(explorer, name)
            if isinstance(control, w.Dropdown | w.ToggleButtons):
                control.index = int(value)
            else:
                control.value = type(control.value)(int(value))


def possible(
    explorer: Any, controls: Mapping[str, Any], values: Mapping[str, Iterable[int]]
) -> Iterator[str]:
    """Every action on what is drawn now. A control that is named in `values` takes only those."""
    if explorer._stepped_by is not None:
        yield from ("page:1", "page:-1")
    if explorer._can_play_on() is False:
        yield "again"
    for name, control in controls.items():
        if getattr(control, "disabled", False) or control.layout.display == "none":
            continue
        if isinstance(control, w.Button):
            yield name
        elif choices := _choices(control):
            now = getattr(control, "index", control.value)
            offered = values.get(name, choices)
            yield from (f"{name}:{at}" for at in offered if at != now and at in choices)
    yield from (f"{panel}:{i}:{j}" for panel, (i, j) in sorted(explorer._clickable))


def _choices(control: Any) -> range:
    if isinstance(control, w.Dropdown | w.ToggleButtons):
        return range(len(control.options))
    if isinstance(control, w.IntSlider | w.BoundedIntText):
        return range(control.min, control.max + 1)
    return range(2 if isinstance(control, w.ToggleButton) else 0)
