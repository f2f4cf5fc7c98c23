"""The running story: three plans for the same crews and jobs."""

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
from ..solvers import solve
from ._base.explorer import Explorer

_IDEAS = {
    "Take turns": "Crew i starts on job i and moves on to the next job each day.",
    "Day by day": "Each day takes the best pairs that earlier days have left over.",
    "Best plan": "All days are planned together.",
}


class PlanExplorer(Explorer):
    """Lay each of three plans over the days' costs."""

    def __init__(self, costs: ArrayLike) -> None:
        self._costs = as_costs(costs).copy()
        n, _, p = self._costs.shape
        if n > limits.EDITED_N or p > 4:
            raise ValueError(
                f"This widget shows up to n = {limits.EDITED_N} and p = 4. Use Playground."
            )
        plans = take_turns(n, p), layer_by_layer(self._costs), solve(self._costs).solution
        self._plans = dict(zip(_IDEAS, plans, strict=True))
        self.plan = w.ToggleButtons(options=list(_IDEAS))
        super().__init__([self.plan], stepped_by=self.plan)
        self._on(self.plan)

    def _picture(self) -> Picture:
        solution = self._plans[self.plan.value]
        title = f"{self.plan.value}: {short(solution.cost(self._costs))} hours"
        return layers(self._costs, solution, title, story=True)

    def _describe(self) -> str:
        solution = self._plans[self.plan.value]
        days = [exact_sum(self._costs[solution.square == k + 1, k]) for k in range(solution.p)]
        extra = solution.cost(self._costs) - self._plans["Best plan"].cost(self._costs)
        verdict = f"The best plan needs {short(extra)} fewer." if extra else "No plan needs fewer."
        if extra == math.inf:
            verdict = "It uses a forbidden pair."
        hours = " + ".join(map(short, days))
        return f"{_IDEAS[self.plan.value]} The days take {hours} hours. {verdict}"
