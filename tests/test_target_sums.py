"""The reduction to distribution arrays, against a search that knows nothing of the board."""

from itertools import combinations_with_replacement, permutations, product

import numpy as np
import pytest

from p3ap_core import is_monge, solve
from p3ap_core.reductions import (
    from_target_sums,
    matching_to_solution,
    solution_to_matching,
    target_sums_bound,
)
from p3ap_core.solvers import solve_within
from p3ap_core.target_sums import board_penalties, random_lists


def find_matching(x, y, z):
    """Backtracking: give the first target each pair that hits it. None if there is no matching."""
    if not x:
        return []
    for j, k in product(range(len(y)), repeat=2):
        if y[j] + z[k] == x[0]:
            rest = find_matching(x[1:], y[:j] + y[j + 1 :], z[:k] + z[k + 1 :])
            if rest is not None:
                return [(x[0], y[j], z[k]), *rest]
    return None


def unsorted_instance(p, seed):
    """Lists with ties and equal totals. Odd seeds move some of one target to another."""
    rng = np.random.default_rng([p, seed])
    y, z = rng.integers(1, 4 * p, (2, p))
    x = y + z
    if seed % 2:
        shift = rng.integers(1, x[0])
        x[0] -= shift
        x[1] += shift
    return [rng.permutation(numbers).tolist() for numbers in (x, y, z)]


def every_rectangle(p):
    """All p x (2p - 1) Latin rectangles, counted from 0."""
    rows = np.array(list(permutations(range(2 * p - 1))))
    disjoint = (rows[:, None] != rows).all(axis=2)
    chosen = np.arange(len(rows))[:, None]
    for _ in range(p - 1):
        old, new = np.nonzero(disjoint[chosen].all(axis=1))
        chosen = np.column_stack([chosen[old], new])
    return rows[chosen]


def assert_is_matching(triples, lists):
    assert all(x == y + z for x, y, z in triples)
    assert [sorted(part) for part in zip(*triples, strict=True)] == [*map(sorted, lists)]


@pytest.mark.parametrize(
    ("x", "y", "z", "bound", "optimum"),
    [
        ([4, 4], [1, 3], [1, 3], -4, -4),
        ([3, 5], [1, 3], [1, 3], -8, -7),
        ([4, 5, 9], [1, 2, 4], [1, 3, 7], -30, -30),
        ([4, 6, 8], [1, 2, 4], [1, 3, 7], -32, -31),
        ([5], [2], [3], 0, 0),
    ],
)
def test_known_values(x, y, z, bound, optimum):
    assert target_sums_bound(x, y, z) == bound
    assert solve(from_target_sums(x, y, z)).cost == optimum


@pytest.mark.parametrize("p", [2, 3, 4, 7])
def test_the_density_has_only_zeros_and_ones_whatever_the_order(p):
    for seed in range(10):
        lists = unsorted_instance(p, seed)
        costs = from_target_sums(*lists)
        density = -costs
        for axis in range(3):
            density = np.diff(density, axis=axis, prepend=0)
        assert costs.shape == (2 * p - 1, 2 * p - 1, p) and is_monge(costs)
        assert set(density.ravel().tolist()) == {0, 1}
        assert np.array_equal(costs, from_target_sums(*map(sorted, lists)))


