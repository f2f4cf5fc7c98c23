import numpy as np
import pytest
from support import all_costs

from p3ap_core import is_layered_monge, tight_band_example
from p3ap_core.pivotal import find_pivot
from p3ap_core.solvers import solve_within
from p3ap_core.tight_band import narrower_solution, tight_band_solution


@pytest.mark.parametrize("p", [2, 3, 4, 5])
@pytest.mark.parametrize("mirrored", [False, True])
def test_the_whole_band_is_needed(p, mirrored):
    costs = tight_band_example(p, mirrored=mirrored)
    wide, narrow = solve_within(costs, 2 * p - 2), solve_within(costs, 2 * p - 3)
    assert is_layered_monge(costs) and wide.optimal and narrow.optimal
    assert (wide.cost, narrow.cost) == (0, 2 if mirrored or p == 2 else 1)


@pytest.mark.parametrize("p", range(2, 9))
def test_every_candidate_is_blocked_at_the_bound(p):
    solution = tight_band_solution(p)
    pivot = find_pivot(solution)
    assert solution.cost(tight_band_example(p)) == 0 and pivot.offset == 2 * p - 2
    assert [len(candidate.blocked_by) for candidate in pivot.candidates] == [1] * (2 * p - 2)


@pytest.mark.parametrize("p", [2, 3, 4, 5])
@pytest.mark.parametrize("mirrored", [False, True])
def test_a_distribution_array_needs_the_whole_band(p, mirrored):
    costs = tight_band_example(p, mirrored=mirrored, distribution=True)
    density = -costs
    for axis in range(3):
        density = np.diff(density, axis=axis, prepend=0)
    wide, narrow = solve_within(costs, 2 * p - 2), solve_within(costs, 2 * p - 3)
    assert density.min() >= 0 and wide.optimal and narrow.optimal
    assert narrow.cost - wide.cost == (2 if mirrored or p == 2 else 1)


def test_the_distribution_array_is_the_restacked_family_with_fees():
    layered = tight_band_example(2, mirrored=True)
    restacked = layered[:, :, ::-1].cumsum(axis=2)
    fees = tight_band_example(2, mirrored=True, distribution=True) - restacked
    assert not np.diff(np.diff(fees, axis=0), axis=1).any()
    costs = tight_band_example(2, distribution=True)
    assert solve_within(costs, 1).cost > solve_within(costs, 2).cost == min(all_costs(costs))


@pytest.mark.parametrize("p", [3, 4, 5, 31])
def test_the_narrower_solution_is_a_best_one_in_its_band(p):
    costs, solution = tight_band_example(p), narrower_solution(p)
    assert solution.max_offset == 2 * p - 3 and solution.cost(costs) == 1
    if p <= 5:
        assert solve_within(costs, 2 * p - 3).cost == 1
