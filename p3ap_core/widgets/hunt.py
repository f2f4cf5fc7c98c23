"""The widget that tests a claim about optimal solutions on many instances."""

from __future__ import annotations

import reprlib
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._drawing.scenes.experiments import hunt, hunt_outcomes
from .._drawing.shapes import Picture
from .._numerics import limits
from .._numerics.arrays import Array
from ..monge import is_layered_monge
from ..solution import Solution
from ..solvers.experiments import FAMILIES, optimum_and_uniqueness, random_instance
from ._base.controls import button, count, menu, refuse_example, slider
from ._base.explorer import Explorer, Refusal
from ._base.own_costs import as_own_costs

_LARGEST_OWN_N = 18
_LARGEST_OWN_P = 4
_BATCH_SIZE = 30
_BATCH_SECONDS = 10  # after these, a batch of the learner's instances starts no further one
_SOLVER_SECONDS = 3
_OWN_FAMILY = "your own"
_OWN_CLAIM = "one you wrote"
_MEASURES: dict[str, Callable[[Solution], int]] = {
    "largest offset": lambda solution: solution.max_offset,
    "widest block": lambda solution: max(block.width for block in solution.blocks()),
}


@dataclass(frozen=True, eq=False)
class _Trial:
    """One solved instance. `holds` is the verdict of the learner's claim, if there is one."""

    seed: int
    costs: Array
    optimum: Solution
    is_unique: bool
    is_monge: bool
    holds: bool


