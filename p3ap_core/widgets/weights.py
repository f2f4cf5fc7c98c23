"""The widget in which the learner places the weights of a small distribution array."""

from functools import cache

import numpy as np

from .._drawing.scenes.weights import clickable_weights
from .._drawing.shapes import Picture
from .._drawing.style import short
from .._numerics.arrays import Array
from ..generators import distribution_array
from ..solution import Solution
from ..solvers.brute_force import search
from ._base.controls import button, slider
from ._base.explorer import Explorer

_N = 4
_P = 2
_MOST_UNITS = 3  # in one cell


class WeightExplorer(Explorer):
    """Place units of weight, and watch the distribution array and its optimum change.

    The picture shows the weights for four crews and two days, and beside them the costs, with an
    optimal solution. Of several optimal solutions it shows one that lies furthest from the
    diagonal, so that any order in it is forced by the weights. A click on a weight adds a unit,
    and a fourth click takes that cell's three units away.

    Parameters
    ----------
    constant : int, default 0
        The weight that every cell of layer 1 has at the start, from 0 to 3.

    Attributes
    ----------
    constant_1, constant_2 : IntSlider
        A weight that is added to every cell of layer 1, and of layer 2.
    reset : Button
        Takes all weights away.

    Examples
    --------
    >>> explorer = WeightExplorer()
    >>> explorer.constant_2.value = 1  # pulls day 2 on to the diagonal
    """

    def __init__(self, constant: int = 0) -> None:
        self.constant_1 = slider("everywhere in layer 1", constant, 0, 3, 290)
        self.constant_2 = slider("everywhere in layer 2", 0, 0, 3, 290)
        self.reset = button("Reset")
        self._units = np.zeros((_N, _N, _P), int)
        super().__init__([self.constant_1, self.constant_2, self.reset], stepped_by=self.constant_1)
        self._on(self.constant_1, self.constant_2)
        self._on(self.reset, do=self._clear)

    def _clear(self) -> None:
        self._units = np.zeros_like(self._units)
        self.constant_1.value = 0
        self.constant_2.value = 0

    def _click(self, panel: str, row: int, column: int) -> None:
        place = (row - 1, column - 1, int(panel.removeprefix("P")) - 1)
        self._units = self._units.copy()  # an explorer never changes its state in place
        self._units[place] = (self._units[place] + 1) % (_MOST_UNITS + 1)

    def _weights(self) -> Array:
        return self._units + np.array([self.constant_1.value, self.constant_2.value])

    def _picture(self) -> Picture:
        weights = self._weights()
        return clickable_weights(weights, _widest_optimum(distribution_array(weights)))

    def _describe(self) -> str:
        costs = distribution_array(self._weights())
        best, optima = search(costs)
        plans = _number_of_plans()
        cost = short(best.cost(costs))
        if optima == 1:
            return f"Only one of the {plans} plans is best. It costs {cost}."
        how_many = f"All {plans}" if optima == plans else f"{optima} of the {plans}"
        return (
            f"{how_many} plans are best, at a cost of {cost}. "
            "The picture shows one of them that lies furthest from the diagonal."
        )


@cache
def _number_of_plans() -> int:
    """Without costs every plan is an optimum, so counting the optima counts the plans."""
    return search(np.zeros((_N, _N, _P), int))[1]


def _widest_optimum(costs: Array) -> Solution:
    """Of the optimal solutions, one with the largest sum of squared offsets."""
    i, j, _ = np.indices(costs.shape)
    squared_offsets = (i - j) ** 2
    scale = squared_offsets.sum() + 1  # so that the offsets only break ties
    return search(scale * costs - squared_offsets)[0]
