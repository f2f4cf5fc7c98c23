"""Equal layers (§1), where it only matters which cells are filled.

The filled cells form a p-factor: p cells in each row and in each column. A cheapest one is a
minimum-cost flow, which `milp/model.py` finds. It then splits into p perfect matchings.
"""

import numpy as np

from .._numerics.arrays import Array, format_index
from ..solution import Solution


def has_equal_layers(costs: Array) -> bool:
    return all(np.array_equal(costs[:, :, k], costs[:, :, 0]) for k in range(1, costs.shape[2]))


def require_equal_layers(costs: Array) -> None:
    if not has_equal_layers(costs):
        *cell, k = np.argwhere(costs != costs[:, :, :1])[0]
        raise ValueError(
            f'Method "flow" needs equal layers, but layers 1 and {k + 1} differ at '
            f'{format_index(cell)}. Use method="auto".'
        )


def split_into_layers(i: Array, j: Array, p: int) -> Solution:
    """A solution that fills the cells (i, j), of which each row and each column has p."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    n = len(i) // p
    rows = []
    for _ in range(p):  # a regular bipartite graph always has a perfect matching (König)
        graph = csr_array((np.ones(len(i)), (i.astype(np.int32), j.astype(np.int32))), (n, n))
        rows.append(maximum_bipartite_matching(graph, perm_type="row"))
        unmatched = rows[-1][j] != i
        i, j = i[unmatched], j[unmatched]
    return Solution(np.array(rows) + 1)
