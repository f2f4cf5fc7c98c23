"""The planar 3-dimensional assignment problem with Monge-like costs (arXiv:1405.5210).

Give n crews n jobs on each of p days, at least cost, with no crew on the same job twice. The costs
are one array ``costs[i, j, k]`` of shape (n, n, p). NumPy indexing counts from 0; everything else
counts from 1, as the paper does.

>>> solve(single_block_example()).cost
-398982

The core is six modules. Read them in this order:

1. `solution`: a solution as a Latin rectangle and as a partial Latin square, and the swap (§2.1).
2. `monge`: the Monge property and its tests (§2.2).
3. `generators`: distribution arrays, and random instances.
4. `swaps`: local search by swaps (§4.1).
5. `pivotal`: the moves that push a solution into a band around the diagonal (§4.3).
6. `dynamic_programme`: the algorithm that searches that band row by row (§5).

The rest of the paper is in `single_block` (§4.2), `tight_band` (§4.3), `reductions` (§3),
`dominance` (§4.1) and `heuristics`, and `target_sums` answers its last open question. The two entry
points are `cli` and `figures`. The folders hold the fast solvers and all that delivers the course;
CONTRIBUTING.md has a map of them.
"""

from .files import load_costs, save_costs, save_model
from .generators import distribution_array, random_layered_monge, random_solution
from .monge import is_layered_monge, is_monge, monge_violations
from .pivotal import push_to_band
from .single_block import long_block_example, single_block_example
from .solution import Solution
from .solvers import Result, count_optima, optima, relax, solve
from .tight_band import tight_band_example

__all__ = [
    "Result",
    "Solution",
    "count_optima",
    "distribution_array",
    "is_layered_monge",
    "is_monge",
    "load_costs",
    "long_block_example",
    "monge_violations",
    "optima",
    "push_to_band",
    "random_layered_monge",
    "random_solution",
    "relax",
    "save_costs",
    "save_model",
    "single_block_example",
    "solve",
    "tight_band_example",
]
