"""Decimals as the exact fractions that they are, and the one tolerance of a proof."""

from fractions import Fraction

import numpy as np

from ..solution import Solution
from .arrays import Array, allowed_cells, exact_sum, is_whole, widen

DOUBLE, SINGLE = 1e-9, 1e-5


def as_integers(values: Array) -> tuple[Array, Fraction]:
    """Integers and a unit whose product is exactly `values`, which must be finite.

    >>> as_integers(np.array([0.5, -1.25]))
    (array([ 2, -5]), Fraction(1, 4))
    """
    if values.dtype.kind != "f":
        return values, Fraction(1)
    if is_whole(values) and values.dtype.itemsize <= 8:
        return values.astype(np.int64), Fraction(1)
    ratios = [value.as_integer_ratio() for value in values.ravel().tolist()]
    common = max(below for _, below in ratios)  # all are powers of 2
    integers = np.array([above * (common // below) for above, below in ratios], object)
    return widen(integers.reshape(values.shape), terms=1), Fraction(1, common)


def exact_cost(solution: Solution, costs: Array) -> Fraction:
    integers, unit = as_integers(costs[solution.cells])
    return int(exact_sum(integers)) * unit


def tolerance(solution: Solution, costs: Array, reach: int | None = None) -> float:
    """How much cheaper another plan may be, if this one is to count as optimal.

    It follows the median size of the plan's entries, so a few huge ones do not widen it. Nor does
    a fee: an entry's size is at most the range of its row, and of its column. Given a `reach`,
    only that band is read, and the answer is no larger.
    """
    if costs.dtype.kind != "f":
        return 0.0
    rows, columns = costs, costs.transpose(1, 0, 2)
    if reach is not None:
        at = np.arange(len(costs))[:, None]
        near = (at + np.arange(-reach, reach + 1)).clip(0, len(costs) - 1)
        rows, columns = rows[at, near], columns[at, near]
    if is_whole(rows):
        return 0.0
    i, j, k = solution.cells
    sizes = np.minimum(abs(costs[i, j, k]), np.minimum(_range(rows)[i, k], _range(columns)[j, k]))
    counted = np.sort(sizes[sizes > 0] if reach is None else sizes, axis=None)
    median = float(counted[(len(counted) - 1) // 2]) if len(counted) else 0.0
    return (DOUBLE if costs.dtype.itemsize >= 8 else SINGLE) * sizes.size * median


def _range(lines: Array) -> Array:
    dearest = lines.max(axis=1, where=allowed_cells(lines), initial=-np.inf)
    return widen(dearest, terms=2) - lines.min(axis=1)
