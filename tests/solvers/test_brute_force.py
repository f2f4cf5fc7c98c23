import numpy as np
import pytest
from support import all_costs

from p3ap_core import count_optima, solve


@pytest.mark.parametrize(
    ("n", "p", "count"), [(4, 2, 216), (5, 2, 5280), (5, 3, 66240), (3, 3, 12), (4, 4, 576)]
)
def test_published_numbers_of_latin_rectangles(n, p, count):
    assert count_optima(np.zeros((n, n, p), int)) == count


@pytest.mark.parametrize(("n", "p"), [(1, 1), (3, 3), (4, 2), (4, 3), (8, 1)])
def test_against_the_definition(n, p):
    costs = np.random.default_rng(n).integers(-3, 3, (n, n, p))
    assert solve(costs, "brute_force").cost == min(all_costs(costs))


def test_large_instances_are_refused():
    with pytest.raises(ValueError, match='too large for brute force.*Use "auto"'):
        solve(np.zeros((7, 7, 3)), "brute_force")
