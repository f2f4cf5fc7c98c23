"""The proof alone, with no beam: it must never pass a plan that is not optimal."""

import math

import numpy as np
import pytest
from support import whole_square_optimum

from p3ap_core import random_layered_monge, relax, solve
from p3ap_core.heuristics import narrowest_plan
from p3ap_core.pivotal import band_reach
from p3ap_core.solvers.band import read_band
from p3ap_core.solvers.guided import interior_point
from p3ap_core.solvers.guided.excess import Excess, as_plan, as_solution, cheaper_parts
from p3ap_core.solvers.guided.proof import Proof

UNITS = 2**16


def excess_of(costs, noise=0.0):
    """The excess under the relaxation's duals, in small units, and what every plan pays beside."""
    band = read_band(costs, band_reach(costs.shape[2]))
    plain = Excess.of_costs(band.reduced_costs * UNITS)
    _, *duals = interior_point.solve(
        plain.filled * 1.0, plain.empty * 1.0, plain.columns, 1.0, math.inf
    )
    rng = np.random.default_rng(0)
    duals = [np.rint(rng.normal(part, noise * UNITS)).astype(int) for part in duals]
    return plain.repriced(*duals), band.potential_total() * UNITS


def near_optimum(costs, seed):
    """A plan in the band that is optimal for slightly different costs."""
    other = random_layered_monge(len(costs), costs.shape[2], seed)
    solution = solve(4 * costs + other).solution
    return as_plan(solution, band_reach(solution.p))


@pytest.mark.parametrize("noise", [0, 5])
def test_the_excess_gives_each_plan_its_cost_under_any_duals(noise):
    costs = random_layered_monge(20, 4, seed=0)
    excess, fees = excess_of(costs, noise)
    assert excess.filled.min() == excess.empty.min() == 0
    for plan in (near_optimum(costs, 1), as_plan(narrowest_plan(20, 4), 6)):
        assert fees + excess.constant + excess.of(plan) == as_solution(plan, 6).cost(costs) * UNITS


@pytest.mark.parametrize("density", ["uniform", "sparse", "spread"])
@pytest.mark.parametrize(("n", "p"), [(4, 4), (30, 4), (30, 5)])
def test_the_interior_point_method_reaches_the_bound_of_highs(n, p, density):
    costs = random_layered_monge(n, p, seed=2, density=density)
    excess, fees = excess_of(costs)
    assert (fees + excess.constant) / UNITS == pytest.approx(relax(costs).bound, abs=0.02)


def worse_plans(p, n):
    for seed in range(100):
        costs = random_layered_monge(n, p, seed)
        plan = near_optimum(costs, seed + 1)
        optimum = solve(costs, "dp").cost if p <= 3 else whole_square_optimum(costs)
        if as_solution(plan, band_reach(p)).cost(costs) > optimum:
            yield costs, plan, optimum


@pytest.mark.parametrize(("p", "n", "count"), [(2, 60, 15), (3, 40, 15), (4, 18, 3)])
@pytest.mark.parametrize("noise", [0, 0.02])
def test_a_worse_plan_is_replaced_and_never_passed(p, n, count, noise):
    for (costs, plan, optimum), _ in zip(worse_plans(p, n), range(count), strict=False):
        excess, fees = excess_of(costs, noise)
        proof = Proof(excess, plan, UNITS - 1, math.inf)
        assert not proof.is_done
        proof.go_on(10**6)
        assert fees + excess.constant + proof.bound <= optimum * UNITS
        assert as_solution(proof.plan, band_reach(p)).cost(costs) == optimum


@pytest.mark.parametrize("p", [2, 3])
def test_a_proof_that_may_not_change_its_plan_ends_with_the_gap_open(p, monkeypatch):
    monkeypatch.setattr(Proof, "offer", lambda *_: None)
    for (costs, plan, optimum), _ in zip(worse_plans(p, 30), range(10), strict=False):
        excess, fees = excess_of(costs)
        proof = Proof(excess, plan, UNITS - 1, math.inf)
        proof.go_on(10**6)
        assert proof.searched_from == 0 and not proof.is_done
        assert math.ceil((fees + excess.constant + proof.bound) / UNITS) == optimum


def test_two_plans_combine_into_one_that_beats_both():
    costs = random_layered_monge(200, 3, seed=0)
    excess, _ = excess_of(costs)
    plans = near_optimum(costs, 1), near_optimum(costs, 2)
    combined = as_solution(cheaper_parts(excess, *plans), 4)
    assert combined.cost(costs) < min(as_solution(plan, 4).cost(costs) for plan in plans)
