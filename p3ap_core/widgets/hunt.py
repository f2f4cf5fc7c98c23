"""The widget that tests a claim about optimal solutions on random instances."""

from collections.abc import Callable

from .._drawing.scenes.experiments import hunt
from .._drawing.shapes import Picture
from .._numerics import limits
from ..solution import Solution
from ..solvers.experiments import FAMILIES, unique_optima
from ._base.controls import button, count, menu, slider
from ._base.explorer import Explorer

_BATCH_SIZE = 30
_MEASURES: dict[str, Callable[[Solution], int]] = {
    "largest offset": lambda solution: solution.max_offset,
    "widest block": lambda solution: max(block.width for block in solution.blocks()),
}


class CounterexampleHunt(Explorer):
    """Look for a counterexample to a claimed bound on the shape of optimal solutions.

    The learner claims that the largest offset, or the width of the widest block, is at most some
    number. The widget solves random instances, 30 at a time, and keeps those whose optimum is
    unique. It shows how often each value occurs, and the solution with the largest value. The
    caption gives the call that makes that instance.

    Parameters
    ----------
    n : int, default 10
        The number of rows and columns, from 5 to 12.
    p : int, default 3
        The number of layers, 2 or 3.

    Attributes
    ----------
    family : Dropdown
        The kind of random array: "layered Monge" or "distribution".
    n, p : IntSlider
        The size of the instances. Changing it, or the family, starts the search again.
    measure : Dropdown
        What the claim is about: "largest offset" or "widest block".
    bound : IntSlider
        The claimed upper bound, from 1 to 12.
    more : Button
        Solves 30 more instances.

    Examples
    --------
    >>> search = CounterexampleHunt(n=5, p=2)
    >>> search.measure.value = "widest block"
    >>> search.more.click()
    """

    def __init__(self, n: int = 10, p: int = 3) -> None:
        self.family = menu("arrays", FAMILIES, 200)
        self.n = slider("n", n, 5, limits.EDITED_N)
        self.p = slider("p", p, 2, limits.DP_LAYERS)
        self.measure = menu("claim: the", list(_MEASURES), 220)
        self.bound = slider("is at most", 3, 1, limits.EDITED_N, 260)
        self.more = button(f"Try {_BATCH_SIZE} more", 110)
        self._restart()
        claim = [self.measure, self.bound, self.more]
        super().__init__([self.family, self.n, self.p], claim, stepped_by=self.bound)
        self._on(self.family, self.n, self.p, do=self._restart)
        self._on(self.measure, self.bound)
        self._on(self.more, do=self._solve_batch)

    def _restart(self) -> None:
        self._tried = 0
        self._optima: dict[int, Solution] = {}  # the unique optima, by the seed of the instance
        self._solve_batch()

    def _solve_batch(self) -> None:
        seeds = range(self._tried, self._tried + _BATCH_SIZE)
        found = unique_optima(self.family.value, self.n.value, self.p.value, seeds)
        self._optima = self._optima | found
        self._tried = seeds.stop

    def _measured(self) -> tuple[list[int], int]:
        """The chosen measure of each optimum, and the seed for which it is largest."""
        measure = _MEASURES[self.measure.value]
        values = {seed: measure(solution) for seed, solution in self._optima.items()}
        return list(values.values()), max(values, key=lambda seed: values[seed])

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
