"""The recording policies of the explorers in which the learner fills or edits a table."""

import numpy as np

from ... import widgets
from ..._numerics.arrays import Array
from ...monge import excess
from ...target_sums import all_hit_their_targets, cheapest_table
from ...widgets._base.actions import Numbers
from .policy import RecordingPolicy


class MongePolicy(RecordingPolicy):
    """Record any one entry, of the matrix or of the density, raised or lowered by up to 8.

    On the learner's own matrix it is by up to 2, counted from the matrix on show at the start.
    """

    explorer: widgets.MongeExplorer
    settings = ("n", "seed")
    extra_values = {"n": (), "seed": (1,)}
    depends_on = {"reset": settings}
    unaffected = ("view", "row", "column")

    def __init__(self, explorer: widgets.MongeExplorer, frozen: bool = False) -> None:
        super().__init__(explorer, frozen)
        self.earlier_edits = explorer._edits if explorer._has_own_example() else 0
        self.largest_edit = 2 if explorer._has_own_example() else 8

    def tries(self, name: str, numbers: Numbers) -> bool:
        selects_an_entry = name in ("matrix", "density", "view", "row", "column")
        return not selects_an_entry or not self._edits().any()

    def keeps(self) -> bool:
        if np.any(self.earlier_edits) and not self.explorer._edits.any():
            return True  # Reset leads here
        edits = self._edits()
        if self.explorer.view.value == "density":
            if edits[0].any() or edits[:, 0].any():
                return False  # no edit of the density reaches the first row or column
            edits = np.pad(excess(edits), (1, 0))
        selected = abs(edits[self.explorer.row.value - 1, self.explorer.column.value - 1])
        largest = 0 if self.changed_settings() else self.largest_edit
        return bool(np.abs(edits).sum() == selected and selected <= largest)

    def _edits(self) -> Array:
        """What has been added to the matrix during the recording."""
        return self.explorer._edits - self.earlier_edits


class MatchingPolicy(RecordingPolicy):
    """Record every click for p = 2 and 3. For p = 4, record one wrong triple at a time.

    Own lists with p = 4 may have hundreds of matchings, so clicks start only from one best table.
    """

    explorer: widgets.MatchingExplorer
    settings = ("p", "seed")
    extra_values = {"seed": (1, 2, 3)}
    depends_on = {"restart": settings}

    def __init__(self, explorer: widgets.MatchingExplorer, frozen: bool = False) -> None:
        super().__init__(explorer, frozen)
        self.best_table = tuple(cheapest_table(explorer._lists, explorer._cells))

    def tries(self, name: str, numbers: Numbers) -> bool:
        if name != "board" or self.explorer._days < 4:
            return True
        if self.explorer._has_own_example():
            return self.explorer._cells == self.best_table[: len(self.explorer._cells)]
        return all_hit_their_targets(self.explorer._lists, self.explorer._cells)


class WeightPolicy(RecordingPolicy):
    """Record any one unit, up to three on the diagonal, and a constant weight of 1 on its own.

    On the learner's own weights, record one click on the diagonal, and Reset.
    """

    explorer: widgets.WeightExplorer
    extra_values = {"constant_1": (0, 1), "constant_2": (0, 1)}

    def __init__(self, explorer: widgets.WeightExplorer, frozen: bool = False) -> None:
        super().__init__(explorer, frozen)
        self.initial_units = explorer._units

    def tries(self, name: str, numbers: Numbers) -> bool:
        if not (self.explorer._has_own_example() and name.startswith("P")):
            return True
        return numbers[0] == numbers[1] and np.array_equal(self.explorer._units, self.initial_units)

    def keeps(self) -> bool:
        if self.explorer._has_own_example():
            return True
        units = self.explorer._units
        total = int(units.sum())
        if self.explorer.constant_1.value or self.explorer.constant_2.value:
            return total == 0
        on_diagonal = int(units[1:, 1:].trace().sum())  # a unit at (1, 1) is only a fee
        return total <= 1 or total == on_diagonal <= 3
