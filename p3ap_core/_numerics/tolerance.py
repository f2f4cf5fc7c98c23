"""Floats as exact fractions, and the tolerance that `optimal=True` allows on them.

Section 1 of docs/correctness.md states the guarantee.
"""

from fractions import Fraction

import numpy as np

from .arrays import Array, allowed_cells, exact_sum, is_whole, widen

Cells = tuple[Array, ...]  # the rows, columns and layers of a solution, as in `Solution.cells`

_EPSILON_DOUBLE = 1e-9  # for float64 and wider types
_EPSILON_SINGLE = 1e-5  # for float32 and float16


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
    common = max(denominator for _, denominator in ratios)  # all are powers of 2
    integers = [numerator * (common // denominator) for numerator, denominator in ratios]
    return widen(np.array(integers, object).reshape(values.shape), terms=1), Fraction(1, common)


def exact_cost(cells: Cells, costs: Array) -> Fraction:
    """The total cost of these cells, without rounding."""
    integers, unit = as_integers(costs[cells])
    return int(exact_sum(integers)) * unit


def optimality_tolerance(cells: Cells, costs: Array, max_offset: int | None = None) -> float:
    """How much cheaper another solution may be, if the one in `cells` is to count as optimal.

    The tolerance is proportional to the median size of the solution's entries, so a few huge
    entries do not widen it. Nor does a constant added to a row or a column, because an entry's size
    is capped by the range of its row and by the range of its column.

    With `max_offset`, only that band is read, and the result is at most the full tolerance.
    """
    if costs.dtype.kind != "f":
        return 0.0
    rows = costs
    columns = costs.transpose(1, 0, 2)
    if max_offset is not None:
        diagonal = np.arange(len(costs))[:, None]
        near = (diagonal + np.arange(-max_offset, max_offset + 1)).clip(0, len(costs) - 1)
        rows = rows[diagonal, near]
        columns = columns[diagonal, near]
    if is_whole(rows):
        return 0.0
    i, j, k = cells
    sizes = np.minimum(abs(costs[i, j, k]), np.minimum(_range(rows)[i, k], _range(columns)[j, k]))
    # A size that is 0 in the band may be positive in the square, so in the band zeros are counted.
    counted = np.sort(sizes[sizes > 0] if max_offset is None else sizes, axis=None)
    median = float(counted[(len(counted) - 1) // 2]) if len(counted) else 0.0
    epsilon = _EPSILON_DOUBLE if costs.dtype.itemsize >= 8 else _EPSILON_SINGLE
    return epsilon * sizes.size * median


def _range(lines: Array) -> Array:
    """The largest allowed entry minus the smallest, along the second axis."""
    largest = lines.max(axis=1, where=allowed_cells(lines), initial=-np.inf)
    return widen(largest, terms=2) - lines.min(axis=1)