class CounterexampleHunt(Explorer):
    """Look for a counterexample to a claim about the shape of optimal solutions.

    The learner claims that the largest offset, or the width of the widest block, is at most some
    number. The widget solves random instances, 30 at a time, and keeps those whose optimum is
    unique. It shows how often each value occurs, and the solution with the largest value. The
    caption gives the call that makes that instance.

    You can also write the claim, the instances, or both. A counterexample is always an instance
    whose *only* optimum fails the claim. If a failing optimum ties with another, it shows that not
    every optimum satisfies the claim, but some optimum still may, which is all that the band
    theorem promises. The picture counts these cases apart, as "fails, tied".

    Parameters
    ----------
    n : int, default 10
        The number of rows and columns, from 5 to 12.
    p : int, default 3
        The number of layers, 2 or 3.
    claim : callable, optional
        Your conjecture: a function that takes an optimal `Solution`, and returns True or False.
    instances : callable, optional
        A function that takes a seed (0, 1, 2, ...) and returns costs, with n up to 18, p up to 4,
        and no forbidden cell. They need not be Monge, and their sizes may vary. A batch stops
        early after 10 seconds, and an instance that is too hard to solve is counted as such.

    Raises
    ------
    ValueError
        If one of your functions fails, or returns something else. The message names the seed. If
        that happens after a click, the widget shows the message and stays as it was.

    Attributes
    ----------
    costs : ndarray of shape (n, n, p), or None
    solution : Solution or None
        A copy of the costs of the counterexample on show, and their optimum. Both are None while
        the claim is not refuted.
    family : Dropdown
        The kind of random array: "layered Monge" or "distribution". With `instances`, it also
        offers "your own".
    n, p : IntSlider
        The size of the instances. Changing it, or the family, starts the search again.
    measure : Dropdown
        What the claim is about: "largest offset" or "widest block". With `claim`, it also offers
        the "one you wrote".
    bound : IntSlider
        The claimed upper bound, from 1 to 12.
    more : Button
        Solves 30 more instances.

    Examples
    --------
    >>> search = CounterexampleHunt(n=5, p=2)
    >>> search.measure.value = "widest block"
    >>> search.more.click()
    >>> own = CounterexampleHunt(n=5, p=2, claim=lambda plan: plan.max_offset <= 1)
    >>> own.solution.max_offset, own.costs.shape
    (2, (5, 5, 2))
    """

    def __init__(
        self,
        n: int = 10,
        p: int = 3,
        *,
        claim: Callable[[Solution], bool] | None = None,
        instances: Callable[[int], ArrayLike] | None = None,
    ) -> None:
        refuse_example(n, "n", "claim= or instances=")
        refuse_example(p, "p", "claim= or instances=")
        _require_function(claim, "claim", "lambda plan: plan.max_offset <= 3")
        _require_function(instances, "instances", "lambda seed: random_layered_monge(8, 3, seed)")
        self._claim = claim
        self._instances = instances
        families = FAMILIES if instances is None else (_OWN_FAMILY, *FAMILIES)
        measures = [*_MEASURES] if claim is None else [_OWN_CLAIM, *_MEASURES]
        self.family = menu("arrays", families, 200)
        self.n = slider("n", n, 5, limits.EDITED_N)
        self.p = slider("p", p, 2, limits.DP_LAYERS)
        self.measure = menu("claim: the", measures, 220)
        self.bound = slider("is at most", 3, 1, limits.EDITED_N, 260)
        self.more = button(f"Try {_BATCH_SIZE} more", 110)
        self._solve_batch(0)
        self._show_bound()
        claim_row = [self.measure, self.bound, self.more]
        super().__init__([self.family, self.n, self.p], claim_row, stepped_by=self.bound)
        self._on(self.family, self.n, self.p, do=lambda: self._try_batch(0))
        self._on(self.measure, do=self._show_bound)
        self._on(self.bound)
        self._on(self.more, do=lambda: self._try_batch(self._tried))

    @property
    def costs(self) -> Array | None:
        found = self._counterexamples()
        return found[0].costs.copy() if found else None

    @property
    def solution(self) -> Solution | None:
        found = self._counterexamples()
        return found[0].optimum if found else None

    def _show_bound(self) -> None:
        self.bound.disabled = self.measure.value == _OWN_CLAIM  # so that Page Down leaves it alone
        self.bound.layout.display = "none" if self.bound.disabled else None

    def _try_batch(self, first_seed: int) -> None:
        try:
            self._solve_batch(first_seed)
        except ValueError as error:
            self.family.value, self.n.value, self.p.value = self._settings
            raise Refusal(str(error)) from None

    def _solve_batch(self, first_seed: int) -> None:
        """Solve the instances from this seed on. From 0, the search starts again."""
        is_own = self.family.value == _OWN_FAMILY
        deadline = time.monotonic() + _BATCH_SECONDS
        trials: list[_Trial] = list(self._trials) if first_seed else []
        for seed in range(first_seed, first_seed + _BATCH_SIZE):
            if trial := self._solve(seed):
                trials.append(trial)
            if is_own and time.monotonic() > deadline:
                break
        self._trials: tuple[_Trial, ...] = tuple(trials)
        self._tried: int = seed + 1
        self._settings: tuple[str, int, int] = self.family.value, self.n.value, self.p.value
        for control in (self.n, self.p):
            control.layout.display = "none" if is_own else None

    def _solve(self, seed: int) -> _Trial | None:
        """Make, solve and judge one instance. The result is None if it is too hard to solve."""
        if self._instances is not None and self.family.value == _OWN_FAMILY:
            given = _call(self._instances, seed, f"instances, for seed {seed},")
            try:
                costs = as_own_costs(given, n=(1, _LARGEST_OWN_N), p=(1, _LARGEST_OWN_P))
            except (ValueError, TypeError) as error:
                raise ValueError(f"Cannot use the costs for seed {seed}. {error}") from None
        else:
            costs = random_instance(self.family.value, self.n.value, self.p.value, seed)
        solved = optimum_and_uniqueness(costs, _SOLVER_SECONDS)
        if solved is None:
            return None
        optimum, is_unique = solved
        holds = (
            True if self._claim is None else _call(self._claim, optimum, f"claim, for seed {seed},")
        )
        if not isinstance(holds, bool | np.bool_):
            raise ValueError(
                f"Your claim must return True or False, but for seed {seed} it returned "
                f"{reprlib.repr(holds)}."
            )
        return _Trial(seed, costs, optimum, is_unique, is_layered_monge(costs), bool(holds))

    def _measured(self) -> list[tuple[int, _Trial]]:
        """Each instance with a unique optimum after its measure, the record holder first."""
        measure = _MEASURES[self.measure.value]
        measured = [(measure(trial.optimum), trial) for trial in self._trials if trial.is_unique]
        return sorted(measured, key=lambda pair: -pair[0])

    def _counterexamples(self) -> list[_Trial]:
        """The instances whose only optimum fails the claim, the one on show first."""
        if self.measure.value == _OWN_CLAIM:
            return [trial for trial in self._trials if trial.is_unique and not trial.holds]
        return [trial for value, trial in self._measured() if value > self.bound.value]

    def _tied_failures(self) -> list[_Trial]:
        return [trial for trial in self._trials if not trial.is_unique and not trial.holds]

    def _picture(self) -> Picture:
        if self.measure.value == _OWN_CLAIM:
            return self._picture_of_own_claim()
        measured = self._measured()
        if not measured:
            counts = {"tied optima": len(self._trials), "unique optimum": 0}
            return hunt_outcomes(counts, "no unique optimum yet", None)
        values = [value for value, _ in measured]
        return hunt(values, self.measure.value, self.bound.value, measured[0][1].optimum)

    def _picture_of_own_claim(self) -> Picture:
        holding = [trial for trial in self._trials if trial.holds]
        tied = self._tied_failures()
        failing = self._counterexamples()
        counts = {"holds": len(holding), "fails, tied": len(tied), "fails": len(failing)}
        for trials, title in (
            (failing, "a counterexample"),
            (tied, "a tied optimum that fails"),
            (holding[-1:], "the latest optimum"),
        ):
            if trials:
                return hunt_outcomes(counts, title, trials[0].optimum)
        return hunt_outcomes(counts, "no optimum yet", None)

    def _describe(self) -> str:
        found = len(self._counterexamples())
        verdict = (
            f"Refuted, by {count(found, 'counterexample')}" if found else "Not refuted, nor proved,"
        )
        text = f"{verdict} in {count(self._tried, 'instance')}"
        if self.measure.value == _OWN_CLAIM:
            text += f". {self._describe_own_claim()}"
        else:
            measured = self._measured()
            verb = "has" if len(measured) == 1 else "have"
            text += f", of which {len(measured)} {verb} a unique optimum."
            if measured:
                record, holder = measured[0]
                text += f" The record is {record}, held by {self._source_of(holder)}."
        if not_monge := sum(not trial.is_monge for trial in self._trials):
            text += f" In {not_monge} of the instances, the layers are not all Monge."
        if unsolved := self._tried - len(self._trials):
            text += f" Too hard to solve, and left out: {unsolved}."
        return text

    def _describe_own_claim(self) -> str:
        if failing := self._counterexamples():
            return f"The only optimum of {self._source_of(failing[0])} fails your claim."
        if tied := self._tied_failures():
            return (
                f"An optimum of {self._source_of(tied[0])} fails your claim, so not every "
                "optimum satisfies it. But that one ties with another, which may."
            )
        return "Every optimum found satisfies your claim; where optima tie, only one was tested."

    def _source_of(self, trial: _Trial) -> str:
        """The call that makes the instance."""
        family, n, p = self._settings
        if family == _OWN_FAMILY:
            return f"instances({trial.seed})"
        return f'random_instance("{family}", {n}, {p}, seed={trial.seed})'


def _require_function(value: object, name: str, example: str) -> None:
    if value is not None and not callable(value):
        raise TypeError(
            f"{name} must be a function, as in {name}={example}, not {reprlib.repr(value)}."
        )


def _call(function: Callable[[Any], Any], argument: object, name: str) -> Any:
    """Call the learner's function. If it fails, say which one, and keep its traceback."""
    try:
        return function(argument)
    except Exception as error:
        raise ValueError(f"Your function {name} raised {type(error).__name__}: {error}") from error