def small_instances(p):
    if p == 3:
        return [unsorted_instance(3, seed) for seed in range(40)]
    parts = [list(pair) for pair in combinations_with_replacement(range(1, 5), 2)]
    return [
        ([first, sum(y + z) - first], y, z)
        for y, z in product(parts, repeat=2)
        for first in range(1, sum(y + z) // 2 + 1)
    ]


@pytest.mark.parametrize(("p", "count"), [(2, 12), (3, 66_240)])
def test_a_solution_costs_the_bound_exactly_if_it_obeys_both_rules(p, count):
    crews = every_rectangle(p)
    jobs, days = np.arange(2 * p - 1), np.arange(p)[:, None]
    assert len(crews) == count
    answers = set()
    for lists in small_instances(p):
        x, y, z = map(sorted, lists)
        forbidden = np.zeros((2 * p - 1, 2 * p - 1, p), bool)
        forbidden[p:, : p - 1] = True
        for i, j, k in product(range(p), repeat=3):
            forbidden[i, p - 1 + j, k] = x[i] < y[j] + z[k]
        obeys = ~forbidden[crews, jobs, days].any(axis=(1, 2))
        totals = from_target_sums(*lists)[crews, jobs, days].sum(axis=(1, 2))
        penalties = totals - target_sums_bound(*lists)
        assert penalties.min() >= 0 and np.array_equal(penalties == 0, obeys)
        by_cell = board_penalties((x, y, z))[crews, jobs, days].sum(axis=(1, 2))
        assert np.array_equal(by_cell, penalties)
        assert obeys.any() == (find_matching(*lists) is not None)
        answers.add(bool(obeys.any()))
    assert answers == {True, False}


@pytest.mark.parametrize(("p", "cube"), [(4, False), (5, False), (2, True), (3, True), (4, True)])
def test_the_integer_program_decides_the_matching(p, cube):
    answers = set()
    for seed in range(8):
        lists = unsorted_instance(p, seed)
        costs = from_target_sums(*lists)
        if cube:  # layers of zeros in front keep it a distribution array, and make p = n
            costs = np.pad(costs, [(0, 0), (0, 0), (p - 1, 0)])
        best = solve(costs, "ilp")
        matchable = find_matching(*lists) is not None
        answers.add(matchable)
        assert best.optimal
        if matchable:
            assert best.cost == target_sums_bound(*lists)
            assert_is_matching(solution_to_matching(best.solution, *lists), lists)
        else:
            assert best.cost > target_sums_bound(*lists)
            with pytest.raises(ValueError, match="breaks Rule [AB]"):
                solution_to_matching(best.solution, *lists)
    assert answers == {True, False}


@pytest.mark.parametrize("p", [1, 2, 3, 6, 9])
def test_a_matching_goes_there_and_back(p):
    for seed in range(0, 12, 2):
        lists = unsorted_instance(p, seed)
        triples = find_matching(*lists)
        solution = matching_to_solution(triples)
        assert solution.cost(from_target_sums(*lists)) == target_sums_bound(*lists)
        assert sorted(solution_to_matching(solution, *lists)) == sorted(triples)


def test_a_wrong_grouping_pays_a_penalty():
    lists = [4, 5, 9], [1, 2, 4], [1, 3, 7]
    solution = matching_to_solution([(4, 2, 3), (5, 4, 1), (9, 1, 7)])
    assert solution.cost(from_target_sums(*lists)) == target_sums_bound(*lists) + 1
    with pytest.raises(ValueError, match=r"Rule B, since 2 \+ 3 overshoots the target 4"):
        solution_to_matching(solution, *lists)


def test_huge_numbers_stay_exact():
    big = 10**30
    shifted = from_target_sums([big + 4, big + 6, big + 8], [big + 1, big + 2, big + 4], [1, 3, 7])
    assert np.array_equal(shifted, from_target_sums([4, 6, 8], [1, 2, 4], [1, 3, 7]))


@pytest.mark.parametrize("p", [2, 3, 4, 5])
def test_the_band_is_tight_on_the_smallest_board_that_allows_it(p):
    y = list(range(1, p + 1))
    z = [k * p for k in y]
    x = [y[k - 1] + z[k] for k in range(p)]  # the first target takes the last y
    costs = from_target_sums(x, y, z)
    assert solve(costs).cost == target_sums_bound(x, y, z) < solve_within(costs, 2 * p - 3).cost


@pytest.mark.parametrize("matchable", [True, False])
@pytest.mark.parametrize("p", [2, 3, 4])
def test_random_lists_are_of_the_kind_asked_for(p, matchable):
    for seed in range(30):
        lists = random_lists(p, seed, matchable=matchable)
        assert (find_matching(*lists) is not None) == matchable
        assert all(len(set(numbers)) == p and min(numbers) > 0 for numbers in lists)


@pytest.mark.parametrize(
    ("lists", "error", "message"),
    [
        (
            ([4, 5], [1, 2], [6]),
            ValueError,
            "equal length, but x has 2 numbers, y has 2 and z has 1",
        ),
        (([4, 5], [1, 2], [3, 4]), ValueError, "totals must be equal, but x adds up to 9.* 10"),
        (([], [], []), ValueError, "empty"),
        (([4.5], [1], [3.5]), TypeError, "Each number of x must be a whole number"),
        (([1], [2], [-1]), ValueError, "Each number of z must be at least 0"),
        ((4, [1], [3]), TypeError, "x must be a list"),
        (([2] * 300, [1] * 300, [1] * 300), ValueError, "past the limit"),
    ],
)
@pytest.mark.parametrize("function", [from_target_sums, target_sums_bound])
def test_bad_lists_are_refused_with_the_cause(function, lists, error, message):
    with pytest.raises(error, match=message):
        function(*lists)


def test_bad_triples_and_solutions_are_refused_with_the_cause():
    with pytest.raises(ValueError, match="three numbers"):
        matching_to_solution([(4, 1)])
    with pytest.raises(ValueError, match="totals must be equal"):
        matching_to_solution([(4, 1, 2)])
    with pytest.raises(ValueError, match="need a solution with n = 3"):
        solution_to_matching(matching_to_solution([(4, 1, 3)]), [4, 4], [1, 3], [1, 3])
