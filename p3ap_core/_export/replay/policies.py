"""The recording policies: which part of each explorer's states is recorded for a web page.

Most explorers have far too many states to record them all. `POLICIES`, at the end of this file,
names the policy of each explorer.
"""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from ... import widgets
from ..._numerics.arrays import Array
from ...generators import random_layered_monge
from ...monge import excess
from ...swaps import improving_swaps
from ...widgets._base.explorer import Explorer
from ...widgets._base.stepper import Stepper
from ...widgets.pivotal_round import PivotalRound
from .actions import Numbers, value_of


class RecordingError(RuntimeError):
    """The explorer cannot be recorded. The message says why."""


class RecordingPolicy:
    """Record everything. A subclass narrows that with the attributes and methods below.

    The recorder puts `explorer` into a state before it calls `tries` or `keeps`. With `frozen`,
    the settings stay as they are at the start.
    """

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


class _StepperPolicy(RecordingPolicy):
    """Change one setting at a time. In "your turn", record two rounds."""

    explorer: Stepper

    def __init__(self, explorer: Stepper, frozen: bool = False) -> None:
        super().__init__(explorer, frozen)
        self.depends_on["new_round"] = self.settings
        # New round goes on to the next seed, even where the settings are frozen.
        self.round_seeds = {self.initial["seed"], self.initial["seed"] + 1}
        self.seeds = self.values["seed"] | self.round_seeds

    def keeps(self) -> bool:
        changed = self.changed_settings()
        seed = self.explorer.seed.value
        if self.explorer._round and "your_turn" in changed:
            changed.discard("start")  # a round sets this control itself
            return changed <= {"your_turn", "seed"} and seed in self.round_seeds
        return len(changed) <= 1 and seed in self.seeds


class _PivotalPolicy(_StepperPolicy):
    """Record the usual run, and each run that chooses another candidate at one step."""

    explorer: widgets.PivotalStepper
    settings = ("n", "p", "seed", "start", "your_turn")
    extra_values = {"n": (6, 9, 12, 16), "p": (1, 2, 3, 4), "seed": (1, 2)}
    depends_on = dict.fromkeys(("step", "first", "last", "again"), (*settings, "_moves"))

    def tries(self, name: str, numbers: Numbers) -> bool:
        stepper = self.explorer
        if isinstance(stepper._round, PivotalRound):
            return name != "square" or self._tries_answer(stepper._round, numbers)
        if name not in ("candidate", "square"):
            return True

        candidates = [candidate for _, candidate in stepper.candidate.options]
        if name == "candidate":
            picked = candidates[numbers[0]]
        else:
            picked = next(c for c in candidates if c and (c.row, c.column) == numbers)
        if not picked or not picked.free or picked == stepper._usual_choice(stepper.step.value):
            return True  # the run stays as it is
        detours = {
            step
            for step, move in enumerate(stepper._moves)
            if move.chosen != move.pivot.best_candidate()
        }
        return not self.changed_settings() and detours <= {stepper.step.value}

    def _tries_answer(self, round_: PivotalRound, cell: Numbers) -> bool:
        """Try every answer, except the many wrong targets of a move in a square above 6 x 6."""
        if not (round_.pivot and round_.chosen) or self.explorer.n.value <= 6:
            return True
        return cell in round_.pivot.targets(round_.chosen)

    def keeps(self) -> bool:
        if self.explorer.start.value:  # the blocked position sets n itself
            return self.changed_settings() <= {"n", "p", "start"}
        if self.explorer._round and self.changed_settings() & {"n", "p"}:
            return False
        return super().keeps()


class _DPPolicy(_StepperPolicy):
    settings = ("n", "seed", "your_turn")
    extra_values = {"n": (4, 6, 8), "seed": (1, 2, 3)}
    depends_on = {
        "state": (*settings, "step"),
        "step": settings,
        "first": settings,
        "last": settings,
    }


class _MongePolicy(RecordingPolicy):
    """Record any one entry, of the matrix or of the density, raised or lowered by up to 8."""

    explorer: widgets.MongeExplorer
    settings = ("n", "seed")
    extra_values = {"n": (), "seed": (1,)}
    depends_on = {"reset": settings}
    unaffected = ("view", "row", "column")

    def tries(self, name: str, numbers: Numbers) -> bool:
        selects_an_entry = name in ("matrix", "density", "view", "row", "column")
        return not selects_an_entry or not self._edits().any()

    def keeps(self) -> bool:
        edits = self._edits()
        if self.explorer.view.value == "density":
            if edits[0].any() or edits[:, 0].any():
                return False  # no edit of the density reaches the first row or column
            edits = np.pad(excess(edits), (1, 0))
        selected = abs(edits[self.explorer.row.value - 1, self.explorer.column.value - 1])
        largest = 0 if self.changed_settings() else 8
        return bool(np.abs(edits).sum() == selected and selected <= largest)

    def _edits(self) -> Array:
        """What the learner has added to the random matrix."""
        n, seed = self.explorer.n.value, self.explorer.seed.value
        return self.explorer._matrix - random_layered_monge(n, 1, seed)[:, :, 0]


