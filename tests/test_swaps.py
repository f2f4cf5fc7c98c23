from contextlib import suppress
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st
from support import monge_costs

from p3ap_core import random_layered_monge, random_solution, solve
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
