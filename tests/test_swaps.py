from contextlib import suppress
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import monge_costs

from p3ap_core import Solution, random_layered_monge, random_solution, solve
from p3ap_core.swaps import cycles, descend, improving_swaps


@given(monge_costs(largest_n=7), st.integers(0, 99))
def test_observation_4_1(costs, seed):
    n, _, p = costs.shape
    solution, savings = random_solution(n, p, seed), {}
    for k, row in enumerate(solution.rectangle.tolist(), 1):
        for r, q in combinations(range(1, n + 1), 2):
            with suppress(ValueError):
                savings[r, q, k] = solution.cost(costs) - solution.swap(r, q, k).cost(costs)
            if row.index(r) > row.index(q):
                assert savings.get((r, q, k), 0) >= 0
    assert improving_swaps(solution, costs) == {s: v for s, v in savings.items() if v > 0}


def test_swaps_can_get_stuck_above_the_optimum():
    costs = random_layered_monge(6, 2, seed=0)
    ends = [descend(random_solution(6, 2, seed), costs) for seed in range(10)]
    assert not any(improving_swaps(end, costs) for end in ends)
    assert max(end.cost(costs) for end in ends) > solve(costs).cost


def test_the_cycles_of_a_stable_solution_are_its_small_blocks():
    costs = random_layered_monge(9, 2, seed=0)
    for seed in range(20):
        start = random_solution(9, 2, seed)
        top, bottom = start.rectangle
        assert sorted(sum(cycles(start), [])) == list(range(1, 10))
        for cycle in cycles(start):
            assert [bottom[j - 1] for j in cycle] == [top[j - 1] for j in cycle[1:] + cycle[:1]]
        end = descend(start, costs)
        runs = [list(range(block.first, block.last + 1)) for block in end.blocks()]
        assert list(map(sorted, cycles(end))) == runs and max(map(len, runs)) <= 3


def test_the_largest_saving_comes_first():
    costs = random_layered_monge(8, 2, seed=0)
    savings = list(improving_swaps(random_solution(8, 2, seed=0), costs).values())
    assert savings == sorted(savings, reverse=True) and len(set(savings)) > 2


def test_descend_makes_the_swap_that_saves_most():
    start = Solution([[1, 2, 3]])
    costs = np.atleast_3d([[9, 8, 4], [9, 9, 5], [9, 9, 9]])
    assert improving_swaps(start, costs) == {(1, 2, 1): 1, (1, 3, 1): 5, (2, 3, 1): 4}
    # After either of the other two swaps, the search would end in 3 1 2.
    assert descend(start, costs) == start.swap(1, 3, 1)


def test_savings_do_not_overflow():
    costs = np.atleast_3d([[-(2**62), 2**62], [2**62, -(2**62)]])
    assert improving_swaps(Solution([[2, 1]]), costs) == {(1, 2, 1): 2**64}


def test_descend_refuses_nan_even_in_a_cell_that_the_start_does_not_use():
    with pytest.raises(ValueError, match=r"NaN at \(1, 1, 1\)"):
        descend(Solution([[2, 1]]), np.atleast_3d([[np.nan, 3], [4, 0]]))


def test_cycles_need_a_solution_with_two_layers():
    with pytest.raises(ValueError, match="only for p = 2, not for p = 3"):
        cycles(random_solution(4, 3, seed=0))
    with pytest.raises(TypeError, match="Expected a Solution, not a list"):
        cycles([[1, 2], [2, 1]])
