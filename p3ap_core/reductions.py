"""The reductions of §3, each as a map from one cost array to another."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ._numerics.arrays import Array, widen
from ._numerics.validation import as_costs, as_integer, as_numbers, as_sizes
from .monge import monge_violations
from .solution import Solution, as_solution

__all__ = [
    "from_disjoint_matchings",
    "pad_solution",
    "padded_matrix",
    "to_layered_monge",
    "to_monge",
    "to_padded",
    "to_triply_graded",
    "unpad_solution",
]

Edges = Iterable[tuple[int, int]]


def from_disjoint_matchings(n: int, first: Edges, second: Edges) -> Array:
    """Two 0-1 layers with optimum 0 exactly when the edge sets hold disjoint perfect matchings.

    >>> from_disjoint_matchings(2, [(1, 1), (2, 2)], [(1, 2)])[:, :, 1].tolist()
    [[1, 0], [1, 1]]
    """
    n, p = as_sizes(n, 2)
    costs = np.ones((n, n, p), np.int64)
    for k, edges in enumerate((first, second)):
        for edge in edges:
            if np.shape(edge) != (2,):
                raise ValueError(f"An edge is a pair (i, j), not {edge!r}.")
            i, j = (as_integer(end, "The end of an edge", most=n) for end in edge)
            costs[i - 1, j - 1, k] = 0
    return costs


def to_triply_graded(costs: ArrayLike) -> Array:
    """Add (i + j + k) m, where m is the range of the costs: now no line falls (Theorem 3.1)."""
    array = as_numbers(as_costs(costs), "the costs")
    array = widen(array, terms=6 * len(array) + 1)
    steps = (np.indices(array.shape) + 1).sum(axis=0).astype(array.dtype)
    return array + steps * (array.max() - array.min())


def to_layered_monge(costs: ArrayLike) -> Array:
    """Add -(i + j)² to every layer of an n x n x n 0-1 array (Theorem 3.2)."""
    cube = _as_zero_one_cube(costs)
    return cube + _steep_matrix(len(cube))[:, :, None]


def to_monge(costs: ArrayLike) -> Array:
    """Make Monge layers into a Monge array, by fees that shift all solutions alike.

    It subtracts 2 m k (i + j), where m is the range of the costs. That leaves the density of each
    layer alone, and adds 2m to the densities across the layers, which were at least -2m.

    >>> to_monge([[[0, 0], [1, 0]], [[1, 1], [0, 1]]])[:, 0].tolist()
    [[-4, -8], [-5, -11]]
    """
    array = as_numbers(as_costs(costs), "the costs")
    n, _, p = array.shape
    array = widen(array, terms=8 * n * p + 1)
    for layer in range(p):
        for at in monge_violations(array[:, :, layer]):
            raise ValueError(
                f"This reduction needs Monge layers, but layer {layer + 1} is not Monge in rows "
                f"{at.row}, {at.row + 1} and columns {at.column}, {at.column + 1}. For a cube of "
                "zeros and ones, call to_layered_monge first."
            )
    i, j, k = np.indices(array.shape) + 1
    return array - (2 * k * (i + j)).astype(array.dtype) * (array.max() - array.min())


def padded_matrix(n: int, printed: bool = False) -> Array:
    """The 2n x 2n matrix M' of Theorem 3.3. As printed it is not Monge (see docs/errata.md).

    >>> padded_matrix(2, printed=True).tolist()
    [[-4, -9, 2, 2], [-9, -16, 4, 4], [2, 4, 0, 0], [2, 4, 0, 0]]
    """
    n = as_integer(n, "n")
    if printed:
        y = np.repeat(n * np.arange(1, n + 1)[:, None], n, axis=1)
        return np.block([[_steep_matrix(n), y], [y.T, np.zeros_like(y)]])
    half = np.arange(2 * n) // n
    return _steep_matrix(2 * n) + n**2 * (half[:, None] != half)


def to_padded(costs: ArrayLike, printed: bool = False) -> Array:
    """Put an n x n x n 0-1 array on the top left of n copies of M' (Theorem 3.3)."""
    cube = _as_zero_one_cube(costs)
    n = len(cube)
    return np.pad(cube, ((0, n), (0, n), (0, 0))) + padded_matrix(n, printed)[:, :, None]


def pad_solution(solution: Solution) -> Solution:
    """Carry a solution to the padded instance, by repeating it in the bottom right."""
    rectangle = as_solution(solution).rectangle
    return Solution(np.hstack([rectangle, rectangle + solution.n]))


def unpad_solution(solution: Solution) -> Solution:
    """Carry a solution of the padded instance back, by keeping its top left."""
    n = as_solution(solution).n // 2
    if solution.n % 2 or solution.rectangle[:, :n].max() > n:
        raise ValueError("The solution does not split into a top left and a bottom right half.")
    return Solution(solution.rectangle[:, :n])


def _steep_matrix(n: int) -> Array:
    i, j = np.indices((n, n)) + 1
    return -((i + j) ** 2)


def _as_zero_one_cube(costs: ArrayLike) -> Array:
    array = as_costs(costs)
    n, _, p = array.shape
    if p != n:
        raise ValueError(f"This reduction needs p = n, but p = {p} and n = {n}.")
    if not ((array == 0) | (array == 1)).all():
        raise ValueError("This reduction needs costs that are all 0 or 1.")
    return array.astype(np.int64)
