"""The recording policy of `SingleBlockExplorer`, which has more states than any other explorer."""

from ... import widgets
from ...widgets._base.actions import Numbers
from .policy import RecordingPolicy

_MOST_SPIKES = 30  # of the learner's own weights; each one that is recorded must be solved


class SingleBlockPolicy(RecordingPolicy):
    """Record the example's spikes in any combination, any one other cell, and a few more.

    An experiment has few states: its slider's values, or one spike added or removed. On the
    learner's own weights, one click is recorded, on a spike or on the diagonal (beyond n = 12, that
    of layer 2).
    """

    explorer: widgets.SingleBlockExplorer
    settings = ("density", "extra_blocks", "n")
    extra_values = {"a": (*range(2, 21), 30, 50, 100), "n": range(6, 21)}
    depends_on = {
        **dict.fromkeys((*settings, "reset"), (*settings, "a")),
        "a": (*settings, "_toggled"),
    }
    unaffected = ("layer", "row", "column")

    def __init__(self, explorer: widgets.SingleBlockExplorer, frozen: bool = False) -> None:
        # An experiment hides all settings but its slider, which must work even in a saved page.
        super().__init__(explorer, frozen and explorer._experiment is None)
        self.initial_cell = self._typed_cell()
        self.initial_spikes = set(explorer._spikes)
        self.initial_toggled = explorer._toggled
        if explorer._has_own_example():
            self.frozen = (*self.frozen, *self.unaffected)
            self.values |= {name: set() for name in self.unaffected}

    def tries(self, name: str, numbers: Numbers) -> bool:
        if self.explorer._has_own_example():
            return self._tries_on_own_weights(name, numbers)
        if self.explorer._experiment is not None:
            return self._tries_in_experiment(name, numbers)
        toggled = self.explorer._toggled
        if name in ("layer", "row", "column"):
            is_inside = name == "layer" or numbers[0] <= self.explorer.n.value
            return self._is_initial_example() and not toggled and is_inside
        if name in ("a", "page"):
            return not toggled
        if name == "spike":
            return self._allows_toggled(toggled ^ {self._typed_cell()})
        if name.startswith("Q"):  # a click in the panel Q1, Q2 or Q3
            return self._allows_toggled(toggled ^ {(*numbers, int(name[1]))})
        return True

    def keeps(self) -> bool:
        if self._typed_cell() != self.initial_cell:
            return self._is_initial_example()
        if self._has_initial_a():
            return True
        return self.explorer.a.value in self.values["a"] and self.explorer.n.value == 10

    def _tries_on_own_weights(self, name: str, numbers: Numbers) -> bool:
        if name != "spike" and not name.startswith("Q"):
            return True
        cell = (*numbers, int(name[1])) if numbers else self._typed_cell()
        if changed := self.explorer._toggled ^ self.initial_toggled:
            return changed == {cell}
        on_diagonal = cell[0] == cell[1] and (self.explorer.n.value <= 12 or cell[2] == 2)
        return name == "spike" or on_diagonal or cell in sorted(self.initial_spikes)[:_MOST_SPIKES]

    def _tries_in_experiment(self, name: str, numbers: Numbers) -> bool:
        """Move the slider, add a spike on the diagonal, or remove one of the example's."""
        if not name.startswith("Q"):
            return True
        i, j = numbers
        if self.explorer._experiment == "add a spike":
            return i == j
        return (i, j, int(name[1])) in self.initial_spikes | self.initial_toggled

    def _allows_toggled(self, cells: frozenset[Numbers]) -> bool:
        """Whether to record the state in which the learner has toggled exactly these cells."""
        explorer = self.explorer
        n = explorer.n.value
        if self._typed_cell() != self.initial_cell:
            return cells <= {self._typed_cell()}
        if self._is_initial_example():
            return len(cells) <= 1 or cells <= self.initial_spikes
        if explorer.density.value == "empty":
            most_by_n = {6: 1}
            if self._has_initial_a() and all(i == j for i, j, _ in cells):
                most_by_n |= {8: 2, 10: 1}
            return len(cells) <= most_by_n.get(n, 0)
        are_spikes = cells <= set(explorer._spikes) | explorer._toggled
        return n <= 12 and self._has_initial_a() and len(cells) <= 1 and are_spikes

    def _typed_cell(self) -> Numbers:
        """The cell that the three number fields name."""
        return self.explorer.row.value, self.explorer.column.value, self.explorer.layer.value

    def _has_initial_a(self) -> bool:
        return self._value("a") == self.initial["a"]

    def _is_initial_example(self) -> bool:
        return self._has_initial_a() and not self.changed_settings()
