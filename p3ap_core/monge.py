"""The Monge tests of §2.2.

An inequality between distant rows and columns is a sum of inequalities between adjacent ones,
so only adjacent 2 x 2 submatrices are tested. Integers are compared exactly. Decimals are forgiven
their rounding, unless it adds up. A forbidden cell fails: uncrossing could land on it.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import ArrayLike

from ._numerics.arrays import Array, Number, format_number, has_forbidden_cell, is_whole, widen
from ._numerics.validation import as_costs, as_matrix, as_numbers

__all__ = ["is_layered_monge", "is_monge", "monge_violations"]

_ROUNDING = 1e-12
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
    values = as_numbers(array, "the array", inf=True)
    if values.ndim == 0:
        raise ValueError("Expected a matrix or an array, not a single number.")
    return not any(
        any(_failures(np.moveaxis(values, axes, (0, 1))))
        for axes in combinations(range(values.ndim), 2)
    )


def is_layered_monge(costs: ArrayLike) -> bool:
    """Whether every layer ``costs[:, :, k]`` is a Monge matrix (Definition 2.3)."""
    return not any(_failures(as_costs(costs)))


def is_exactly_monge(costs: Array) -> bool:
    """Whether the layers are Monge as stored, with nothing forgiven."""
    return not any(_excesses(costs, forgive=False))


def monge_violations(matrix: ArrayLike) -> list[Violation]:
    """The adjacent 2 x 2 submatrices that break the Monge inequality, row by row.

    >>> monge_violations([[0, 1, 2], [1, 0, 5]])
    [Violation(row=1, column=2, excess=4)]
    """
    return [violation for violation, _ in _failures(as_matrix(matrix, inf=True))]


def require_layered_monge(costs: Array, method: str) -> None:
    """Refuse costs that `method` would solve wrongly, naming the first place that fails."""
    if has_forbidden_cell(costs):
        raise ValueError(
            f'Method "{method}" needs Monge layers, with no forbidden cell. Use method="ilp".'
        )
    for at, (k,) in _failures(costs):
        raise ValueError(
            f'Method "{method}" needs Monge layers, but layer {k + 1} is not Monge: in rows '
            f"{at.row}, {at.row + 1} and columns {at.column}, {at.column + 1} the diagonal costs "
            f'{format_number(at.excess)} more than the antidiagonal. Use method="ilp".'
        )


def excess(array: Array) -> Array:
    """Diagonal minus antidiagonal of each adjacent 2 x 2 in the first two axes."""
    wide = widen(array, terms=4)
    if wide.dtype.kind != "f":
        return np.diff(np.diff(wide, axis=0), axis=1)
    with np.errstate(invalid="ignore"):  # inf - inf
        # What rounding took from each difference (Knuth's two-sum) settles the close calls.
        down = wide[1:] - wide[:-1]
        upper = wide[1:] - down
        lost = (wide[1:] - (down + upper)) + (upper - wide[:-1])
        excesses = np.diff(down, axis=1) + np.diff(lost, axis=1)
    excesses[np.isnan(excesses)] = np.inf
    return excesses


def line_terms(costs: Array) -> tuple[Array, Array]:
    """Row and column terms, each n x p, that match `costs` on the diagonal and just right of it.

    Subtracting them changes every solution's cost alike (Observation 2.2). What is left of a
    Monge layer is non-negative, and small near the diagonal.
    """
    at, wide = np.arange(len(costs)), widen(costs, terms=8 * len(costs))
    return terms_from(wide[at, at], wide[at[:-1], at[1:]])


def terms_from(diagonal: Array, right_of_it: Array) -> tuple[Array, Array]:
    steps = np.concatenate([diagonal[:1] * 0, right_of_it - diagonal[:-1]])
    columns = steps.cumsum(axis=0)
    return diagonal - columns, columns


def valley(upper: Array, lower: Array) -> Array:
    """The Monge layers with a diagonal of 0 whose adjacent 2 x 2 have the slack upper + lower.

    Each slack is charged to the cells beyond it, seen from the diagonal.
    """
    layers = np.zeros((len(upper) + 1, len(upper) + 1, *upper.shape[2:]), upper.dtype)
    layers[:-1, 1:] += upper[::-1].cumsum(0)[::-1].cumsum(1)
    layers[1:, :-1] += lower[:, ::-1].cumsum(1)[:, ::-1].cumsum(0)
    return layers


Failures = Iterator[tuple[Violation, tuple[int, ...]]]


def _failures(array: Array) -> Failures:
    """Each violation in the first two axes, with its index along the other axes."""
    if array.dtype.kind != "f" or is_whole(array):
        return _excesses(array, forgive=False)
    if any(_excesses(array, forgive=True)):
        return _excesses(array, forgive=True)
    return _excesses(array, forgive=False) if _adds_up(array) else iter(())


def _excesses(array: Array, forgive: bool) -> Failures:
    height = max(1, _SLAB_ENTRIES // array[0].size)
    for top in range(0, len(array) - 1, height):
        slab = array[top : top + height + 1]
        excesses = excess(slab)
        if excesses.max(initial=0) > 0:
            for i, j, *rest in np.argwhere(excesses > (_rounding(slab) if forgive else 0)).tolist():
                yield Violation(top + i + 1, j + 1, excesses.item(i, j, *rest)), tuple(rest)


def _adds_up(array: Array) -> bool:
    """Whether a 2 x 2 on coarser and coarser grids has more excess than rounding explains."""
    for power in range(1, max(array.shape[:2]).bit_length() // 2 + 2):
        rows, columns = ([*range(0, size - 1, 4**power), size - 1] for size in array.shape[:2])
        for grid in (array[rows], array[:, columns], array[rows][:, columns]):
            if any(_excesses(grid, forgive=True)):
                return True
    return False


def _rounding(slab: Array) -> Array:
    """The excess that rounding may have given each 2 x 2. Equal neighbours cancel exactly."""
    size = np.abs(np.nan_to_num(widen(slab, terms=1), posinf=0))
    down = np.maximum(size[1:], size[:-1]) * (slab[1:] != slab[:-1])
    across = np.maximum(size[:, 1:], size[:, :-1]) * (slab[:, 1:] != slab[:, :-1])
    counted = np.minimum(np.maximum(down[:, 1:], down[:, :-1]), np.maximum(across[1:], across[:-1]))
    return max(_ROUNDING, 4 * float(np.finfo(slab.dtype).eps)) * counted