class _ReductionPolicy(RecordingPolicy):
    settings = ("theorem", "n", "seed")
    extra_values = {"n": (), "seed": (1, 2)}
    unaffected = ("stage", "cut", "layer")


class _SwapPolicy(RecordingPolicy):
    """Record the hints everywhere, and any one swap of the learner's among the first three."""

    explorer: widgets.SwapGame
    settings = ("n", "p", "seed")
    extra_values = {"n": (), "p": (3,), "seed": (1, 2)}
    depends_on = {"restart": settings}

    def tries(self, name: str, numbers: Numbers) -> bool:
        swaps_made = len(self.explorer._history) - 1
        if name in ("r", "q", "k"):
            return swaps_made == 0 and not self.changed_settings()
        if name == "swap" and swaps_made > 0:
            return len(self.explorer._picked) == 2
        if name == "rectangle":
            return swaps_made < 3 and not self.changed_settings() and self._followed_hints()
        return True

    def keeps(self) -> bool:
        return len(self.changed_settings()) <= 1

    def _followed_hints(self) -> bool:
        for before, after in pairwise(self.explorer._history):
            best = next(iter(improving_swaps(before, self.explorer._costs)), None)
            if best is None or after != before.swap(*best):
                return False
        return True


class _SingleBlockPolicy(RecordingPolicy):
    """Record the example's spikes in any combination, any one other cell, and a few more."""

    explorer: widgets.SingleBlockExplorer
    settings = ("density", "extra_blocks", "n")
    extra_values = {"a": (*range(2, 21), 30, 50, 100), "n": range(6, 21)}
    depends_on = {
        **dict.fromkeys((*settings, "reset"), (*settings, "a")),
        "a": (*settings, "_toggled"),
    }
    unaffected = ("layer", "row", "column")

    def __init__(self, explorer: widgets.SingleBlockExplorer, frozen: bool = False) -> None:
        super().__init__(explorer, frozen)
        self.initial_cell = self._typed_cell()
        self.initial_spikes = set(explorer._spikes)

    def tries(self, name: str, numbers: Numbers) -> bool:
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


class _BandPolicy(RecordingPolicy):
    settings = ("instance", "p", "seed")
    extra_values = {"seed": (1,)}


class _HuntPolicy(RecordingPolicy):
    """Record every claim, on up to 90 instances."""

    explorer: widgets.CounterexampleHunt
    settings = ("family", "n", "p")
    extra_values = {"n": ()}
    depends_on = {"more": (*settings, "_tried")}
    unaffected = ("measure", "bound")

    def tries(self, name: str, numbers: Numbers) -> bool:
        return name != "more" or self.explorer._tried < 90


class _PlaygroundPolicy(RecordingPolicy):
    """Record everything but the reading of pasted text, which needs Python."""

    def tries(self, name: str, numbers: Numbers) -> bool:
        return name != "read"


POLICIES: dict[type[Explorer], type[RecordingPolicy]] = {
    widgets.BandExplorer: _BandPolicy,
    widgets.CounterexampleHunt: _HuntPolicy,
    widgets.DPStepper: _DPPolicy,
    widgets.MongeExplorer: _MongePolicy,
    widgets.PivotalStepper: _PivotalPolicy,
    widgets.PlanExplorer: RecordingPolicy,
    widgets.Playground: _PlaygroundPolicy,
    widgets.ReductionExplorer: _ReductionPolicy,
    widgets.SingleBlockExplorer: _SingleBlockPolicy,
    widgets.SwapGame: _SwapPolicy,
    widgets.ThreeViews: RecordingPolicy,
}


def policy_for(explorer: Explorer, frozen: bool = False) -> RecordingPolicy:
    """The policy of the explorer's class, or else of its nearest base class that has one."""
    for kind in type(explorer).__mro__:
        if kind in POLICIES:
            return POLICIES[kind](explorer, frozen)
    raise RecordingError(
        f"Cannot record {type(explorer).__name__}, since it has no recording policy. "
        f"Add one to POLICIES in {__name__}."
    )
