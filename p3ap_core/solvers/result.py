"""What every solver returns."""

from dataclasses import dataclass

from ..arrays import Array, Number, digits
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
        bound = "" if self.optimal else f", bound={digits(self.bound)}"
        cost = digits(self.cost)
        return f"Result(cost={cost}, method={self.method!r}, optimal={self.optimal}{bound})"

    def _repr_html_(self) -> str:
        verdict = "proved optimal" if self.optimal else f"not proved; bound {digits(self.bound)}"
        heading = f"<p>Cost <b>{digits(self.cost)}</b> ({verdict}, method {self.method})</p>"
        return heading + (self.solution._repr_html_() or "")


def proved(solution: Solution, costs: Array, method: str) -> Result:
    """The result of an exact method."""
    cost = solution.cost(costs)
    return Result(cost, solution, method, optimal=True, bound=cost)
