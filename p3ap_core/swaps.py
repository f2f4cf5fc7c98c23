"""Local search by the swaps of §4.1."""

from itertools import combinations

from numpy.typing import ArrayLike

from ._numerics.arrays import Number, widen
from ._numerics.validation import as_costs
from .solution import Solution, as_costs_of, as_solution, swap_blockers

__all__ = ["descend"]


def improving_swaps(solution: Solution, costs: ArrayLike) -> dict[tuple[int, int, int], Number]:
    """The feasible swaps that lower the cost, best first: (r, q, k) -> what it saves.

    >>> improving_swaps(Solution.from_rectangle([[2, 1]]), [[[0], [3]], [[4], [0]]])
    {(1, 2, 1): 7}
    """
    layers = widen(as_costs(as_costs_of(solution, costs)), terms=4).transpose(2, 0, 1).tolist()
    savings = {}
    for k, (c, row) in enumerate(zip(layers, (solution.rectangle - 1).tolist(), strict=True), 1):
        for (j, a), (s, b) in combinations(enumerate(row), 2):
            saving = (c[a][j] + c[b][s]) - (c[b][j] + c[a][s])
            swap = (min(a, b) + 1, max(a, b) + 1, k)
            if saving > 0 and not swap_blockers(solution, *swap):
                savings[swap] = saving
    return dict(sorted(savings.items(), key=lambda item: -item[1]))


def descend(solution: Solution, costs: ArrayLike) -> Solution:
    """Make the best improving swap until none is left. The result need not be optimal."""
    while swaps := improving_swaps(solution, costs):
        solution = solution.swap(*next(iter(swaps)))
    return solution


def cycles(solution: Solution) -> list[list[int]]:
    """The columns of a 2 x n rectangle, by cycle: each one's bottom symbol tops the next.

    >>> cycles(Solution([[3, 1, 5, 2, 4], [2, 4, 3, 5, 1]]))
    [[1, 4, 3], [2, 5]]
    """
    if as_solution(solution).p != 2:
        raise ValueError(f"Columns form cycles only for p = 2, not for p = {solution.p}.")
    top, bottom = solution.rectangle.tolist()
    after = {j: top.index(symbol) + 1 for j, symbol in enumerate(bottom, 1)}
    found = []
    while after:
        cycle = [min(after)]
        while (j := after.pop(cycle[-1])) != cycle[0]:
            cycle.append(j)
        found.append(cycle)
    return found
