"""The recording policies: which part of each explorer's states is recorded for a web page.

Most explorers have far too many states to record them all. `POLICIES`, at the end of this file,
names the policy of each explorer.
"""

from itertools import pairwise

import numpy as np

from ... import widgets
from ..._numerics.arrays import Array
from ...generators import random_layered_monge
from ...monge import excess
from ...swaps import improving_swaps
from ...target_sums import all_hit_their_targets
from ...widgets._base.explorer import Explorer
from ...widgets._base.stepper import Stepper
from ...widgets.pivotal_round import PivotalRound
from .actions import Numbers
from .policy import RecordingError, RecordingPolicy
from .single_block_policy import SingleBlockPolicy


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


class _MatchingPolicy(RecordingPolicy):
    """Record every click for p = 2 and 3. For p = 4, record one wrong triple at a time."""

    explorer: widgets.MatchingExplorer
    settings = ("p", "seed")
    extra_values = {"seed": (1, 2, 3)}
    depends_on = {"restart": settings}

    def tries(self, name: str, numbers: Numbers) -> bool:
        if name != "board" or self.explorer.p.value < 4:
            return True
        return all_hit_their_targets(self.explorer._lists, self.explorer._cells)


class _PlaygroundPolicy(RecordingPolicy):
    """Record everything but the reading of pasted text, which needs Python."""

    def tries(self, name: str, numbers: Numbers) -> bool:
        return name != "read"


class _WeightPolicy(RecordingPolicy):
    """Record any one unit, up to three on the diagonal, and a constant weight of 1 on its own."""

    explorer: widgets.WeightExplorer
    extra_values = {"constant_1": (0, 1), "constant_2": (0, 1)}

    def keeps(self) -> bool:
        units = self.explorer._units
        total = int(units.sum())
        if self.explorer.constant_1.value or self.explorer.constant_2.value:
            return total == 0
        on_diagonal = int(units[1:, 1:].trace().sum())  # a unit at (1, 1) is only a fee
        return total <= 1 or total == on_diagonal <= 3


POLICIES: dict[type[Explorer], type[RecordingPolicy]] = {
    widgets.BandExplorer: _BandPolicy,
    widgets.CounterexampleHunt: _HuntPolicy,
    widgets.DPStepper: _DPPolicy,
    widgets.MatchingExplorer: _MatchingPolicy,
    widgets.MongeExplorer: _MongePolicy,
    widgets.PivotalStepper: _PivotalPolicy,
    widgets.PlanExplorer: RecordingPolicy,
    widgets.Playground: _PlaygroundPolicy,
    widgets.ReductionExplorer: _ReductionPolicy,
    widgets.SingleBlockExplorer: SingleBlockPolicy,
    widgets.SwapGame: _SwapPolicy,
    widgets.ThreeViews: RecordingPolicy,
    widgets.WeightExplorer: _WeightPolicy,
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
