"""`relax`, against SciPy's linear program on the whole square."""

import numpy as np
import pytest
from support import whole_square_optimum

from p3ap_core import distribution_array, random_layered_monge, relax, solve, tight_band_example
from p3ap_core._numerics import limits

SHORTFALL = np.dstack(
    [
        [[0, 0, 1], [0, 0, 1], [0, 0, 0]],
        [[0, 1, 2], [0, 0, 0], [0, 0, 0]],
        [[0, 0, 0], [1, 0, 0], [2, 0, 0]],
    ]
)


def forbidding(seed):
    rng = np.random.default_rng(seed)
    return np.where(rng.random((7, 7, 3)) < 0.2, np.inf, rng.integers(-9, 9, (7, 7, 3)))


FAMILIES = {
    "monge": lambda seed: random_layered_monge(16, 4, seed),
    "ties": lambda seed: random_layered_monge(16, 3, seed, density="sparse"),
    "tight band": lambda seed: tight_band_example(2 + seed, mirrored=True),
    "any": lambda seed: np.random.default_rng(seed).integers(-50, 50, (6, 6, 2 * seed + 1)),
    "decimals": lambda seed: np.random.default_rng(seed).normal(size=(6, 6, 4)),
    "forbidden": forbidding,
}


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("seed", range(3))
def test_x_is_feasible_and_costs_the_optimum_of_the_whole_square(family, seed):
    costs = FAMILIES[family](seed)
    relaxed = relax(costs)
    x = relaxed.x
    assert x.shape == costs.shape and x.min() == 0 and x.sum(axis=2).max() < 1 + 1e-7
    assert np.allclose(x.sum(axis=0), 1) and np.allclose(x.sum(axis=1), 1)
    assert costs[x > 0] @ x[x > 0] == pytest.approx(relaxed.bound)
    assert relaxed.bound == pytest.approx(whole_square_optimum(costs, whole=False))


def test_the_smallest_examples_that_fall_short():
    assert (relax(SHORTFALL).bound, solve(SHORTFALL).cost) == (1.5, 2)
    density = np.zeros((5, 5, 3), int)
    density[[3, 2, 3], [2, 2, 3], [0, 1, 1]] = 1
    costs = distribution_array(density)
    assert solve(costs).cost - relax(costs).bound == 0.5


def test_huge_costs_do_not_hide_the_small_ones():
    costs = forbidding(0)
    with_big_m = np.where(costs == np.inf, 0, costs).astype(int).astype(object)
    with_big_m[costs == np.inf] = 10**400
    assert relax(with_big_m).bound == pytest.approx(relax(costs).bound)
    assert relax(SHORTFALL.astype(object) * 10**400).bound == 15 * 10**399


@pytest.mark.parametrize("cells", [np.s_[0, :, 0], np.s_[:2, 1:, 0]])
def test_costs_that_leave_no_plan_are_refused(cells):
    costs = np.zeros((3, 3, 2))
    costs[cells] = np.inf
    with pytest.raises(ValueError, match="No plan is left"):
        relax(costs)


def test_its_limits_are_named(monkeypatch):
    costs = random_layered_monge(100, 4, seed=0)
    with pytest.raises(TimeoutError, match="longer time limit"):
        relax(costs, time_limit=1e-9)
    monkeypatch.setattr(limits, "PROGRAM_VARIABLES", 100)
    with pytest.raises(ValueError, match="past the limit of 100"):
        relax(costs)
