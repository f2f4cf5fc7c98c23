"""An explorer's lasting state, taken, compared and put back without any callback firing."""

from collections.abc import Hashable, Iterable
from dataclasses import fields, is_dataclass
from typing import Any

import ipywidgets as w
import numpy as np

Snapshot = dict[str, Any]  # by attribute; a control stands for a copy of its traits

_PASSING = {"_notice", "_verdict", "_tally", "_clickable"}
_OPTIONS = ("_options_full", "_options_values")  # of a menu, beside its traits


class Snapshots:
    """Handlers bind new values and never alter old ones, so shallow copies are enough."""

    def __init__(self, explorer: Any) -> None:
        self._explorer = explorer
        found = vars(explorer).items()
        self.controls = {
            name: value
            for name, value in found
            if any(value is control for control in explorer._controls) and name[0] != "_"
        }
        inherited = vars(blank := w.VBox()).keys()
        blank.layout.close()
        blank.close()
        self._names = [
            name
            for name, value in found
            if name not in inherited | _PASSING and not _holds_widgets(value)
        ]
        self._numbers: dict[Hashable, int] = {}
        self._seen: dict[int, tuple[Any, int]] = {}  # by id; holding the value keeps its id taken

    def take(self) -> Snapshot:
        snapshot = {name: getattr(self._explorer, name) for name in self._names}
        for name, control in self.controls.items():
            options = {key: vars(control)[key] for key in _OPTIONS if key in vars(control)}
            looks = _looks(control)
            snapshot[name] = dict(control._trait_values), options, control.layout.display, looks
        return snapshot

    def restore(self, snapshot: Snapshot) -> None:
        vars(self._explorer).update({name: snapshot[name] for name in self._names})
        for name, control in self.controls.items():
            traits, options, display, _ = snapshot[name]
            control._trait_values.update(traits)
            vars(control).update(options)
            control.layout._trait_values["display"] = display

    def looks(self, snapshot: Snapshot) -> list[dict[str, Any]]:
        """What each control shows."""
        return [dict(snapshot[name][3]) for name in self.controls]

    def fingerprint(self, snapshot: Snapshot) -> Hashable:
        """Equal exactly when the snapshots agree."""
        return tuple(
            part[3] if name in self.controls else self._number(part)
            for name, part in snapshot.items()
        )

    def values(self, snapshot: Snapshot, names: Iterable[str]) -> dict[str, Hashable]:
        """For each name, a control's value, or a number that stands for an attribute's."""
        parts = {name: snapshot[name] for name in names}
        return {
            name: dict(part[3])["value"] if name in self.controls else self._number(part)
            for name, part in parts.items()
        }

    def _number(self, value: Any) -> int:
        if id(value) not in self._seen:
            number = self._numbers.setdefault(self._contents(value), len(self._numbers))
            self._seen[id(value)] = value, number
        return self._seen[id(value)][1]

    def _contents(self, value: Any) -> tuple[Any, ...]:
        if isinstance(value, np.ndarray):
            return value.shape, *value.ravel().tolist()
        if isinstance(value, list | tuple):
            return "list", *map(self._number, value)
        if isinstance(value, dict):
            return "dict", *map(self._number, value), *map(self._number, value.values())
        if is_dataclass(value):
            return type(value), *(self._number(getattr(value, f.name)) for f in fields(value))
        return type(value), value


def _holds_widgets(value: Any) -> bool:
    first = value[0] if isinstance(value, list) and value else value
    return isinstance(first, w.Widget)


def _looks(control: Any) -> tuple[tuple[str, Hashable], ...]:
    traits = control._trait_values
    looks: dict[str, Hashable] = {
        "disabled": traits.get("disabled", False),
        "hidden": control.layout.display == "none",
    }
    if isinstance(control, w.Dropdown | w.ToggleButtons):
        looks |= {"value": control.index, "options": control._options_labels}
    elif isinstance(control, w.IntSlider | w.BoundedIntText):
        looks |= {"value": control.value, "min": control.min, "max": control.max}
    elif isinstance(control, w.ToggleButton):
        looks["value"] = int(control.value)
    return tuple(looks.items())
