"""Which of its endless choices each explorer has recorded for the offline edition."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

import numpy as np

from ...generators import random_layered_monge
from ...monge import excess
from ...swaps import improving_swaps

Numbers = tuple[int, ...]


class Choices:
    """By default, everything. A subclass narrows that, from the explorer as it is at the start."""

    settings: tuple[str, ...] = ()  # controls that start afresh
    offered: dict[str, Iterable[int]] = {}  # for a control, the values beside its first

    # These two only save time. The result of an action in `reads` depends on nothing but the
    # attributes that it names, except that the controls in `kept` stay as they are.
    reads: dict[str, tuple[str, ...]] = {}
    kept: tuple[str, ...] = ()

    def __init__(self, start: Any, frozen: bool = False) -> None:
        """With `frozen`, the settings stay as they are."""
        self.first = {name: _value(start, name) for name in (*self.settings, *self.offered)}
        self.values = {name: {self.first[name], *more} for name, more in self.offered.items()}
        if "seed" in self.first:
            self.values["seed"] = {self.first["seed"] + more for more in (0, *self.offered["seed"])}
        self.frozen = self.settings if frozen else ()
        self.values |= {name: set() for name in self.frozen}
        self.reads = dict.fromkeys(self.settings, self.settings) | self.reads

    def tries(self, w: Any, name: str, numbers: Numbers) -> bool:
        """Whether to try this action from the state of `w`."""
        return True

    def keeps(self, w: Any) -> bool:
        """Whether to keep the state that an action has led to."""
        return True

    def changed(self, w: Any) -> set[str]:
        return {name for name in self.settings if _value(w, name) != self.first[name]}


class _Stepper(Choices):
    def __init__(self, start: Any, frozen: bool = False) -> None:
        super().__init__(start, frozen)
        self.reads["new_round"] = self.settings
        # New round goes on to the next seed, even where the settings are frozen.
        self.two_seeds = {self.first["seed"], self.first["seed"] + 1}
        self.seeds = self.values["seed"] | self.two_seeds

    def keeps(self, w: Any) -> bool:
        """One setting at a time, and a few rounds. Your turn leads to two rounds."""
        changed = self.changed(w)
        if w._round and "your_turn" in changed:
            changed.discard("start")  # a round sets it itself
            return changed <= {"your_turn", "seed"} and w.seed.value in self.two_seeds
        return len(changed) <= 1 and w.seed.value in self.seeds


class PivotalStepper(_Stepper):
    settings = ("n", "p", "seed", "start", "your_turn")
    offered = {"n": (6, 9, 12, 16), "p": (1, 2, 3, 4), "seed": (1, 2)}
    reads = dict.fromkeys(("step", "first", "last", "again"), (*settings, "_moves"))

    def tries(self, w: Any, name: str, numbers: Numbers) -> bool:
        """Any one detour from the usual run. In a large round, no wrong target."""
        if w._round:
            targets = w._round.chosen and w._round.pivot.targets(w._round.chosen)
            return name != "square" or not targets or w.n.value <= 6 or numbers in targets
        if name not in ("candidate", "square"):
            return True
        options = [candidate for _, candidate in w.candidate.options]
        at_cell = (c for c in options if c and (c.row, c.column) == numbers)
        picked = options[numbers[0]] if name == "candidate" else next(at_cell)
        if not picked or not picked.free or picked == w._usual_choice(w.step.value):
            return True
        detours = {
            step for step, move in enumerate(w._moves) if move.chosen != move.pivot.best_candidate()
        }
        return not self.changed(w) and detours <= {w.step.value}

    def keeps(self, w: Any) -> bool:
        if w.start.value:  # the blocked position sets n itself
            return self.changed(w) <= {"n", "p", "start"}
        if w._round and self.changed(w) & {"n", "p"}:
            return False
        return super().keeps(w)


class DPStepper(_Stepper):
    settings = ("n", "seed", "your_turn")
    offered = {"n": (4, 6, 8), "seed": (1, 2, 3)}
    reads = {"state": (*settings, "step")} | dict.fromkeys(("step", "first", "last"), settings)


class MongeExplorer(Choices):
    settings = ("n", "seed")
    offered = {"n": (), "seed": (1,)}
    kept = ("view", "row", "column")
    reads = {"reset": settings}

    def keeps(self, w: Any) -> bool:
        """Any one entry, of the matrix or of the density, raised or lowered by up to 8."""
        added = w._matrix - random_layered_monge(w.n.value, 1, w.seed.value)[:, :, 0]
        i, j = w.row.value - 1, w.column.value - 1
        if w.view.value == "density":
            added = np.pad(excess(added), (1, 0)) + 9 * (added[0].any() or added[:, 0].any())
        most = 0 if self.changed(w) else 8
        return np.abs(added).sum() == abs(added[i, j]) <= most

    def tries(self, w: Any, name: str, numbers: Numbers) -> bool:
        selects = name in ("matrix", "density", *self.kept)
        unchanged = random_layered_monge(w.n.value, 1, w.seed.value)[:, :, 0] == w._matrix
        return not selects or bool(unchanged.all())


class ReductionExplorer(Choices):
    settings = ("theorem", "n", "seed")
    offered = {"n": (), "seed": (1, 2)}
    kept = ("stage", "cut", "layer")


class SwapGame(Choices):
    settings = ("n", "p", "seed")
    offered = {"n": (), "p": (3,), "seed": (1, 2)}
    reads = {"restart": settings}

    def tries(self, w: Any, name: str, numbers: Numbers) -> bool:
        """Hints everywhere, and any one swap of your own among the first three."""
        if name in ("r", "q", "k"):
            return len(w._history) == 1 and not self.changed(w)
        if name == "swap" and len(w._history) > 1:
            return len(w._picked) == 2
        if name == "rectangle":
            return len(w._history) <= 3 and not self.changed(w) and _follows_hints(w)
        return True

    def keeps(self, w: Any) -> bool:
        return len(self.changed(w)) <= 1


class SingleBlockExplorer(Choices):
    settings = ("density", "extra_blocks", "n")
    offered = {"a": (*range(2, 21), 30, 50, 100), "n": range(6, 21)}
    reads = dict.fromkeys((*settings, "reset"), (*settings, "a")) | {"a": (*settings, "_toggled")}
    kept = ("layer", "row", "column")

    def __init__(self, start: Any, frozen: bool = False) -> None:
        super().__init__(start, frozen)
        self.named, self.spikes = self._named(start), set(start._spikes)

    def tries(self, w: Any, name: str, numbers: Numbers) -> bool:
        """The example's spikes in any combination. Any one cell there, and a few on no ground."""
        at_start = not self.changed(w) and w.a.value == self.first["a"]
        if name in self.kept:
            return at_start and not w._toggled and (name == "layer" or numbers[0] <= w.n.value)
        if name == "a" or name == "page":
            return not w._toggled
        if name != "spike" and not name.startswith("Q"):
            return True
        place = self._named(w) if name == "spike" else (*numbers, int(name[1]))
        after = w._toggled ^ {place}
        if self._named(w) != self.named:
            return after <= {self._named(w)}
        if at_start:
            return len(after) <= 1 or after <= self.spikes
        if w.density.value == "empty":
            on_diagonal = all(i == j for i, j, _ in after) and w.a.value == self.first["a"]
            most = {6: 1, 8: 2 * on_diagonal, 10: on_diagonal}.get(w.n.value, 0)
            return len(after) <= most
        is_small = w.n.value <= 12 and w.a.value == self.first["a"]
        return is_small and len(after) <= 1 and after <= set(w._spikes) | w._toggled

    def keeps(self, w: Any) -> bool:
        usual_a = w.a.value == self.first["a"]
        if self._named(w) != self.named:
            return usual_a and not self.changed(w)
        return usual_a or (w.a.value in self.values["a"] and w.n.value == 10)

    @staticmethod
    def _named(w: Any) -> Numbers:
        return w.row.value, w.column.value, w.layer.value


