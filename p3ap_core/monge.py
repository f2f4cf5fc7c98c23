"""Monge matrices and Monge arrays (§2.2). Notebook 02 teaches them.

A matrix m is a *Monge matrix* if, for all rows i < i' and all columns j < j',

    m[i, j] + m[i', j']  <=  m[i, j'] + m[i', j].

The left side minus the right side is the *excess* of that 2 x 2 submatrix. The excess of distant
rows and columns is the sum of the excesses of the adjacent 2 x 2 submatrices between them, so it is
enough to test the adjacent ones. Minus the excess of an adjacent 2 x 2 is its *density*.

Integers are compared exactly, and floats with the tolerance that docs/api.md states.
"""

from __future__ import annotations

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from ._numerics.arrays import Array, Number, format_number, has_forbidden_cell, is_whole, widen
from ._numerics.monge_scan import (
    Excesses,
    excesses_beyond_rounding,
    float_excess,
    positive_excesses,
)
from ._numerics.validation import as_costs, as_matrix, as_numbers

__all__ = ["is_layered_monge", "is_monge", "monge_violations"]


@dataclass(frozen=True)
class Violation:
    """An adjacent 2 x 2 with top left cell (row, column), whose diagonal costs `excess` more."""

    row: int
    column: int
    excess: Number


def excess(array: Array) -> Array:
    """The diagonal minus the antidiagonal of each adjacent 2 x 2 in the first two axes.

    >>> excess(np.array([[0, 1, 2], [1, 0, 5]])).tolist()
    [[-2, 4]]
    """
    if array.dtype.kind == "f":
        return float_excess(array)
    m = widen(array, terms=4)
    row_differences = m[1:] - m[:-1]
    return row_differences[:, 1:] - row_differences[:, :-1]


def is_monge(array: ArrayLike) -> bool:
    """Test for a Monge matrix (Definition 1.1) or a Monge array (Definition 2.1).

    Parameters
    ----------
    array : array_like
        A matrix, or an array with more dimensions.

    Returns
    -------
    bool
        Whether fixing all indices but two always leaves a Monge matrix.

    Examples
    --------
    >>> is_monge([[0, 1], [1, 0]])
    True
    >>> is_monge([[1, 0], [0, 1]])
    False
    """
    values = as_numbers(array, "the array", inf=True)
    if values.ndim == 0:
        raise ValueError("Expected a matrix or an array, not a single number.")
    for two_axes in combinations(range(values.ndim), 2):
        if any(_violations(np.moveaxis(values, two_axes, (0, 1)))):
            return False
    return True


def is_layered_monge(costs: ArrayLike) -> bool:
    """Test for a layered Monge array (Definition 2.3).

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        The cost array.

    Returns
    -------
    bool
        Whether every layer ``costs[:, :, k]`` is a Monge matrix.

    Examples
    --------
    >>> is_layered_monge(np.dstack([[[0, 1], [1, 0]], [[5, 9], [6, 7]]]))
    True
    """
    return not any(_violations(as_costs(costs)))


def monge_violations(matrix: ArrayLike) -> list[Violation]:
    """Find the places where a matrix breaks the Monge inequality.

    Parameters
    ----------
    matrix : array_like
        A matrix. It need not be square.

    Returns
    -------
    list of Violation
        The adjacent 2 x 2 submatrices that fail, row by row. Each has the `row` and the `column` of
        its top left cell, counted from 1, and the `excess` of its diagonal over its antidiagonal.

    Examples
    --------
    >>> monge_violations([[0, 1, 2], [1, 0, 5]])
    [Violation(row=1, column=2, excess=4)]
    """
    found = _violations(as_matrix(matrix, inf=True))
    return [Violation(i + 1, j + 1, amount) for (i, j), amount in found]


def is_exactly_monge(costs: Array) -> bool:
    """Whether the layers are Monge as they are stored, with no tolerance for rounding."""
    return not any(positive_excesses(costs, excess))


def require_layered_monge(costs: Array, method: str) -> None:
    """Refuse costs that `method` would solve wrongly, and name the first place that fails."""
    if has_forbidden_cell(costs):  # a swap could land on it
        raise ValueError(
            f'Method "{method}" needs Monge layers, with no forbidden cell. Use method="ilp".'
        )
    first_violation = next(_violations(costs), None)
    if first_violation is not None:
        (i, j, k), amount = first_violation
        raise ValueError(
            f'Method "{method}" needs Monge layers, but layer {k + 1} is not Monge: in rows '
            f"{i + 1}, {i + 2} and columns {j + 1}, {j + 2} the diagonal costs "
            f'{format_number(amount)} more than the antidiagonal. Use method="ilp".'
        )


def _violations(array: Array) -> Excesses:
    if is_whole(array):
        return positive_excesses(array, excess)
    return excesses_beyond_rounding(array)


def potentials(costs: Array) -> tuple[Array, Array]:
    """Row potentials u and column potentials v, each n x p, for Observation 2.2.

    The *reduced costs* c[i, j, k] - u[i, k] - v[j, k] rank all solutions as the costs do. These
    potentials make them 0 on the diagonal and just right of it. In a Monge layer the other reduced
    costs are then non-negative, and they grow with the distance from the diagonal.
    """
    i = np.arange(len(costs))
    wide = widen(costs, terms=8 * len(costs))
    return potentials_from_diagonals(wide[i, i], wide[i[:-1], i[1:]])


line_terms = potentials  # an import path that must keep working


def potentials_from_diagonals(diagonal: Array, superdiagonal: Array) -> tuple[Array, Array]:
    """Solve u[i] + v[i] = diagonal[i] and u[i] + v[i + 1] = superdiagonal[i], with v[0] = 0."""
    first = np.zeros_like(diagonal[:1])
    steps = superdiagonal - diagonal[:-1]  # v[i + 1] - v[i]
    v = np.concatenate([first, steps]).cumsum(axis=0)
    return diagonal - v, v


def monge_from_density(upper: Array, lower: Array) -> Array:
    """The Monge layers with zeros on the diagonal and the density ``upper + lower``.

    `upper` is 0 below its diagonal, and `lower` is 0 above its diagonal. An entry of `upper` is
    added to all cells above and to the right of the centre of its 2 x 2, and an entry of `lower` to
    all cells below and to the left. Either changes the density of that one 2 x 2 alone.

    >>> monge_from_density(np.array([[1, 2], [0, 3]]), np.array([[0, 0], [4, 0]])).tolist()
    [[0, 1, 6], [0, 0, 3], [4, 0, 0]]
    """
    n = len(upper) + 1
    layers = np.zeros((n, n, *upper.shape[2:]), upper.dtype)
    layers[:-1, 1:] += upper[::-1].cumsum(axis=0)[::-1].cumsum(axis=1)
    layers[1:, :-1] += lower[:, ::-1].cumsum(axis=1)[:, ::-1].cumsum(axis=0)
    return layers
