"""Forbidden cells, as inf and as big-M costs."""

import sys

import numpy as np
import pytest
from support import all_costs

from p3ap_core import count_optima, solve
from p3ap_core.heuristics import layer_by_layer

HUGE = [10**13, 10**18, sys.maxsize, 10**400, 1e20, np.inf]


def with_big_m(costs, forbidden, huge):
    return np.where(forbidden, np.array(huge, object), costs.astype(object)).tolist()


@pytest.mark.parametrize("huge", HUGE, ids=lambda huge: str(huge)[:20])
def test_a_big_m_gives_the_same_plan_as_inf(huge):
    i, j, k = np.indices((10, 10, 3)) + 1
    costs = (7 * i * i + 11 * j * j + 13 * i * j * k + 5 * k * j) % 97 + 1
    forbidden = (i + 2 * j + 3 * k) % 7 == 0
    result = solve(with_big_m(costs, forbidden, huge))
    assert (result.cost, result.optimal) == (500, True)
    assert result.solution == solve(np.where(forbidden, np.inf, costs)).solution


@pytest.mark.parametrize("huge", [sys.maxsize, 1e20, np.inf])
@pytest.mark.parametrize("p", [1, 2, 3])
def test_many_forbidden_cells_against_the_definition(p, huge):
    outcomes = set()
    for seed in range(12):
        rng = np.random.default_rng(seed)
        costs = rng.integers(-9, 9, (4, 4, p)) / (10 if seed % 2 else 1)
        forbidden = rng.random((4, 4, p)) < 0.55 - 0.08 * p
        if equal := seed % 3 == 0:
            costs, forbidden = costs[:, :, [0] * p], forbidden[:, :, [0] * p]
        least = min(all_costs(np.where(forbidden, np.inf, costs)))
        outcomes.add(least < np.inf)
        for method in ["auto", "ilp", "brute_force", *["flow"] * equal]:
            if least < np.inf:
                result = solve(with_big_m(costs, forbidden, huge), method)
                assert result.optimal and result.cost == pytest.approx(least)
            elif huge == np.inf:
                with pytest.raises(ValueError, match="No plan is left"):
                    solve(np.where(forbidden, huge, costs), method)
    assert outcomes == {True, False}


TRAP = np.array([[[0, 0], [1, np.inf]], [[1, np.inf], [0, 0]]])


def test_a_first_plan_that_is_forbidden_is_mended():
    assert layer_by_layer(TRAP).cost(TRAP) == np.inf
    assert (solve(TRAP).cost, count_optima(TRAP)) == (2, 1)
    with pytest.raises(TimeoutError, match="avoids the forbidden cells"):
        solve(TRAP, time_limit=1e-9)


@pytest.mark.parametrize("check", [True, False])
def test_the_shortcuts_refuse_forbidden_cells(check):
    with pytest.raises(ValueError, match="no forbidden cell"):
        solve(TRAP, "dp", check=check)
