"""The costs and savings that captions report, with decimals added as they are written."""

from fractions import Fraction

from ..._drawing.style import short
from ..._numerics.arrays import Array, Number
from ..._numerics.decimals import as_number, written_sum
from ..._numerics.tolerance import optimality_tolerance
from ...solution import Solution


def total(solution: Solution, costs: Array) -> Number:
    """The cost of a solution.

    >>> import numpy as np
    >>> total(Solution([[1, 2]]), np.array([[[0.1], [0]], [[0], [0.2]]]))
    0.3
    """
    return as_number(written_sum(costs[solution.cells]))


def saving(before: Solution, after: Solution, costs: Array) -> Number:
    """How much less `after` costs than `before`. A tie between decimals gives 0.

    >>> import numpy as np
    >>> saving(Solution([[1, 2]]), Solution([[2, 1]]), np.array([[[0.1], [0]], [[0.3], [0.2]]]))
    0
    """
    return as_number(written_sum(costs[before.cells]) - written_sum(costs[after.cells]))


def gap_to(best: Solution, solution: Solution, costs: Array) -> Number:
    """How much more `solution` costs than `best`. What rounding alone may cause counts as 0."""
    gap = saving(solution, best, costs)
    return gap if gap > optimality_tolerance(best.cells, costs) else 0


def effect_on_cost(before: Solution, after: Solution, costs: Array) -> str:
    """Say what a move does, as in "saves 4" or "raises the cost by 4"."""
    saved = saving(before, after, costs)
    return f"{'saves' if saved >= 0 else 'raises the cost by'} {in_caption(abs(saved))}"


def in_caption(cost: Number | Fraction) -> str:
    """Write a cost with all the digits that a caption has room for.

    >>> in_caption(0.1 + 0.2), in_caption(Fraction(-10**20))
    ('0.3', '−100000000000000000000')
    """
    number = as_number(cost) if isinstance(cost, Fraction) else cost
    return short(number, most=16 if isinstance(number, float) else 24)
