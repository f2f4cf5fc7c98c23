import numpy as np
import pytest
from hypothesis import given, settings
from support import monge_costs

from p3ap_core import single_block_example, solve
from p3ap_core.solvers import solve_within


@pytest.mark.parametrize(("n", "p"), [(1, 1), (5, 1), (6, 2), (5, 3), (4, 4)])
def test_any_costs_against_brute_force(n, p):
    for seed in range(5):
        costs = np.random.default_rng(seed).integers(-20, 20, (n, n, p))
        result = solve(costs, "ilp")
        assert result.optimal and result.cost == result.bound == solve(costs, "brute_force").cost


@settings(max_examples=25)
@given(monge_costs(largest_n=5))
def test_the_band_against_brute_force(costs):
    assert solve(costs, "ilp").cost == solve(costs, "brute_force").cost


@pytest.mark.parametrize("a", [20, 100, 1000])
def test_costs_that_floats_cannot_hold_give_a_true_bound(a):
    costs = single_block_example(a, printed=True)
    result, best = solve(costs, "ilp"), solve(costs, "dp").cost
    assert result.bound <= best <= result.cost and result.optimal == (result.bound == result.cost)


def test_no_proof_where_floats_cannot_hold_the_costs():
    rng = np.random.default_rng(0)
    costs = rng.integers(0, 3, (5, 5, 3)).astype(object) * 10**30 + rng.integers(
        0, 2**62, (5, 5, 3)
    )
    result = solve(costs, "ilp")
    assert not result.optimal and result.bound <= solve(costs, "brute_force").cost <= result.cost


@pytest.mark.parametrize(("n", "p"), [(n, p) for n in range(1, 8) for p in range(1, n + 1)])
def test_the_narrowest_band_has_a_plan(n, p):
    result = solve_within(np.ones((n, n, p), int), p - 1)
    assert result.optimal and result.solution.max_offset == p - 1


def test_refusals():
    with pytest.raises(ValueError, match="past the limit"):
        solve(np.random.default_rng(0).integers(0, 9, (400, 400, 2)))
    with pytest.raises(ValueError, match="No solution lies within offset 1"):
        solve_within(np.zeros((5, 5, 3)), 1)
