"""The costs and savings that captions report, without the rounding errors of decimals."""

import math

import numpy as np

from .._drawing.style import short
from .._numerics.arrays import Array, Number, exact_sum
from ..solution import Solution


def total(solution: Solution, costs: Array) -> Number:
    """The cost of a solution.

    >>> total(Solution([[1, 2]]), np.array([[[0.1], [0]], [[0], [0.2]]]))
    0.3
    """
    return _rounded_sum(costs[solution.cells])


def saving(before: Solution, after: Solution, costs: Array) -> Number:
    """How much less `after` costs than `before`. A tie between decimals gives 0.

    >>> saving(Solution([[1, 2]]), Solution([[2, 1]]), np.array([[[0.1], [0]], [[0.3], [0.2]]]))
    0
    """
    changed = before.rectangle != after.rectangle
    dropped, added = costs[before.cells][changed], costs[after.cells][changed]
    return _rounded_sum(np.concatenate([dropped, -added]))


def effect_on_cost(before: Solution, after: Solution, costs: Array) -> str:
    """Say what a move does, as in "saves 4" or "raises the cost by 4"."""
    saved = saving(before, after, costs)
    return f"{'saves' if saved >= 0 else 'raises the cost by'} {in_caption(abs(saved))}"


def in_caption(number: Number) -> str:
    """Write a cost or a saving for a caption, which has more room than a cell."""
    return short(number, most=18)


def _rounded_sum(terms: Array) -> Number:
    """The sum, without the digits that the rounding of its terms has made uncertain."""
    value = exact_sum(terms)
    if terms.dtype.kind != "f":
        return value
    inexact = terms[terms != np.rint(terms)]
    error = float(np.finfo(terms.dtype).eps) * exact_sum(abs(inexact))
    return (round(value, -math.ceil(math.log10(2 * error))) if error else value) or 0
