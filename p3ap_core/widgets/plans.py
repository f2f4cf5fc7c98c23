"""The widget that compares two heuristic plans with an optimal one."""

from __future__ import annotations

import math

import ipywidgets as w
from numpy.typing import ArrayLike

from .._drawing.scenes.costs import layers
from .._drawing.shapes import Picture
from .._drawing.style import short
from .._numerics import limits
from .._numerics.arrays import exact_sum
from .._numerics.validation import as_costs
from ..heuristics import layer_by_layer, take_turns
from ..solution import Solution
from ..solvers import solve
from ._base.explorer import Explorer

_PLAN_DESCRIPTIONS = {
    "Take turns": "Crew i starts on job i and moves on to the next job each day.",
    "Day by day": "Each day takes the best pairs that earlier days have left over.",
    "Best plan": "All days are planned together.",
}


class PlanExplorer(Explorer):
    """Compare three plans for the same crews, jobs and days.

    The picture shows the costs of each day, with the pairs that the plan uses marked on them. The
    learner switches between taking turns, planning one day after another, and an optimal plan.
    The caption adds up the days, and compares the total with the optimum.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        The cost of giving crew i the job j on day k, with n up to 12, and p up to 4 and at most n.
        An entry of `inf` forbids that pair on that day. The array is copied.

    Attributes
    ----------
    solution : Solution
        The plan on show.
    plan : ToggleButtons
        Which plan that is: "Take turns", "Day by day" or "Best plan".

    Examples
    --------
    >>> from p3ap_core import random_layered_monge
    >>> explorer = PlanExplorer(random_layered_monge(4, 2, seed=0))
    >>> explorer.plan.value = "Best plan"
    """

    def __init__(self, costs: ArrayLike) -> None:
        self._costs = as_costs(costs).copy()
        n, _, p = self._costs.shape
        if n > limits.EDITED_N or p > 4:
            raise ValueError(
                f"This widget shows up to n = {limits.EDITED_N} and p = 4. Use Playground."
            )
        plans = take_turns(n, p), layer_by_layer(self._costs), solve(self._costs).solution
        self._plans = dict(zip(_PLAN_DESCRIPTIONS, plans, strict=True))
        self.plan = w.ToggleButtons(options=list(_PLAN_DESCRIPTIONS))
        super().__init__([self.plan], stepped_by=self.plan)
        self._on(self.plan)

    @property
    def solution(self) -> Solution:
        return self._plans[self.plan.value]

    def _picture(self) -> Picture:
        solution = self.solution
        title = f"{self.plan.value}: {short(solution.cost(self._costs))} hours"
        return layers(self._costs, solution, title, story=True)

    def _describe(self) -> str:
        solution = self.solution
        day_costs = [exact_sum(self._costs[solution.square == k + 1, k]) for k in range(solution.p)]
        extra = solution.cost(self._costs) - self._plans["Best plan"].cost(self._costs)
        if extra == math.inf:
            verdict = "It uses a forbidden pair."
        elif extra:
            verdict = f"The best plan needs {short(extra)} fewer."
        else:
            verdict = "No plan needs fewer."
        hours = " + ".join(map(short, day_costs))
        return f"{_PLAN_DESCRIPTIONS[self.plan.value]} The days take {hours} hours. {verdict}"
