"""The actions that a learner can take in an explorer, as short strings that also serve in links.

next              press the button `next`
seed:1            set the control `seed` to 1; for a menu, the number is an index from 0
square:3:1        click row 3, column 1 of the panel `square`
page:1, page:-1   press Page Down or Page Up
again             press Play at the end of a run
"""

from collections.abc import Iterable, Iterator, Mapping

import ipywidgets as w

from ...widgets._base.explorer import Explorer

MENUS = (w.Dropdown, w.ToggleButtons)
NUMBER_FIELDS = (w.IntSlider, w.BoundedIntText)

Numbers = tuple[int, ...]


def parse(action: str) -> tuple[str, Numbers]:
    """Split an action into its name and its numbers.

    >>> parse("square:3:1")
    ('square', (3, 1))
    """
    name, *numbers = action.split(":")
    return name, tuple(map(int, numbers))


def perform(explorer: Explorer, action: str) -> None:
    """Take the action, as the browser would."""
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
            if isinstance(control, MENUS):
                control.index = int(value)
            elif isinstance(control, w.ToggleButton):
                control.value = bool(int(value))
            else:
                control.value = int(value)


def available_actions(
    explorer: Explorer, controls: Mapping[str, w.Widget], values: Mapping[str, Iterable[int]]
) -> Iterator[str]:
    """Every action that the explorer accepts in its present state.

    A control that is named in `values` is set only to the values that are listed there.
    """
    if explorer._stepped_by is not None:
        yield from ("page:1", "page:-1")
    if explorer._can_play_on() is False:
        yield "again"
    for name, control in controls.items():
        if getattr(control, "disabled", False) or control.layout.display == "none":
            continue
        if isinstance(control, w.Button):
            yield name
        elif accepted := _accepted_values(control):
            current = value_of(control)
            for value in values.get(name, accepted):
                if value != current and value in accepted:
                    yield f"{name}:{value}"
    for panel, (row, column) in sorted(explorer._clickable):
        yield f"{panel}:{row}:{column}"


def value_of(control: w.Widget) -> int:
    """The control's value as an action writes it."""
    return int(control.index if isinstance(control, MENUS) else control.value)


def _accepted_values(control: w.Widget) -> range:
    if isinstance(control, MENUS):
        return range(len(control.options))
    if isinstance(control, NUMBER_FIELDS):
        return range(control.min, control.max + 1)
    return range(2 if isinstance(control, w.ToggleButton) else 0)
