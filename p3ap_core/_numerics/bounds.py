"""Error analysis: bounds that stay true although they are computed with rounded numbers.

Sections 2 and 3 of docs/correctness.md prove the inequalities, which are cited here by number.
In a band, `columns[i, d]` is the column of the entry `reduced_costs[i, d]`, and the reduced costs
are exact integer multiples of `unit`.
"""

import math
from fractions import Fraction

import numpy as np

from .arrays import Array, largest_magnitude, widen

_ROUNDING = 2.0**-50  # eight times the relative error of one operation on float64
_SAFE_FROM_UNDERFLOW = np.float64(2.0**-800)


def drop_low_bits(integers: Array, terms: int) -> tuple[Array, int]:
    """Divide by a power of 2 and round down, so that sums of `terms` entries fit in int64.

    Also return the most that the rounding takes from one entry, before the division: see (2.1).

    >>> drop_low_bits(np.array([2**63 + 3, 7], object), terms=1)
    (array([2305843009213693952,                   1]), 3)
    """
    bits = max(0, int(terms * largest_magnitude(integers)).bit_length() - 62)
    return (integers >> bits).astype(np.int64), 2**bits - 1


def monge_weight(reduced_bound: Fraction, tolerance: float) -> float:
    """The weight θ of the Monge part: below 1 by as much as half of the tolerance allows."""
    if reduced_bound == 0:
        return 0.0
    return 1 - float(min(Fraction(1), Fraction(tolerance) / 2 / reduced_bound))


def significant_density(
    layer: Array, reduced_costs: Array, columns: Array, unit: Fraction
) -> Array:
    """The layer's density inside the band where it is larger than rounding, and 0 elsewhere."""
    upper = reduced_costs[:-1]
    lower = reduced_costs[1:]  # a column's position in the band is one less in the row below
    exact = upper[:, 2:] + lower[:, :-2] - upper[:, 1:-1] - lower[:, 1:-1]
    i, d = np.nonzero(columns[:-1, 2:] > columns[:-1, 1:-1])  # the 2 x 2s inside the square
    j = columns[i, d + 1]
    values = as_floats(exact[i, d], unit)
    noise = 2 * np.finfo(layer.dtype).eps * abs(layer[i, j])
    density = np.zeros((len(layer) - 1, len(layer) - 1))
    density[i, j] = np.where(values > noise, values, 0)
    return density


def weighted_shortfall(
    monge: Array, weight: float, reduced_costs: Array, columns: Array, unit: Fraction
) -> Fraction:
    """At least θ times what a permutation in the band saves by paying `monge` instead: (3.3)."""
    error_bound = len(monge) * _ROUNDING
    monge_at_least = np.take_along_axis(monge, columns, axis=1) * (1 - error_bound)
    row_shortfalls = (as_floats(reduced_costs, unit) - monge_at_least).max(axis=1)
    return Fraction(weight * (1 + error_bound) * math.fsum(row_shortfalls))


def remainder_bound(layer: Array, monge: Array, weight: float, potentials: Array) -> Fraction:
    """A lower bound on the cost of any permutation in ``layer - weight * monge``: (3.4).

    Any column potentials give a valid bound. The given ones are tried, and two other guesses.
    """
    error_bound = len(monge) * _ROUNDING
    wide = widen(layer, terms=1)
    remainder = wide - monge * (weight * (1 + error_bound)) - (abs(wide) + monge) * _ROUNDING
    guesses = (potentials, remainder.mean(axis=0), np.zeros(len(layer)))
    return max(_dual_bound(remainder, guess) for guess in guesses)


def underflow_error(costs: Array) -> Fraction:
    """What underflow may add to the bounds above, in all layers together: (3.6)."""
    if not ((costs != 0) & (abs(costs) < _SAFE_FROM_UNDERFLOW)).any():
        return Fraction(0)
    n, _, p = costs.shape
    return Fraction(n * p, 2**1070)


def as_floats(integers: Array, unit: Fraction) -> Array:
    """The nearest float64 to each integer times `unit`, whose numerator is 1."""
    return (integers.astype(object) / unit.denominator).astype(float)


def _dual_bound(matrix: Array, column_potentials: Array) -> Fraction:
    """No permutation costs less than the sum of feasible row and column potentials: (3.5)."""
    row_potentials = (matrix - column_potentials).min(axis=1)
    terms = np.concatenate([row_potentials, column_potentials]).astype(float)
    return Fraction(math.fsum(terms)) - Fraction(math.fsum(abs(terms))) * Fraction(_ROUNDING)
