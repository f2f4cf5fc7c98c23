import numpy as np
import pytest
import scipy.optimize
from hypothesis import given, settings
from support import monge_costs

from p3ap_core import random_layered_monge, single_block_example, solve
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
def test_no_proof_where_floats_cannot_hold_the_costs(a):
    costs = single_block_example(a, printed=True)
    result = solve(costs, "ilp")
    assert not result.optimal and result.bound <= solve(costs, "dp").cost <= result.cost


def test_no_proof_when_a_huge_decimal_drowns_the_rest():
    costs = np.random.default_rng(0).random((5, 5, 2))
    costs[0, 0] = 1e18
    result = solve(costs, "ilp")
    assert not result.optimal and result.bound <= solve(costs, "brute_force").cost


def test_time_running_out_gives_the_best_solution_and_a_bound(monkeypatch):
    milp = scipy.optimize.milp

    def interrupted(*arguments, **options):
        answer = milp(*arguments, **options)
        answer.status, answer.mip_dual_bound = 1, answer.fun - 3
        return answer

    monkeypatch.setattr(scipy.optimize, "milp", interrupted)
    result = solve(random_layered_monge(8, 4, seed=0), "ilp")
    assert not result.optimal and result.bound == result.cost - 3 and "bound=" in repr(result)


def test_time_running_out_with_nothing_found(caplog):
    with pytest.raises(TimeoutError, match="no solution"):
        solve(random_layered_monge(30, 8, seed=0), "ilp", time_limit=1e-6)
    assert "may take up to" in caplog.text


def test_refusals():
    with pytest.raises(ValueError, match="past the limit"):
        solve(np.random.default_rng(0).integers(0, 9, (400, 400, 2)))
    with pytest.raises(ValueError, match="No solution lies within offset 1"):
        solve_within(np.zeros((5, 5, 3)), 1)
