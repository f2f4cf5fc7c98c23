"""One file a method, and `solve` to choose among them."""

from .choose import METHODS, count_optima, solve
from .dp import cut_costs
from .ilp import solve_within
from .result import Result

__all__ = ["METHODS", "Result", "count_optima", "cut_costs", "solve", "solve_within"]
