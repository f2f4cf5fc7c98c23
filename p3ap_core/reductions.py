"""The reductions of §3, which show that the problem is NP-hard. Notebook 03 teaches them.

Each turns an instance of a hard problem into a cost array of a special class, in such a way that an
optimal solution for the new costs solves the hard instance. The reduction to distribution arrays
goes beyond the paper. It is exported here, and its code is in `target_sums.py`.
"""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from ._numerics.arrays import Array, widen
from ._numerics.validation import as_costs, as_integer, as_numbers, as_sizes
from .generators import require_generable
from .monge import monge_violations
from .solution import Solution, as_solution
from .target_sums import (
    from_target_sums,
    matching_to_solution,
    solution_to_matching,
    target_sums_bound,
)

__all__ = [
    "from_disjoint_matchings",
    "from_target_sums",
    "matching_to_solution",
    "pad_solution",
    "padded_matrix",
    "solution_to_matching",
    "target_sums_bound",
    "to_layered_monge",
    "to_monge",
    "to_padded",
    "to_triply_graded",
    "unpad_solution",
]

Edges = Iterable[tuple[int, int]]


def from_disjoint_matchings(n: int, first: Edges, second: Edges) -> Array:
    """Turn an instance of Disjoint Matchings (§1) into costs for two days.

    Parameters
    ----------
    n : int
        The number of crews, and of jobs.
    first, second : iterable of (i, j)
        The pairs of a crew and a job that are allowed on day 1 and on day 2, counted from 1.

    Returns
    -------
    ndarray of shape (n, n, 2)
        An allowed pair costs 0, and any other costs 1. So the optimum is 0 exactly when the two
        sets of pairs hold disjoint perfect matchings.

    Examples
    --------
    >>> from_disjoint_matchings(2, [(1, 1), (2, 2)], [(1, 2)])[:, :, 1].tolist()
    [[1, 0], [1, 1]]
    """
    n, p = as_sizes(n, 2)
    require_generable(n, p)
    costs = np.ones((n, n, p), np.int64)
    for k, edges in enumerate((first, second)):
        for edge in edges:
            if np.shape(edge) != (2,):
                raise ValueError(f"An edge is a pair (i, j), not {edge!r}.")
            i, j = (as_integer(end, "The end of an edge", most=n) for end in edge)
            costs[i - 1, j - 1, k] = 0
    return costs


def to_triply_graded(costs: ArrayLike) -> Array:
    """Make costs that never fall as i, j or k grows, with the same optima (Theorem 3.1).

    Parameters
    ----------
    costs : array_like of shape (n, n, p)

    Returns
    -------
    ndarray of shape (n, n, p)
        The costs plus (i + j + k) times their range, which is the largest cost minus the smallest.

    Examples
    --------
    >>> to_triply_graded([[[1], [0]], [[0], [1]]])[:, :, 0].tolist()
    [[4, 4], [4, 6]]
    """
    array = as_numbers(as_costs(costs), "the costs")
    array = widen(array, terms=6 * len(array) + 1)
    steps = (np.indices(array.shape) + 1).sum(axis=0).astype(array.dtype)
    return array + steps * (array.max() - array.min())


def to_layered_monge(costs: ArrayLike) -> Array:
    """Make a cube of zeros and ones into a layered Monge array with the same optima (Theorem 3.2).

    Parameters
    ----------
    costs : array_like of shape (n, n, n)
        Every entry is 0 or 1.

    Returns
    -------
    ndarray of shape (n, n, n)
        The costs, with -(i + j)² added in every layer.

    Examples
    --------
    >>> to_layered_monge(np.ones((2, 2, 2), int))[:, :, 0].tolist()
    [[-3, -8], [-8, -15]]
    """
    cube = _as_zero_one_cube(costs)
    return cube + _minus_squared_sums(len(cube))[:, :, None]


def to_monge(costs: ArrayLike) -> Array:
    """Make a layered Monge array into a Monge array with the same optima.

    Let R be the largest cost minus the smallest. The term 2 R k (i + j) is a sum of row and column
    potentials, so subtracting it shifts all solutions alike (Observation 2.2). It leaves the
    density of each layer alone, and adds 2R to the densities across the layers, which were at least
    -2R.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        Every layer is a Monge matrix.

    Returns
    -------
    ndarray of shape (n, n, p)
        The costs minus 2 R k (i + j).

    Examples
    --------
    >>> to_monge([[[0, 0], [1, 0]], [[1, 1], [0, 1]]])[:, 0].tolist()
    [[-4, -8], [-5, -11]]
    """
    array = as_numbers(as_costs(costs), "the costs")
    n, _, p = array.shape
    array = widen(array, terms=8 * n * p + 1)
    for layer in range(p):
        violations = monge_violations(array[:, :, layer])
        if violations:
            at = violations[0]
            raise ValueError(
                f"This reduction needs Monge layers, but layer {layer + 1} is not Monge in rows "
                f"{at.row}, {at.row + 1} and columns {at.column}, {at.column + 1}. For a cube of "
                "zeros and ones, call to_layered_monge first."
            )
    i, j, k = np.indices(array.shape) + 1
    return array - (2 * k * (i + j)).astype(array.dtype) * (array.max() - array.min())


