"""What a user would write without this package. It imports nothing from it."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array


def optimum(costs: np.ndarray, tuned: bool = True) -> int:
    """HiGHS with a zero gap. If `tuned`: on the band, with row and column terms taken out."""
    n, _, p = costs.shape
    at, reach = np.arange(n), 2 * p - 2 if tuned else n
    i = np.repeat(at, 2 * reach + 1)
    j = i + np.tile(np.arange(-reach, reach + 1), n)
    i, j = i[(j >= 0) & (j < n)], j[(j >= 0) & (j < n)]
    prices = costs[i, j]
    if tuned:
        steps = costs[at[:-1], at[1:]] - costs[at[:-1], at[:-1]]
        columns = np.vstack([np.zeros((1, p), int), steps.cumsum(axis=0)])
        prices = prices - (costs[at, at] - columns)[i] - columns[j]
    x = np.arange(prices.size)
    cell, k = np.divmod(x, p)
    rows = np.concatenate([i[cell] * p + k, (n + j[cell]) * p + k, 2 * n * p + cell])
    matrix = csr_array((np.ones(len(rows)), (rows, np.tile(x, 3))))
    answer = milp(
        prices.ravel(),
        constraints=LinearConstraint(matrix, np.arange(matrix.shape[0]) < 2 * n * p, 1),
        integrality=1,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    return int(costs[i, j].ravel()[answer.x > 0.5].sum())
