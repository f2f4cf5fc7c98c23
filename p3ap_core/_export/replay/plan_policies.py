"""The recording policies of the explorers in which a plan is changed by swaps."""

from itertools import pairwise

from ... import widgets
from ...widgets._base.actions import Numbers
from ...widgets._base.stepper import Stepper
from ...widgets.pivotal_round import PivotalRound
from .policy import RecordingPolicy

_OWN_EXPLORED_N = 7  # a larger example of the learner's is recorded without detours


class StepperPolicy(RecordingPolicy):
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


class PivotalPolicy(StepperPolicy):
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
        if stepper._has_own_example() and stepper.n.value > _OWN_EXPLORED_N:
            return False
        detours = {
            step
            for step, move in enumerate(stepper._moves)
            if move.chosen != move.pivot.best_candidate()
        }
        return not self.changed_settings() and detours <= {stepper.step.value}

    def _tries_answer(self, round_: PivotalRound, cell: Numbers) -> bool:
        """Try every answer, except the many wrong targets of a move in a square above 6 x 6.

        A round on the learner's own example can be long, so it follows the answers of Show me.
        """
        if self.explorer._has_own_example():
            after, _ = round_.answer(*cell)
            if after is round_:
                return self.explorer.n.value <= _OWN_EXPLORED_N
            return round_.chosen is not None or cell == round_.right_answer()
        if not (round_.pivot and round_.chosen) or self.explorer.n.value <= 6:
            return True
        return cell in round_.pivot.targets(round_.chosen)

    def keeps(self) -> bool:
        if self.explorer.start.value:  # the blocked position sets n itself
            return self.changed_settings() <= {"n", "p", "start"}
        if self.explorer._round and self.changed_settings() & {"n", "p"}:
            return False
        return super().keeps()


class SwapPolicy(RecordingPolicy):
    """Record the hints everywhere, and any one swap of the learner's among the first three."""

    explorer: widgets.SwapGame
    settings = ("n", "p", "seed")
    extra_values = {"n": (), "p": (3,), "seed": (1, 2)}
    depends_on = {"restart": settings}

    def tries(self, name: str, numbers: Numbers) -> bool:
        swaps_made = len(self.explorer._history) - 1
        if self.explorer._has_own_example() and self.explorer.n.value > _OWN_EXPLORED_N:
            if name == "swap":
                return len(self.explorer._picked) == 2
            return name not in ("r", "q", "k", "rectangle")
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
            best = next(iter(self.explorer._improving_swaps(before)), None)
            if best is None or after != before.swap(*best):
                return False
        return True
