"""The actions that a learner can take in an explorer, as short strings that also serve in links.

next              press the button `next`
seed:1            set the control `seed` to 1; for a menu, the number is an index from 0
square:3:1        click row 3, column 1 of the panel `square`
page:1, page:-1   press Page Down or Page Up
again             press Play at the end of a run
text:MSAy         use this text, in URL-safe base 64, as the example

`Explorer.take_action` takes them. This module reads and sets the single controls.
"""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import ipywidgets as w

MENUS = (w.Dropdown, w.ToggleButtons)
NUMBER_FIELDS = (w.IntSlider, w.BoundedIntText)

Numbers = tuple[int, ...]


class ControlState(NamedTuple):
    """What a page shows of one control. A field that the control lacks is None."""

    disabled: bool
    hidden: bool
    value: int | None = None  # for a menu, the index of the selected option
    min: int | None = None
    max: int | None = None
    options: tuple[str, ...] | None = None

    def as_json(self) -> dict[str, Any]:
        return {name: value for name, value in self._asdict().items() if value is not None}


def parse(action: str) -> tuple[str, Numbers]:
    """Split an action into its name and its numbers.

    >>> parse("square:3:1")
    ('square', (3, 1))
    """
    name, *numbers = action.split(":")
    return name, tuple(map(int, numbers))


def is_usable(control: w.Widget) -> bool:
    return not getattr(control, "disabled", False) and control.layout.display != "none"


def use(control: w.Widget, numbers: Numbers) -> bool:
    """Press a button, or set another control to a number. Return whether it accepts that."""
    if isinstance(control, w.Button) and not numbers:
        control.click()
    elif len(numbers) != 1 or numbers[0] not in accepted_values(control):
        return False
    elif isinstance(control, MENUS):
        control.index = numbers[0]
    else:
        control.value = bool(numbers[0]) if isinstance(control, w.ToggleButton) else numbers[0]
    return True


def value_of(control: w.Widget) -> int:
    """The control's value as an action writes it."""
    return int(control.index if isinstance(control, MENUS) else control.value)


def accepted_values(control: w.Widget) -> range:
    if isinstance(control, MENUS):
        return range(len(control.options))
    if isinstance(control, NUMBER_FIELDS):
        return range(control.min, control.max + 1)
    return range(2 if isinstance(control, w.ToggleButton) else 0)


def read_control(control: w.Widget) -> ControlState:
    disabled = getattr(control, "disabled", False)
    hidden = control.layout.display == "none"
    if isinstance(control, MENUS):
        return ControlState(disabled, hidden, control.index, options=_labels(control.options))
    if isinstance(control, NUMBER_FIELDS):
        return ControlState(disabled, hidden, control.value, control.min, control.max)
    if isinstance(control, w.ToggleButton):
        return ControlState(disabled, hidden, int(control.value))
    return ControlState(disabled, hidden)


def _labels(options: Iterable[Any]) -> tuple[str, ...]:
    """A menu's options are a mapping from labels, (label, value) pairs, or bare values."""
    if not isinstance(options, Mapping) and all(map(_is_pair, options)):
        return tuple(str(label) for label, _ in options)
    return tuple(map(str, options))


def _is_pair(option: object) -> bool:
    return isinstance(option, list | tuple) and len(option) == 2
