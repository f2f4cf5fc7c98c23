"""The inequalities of docs/correctness.md, against exact arithmetic."""

from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest

from p3ap_core import solve
from p3ap_core.solvers.band import whole_square_bound

fractions = np.vectorize(lambda x: Fraction(*x.as_integer_ratio()), otypes=[object])


def least_costs(layer):
    """The exact cost of the diagonal, which is the band for p = 1, and the exact optimum."""
    exact = fractions(layer)
    n = len(layer)
    return exact.trace(), min(exact[range(n), order].sum() for order in permutations(range(n)))


@pytest.mark.parametrize("scale", [1e-321, 1e-310, 1, 1e200])
@pytest.mark.parametrize("noise", [1e-16, 1e-8, 10])
def test_the_bound_for_the_square_holds_however_far_from_monge(noise, scale):
    i, j = np.indices((4, 4))
    for seed in range(10):
        rng = np.random.default_rng(seed)
        layer = scale * (0.1 * abs(i - j) * (seed % 2) + rng.random(4) + noise * rng.random((4, 4)))
        diagonal, optimum = least_costs(layer)
        assert whole_square_bound(layer[:, :, None], diagonal, scale * 1e-9) <= optimum


@pytest.mark.parametrize("p", [1, 2])
def test_costs_below_the_range_of_float64_get_no_false_proof(p):
    tiny = np.finfo(np.longdouble).tiny * 2**200
    whole = np.random.default_rng(0).integers(0, 99, (5, 5, p))
    costs = tiny * (-(2**50) - whole).astype(np.longdouble)  # it passes the Monge test
    optimum = solve(-whole).cost
    assert solve(costs, "dp").solution.cost(-whole) > optimum
    assert not solve(costs, "dp").optimal
    assert solve(costs).solution.cost(-whole) == optimum
