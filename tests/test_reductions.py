from itertools import combinations, permutations, product

import numpy as np
import pytest
from hypothesis import given
from support import all_costs, monge_costs

from p3ap_core import Solution, is_layered_monge, is_monge, solve
from p3ap_core import reductions as r


def cube(n, seed):
    return np.random.default_rng(seed).integers(0, 2, (n, n, n))


def test_disjoint_matchings():
    rng, answers = np.random.default_rng(0), set()
    matchings = [set(enumerate(row, 1)) for row in permutations([1, 2, 3])]
    for _ in range(30):
        a, b = ({e for e in product([1, 2, 3], repeat=2) if rng.random() < 0.6} for _ in "ab")
        exists = any(m <= a and w <= b and not m & w for m, w in product(matchings, matchings))
        assert (solve(r.from_disjoint_matchings(3, a, b)).cost == 0) == exists
        answers.add(exists)
    assert answers == {True, False}


@pytest.mark.parametrize("scale", [1, 2**59])
def test_theorem_3_1(scale):
    costs = np.random.default_rng(1).integers(-9, 9, (3, 3, 2)) * scale
    graded = r.to_triply_graded(costs)
    assert all((np.diff(graded, axis=axis) >= 0).all() for axis in range(3))
    assert len({a - b for a, b in zip(all_costs(graded), all_costs(costs), strict=True)}) == 1


@pytest.mark.parametrize("seed", range(5))
def test_theorem_3_2(seed):
    costs = cube(3, seed)
    monge = r.to_layered_monge(costs)
    assert is_layered_monge(monge)
    assert len(set(np.subtract(all_costs(monge), all_costs(costs)))) == 1


@pytest.mark.parametrize(("n", "constant"), [(2, -236), (3, -1068), (4, -3184)])
def test_theorem_3_3_repaired(n, constant):
    for seed in range(3):
        costs = cube(n, seed)
        padded, small = r.to_padded(costs), solve(costs, "brute_force")
        large = solve(padded)
        assert is_layered_monge(padded) and large.cost == small.cost + constant
        assert r.unpad_solution(large.solution).cost(costs) == small.cost
        assert r.pad_solution(small.solution).cost(padded) == large.cost


def is_monge_by_definition(array):
    c, cells = array.astype(object), list(np.ndindex(array.shape))
    return all(
        c[tuple(map(min, a, b))] + c[tuple(map(max, a, b))] <= c[a] + c[b]
        for a, b in combinations(cells, 2)
    )


@given(monge_costs(largest_n=4))
def test_fees_make_monge_layers_a_monge_array(costs):
    monge = r.to_monge(costs)
    assert is_monge_by_definition(monge)
    assert len(set(np.subtract(all_costs(monge), all_costs(costs)))) == 1


@pytest.mark.parametrize("scale", [1, 2**62, 0.5])
def test_the_fees_suffice_for_the_worst_layers(scale):
    i, _, k = np.indices((3, 3, 2))
    costs = (i + k) % 2 * scale
    monge = r.to_monge(costs)
    assert is_monge_by_definition(monge) and not is_monge_by_definition(costs)
    assert len({a - b for a, b in zip(all_costs(monge), all_costs(costs), strict=True)}) == 1


@pytest.mark.parametrize("seed", range(3))
def test_hardness_reaches_monge_arrays(seed):
    costs = cube(3, seed)
    full, padded = r.to_monge(r.to_layered_monge(costs)), r.to_monge(r.to_padded(costs))
    assert is_monge_by_definition(full) and is_monge_by_definition(padded)
    back = solve(full).solution, r.unpad_solution(solve(padded).solution)
    assert [solution.cost(costs) for solution in back] == [min(all_costs(costs))] * 2


def test_printed_matrix_is_not_monge():
    assert [is_monge(r.padded_matrix(n, printed=True)) for n in (2, 3, 4, 9)] == [False] * 4


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: r.to_padded(2 * np.ones((2, 2, 2))), "0 or 1"),
        (lambda: r.to_layered_monge(np.ones((3, 3, 2))), "p = n"),
        (lambda: r.to_monge(np.dstack([np.ones((2, 2)), np.eye(2)])), "layer 2 is not Monge"),
        (lambda: r.to_monge(np.full((2, 2, 1), np.inf)), "must be finite"),
        (lambda: r.unpad_solution(Solution([[2, 1]])), "does not split"),
        (lambda: r.from_disjoint_matchings(2, [(0, 1)], []), "starts at 1"),
        (lambda: r.from_disjoint_matchings(2, [1], []), "pair"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()
