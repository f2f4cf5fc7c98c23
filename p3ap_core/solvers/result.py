"""The result of a solver, and the rule that decides whether it counts as optimal."""

import math
from dataclasses import dataclass
from fractions import Fraction

from .._numerics.arrays import Array, Number, format_number
from .._numerics.tolerance import exact_cost, optimality_tolerance
from ..solution import Solution


@dataclass(frozen=True, repr=False)
class Result:
    """What `solve` returns: a solution, its cost, and what is proved about it.

    Attributes
    ----------
    cost : int or float
        The total cost of `solution`. It is exact for integer costs.
    solution : Solution
        The best solution found.
    method : str
        The method that found it. It is never "auto".
    optimal : bool
        True only if the solution is proved optimal: exactly for whole costs, and within the
        tolerance of docs/correctness.md for other floats.
    bound : int or float
        A lower bound on the cost of every solution. If `optimal` is true, it equals `cost`.

    Examples
    --------
    >>> from p3ap_core import solve
    >>> result = solve([[[1, 5], [2, 9]], [[4, 6], [3, 8]]])
    >>> result.cost, result.optimal, result.bound
    (19, True, 19)
    >>> result.solution.rectangle.shape
    (2, 2)
    """

    cost: Number
    solution: Solution
    method: str
    optimal: bool
    bound: Number

    def __repr__(self) -> str:
        bound = "" if self.optimal else f", bound={format_number(self.bound)}"
        cost = format_number(self.cost)
        return f"Result(cost={cost}, method={self.method!r}, optimal={self.optimal}{bound})"

    def _repr_html_(self) -> str:
        verdict = (
            "proved optimal" if self.optimal else f"not proved; bound {format_number(self.bound)}"
        )
        heading = f"<p>Cost <b>{format_number(self.cost)}</b> ({verdict}, method {self.method})</p>"
        return heading + (self.solution._repr_html_() or "")


def optimal_result(solution: Solution, costs: Array, method: str) -> Result:
    """The result for a solution that is known to be optimal."""
    cost = solution.cost(costs)
    return Result(cost, solution, method, optimal=True, bound=cost)


def result_with_bound(
    solution: Solution, costs: Array, method: str, lower_bound: Fraction
) -> Result:
    """The result for a solution and a proved lower bound: test (1.1) of docs/correctness.md."""
    gap = exact_cost(solution.cells, costs) - lower_bound
    if gap <= 0 or gap <= optimality_tolerance(solution.cells, costs):
        return optimal_result(solution, costs, method)
    cost = solution.cost(costs)
    bound = _round_down(lower_bound) if isinstance(cost, float) else math.ceil(lower_bound)
    return Result(cost, solution, method, optimal=False, bound=bound)


def _round_down(value: Fraction) -> float:
    nearest = float(value)
    return nearest if nearest <= value else math.nextafter(nearest, -math.inf)
