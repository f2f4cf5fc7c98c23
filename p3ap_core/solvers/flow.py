"""Equal layers (§1): a minimum-cost p-factor, split into p perfect matchings."""

import numpy as np

from ..arrays import Array, as_costs, place
from ..monge import is_layered_monge
from ..solution import Solution
from .highs import choose_cells
from .result import Result


def has_equal_layers(costs: Array) -> bool:
    return all(np.array_equal(costs[:, :, k], costs[:, :, 0]) for k in range(1, costs.shape[2]))


def solve(costs: Array, seconds: float) -> Result:
    """Each row sends p units and each column takes p, at most one through any cell."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_bipartite_matching

    costs = as_costs(costs)
    n, _, p = costs.shape
    layer = costs[:, :, :1]
    if not has_equal_layers(costs):
        *cell, k = np.argwhere(costs != layer)[0]
        raise ValueError(
            f'Method "flow" needs equal layers, but layers 1 and {k + 1} differ at {place(cell)}. '
            'Use method="auto".'
        )
    monge = is_layered_monge(layer)
    choice = choose_cells(layer, p, 2 * p - 2 if monge else n, monge, seconds)
    i, j = choice.cells[:2]
    rows = []
    for _ in range(p):  # a regular bipartite graph always has a perfect matching (König)
        graph = csr_array((np.ones(len(i)), (i.astype(np.int32), j.astype(np.int32))), (n, n))
        rows.append(maximum_bipartite_matching(graph, perm_type="row"))
        left = rows[-1][j] != i
        i, j = i[left], j[left]
    return choice.result(Solution(np.array(rows) + 1), costs, "flow")
