import numpy as np
import pytest

from p3ap_core import random_layered_monge, solve


@pytest.mark.parametrize(("n", "p"), [(1, 1), (5, 2), (5, 3), (4, 4), (9, 5)])
def test_equal_layers(n, p):
    for seed in range(4):
        rng = np.random.default_rng(seed)
        for layer in (rng.integers(-9, 9, (n, n, 1)), random_layered_monge(n, 1, seed)):
            costs = np.repeat(layer, p, axis=2)
            result = solve(costs, "flow")
            assert result.optimal
            assert result.cost == solve(costs, "brute_force" if n < 6 else "ilp").cost


def test_unequal_layers_are_refused():
    costs = np.zeros((3, 3, 3))
    costs[1, 0, 2] = 1
    with pytest.raises(ValueError, match=r"layers 1 and 3 differ at \(2, 1\)"):
        solve(costs, "flow")
