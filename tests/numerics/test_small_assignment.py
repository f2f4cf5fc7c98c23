import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from p3ap_core._numerics.assignment import cheapest_permutation


@pytest.mark.parametrize("forbidden", [0, 0.3, 0.7])
@pytest.mark.parametrize("values", [1, 2, 5, 10**9])
def test_it_is_scipys_very_permutation_even_among_ties(values, forbidden):
    rng = np.random.default_rng(0)
    for n in [*range(1, 35), *[3, 5, 8] * 30]:
        matrix = rng.integers(0, values, (n, n)) * rng.choice([1, 0.1, -1 / 3])
        matrix[rng.random((n, n)) < forbidden] = np.inf
        try:
            expected = linear_sum_assignment(matrix)[1]
        except ValueError:
            with pytest.raises(ValueError):
                cheapest_permutation(matrix)
        else:
            assert cheapest_permutation(matrix).tolist() == expected.tolist()
