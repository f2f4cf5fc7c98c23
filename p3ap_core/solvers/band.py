"""Theorem 4.3: on Monge layers, some optimal solution has |i - j| <= 2p - 2 in every filled cell.

This module reads that band as exact integers, and extends a lower bound from it to the square.
"""

from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from .._numerics import bounds
from .._numerics.arrays import Array, exact_sum, has_forbidden_cell, widen
from .._numerics.tolerance import as_integers
from .._numerics.validation import checked_entries
from ..monge import (
    is_exactly_monge,
    monge_from_density,
    potentials_from_diagonals,
    require_layered_monge,
)
from ..pivotal import band_reach


@dataclass(frozen=True)
class Band:
    """The costs near the diagonal, in integers. With j = columns[i, d], exactly

    costs[i, j, k] = unit * (reduced_costs[i, d, k] + row_potentials[i, k]
                             + column_potentials[j, k]).
    """

    reduced_costs: Array
    columns: Array  # where the band leaves the square, the first or the last column is repeated
    row_potentials: Array
    column_potentials: Array
    unit: Fraction

    def potential_total(self) -> Fraction:
        """What every solution costs on top of its reduced costs (Observation 2.2)."""
        return int(exact_sum(self.row_potentials) + exact_sum(self.column_potentials)) * self.unit


def read_band(costs: Array, max_offset: int) -> Band:
    """The cells with |i - j| <= max_offset. No other cell is read."""
    n, _, p = costs.shape
    rows = np.arange(n)[:, None]
    columns = (rows + np.arange(-max_offset, max_offset + 1)).clip(0, n - 1)
    values = checked_entries(costs, (rows, columns))
    if has_forbidden_cell(values):
        require_layered_monge(values, "dp")  # which refuses the forbidden cell
    integers, unit = as_integers(values)
    band = widen(integers, terms=8 * n)
    diagonal = band[:, max_offset]
    # A band of offset 0 has no superdiagonal, and any column potentials serve for it.
    superdiagonal = band[:-1, max_offset + 1] if max_offset > 0 else diagonal[:-1]
    u, v = potentials_from_diagonals(diagonal, superdiagonal)
    reduced_costs = widen(band - u[:, None] - v[columns], terms=4 * n * p)
    return Band(reduced_costs, columns, u, v, unit)


def whole_square_bound(costs: Array, band_bound: Fraction, tolerance: float) -> Fraction:
    """A lower bound for all solutions, from one for the solutions that a band method searches.

    On exactly Monge layers the two are the same. But floats may pass the Monge test although
    rounding has broken the property, and Theorem 4.3 with it. Then we split the costs into an
    exactly Monge part, to which the theorem applies, and a remainder, which potentials bound.
    The result is inequality (3.1) of docs/correctness.md.
    """
    if costs.dtype.kind != "f" or is_exactly_monge(costs):
        return band_bound
    p = costs.shape[2]
    band = read_band(costs, max(1, band_reach(p)))
    reduced_bound = max(Fraction(0), band_bound - band.potential_total())
    weight = bounds.monge_weight(reduced_bound, tolerance)
    lower_bound = Fraction(weight) * reduced_bound - bounds.underflow_error(costs)
    for k in range(p):
        layer = costs[:, :, k]
        reduced = band.reduced_costs[:, :, k]
        potentials = bounds.as_floats(band.column_potentials[:, k], band.unit)
        density = bounds.significant_density(layer, reduced, band.columns, band.unit)
        monge = monge_from_density(np.triu(density, 1), np.tril(density))
        lower_bound -= bounds.weighted_shortfall(monge, weight, reduced, band.columns, band.unit)
        lower_bound += bounds.remainder_bound(layer, monge, weight, potentials)
    return lower_bound
