"""The planar 3-dimensional assignment problem with Monge-like costs (arXiv:1405.5210).

Costs are one array ``costs[i, j, k]`` of shape (n, n, p). NumPy indexing counts from 0;
everything else counts from 1, as the paper does.

>>> solve(single_block_example()).cost
-398982
"""

from .files import load_costs, save_costs
from .generators import distribution_array, random_layered_monge, random_solution
from .monge import is_layered_monge, is_monge, monge_violations
from .pivotal import push_to_band
from .single_block import long_block_example, single_block_example
from .solution import Solution
from .solvers import Result, count_optima, solve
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
    "push_to_band",
    "random_layered_monge",
    "random_solution",
    "save_costs",
    "single_block_example",
    "solve",
    "tight_band_example",
]