def padded_matrix(n: int, printed: bool = False) -> Array:
    """The matrix M' of Theorem 3.3, which keeps an optimum inside two of its quarters.

    Parameters
    ----------
    n : int
        The size of the hard instance.
    printed : bool
        Give the matrix as the paper prints it, which is not Monge (see notebooks/errata.md).

    Returns
    -------
    ndarray of shape (2n, 2n)
        By default -(i + j)², plus n² in the top right and bottom left quarters.

    Examples
    --------
    >>> padded_matrix(1).tolist()
    [[-4, -8], [-8, -16]]
    >>> padded_matrix(2, printed=True).tolist()
    [[-4, -9, 2, 2], [-9, -16, 4, 4], [2, 4, 0, 0], [2, 4, 0, 0]]
    """
    n = as_integer(n, "n")
    require_generable(2 * n, 1, f"The padded matrix for n = {n} would have")
    if printed:
        y = np.repeat(n * np.arange(1, n + 1, dtype=np.int64)[:, None], n, axis=1)
        return np.block([[_minus_squared_sums(n), y], [y.T, np.zeros_like(y)]])
    half = np.arange(2 * n) // n
    return _minus_squared_sums(2 * n) + n**2 * (half[:, None] != half)


def to_padded(costs: ArrayLike, printed: bool = False) -> Array:
    """Pad a cube of zeros and ones to Monge layers with twice as many crews (Theorem 3.3).

    Parameters
    ----------
    costs : array_like of shape (n, n, n)
        Every entry is 0 or 1.
    printed : bool
        Use the paper's matrix M' as it is printed; see `padded_matrix`.

    Returns
    -------
    ndarray of shape (2n, 2n, n)
        Each layer is M', with the same layer of `costs` added to its top left quarter.

    Examples
    --------
    >>> to_padded(np.zeros((2, 2, 2), int)).shape
    (4, 4, 2)
    """
    cube = _as_zero_one_cube(costs)
    n = len(cube)
    return np.pad(cube, ((0, n), (0, n), (0, 0))) + padded_matrix(n, printed)[:, :, None]


def pad_solution(solution: Solution) -> Solution:
    """Carry a solution of the hard instance over to the instance of `to_padded`.

    Parameters
    ----------
    solution : Solution
        A solution for n crews.

    Returns
    -------
    Solution
        A solution for 2n crews, with one copy in the top left quarter and one in the bottom right.

    Examples
    --------
    >>> pad_solution(Solution.from_rectangle([[1, 2], [2, 1]]))
    Solution.from_rectangle([[1, 2, 3, 4], [2, 1, 4, 3]])
    """
    rectangle = as_solution(solution).rectangle
    return Solution(np.hstack([rectangle, rectangle + solution.n]))


def unpad_solution(solution: Solution) -> Solution:
    """Carry a solution of the instance of `to_padded` back to the hard instance.

    Parameters
    ----------
    solution : Solution
        A solution for 2n crews that keeps to the top left and bottom right quarters, as optima do.

    Returns
    -------
    Solution
        Its top left quarter.

    Examples
    --------
    >>> unpad_solution(Solution.from_rectangle([[1, 2, 4, 3], [2, 1, 3, 4]]))
    Solution.from_rectangle([[1, 2], [2, 1]])
    """
    n = as_solution(solution).n // 2
    if solution.n % 2 or solution.rectangle[:, :n].max() > n:
        raise ValueError("The solution does not split into a top left and a bottom right half.")
    return Solution(solution.rectangle[:, :n])


def _minus_squared_sums(n: int) -> Array:
    """The Monge matrix -(i + j)², whose density is 2 everywhere."""
    i, j = np.indices((n, n), np.int64) + 1
    return -((i + j) ** 2)


def _as_zero_one_cube(costs: ArrayLike) -> Array:
    array = as_costs(costs)
    n, _, p = array.shape
    if p != n:
        raise ValueError(f"This reduction needs p = n, but p = {p} and n = {n}.")
    if not ((array == 0) | (array == 1)).all():
        raise ValueError("This reduction needs costs that are all 0 or 1.")
    return array.astype(np.int64)
