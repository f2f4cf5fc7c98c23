"""What every solver returns."""

import math
from dataclasses import dataclass
from fractions import Fraction

from .._numerics.arrays import Array, Number, format_number
from .._numerics.tolerance import exact_cost, tolerance
from ..solution import Solution


@dataclass(frozen=True, repr=False)
class Result:
    """A solution and its cost. `optimal` is True only when proved; no solution is below `bound`."""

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


def proved(solution: Solution, costs: Array, method: str) -> Result:
    """The result of an exact method."""
    cost = solution.cost(costs)
    return Result(cost, solution, method, optimal=True, bound=cost)


def judged(solution: Solution, costs: Array, method: str, floor: Fraction) -> Result:
    """The result of a method that has shown that no plan costs less than `floor`."""
    gap = exact_cost(solution, costs) - floor
    if gap <= 0 or gap <= tolerance(solution, costs):
        return proved(solution, costs, method)
    cost = solution.cost(costs)
    bound: Number = math.ceil(floor)
    if isinstance(cost, float):
        bound = float(floor) if float(floor) <= floor else math.nextafter(floor, -math.inf)
    return Result(cost, solution, method, optimal=False, bound=bound)
