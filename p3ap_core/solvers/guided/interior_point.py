"""The linear relaxation on the band, by Mehrotra's predictor-corrector method.

Its linear systems are banded, so a step takes time linear in n, which HiGHS's methods do not. And
it ends in the middle of the optimal duals, where the fewest reduced costs are 0. No proof rests on
its accuracy: see section 9 of docs/correctness.md.

The variables are x[i, d, k], with one more layer k = p that stands for an empty cell. There is an
equation for each row and layer, for each column and layer, and for each cell.
"""

import threading
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ..._numerics.arrays import Array
from ..deadline import seconds_left

_MOST_STEPS = 80
_STEP_BACK = 0.995  # of the way to the boundary
_BLAS_SETTING = threading.Lock()  # so that each of two solves puts back the user's own setting


class Relaxed(NamedTuple):
    x: Array  # [i, d, k], with the layer for an empty cell
    column_duals: Array  # [j, k]
    cell_duals: Array  # [i, d]


def solve(filled: Array, empty: Array, columns: Array, accuracy: float, deadline: float) -> Relaxed:
    """Go on until the gap is below `accuracy`, or rounding forbids another step."""
    equations = _Equations(columns, p=filled.shape[2])
    costs = np.dstack([filled, empty])[equations.inside]  # [cell, k]
    x = np.full(costs.shape, 1 / costs.shape[1])
    slack = costs + np.median(costs) + accuracy
    duals = np.zeros(equations.count)

    for _ in range(_MOST_STEPS):
        seconds_left(deadline)
        if (x * slack).sum() < accuracy:
            break
        try:
            solve_normal = equations.factorize(x / slack)
        except np.linalg.LinAlgError:
            break
        x, slack, duals = _step(equations, solve_normal, costs, x, slack, duals)

    whole_x = np.zeros((*empty.shape, costs.shape[1]))
    whole_x[equations.inside] = x.clip(0, 1)
    cell_duals = np.zeros(empty.shape)
    cell_duals[equations.inside] = -duals[equations.lines :]
    return Relaxed(whole_x, duals[: equations.lines].reshape(len(empty), 2, -1)[:, 1], cell_duals)


def _step(
    equations: "_Equations",
    solve_normal: Callable[[Array], Array],
    costs: Array,
    x: Array,
    slack: Array,
    duals: Array,
) -> tuple[Array, Array, Array]:
    """One Newton step aims at the optimum, and a second corrects it towards the central path."""
    primal_residual = 1 - equations.sums(x)
    dual_residual = costs - equations.prices(duals) - slack

    def newton(change_in_products: Array) -> tuple[Array, Array, Array]:
        shift = (change_in_products - x * dual_residual) / slack
        d_duals = solve_normal(primal_residual - equations.sums(shift))
        prices = equations.prices(d_duals)
        return shift + x / slack * prices, dual_residual - prices, d_duals

    products = x * slack
    d_x, d_slack, _ = newton(-products)
    predicted = (x + _room(x, d_x) * d_x) * (slack + _room(slack, d_slack) * d_slack)
    target = predicted.mean() ** 3 / products.mean() ** 2
    d_x, d_slack, d_duals = newton(target - products - d_x * d_slack)
    primal, dual = _STEP_BACK * _room(x, d_x), _STEP_BACK * _room(slack, d_slack)
    return x + primal * d_x, slack + dual * d_slack, duals + dual * d_duals


def _room(values: Array, direction: Array) -> float:
    """The longest step, up to 1, that makes no value negative."""
    return 1 / max(1.0, -float((direction / values).min()))


class _Equations:
    """The matrix A. Those of row 1, column 1, row 2, … come first, and those of the cells last."""

    def __init__(self, columns: Array, p: int) -> None:
        n = len(columns)
        self.inside = (columns >= 0) & (columns < n)
        self.of_row = 2 * p * np.nonzero(self.inside)[0][:, None] + np.arange(p)  # [cell, k]
        self.of_column = 2 * p * columns[self.inside][:, None] + p + np.arange(p)
        self.lines = 2 * n * p
        self.count = self.lines + len(self.of_row)

        # Where a cell's p x p block goes in LAPACK's storage of the lower half of a band matrix.
        self._diagonals = int(abs(self.of_row - self.of_column).max()) + p
        pairs = [(self.of_row,) * 2, (self.of_column,) * 2, (self.of_row, self.of_column)]
        self._places = np.stack(
            [
                np.minimum(a[:, :, None], b[:, None]) * self._diagonals
                + abs(a[:, :, None] - b[:, None])
                for a, b in pairs
            ]
        )
        self._in_lower_half = np.stack([np.tri(p), np.tri(p), np.ones((p, p))])[:, None]

    def sums(self, x: Array) -> Array:
        """A times x."""
        return np.concatenate([self._line_sums(x[:, :-1]), x.sum(axis=1)])

    def prices(self, duals: Array) -> Array:
        """The transpose of A times the duals."""
        prices = duals[self.lines :, None].repeat(self.of_row.shape[1] + 1, axis=1)
        prices[:, :-1] += duals[self.of_row] + duals[self.of_column]
        return prices

    def factorize(self, weights: Array) -> Callable[[Array], Array]:
        """Return the solver of A diag(weights) Aᵀ y = b. It eliminates the cells' equations."""
        from scipy.linalg import cho_solve_banded

        p = self.of_row.shape[1]
        totals = weights.sum(axis=1)
        shares = weights[:, :p] / totals[:, None]
        blocks = -shares[:, :, None] * weights[:, None, :p]
        others = weights @ (1 - np.eye(p + 1, p))  # as a sum, since a difference would cancel
        blocks[:, range(p), range(p)] = shares * others
        entries = (blocks * self._in_lower_half).ravel()
        band = np.bincount(self._places.ravel(), entries, self.lines * self._diagonals)
        band = band.reshape(self.lines, -1).T
        band[0] *= 1 + 1e-12  # Each layer has one redundant equation.
        factor = _cholesky(band)

        def solve_normal(b: Array) -> Array:
            of_cells = b[self.lines :]
            reduced = b[: self.lines] - self._line_sums(shares * of_cells[:, None])
            y = cho_solve_banded((factor, True), reduced, check_finite=False)
            passed_on = (shares * (y[self.of_row] + y[self.of_column])).sum(axis=1)
            return np.concatenate([y, of_cells / totals - passed_on])

        return solve_normal

    def _line_sums(self, values: Array) -> Array:
        by_row, by_column = (
            np.bincount(line.ravel(), values.ravel(), self.lines)
            for line in (self.of_row, self.of_column)
        )
        return by_row + by_column


def _cholesky(band: Array) -> Array:
    """On one thread: for so narrow a band, more were up to 80 times slower on a busy machine."""
    from scipy.linalg import cholesky_banded

    with _BLAS_SETTING, _thread_pools().limit(limits=1, user_api="blas"):
        return cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)


@cache
def _thread_pools() -> Any:
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