class BandExplorer(Choices):
    settings = ("instance", "p", "seed")
    offered = {"seed": (1,)}


class CounterexampleHunt(Choices):
    settings = ("family", "n", "p")
    offered = {"n": ()}
    reads = {"more": (*settings, "_tried")}
    kept = ("measure", "bound")

    def tries(self, w: Any, name: str, numbers: Numbers) -> bool:
        return name != "more" or w._tried < 90


class Playground(Choices):
    def tries(self, w: Any, name: str, numbers: Numbers) -> bool:
        return name != "read"


def choices_for(explorer: Any, frozen: bool = False) -> Choices:
    """Those of the class above that has the explorer's name."""
    stated = {
        kind.__name__: kind for kind in (*Choices.__subclasses__(), PivotalStepper, DPStepper)
    }
    names = (kind.__name__ for kind in type(explorer).__mro__)
    return next((stated[name] for name in names if name in stated), Choices)(explorer, frozen)


def _value(explorer: Any, name: str) -> int:
    control = getattr(explorer, name)
    return int(getattr(control, "index", control.value))


def _follows_hints(game: Any) -> bool:
    for before, after in pairwise(game._history):
        best = next(iter(improving_swaps(before, game._costs)), None)
        if best is None or after != before.swap(*best):
            return False
    return True
