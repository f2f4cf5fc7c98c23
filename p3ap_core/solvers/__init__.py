"""The solvers. `solve`, in choose.py, picks a method.

The methods are `blocks`, `dp` and `guided` for Monge layers, `milp` for any costs (with `flow` for
equal layers and `assignment` for one layer), and `brute_force`. docs/correctness.md shows why a
result with ``optimal=True`` is optimal.
"""

from .all_optima import count_optima, optima
from .choose import METHODS, solve, solve_within
from .dp.sweep import cut_costs, graph_size
from .relaxation import relax
from .result import Result

__all__ = [
    "METHODS",
    "Result",
    "count_optima",
    "cut_costs",
    "graph_size",
    "optima",
    "relax",
    "solve",
    "solve_within",
]
