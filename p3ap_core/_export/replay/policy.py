"""The base class of the recording policies, which say which states of an explorer are recorded."""

from collections.abc import Iterable

from ...widgets._base.actions import Numbers, value_of
from ...widgets._base.explorer import Explorer


class RecordingError(RuntimeError):
    """The explorer cannot be recorded. The message says why."""


class RecordingPolicy:
    """Record everything. A subclass narrows that with the attributes and methods below.

    The recorder puts `explorer` into a state before it calls `tries` or `keeps`. With `frozen`,
    the settings stay as they are at the start.
    """

    # Such an explorer stays a recording even on a page with Python.
    needs_highs = False
    # The controls that start the explorer afresh, such as n.
    settings: tuple[str, ...] = ()
    # For a control, the values to record besides its initial one. Those of "seed" are added to the
    # initial seed. A control that is not named here takes all its values.
    extra_values: dict[str, Iterable[int]] = {}

    # These two only save time. For an action, `depends_on` names all the controls and attributes
    # that decide its outcome, so that the outcome can be cached. The cached actions leave the
    # controls in `unaffected` as they are. A setting depends on the settings alone by default.
    depends_on: dict[str, tuple[str, ...]] = {}
    unaffected: tuple[str, ...] = ()

    def __init__(self, explorer: Explorer, frozen: bool = False) -> None:
        self.explorer = explorer
        self.frozen = self.settings if frozen else ()
        self.initial = {name: self._value(name) for name in (*self.settings, *self.extra_values)}
        self.depends_on = dict.fromkeys(self.settings, self.settings) | self.depends_on

        self.values: dict[str, set[int]] = {}  # the values that each restricted control is set to
        for name, extra in self.extra_values.items():
            initial = self.initial[name]
            if name == "seed":
                extra = [initial + offset for offset in extra]
            self.values[name] = {initial, *extra}
        for name in self.frozen:
            self.values[name] = set()

    def tries(self, name: str, numbers: Numbers) -> bool:
        """Whether to try the action with this name and these numbers from the present state."""
        return True

    def keeps(self) -> bool:
        """Whether to keep the present state, to which an action has just led."""
        return True

    def changed_settings(self) -> set[str]:
        return {name for name in self.settings if self._value(name) != self.initial[name]}

    def _value(self, name: str) -> int:
        return value_of(getattr(self.explorer, name))
