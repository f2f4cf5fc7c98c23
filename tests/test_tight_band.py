import pytest

from p3ap_core import is_layered_monge, tight_band_example
from p3ap_core.pivotal import find_pivot
from p3ap_core.solvers import solve_within
from p3ap_core.tight_band import tight_band_solution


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
