"""Local search by swaps (§4.1). Notebook 04 teaches it.

SWAP(r, q, k) exchanges the symbols r and q in row k of the Latin rectangle: on day k, the crews r
and q exchange their jobs. The swap is *feasible* if no column then holds a symbol twice. If the
swap puts the two symbols in order and layer k is a Monge matrix, then the Monge inequality says
that the cost does not rise (Observation 4.1).

`Solution.swap` makes one swap. This module finds the swaps that are worth making.
"""

from __future__ import annotations

from itertools import combinations

from numpy.typing import ArrayLike

from ._numerics.arrays import Number, widen
from ._numerics.validation import as_costs
from .solution import Solution, as_costs_of, as_solution, swap_blockers

__all__ = ["descend"]

Swap = tuple[int, int, int]  # (r, q, k), with r < q


def improving_swaps(solution: Solution, costs: ArrayLike) -> dict[Swap, Number]:
    """The feasible swaps that lower the cost, each with its saving, the largest saving first.

    >>> improving_swaps(Solution.from_rectangle([[2, 1]]), [[[0], [3]], [[4], [0]]])
    {(1, 2, 1): 7}
    """
    c = widen(as_costs(as_costs_of(solution, costs)), terms=4).tolist()
    savings = {}
    for k, symbols in enumerate((solution.rectangle - 1).tolist()):
        for left, right in combinations(range(solution.n), 2):
            a, b = symbols[left], symbols[right]
            cost_before = c[a][left][k] + c[b][right][k]
            cost_after = c[b][left][k] + c[a][right][k]
            swap = (min(a, b) + 1, max(a, b) + 1, k + 1)
            if cost_after < cost_before and not swap_blockers(solution, *swap):
                savings[swap] = cost_before - cost_after
    return dict(sorted(savings.items(), key=lambda item: -item[1]))


def descend(solution: Solution, costs: ArrayLike) -> Solution:
    """Make the swap that saves most, again and again, until no feasible swap lowers the cost.

    Parameters
    ----------
    solution : Solution
        The solution to start from.
    costs : array_like of shape (n, n, p)
        The cost array. It need not be Monge.

    Returns
    -------
    Solution
        A local optimum. It need not be an optimal solution.

    Examples
    --------
    >>> descend(Solution.from_rectangle([[2, 1]]), [[[0], [3]], [[4], [0]]])
    Solution.from_rectangle([[1, 2]])
    """
    while True:
        savings = improving_swaps(solution, costs)
        if not savings:
            return solution
        best_swap = next(iter(savings))
        solution = solution.swap(*best_swap)


def cycles(solution: Solution) -> list[list[int]]:
    """The columns of a 2 x n rectangle, grouped into cycles.

    In a cycle, the bottom symbol of each column is the top symbol of the next column.

    >>> cycles(Solution([[3, 1, 5, 2, 4], [2, 4, 3, 5, 1]]))
    [[1, 4, 3], [2, 5]]
    """
    if as_solution(solution).p != 2:
        raise ValueError(f"Columns form cycles only for p = 2, not for p = {solution.p}.")
    top, bottom = solution.rectangle.tolist()
    next_column = {j: top.index(symbol) + 1 for j, symbol in enumerate(bottom, 1)}
    found = []
    while next_column:
        cycle = []
        j = min(next_column)
        while j in next_column:
            cycle.append(j)
            j = next_column.pop(j)
        found.append(cycle)
    return found
