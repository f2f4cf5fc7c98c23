"""Count the optimal solutions."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import has_forbidden_cell, is_whole
from .._numerics.validation import as_costs
from ..monge import excess
from . import brute_force, dp


def count_optima(costs: ArrayLike) -> int:
    """Count the optimal solutions.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        Whole numbers. Either p <= 3 and the layers are strictly Monge (no 2 x 2 submatrix has a
        tie), or the instance is small enough for brute force.

    Returns
    -------
    int
        The exact number of solutions of least cost.

    Raises
    ------
    ValueError
        For any other costs, where the count would not be certain.

    Examples
    --------
    With equal costs, each of the twelve Latin squares of order 3 is optimal.

    >>> count_optima([[[0] * 3] * 3] * 3)
    12
    """
    array = as_costs(costs)
    n, _, p = array.shape
    if not is_whole(array):
        raise ValueError("Rounding hides ties between decimal costs. Scale them to integers.")
    if p <= limits.DP_LAYERS and not has_forbidden_cell(array) and (excess(array) < 0).all():
        return dp.count_optima(array)
    if brute_force.can_search(n, p):
        return brute_force.search(array)[1]
    raise ValueError(
        "The count would not be certain. It needs strictly Monge layers (no 2 x 2 with a tie) and "
        f"p <= {limits.DP_LAYERS}, or an instance small enough for brute force."
    )
