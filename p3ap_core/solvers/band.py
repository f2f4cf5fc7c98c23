"""The band of Theorem 4.3 in exact integers, and how far it can be trusted on rounded costs."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from .._numerics.arrays import Array, exact_sum, has_forbidden_cell, widen
from .._numerics.tolerance import as_integers
from .._numerics.validation import checked_entries
from ..monge import (
    is_exactly_monge,
    monge_from_density,
    potentials_from_diagonals,
    require_layered_monge,
)


@dataclass(frozen=True)
class Band:
    """The cost of (i, columns[i, d], k), in units, is prices[i, d, k] plus two line terms."""

    prices: Array
    columns: Array  # clipped to the square
    row_terms: Array
    column_terms: Array
    unit: Fraction

    def fees(self) -> Fraction:
        """What every plan pays in line terms."""
        return int(exact_sum(self.row_terms) + exact_sum(self.column_terms)) * self.unit


def read_band(costs: Array, reach: int) -> Band:
    """The cells with |i - j| <= reach. No other is read."""
    n, _, p = costs.shape
    at = np.arange(n)
    columns = (at[:, None] + np.arange(-reach, reach + 1)).clip(0, n - 1)
    values = checked_entries(costs, (at[:, None], columns))
    if has_forbidden_cell(values):
        require_layered_monge(values, "dp")
    integers, unit = as_integers(values)
    band = widen(integers, terms=8 * n)
    row_terms, column_terms = potentials_from_diagonals(
        band[:, reach], band[:-1, reach + bool(reach)]
    )
    prices = widen(band - row_terms[:, None] - column_terms[columns], terms=4 * n * p)
    return Band(prices, columns, row_terms, column_terms, unit)


def floor_of_square(costs: Array, floor: Fraction, tolerance: float) -> Fraction:
    """A lower bound for all plans, from one for those in the band, on costs that pass as Monge.

    Rounding may have broken the Monge property, and Theorem 4.3 with it. So write the costs as
    a share of an exactly Monge array, for which the band is enough, plus a rest, for which line
    terms give a bound. Half of the `tolerance` is spent on a smaller share, and a safer rest.
    """
    if costs.dtype.kind != "f" or is_exactly_monge(costs):
        return floor
    n, _, p = costs.shape
    band = read_band(costs, max(1, 2 * p - 2))
    above_fees = max(Fraction(0), floor - band.fees())
    share = max(0.0, 1 - tolerance / 2 / float(above_fees)) if above_fees else 0.0
    bound, doubt = Fraction(share) * above_fees, n * 2.0**-50  # the rounding of n additions
    for k in range(p):
        monge, layer = _monge_part(costs, band, k), widen(costs[:, :, k], terms=1)
        near = np.take_along_axis(monge, band.columns, axis=1) * (1 - doubt)
        shortfall = (_as_floats(band.prices[:, :, k], band.unit) - near).max(axis=1)
        bound -= Fraction(share * (1 + doubt) * math.fsum(shortfall))
        rest = layer - monge * (share * (1 + doubt)) - (abs(layer) + monge) * 2.0**-50
        fees = (_as_floats(band.column_terms[:, k], band.unit), rest.mean(axis=0), np.zeros(n))
        bound += max(_floor_by_line_terms(rest, fee) for fee in fees)
    return bound


def _monge_part(costs: Array, band: Band, k: int) -> Array:
    """The Monge matrix that has the band's density wherever that is more than rounding."""
    prices, columns = band.prices[:, :, k], band.columns[:-1]
    exact = prices[:-1, 2:] + prices[1:, :-2] - prices[:-1, 1:-1] - prices[1:, 1:-1]
    i, d = np.nonzero(columns[:, 2:] > columns[:, 1:-1])
    j, slack = columns[i, d + 1], _as_floats(exact[i, d], band.unit)
    density = np.zeros((len(columns), len(columns)))
    density[i, j] = slack * (slack > 2 * np.finfo(costs.dtype).eps * abs(costs[i, j, k]))
    return monge_from_density(np.triu(density, 1), np.tril(density))


def _floor_by_line_terms(matrix: Array, column_terms: Array) -> Fraction:
    """No permutation costs less than the column terms and the least of what is left in each row."""
    row_terms = (matrix - column_terms).min(axis=1)
    terms = np.concatenate([row_terms, column_terms]).astype(float)
    return Fraction(math.fsum(terms)) - Fraction(math.fsum(abs(terms))) / 2**50


def _as_floats(integers: Array, unit: Fraction) -> Array:
    return (integers.astype(object) / unit.denominator).astype(float)
