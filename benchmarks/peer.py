"""What a user would write without this package. It imports nothing from it."""

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array


def optimum(costs: np.ndarray, tuned: bool = True) -> int:
    """HiGHS with a zero gap. If `tuned`: on the band, with reduced costs."""
    n, _, p = costs.shape
    diagonal = np.arange(n)
    max_offset = 2 * p - 2 if tuned else n
    i = np.repeat(diagonal, 2 * max_offset + 1)
    j = i + np.tile(np.arange(-max_offset, max_offset + 1), n)
    inside = (j >= 0) & (j < n)
    i, j = i[inside], j[inside]
    objective = costs[i, j]
    if tuned:
        steps = costs[diagonal[:-1], diagonal[1:]] - costs[diagonal[:-1], diagonal[:-1]]
        potentials = np.vstack([np.zeros((1, p), int), steps.cumsum(axis=0)])
        objective = objective - (costs[diagonal, diagonal] - potentials)[i] - potentials[j]

    # Each variable is in a row constraint and a column constraint (= 1), and a cell's (<= 1).
    x = np.arange(objective.size)
    cell, k = np.divmod(x, p)
    rows = np.concatenate([i[cell] * p + k, (n + j[cell]) * p + k, 2 * n * p + cell])
    matrix = csr_array((np.ones(len(rows)), (rows, np.tile(x, 3))))
    answer = milp(
        objective.ravel(),
        constraints=LinearConstraint(matrix, np.arange(matrix.shape[0]) < 2 * n * p, 1),
        integrality=1,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    return int(costs[i, j].ravel()[answer.x > 0.5].sum())
