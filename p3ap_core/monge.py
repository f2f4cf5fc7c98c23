"""The Monge tests of §2.2.

An inequality between distant rows and columns is a sum of inequalities between adjacent ones,
so only adjacent 2 x 2 submatrices are tested. Integers are compared exactly; decimals get a
tolerance relative to the largest of the four entries.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Array, Number, as_costs, as_matrix, as_numbers, digits, is_whole, widen

__all__ = ["is_layered_monge", "is_monge", "monge_violations"]

TOLERANCE = 1e-12
_SLAB_ENTRIES = 50_000  # a slab and its differences stay in the processor's cache


@dataclass(frozen=True)
class Violation:
    """An adjacent 2 x 2 with top left cell (row, column), whose diagonal costs `excess` more."""

    row: int
    column: int
    excess: Number


def is_monge(array: ArrayLike) -> bool:
    """Whether every two-dimensional subarray is a Monge matrix (Definitions 1.1 and 2.1).

    >>> is_monge([[0, 1], [1, 0]]), is_monge([[1, 0], [0, 1]])
    (True, False)
    """
    values = as_numbers(array, "the array")
    if values.ndim == 0:
        raise ValueError("Expected a matrix or an array, not a single number.")
    return not any(
        any(_failures(np.moveaxis(values, axes, (0, 1))))
        for axes in combinations(range(values.ndim), 2)
    )


def is_layered_monge(costs: ArrayLike) -> bool:
    """Whether every layer ``costs[:, :, k]`` is a Monge matrix (Definition 2.3)."""
    return not any(_failures(as_costs(costs)))


def monge_violations(matrix: ArrayLike) -> list[Violation]:
    """The adjacent 2 x 2 submatrices that break the Monge inequality, row by row.

    >>> monge_violations([[0, 1, 2], [1, 0, 5]])
    [Violation(row=1, column=2, excess=4)]
    """
    return [violation for violation, _ in _failures(as_matrix(matrix))]


def require_layered_monge(costs: Array, method: str) -> None:
    """Refuse costs that `method` would solve wrongly, naming the first place that fails."""
    for at, (k,) in _failures(costs):
        raise ValueError(
            f'Method "{method}" needs Monge layers, but layer {k + 1} is not Monge: in rows '
            f"{at.row}, {at.row + 1} and columns {at.column}, {at.column + 1} the diagonal costs "
            f'{digits(at.excess)} more than the antidiagonal. Use method="ilp".'
        )


def excess(array: Array) -> Array:
    """Diagonal minus antidiagonal of each adjacent 2 x 2 in the first two axes."""
    wide = widen(array, terms=4)
    down = wide[1:] - wide[:-1]
    return down[:, 1:] - down[:, :-1]


def line_terms(costs: Array) -> tuple[Array, Array]:
    """Row and column terms, each n x p, that match `costs` on the diagonal and just right of it.

    Subtracting them changes every solution's cost alike (Observation 2.2). What is left of a
    Monge layer is non-negative, and small near the diagonal.
    """
    at = np.arange(len(costs))
    near = np.stack([costs[at, at], costs[np.maximum(at - 1, 0), at]])
    diagonal, above = widen(as_numbers(near, "the costs"), terms=8 * len(costs))
    steps = above - diagonal[np.maximum(at - 1, 0)]
    columns = steps.cumsum(axis=0)
    return diagonal - columns, columns


def _failures(array: Array) -> Iterator[tuple[Violation, tuple[int, ...]]]:
    """Each violation in the first two axes, with its index along the other axes."""
    height = max(1, _SLAB_ENTRIES // array[0].size)
    whole = None  # found out only if a slab needs it
    for top in range(0, len(array) - 1, height):
        slab = array[top : top + height + 1]
        excesses = excess(slab)
        if excesses.max(initial=0) <= 0:
            continue
        whole = is_whole(array) if whole is None else whole
        for i, j, *rest in np.argwhere(excesses > (0 if whole else _tolerance(slab))).tolist():
            yield Violation(top + i + 1, j + 1, excesses.item(i, j, *rest)), tuple(rest)


def _tolerance(slab: Array) -> Array:
    size = np.abs(slab, dtype=np.float64)
    size = np.maximum(size[1:], size[:-1])
    relative = max(TOLERANCE, 4 * float(np.finfo(slab.dtype).eps))
    return relative * np.maximum(size[:, 1:], size[:, :-1])
