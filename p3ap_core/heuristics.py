"""Two plans that come to mind first, to compare the optimum with. Neither is optimal in general."""

import numpy as np
from numpy.typing import ArrayLike

from .arrays import as_costs, as_sizes
from .solution import Solution

__all__ = ["layer_by_layer"]


def take_turns(n: int, p: int) -> Solution:
    """Layer 1 is the identity; in each later layer every row moves on by one column.

    >>> take_turns(3, 2)
    Solution.from_rectangle([[1, 2, 3], [3, 1, 2]])
    """
    n, p = as_sizes(n, p)
    return Solution((np.arange(n) - np.arange(p)[:, None]) % n + 1)


def layer_by_layer(costs: ArrayLike) -> Solution:
    """Give each layer in turn its cheapest permutation among the cells still empty.

    >>> layer_by_layer([[[0, 0], [1, 9]], [[1, 9], [0, 0]]])
    Solution.from_rectangle([[1, 2], [2, 1]])
    """
    from scipy.optimize import linear_sum_assignment

    array = as_costs(costs).astype(float)
    rows = []
    for k in range(array.shape[2]):  # by Hall's theorem there is always room for one more
        j, i = linear_sum_assignment(array[:, :, k].T)
        array[i, j] = np.inf
        rows.append(i + 1)
    return Solution(np.array(rows))
