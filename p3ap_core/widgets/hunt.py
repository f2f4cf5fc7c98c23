"""Make a claim about optima, and let random instances try to refute it."""

from collections.abc import Callable

from .._drawing.scenes.experiments import hunt
from .._drawing.shapes import Picture
from .._numerics import limits
from ..solution import Solution
from ..solvers.experiments import FAMILIES, unique_optima
from ._base.controls import button, count, menu, slider
from ._base.explorer import Explorer

_BATCH = 30
_MEASURES: dict[str, Callable[[Solution], int]] = {
    "largest offset": lambda solution: solution.max_offset,
    "widest block": lambda solution: max(block.width for block in solution.blocks()),
}


class CounterexampleHunt(Explorer):
    """Test "the widest block (or the largest offset) is at most this" on random instances."""

    def __init__(self, n: int = 10, p: int = 3) -> None:
        self.family = menu("arrays", FAMILIES, 200)
        self.n, self.p = slider("n", n, 5, limits.EDITED_N), slider("p", p, 2, limits.DP_LAYERS)
        self.measure = menu("claim: the", list(_MEASURES), 220)
        self.bound = slider("is at most", 3, 1, limits.EDITED_N, 260)
        self.more = button(f"Try {_BATCH} more", 110)
        self._restart()
        claim = [self.measure, self.bound, self.more]
        super().__init__([self.family, self.n, self.p], claim, stepped_by=self.bound)
        self._on(self.family, self.n, self.p, do=self._restart)
        self._on(self.measure, self.bound)
        self._on(self.more, do=self._hunt)

    def _restart(self) -> None:
        self._tried = 0
        self._optima: dict[int, Solution] = {}
        self._hunt()

    def _hunt(self) -> None:
        seeds = range(self._tried, self._tried + _BATCH)
        found = unique_optima(self.family.value, self.n.value, self.p.value, seeds)
        self._optima, self._tried = self._optima | found, seeds.stop

    def _measured(self) -> tuple[list[int], int]:
        """The measure of each optimum, and the seed of the largest."""
        values = {seed: _MEASURES[self.measure.value](s) for seed, s in self._optima.items()}
        return list(values.values()), max(values, key=values.__getitem__)

    def _picture(self) -> Picture:
        values, seed = self._measured()
        return hunt(values, self.measure.value, self.bound.value, self._optima[seed])

    def _describe(self) -> str:
        values, seed = self._measured()
        found = sum(value > self.bound.value for value in values)
        verdict = (
            f"Refuted, by {count(found, 'counterexample')}" if found else "Not refuted, nor proved,"
        )
        call = (
            f'random_instance("{self.family.value}", {self.n.value}, {self.p.value}, seed={seed})'
        )
        return (
            f"{verdict} in {self._tried} instances, of which {len(values)} have a unique optimum. "
            f"The record is {max(values)}, held by {call}."
        )
