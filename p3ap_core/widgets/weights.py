"""The widget in which the learner places the weights of a small distribution array."""

from __future__ import annotations

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from .._drawing.scenes.weights import clickable_weights
from .._drawing.shapes import Picture
from .._drawing.style import short
from .._numerics.arrays import Array, widen
from .._numerics.decimals import add_integers, as_multiples
from ..generators import distribution_array
from ..solution import Solution
from ..solvers.brute_force import search
from ..solvers.cuts import survey_cuts
from ._base.controls import button, refuse_example, slider
from ._base.editable import EditableExplorer
from ._base.example_text import read_layers, write_layers
from ._base.own_tables import costs_of, own_weights

_N = 4
_P = 2
_LARGEST = (8, 3)  # n and p of the learner's own weights
_SEARCHED_N = 5  # up to this n, trying every plan is quick enough for a click
_MOST_UNITS = 3  # in one cell


class WeightExplorer(EditableExplorer):
    """Place units of weight, and watch the distribution array and its optimum change.

    The picture shows the weights for four crews and two days, and beside them the costs, with an
    optimal solution. Of several optimal solutions it shows one that lies furthest from the
    diagonal, so that any order in it is forced by the weights. A click on a weight adds a unit,
    and a fourth click takes that cell's three units away.

    Parameters
    ----------
    constant : int, default 0
        The weight that every cell of layer 1 has at the start, from 0 to 3.
    weights : array_like of shape (n, n, p), optional
        Your own weights, up to n = 8 and p = 3, with no negative entry. Then `constant` must be 0.
        The button Edit takes them as text, and clicks add units to them. Beyond n = 5 the picture
        shows any one optimum, and the optima are counted only if the layers are strictly Monge.

    Attributes
    ----------
    weights, costs : ndarray of shape (n, n, p)
        Copies of the weights on show, and of their distribution array.
    solution : Solution
        The optimum on show.
    constant_1, constant_2 : IntSlider
        A weight that is added to every cell of layer 1, and of layer 2.
    reset : Button
        Takes all weights away, except those that were passed or typed.

    Examples
    --------
    >>> explorer = WeightExplorer()
    >>> explorer.constant_2.value = 1  # pulls day 2 on to the diagonal
    >>> WeightExplorer(weights=[[0.1, 0.2], [0, 1]]).costs[:, :, 0].tolist()
    [[-0.1, -0.3], [-0.1, -1.3]]
    """

    _EDIT_HELP = "One square table of weights for each day, with up to 8 rows and up to 3 days."
    _WAY_BACK = "Empty 4 × 4 weights"

    def __init__(self, constant: int = 0, *, weights: ArrayLike | None = None) -> None:
        refuse_example(constant, "constant", "weights=")
        self.constant_1 = slider("everywhere in layer 1", constant, 0, 3, 290)
        self.constant_2 = slider("everywhere in layer 2", 0, 0, 3, 290)
        self.reset = button("Reset")
        if constant and weights is not None:
            raise ValueError("Pass constant or weights, not both; add the constant to the weights.")
        self._start_from(None if weights is None else own_weights(weights, _LARGEST))
        constants = [self.constant_1, self.constant_2]
        super().__init__([*constants, self.reset], generating=constants, stepped_by=self.constant_1)
        self._on(*constants)
        self._on(self.reset, do=self._clear)

    @property
    def weights(self) -> Array:
        """A copy of the weights on show."""
        return self._weights()

    @property
    def costs(self) -> Array:
        """The distribution array of the weights on show, as a new array."""
        return costs_of(self._weights())

    @property
    def solution(self) -> Solution:
        """The optimum on show."""
        costs = self._whole_costs()
        if len(costs) <= _SEARCHED_N:
            return _widest_optimum(costs)
        return survey_cuts(costs).solution

    def _example_as_text(self) -> str:
        return write_layers(self._weights())

    def _take_text(self, text: str) -> None:
        instance = read_layers(text, _LARGEST)
        self._start_from(own_weights(instance.costs, _LARGEST))
        self._clear()
        self._notice = " ".join(instance.notes)

    def _has_own_example(self) -> bool:
        return self._own is not None

    def _drop_own_example(self) -> None:
        self._start_from(None)
        self._clear()

    def _start_from(self, own: Array | None) -> None:
        self._own = own
        self._units = np.zeros((_N, _N, _P) if own is None else own.shape, int)
        self.constant_1.disabled = self.constant_2.disabled = own is not None

    def _clear(self) -> None:
        self._units = np.zeros_like(self._units)
        self.constant_1.value = 0
        self.constant_2.value = 0

    def _click(self, panel: str, row: int, column: int) -> None:
        place = (row - 1, column - 1, int(panel.removeprefix("P")) - 1)
        self._units = self._units.copy()  # an explorer never changes its state in place
        self._units[place] = (self._units[place] + 1) % (_MOST_UNITS + 1)

    def _weights(self) -> Array:
        if self._own is not None:
            return add_integers(self._own, self._units)
        return self._units + np.array([self.constant_1.value, self.constant_2.value])

    def _whole_costs(self) -> Array:
        """The costs, scaled to integers so that rounding hides no tie."""
        return distribution_array(as_multiples(self._weights())[0])

    def _picture(self) -> Picture:
        return clickable_weights(self._weights(), self.solution)

    def _describe(self) -> str:
        whole_costs = self._whole_costs()
        n, _, p = whole_costs.shape
        if n > _SEARCHED_N:
            survey = survey_cuts(whole_costs)
            cost = self._cost_of(survey.solution)
            if survey.optima == 1:
                text = f"Only one plan is best. It costs {cost}."
            elif survey.optima:
                text = (
                    f"{survey.optima} plans are best, at a cost of {cost}. The picture shows one."
                )
            else:
                text = f"The picture shows a best plan, which costs {cost}. Others may be as cheap."
            return f"{text} Point at a cell to read its number."
        best, optima = search(whole_costs)
        plans = _number_of_plans(n, p)
        cost = self._cost_of(best)
        if plans == 1:
            return f"There is only one plan. It costs {cost}."
        if optima == 1:
            return f"Only one of the {plans} plans is best. It costs {cost}."
        how_many = f"All {plans}" if optima == plans else f"{optima} of the {plans}"
        return (
            f"{how_many} plans are best, at a cost of {cost}. "
            "The picture shows one of them that lies furthest from the diagonal."
        )

    def _cost_of(self, plan: Solution) -> str:
        return short(plan.cost(self.costs), 16)


@cache
def _number_of_plans(n: int, p: int) -> int:
    """Without costs every plan is an optimum, so counting the optima counts the plans."""
    return search(np.zeros((n, n, p), int))[1]


def _widest_optimum(costs: Array) -> Solution:
    """Of the optimal solutions, one with the largest sum of squared offsets."""
    i, j, _ = np.indices(costs.shape)
    squared_offsets = (i - j) ** 2
    scale = int(squared_offsets.sum()) + 1  # so that the offsets only break ties
    return search(scale * widen(costs, terms=2 * scale) - squared_offsets)[0]
