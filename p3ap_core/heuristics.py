"""Simple solutions, to start a search from or to compare with. None is optimal in general."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ._numerics.arrays import allowed_cells, as_floats_up_to_scale
from ._numerics.assignment import cheapest_permutation
from ._numerics.validation import as_costs, as_sizes
from .solution import Solution

__all__ = ["layer_by_layer"]


def take_turns(n: int, p: int) -> Solution:
    """Layer 1 is the identity; in each later layer every row moves on by one column.

    >>> take_turns(3, 2)
    Solution.from_rectangle([[1, 2, 3], [3, 1, 2]])
    """
    n, p = as_sizes(n, p)
    return Solution((np.arange(n) - np.arange(p)[:, None]) % n + 1)


def narrowest_plan(n: int, p: int) -> Solution:
    """A plan within offset p - 1: odd and even columns step apart, and bounce off the ends.

    >>> narrowest_plan(5, 3).max_offset
    2
    """
    columns = np.arange(n)
    rows = (columns + (-1) ** columns * np.arange(1 - p, p, 2)[:, None]) % (2 * n)
    return Solution(np.minimum(rows, 2 * n - 1 - rows) + 1)


def layer_by_layer(costs: ArrayLike) -> Solution:
    """Plan greedily: give each layer in turn its cheapest permutation among the cells still empty.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        The cost array. It need not be Monge.

    Returns
    -------
    Solution
        It need not be optimal. A layer that cannot avoid the forbidden cells takes some of them,
        and the solution then costs inf.

    Examples
    --------
    >>> layer_by_layer([[[0, 0], [1, 9]], [[1, 9], [0, 0]]])
    Solution.from_rectangle([[1, 2], [2, 1]])
    """
    array = as_costs(costs)
    n, _, p = array.shape
    rows = []
    taken = np.zeros((n, n), bool)
    for k in range(p):  # by Hall's theorem there is always room for one more
        layer = as_floats_up_to_scale(array[:, :, k].T)
        try:
            i = cheapest_permutation(np.where(taken, np.inf, layer))
        except ValueError:  # every permutation that is left uses a forbidden cell
            i = cheapest_permutation(np.where(taken, np.inf, ~allowed_cells(layer)))
        taken[np.arange(n), i] = True
        rows.append(i + 1)
    return Solution(np.array(rows))
