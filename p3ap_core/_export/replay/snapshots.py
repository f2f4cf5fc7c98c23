"""Take, compare and restore the state of an explorer.

The state is the explorer's own attributes together with the state of its controls. A snapshot
refers to the attributes' values and does not copy them. That is correct only if no handler changes
a value in place, which `Snapshots.changed_in_place` checks.
"""

import pickle
from collections.abc import Hashable, Iterable
from dataclasses import fields, is_dataclass
from typing import NamedTuple, Self

import ipywidgets as w
import numpy as np

from ...widgets._base.actions import MENUS, NUMBER_FIELDS, ControlState, read_control
from ...widgets._base.explorer import Explorer
from .policy import RecordingError

# These describe the last action or the last drawing, and are not part of the state.
_TRANSIENT = {"_notice", "_verdict", "_tally", "_clickable", "_deferred_handlers"}


class Snapshot(NamedTuple):
    attributes: dict[str, object]
    controls: dict[str, ControlState]
    menu_options: dict[str, object]  # each menu's `options`, with the values behind the labels

    def with_controls_of(self, other: Self, names: Iterable[str]) -> Self:
        """This snapshot, but with the named controls as they are in `other`."""
        controls, menu_options = dict(self.controls), dict(self.menu_options)
        for name in names:
            controls[name] = other.controls[name]
            if name in menu_options:
                menu_options[name] = other.menu_options[name]
        return type(self)(self.attributes, controls, menu_options)


class Snapshots:
    """Takes and restores the snapshots of one explorer."""

    def __init__(self, explorer: Explorer) -> None:
        self._explorer = explorer
        attributes = vars(explorer)
        self.controls = explorer.named_controls()
        holding_widgets = {name for name, value in attributes.items() if _holds_widgets(value)}
        self._not_state = _TRANSIENT | holding_widgets | _attributes_of_any_box()
        self._values = _ValueIndex()

    def take(self) -> Snapshot:
        controls = self.controls.items()
        return Snapshot(
            self._attributes(),
            {name: read_control(control) for name, control in controls},
            {name: control.options for name, control in controls if isinstance(control, MENUS)},
        )

    def restore(self, snapshot: Snapshot) -> None:
        """Put the explorer in this state. Call it only while the explorer defers its handlers."""
        for name in self._attributes().keys() - snapshot.attributes.keys():
            delattr(self._explorer, name)
        for name, value in snapshot.attributes.items():
            setattr(self._explorer, name, value)
        for name, control in self.controls.items():
            _write_control(control, snapshot.controls[name], snapshot.menu_options.get(name))

    def fingerprint(self, snapshot: Snapshot) -> Hashable:
        """A key that is equal for two snapshots exactly when they hold the same state."""
        attributes = snapshot.attributes.items()
        numbers = frozenset((name, self._values.number(value)) for name, value in attributes)
        return numbers, tuple(snapshot.controls.values())

    def values(self, snapshot: Snapshot, names: Iterable[str]) -> dict[str, int | None]:
        """For each name, the control's value, or a number that identifies the attribute's value."""
        return {
            name: snapshot.controls[name].value
            if name in self.controls
            else self._values.number(snapshot.attributes[name])
            for name in names
        }

    def changed_in_place(self, snapshot: Snapshot) -> list[str]:
        """The attributes whose values have been changed since the snapshot's first fingerprint."""
        attributes = snapshot.attributes.items()
        return [name for name, value in attributes if self._values.has_changed(value)]

    def _attributes(self) -> dict[str, object]:
        attributes = vars(self._explorer).items()
        return {name: value for name, value in attributes if name not in self._not_state}


class _Entry(NamedTuple):
    value: object  # held, so that no other object can get its id
    number: int
    mutable_parts: list[tuple[object, Hashable]]  # at any depth, each with its `_shallow_contents`


class _ValueIndex:
    """Gives equal values the same number, and notices when a numbered value is changed."""

    def __init__(self) -> None:
        self._numbers: dict[Hashable, int] = {}
        self._entries: dict[int, _Entry] = {}  # by id, so that each object is examined only once

    def number(self, value: object) -> int:
        return self._entry(value).number

    def has_changed(self, value: object) -> bool:
        parts = self._entry(value).mutable_parts
        return any(_shallow_contents(part) != contents for part, contents in parts)

    def _entry(self, value: object) -> _Entry:
        if id(value) in self._entries:
            return self._entries[id(value)]
        members = _members(value)
        contents = None if _is_immutable(value) else _shallow_contents(value)
        mutable_parts = [] if contents is None else [(value, contents)]
        key: Hashable
        if members is None:
            key = type(value), value if contents is None else contents
        else:
            entries = [self._entry(member) for member in members]
            key = type(value), *(entry.number for entry in entries)
            mutable_parts += [part for entry in entries for part in entry.mutable_parts]
        entry = _Entry(value, self._numbers.setdefault(key, len(self._numbers)), mutable_parts)
        self._entries[id(value)] = entry
        return entry


def _members(value: object) -> Iterable[object] | None:
    """What a list, tuple, dict or dataclass holds. None for any other value."""
    if isinstance(value, list | tuple):
        return value
    if isinstance(value, dict):
        return [*value, *value.values()]
    if is_dataclass(value) and not isinstance(value, type):
        return [getattr(value, field.name) for field in fields(value)]
    return None


def _is_immutable(value: object) -> bool:
    """By Python's convention, a class defines its own hash only if its objects never change."""
    if value is None or callable(value):
        return True
    return type(value).__hash__ not in (None, object.__hash__)


def _shallow_contents(value: object) -> Hashable:
    """A key that changes when the value itself is written to."""
    members = _members(value)
    if members is not None:
        return tuple(map(id, members))
    if isinstance(value, np.ndarray):
        entries = tuple(value.flat) if value.dtype == object else value.tobytes()
        return value.shape, value.dtype, entries
    if isinstance(value, set):
        return frozenset(value)
    try:
        return pickle.dumps(value)
    except Exception as error:
        raise RecordingError(
            f"Cannot record an explorer that holds a {type(value).__name__}, since such values "
            f"cannot be compared: {error}"
        ) from error


def _holds_widgets(value: object) -> bool:
    first = value[0] if isinstance(value, list | tuple) and value else value
    return isinstance(first, w.Widget)


def _attributes_of_any_box() -> set[str]:
    """The names of the attributes that belong to ipywidgets, and not to the explorer."""
    box = w.VBox()
    names = set(vars(box))
    box.layout.close()
    box.close()
    return names


def _write_control(control: w.Widget, state: ControlState, menu_options: object) -> None:
    """Assign only what differs, since ipywidgets validates every assignment and that is slow."""
    if getattr(control, "disabled", False) != state.disabled:
        control.disabled = state.disabled
    if (control.layout.display == "none") != state.hidden:
        control.layout.display = "none" if state.hidden else None
    if isinstance(control, MENUS):
        if control.options is not menu_options:
            control.options = menu_options
        if control.index != state.value:
            control.index = state.value
    elif isinstance(control, NUMBER_FIELDS):
        if (control.min, control.max) != (state.min, state.max):
            assert state.min is not None
            control.min = min(control.min, state.min)  # so that min <= max at each assignment
            control.max = state.max
            control.min = state.min
        if control.value != state.value:
            control.value = state.value
    elif isinstance(control, w.ToggleButton) and control.value != state.value:
        control.value = bool(state.value)
