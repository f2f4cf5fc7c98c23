"""The linear relaxation of the integer program of §1, in which a variable may be a fraction.

HiGHS finds the solution and suggests potentials. The bound is their exact sum, so it is true
whatever HiGHS has rounded.
"""

from __future__ import annotations

import math
import time
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import Array, Number, allowed_cells, format_number, is_whole
from .._numerics.scaling import infeasible_error
from .._numerics.tolerance import as_integers
from .._numerics.validation import as_costs
from ..monge import is_exactly_monge, is_layered_monge
from ..pivotal import band_reach
from .choose import TIME_LIMIT, as_seconds
from .edition import require_highs
from .interrupts import run_or_stop
from .milp import highs

_FINE = 2**50  # The costs are multiplied by this, so that whole potentials are fine enough.
_BITS_FOR_HIGHS = 20  # Its costs are scaled to this size.


@dataclass(frozen=True, repr=False, eq=False)
class Relaxation:
    """What `relax` returns.

    Attributes
    ----------
    bound : float
        The optimum of the relaxation. No solution costs less. From 2**53 on it is an int.
    x : ndarray of shape (n, n, p)
        An optimal vertex: ``x[i, j, k]`` is the share of job j that crew i does on day k.
    """

    bound: Number
    x: Array

    def __repr__(self) -> str:
        fractions = np.count_nonzero(self.x % 1)
        return f"Relaxation(bound={format_number(self.bound)}, with {fractions} fractions in x)"


def relax(costs: ArrayLike, *, time_limit: float | None = TIME_LIMIT) -> Relaxation:
    """Solve the linear relaxation, in which crews may share a job.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        Any costs, as for `solve`.
    time_limit : float or None
        The seconds after which to give up. None means no limit.

    Returns
    -------
    Relaxation
        Its `bound` and its solution `x`, which `plots.plot_layers` can show.

    Raises
    ------
    ValueError
        If the costs are malformed, the program is too large, or even fractions cannot avoid the
        forbidden cells.
    TimeoutError
        If time runs out.

    Examples
    --------
    >>> relax([[[1, 5], [2, 9]], [[4, 6], [3, 8]]])
    Relaxation(bound=19.0, with 0 fractions in x)
    """
    deadline = time.monotonic() + as_seconds(time_limit)
    array = as_costs(costs)
    n, _, p = array.shape
    i, j, k = _variables(array)
    integers, unit = as_integers(array[i, j, k])
    _, cell_of = np.unique(i * n + j, return_inverse=True)

    # A further variable leaves each cell empty, so that every constraint is an equation.
    cells = 2 * n * p + np.arange(cell_of.max() + 1)
    none = np.full_like(cells, -1)
    fills = [i * p + k, (n + j) * p + k, cells[cell_of]]
    fine_costs = np.append(integers.astype(object) * _FINE, np.zeros(len(cells), object))
    whole = is_whole(array[i, j, k])
    accuracy = _FINE >> 24 if whole else int(np.median(abs(fine_costs[: len(i)]))) >> 30
    total, values = _solve(fine_costs, np.hstack([fills, [none, none, cells]]), accuracy, deadline)

    x = np.zeros(array.shape)
    x[i, j, k] = values[: len(i)]
    bound = Fraction(total, _FINE) * unit
    if whole and (math.ceil(bound) - bound < 1e-6 or abs(bound) >= 2**53):
        bound = Fraction(math.ceil(bound))  # which is still a bound, as every total is whole
    return Relaxation(int(bound) if whole and abs(bound) >= 2**53 else float(bound), x)


def _variables(costs: Array) -> tuple[Array, ...]:
    """The allowed cells. On Monge layers those of the band suffice, for fractions too."""
    n, _, p = costs.shape
    reach = band_reach(p) if is_layered_monge(costs) and is_exactly_monge(costs) else n
    in_band = np.tri(n, k=reach, dtype=bool) & ~np.tri(n, k=-reach - 1, dtype=bool)
    is_variable = allowed_cells(costs) & in_band[:, :, None]
    if is_variable.sum() > limits.PROGRAM_VARIABLES:
        raise ValueError(
            f"This program would have {is_variable.sum():,} variables, past the limit of "
            f"{limits.PROGRAM_VARIABLES:,}. Use a smaller instance."
        )
    if not (is_variable.any(axis=0).all() and is_variable.any(axis=1).all()):
        raise infeasible_error()
    return np.nonzero(is_variable)


def _solve(costs: Array, constraints: Array, accuracy: int, deadline: float) -> tuple[int, Array]:
    """A lower bound, and values that cost at most `accuracy` more, or as little more as we can.

    Floats see only the leading digits of the costs. So the program is solved again on the reduced
    costs, for as long as that brings the two much closer.
    """
    costs, bound = _minus(costs, constraints, np.zeros(constraints.max() + 1, object))
    gap = int(costs.max()) + 1
    while True:
        cap = 2 ** min(int(costs.max()), gap << 10).bit_length()
        scaled = (np.minimum(costs, np.array(cap, object)) << _BITS_FOR_HIGHS) / cap
        prices, values = _run_highs(scaled.astype(float), constraints, deadline)
        potentials = [round(Fraction(price) * cap) >> _BITS_FOR_HIGHS for price in prices.tolist()]
        costs, gain = _minus(costs, constraints, np.array(potentials, object))
        bound += gain
        previous_gap, gap = gap, int(costs[values > 0].sum())
        if gap <= accuracy or 1000 * gap > previous_gap:
            return bound, values


def _run_highs(costs: Array, constraints: Array, deadline: float) -> tuple[Array, Array]:
    require_highs()
    seconds = max(0.0, deadline - time.monotonic())
    prices, values = run_or_stop(
        lambda stop: highs.relax_cover(costs, constraints, math.inf, seconds, stop)
    )
    if values.any():
        return prices, values.round(9).clip(0, 1) + 0.0  # The sum turns -0.0 into 0.0.
    if time.monotonic() < deadline:
        raise infeasible_error()
    raise TimeoutError("Time ran out before the relaxation was solved. Give a longer time limit.")


def _minus(costs: Array, constraints: Array, potentials: Array) -> tuple[Array, int]:
    """Subtract the potentials, and then minima, so that no cost is negative. Also their total."""
    padded = np.append(potentials, 0)  # for the constraint -1, which is none
    costs = costs - padded[constraints].sum(axis=0)
    total = int(potentials.sum())
    for constraint_of in constraints[::-1]:
        minima = np.zeros(len(padded), object)
        minima[constraint_of] = costs
        np.minimum.at(minima, constraint_of, costs)
        minima[-1] = 0
        costs = costs - minima[constraint_of]
        total += int(minima.sum())
    return costs, total
