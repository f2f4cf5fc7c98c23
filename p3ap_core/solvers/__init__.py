"""One file a method, and `solve` to choose among them."""

from .choose import METHODS, count_optima, solve, solve_within
from .dp.sweep import cut_costs, graph_size
from .result import Result

__all__ = ["METHODS", "Result", "count_optima", "cut_costs", "graph_size", "solve", "solve_within"]
