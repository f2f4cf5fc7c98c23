import numpy as np
import pytest

from p3ap_core import distribution_array, is_layered_monge, random_layered_monge, random_solution
from p3ap_core.generators import DENSITIES


def test_distribution_array_follows_definition_2_2():
    density = np.random.default_rng(0).integers(0, 9, (3, 4, 2))
    for (i, j, k), entry in np.ndenumerate(distribution_array(density)):
        assert entry == -density[: i + 1, : j + 1, : k + 1].sum()
    assert distribution_array(np.full((2, 2), 2**62))[1, 1] == -(2**64)


@pytest.mark.parametrize("density", DENSITIES)
@pytest.mark.parametrize(("n", "p"), [(1, 1), (2, 2), (15, 3)])
def test_random_layers_are_monge_and_seeded(n, p, density):
    costs = random_layered_monge(n, p, 3, density=density)
    assert costs.shape == (n, n, p) and costs.min() > 0 and is_layered_monge(costs)
    assert (costs == random_layered_monge(n, p, 3, density=density)).all()


def test_every_solution_can_come_up():
    assert len({random_solution(4, 2, seed) for seed in range(4000)}) == 216
    assert random_solution(9, 3, 5) == random_solution(9, 3, 5)
