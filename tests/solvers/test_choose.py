import numpy as np
import pytest

from p3ap_core import random_layered_monge, solve

ARBITRARY = np.random.default_rng(0).integers(0, 99, (8, 8, 2))
EQUAL = np.repeat(random_layered_monge(100, 1, seed=0), 3, axis=2)


@pytest.mark.parametrize(
    ("costs", "method"),
    [
        (random_layered_monge(8, 1, seed=0), "dp"),
        (random_layered_monge(8, 2, seed=0), "blocks"),
        (random_layered_monge(8, 3, seed=0), "dp"),
        (random_layered_monge(8, 4, seed=0), "guided_dp"),
        (random_layered_monge(8, 7, seed=0), "ilp"),
        (ARBITRARY, "ilp"),
        (ARBITRARY[:, :, [0, 0, 0]], "flow"),
        (EQUAL, "dp"),
        (EQUAL[:, :, [0, 0, 0, 0]], "flow"),
    ],
)
@pytest.mark.parametrize("check", [True, False])
def test_auto_says_what_it_picked(costs, method, check):
    result = solve(costs, check=check)
    assert (result.method, result.optimal) == (method, True)
    assert result.cost == result.solution.cost(costs) == solve(costs, "ilp").cost


def test_auto_turns_to_an_exact_method_when_floats_fail():
    rng = np.random.default_rng(0)
    coarse, fine = rng.integers(0, 3, (5, 5, 3)).astype(object), rng.integers(0, 2**62, (5, 5, 3))
    result = solve(coarse * 10**30 + fine)
    assert (result.method, result.optimal) == ("brute_force", True)
