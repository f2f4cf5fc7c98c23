from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import all_costs, monge_costs

from p3ap_core import distribution_array, is_layered_monge, is_monge, monge_violations
from p3ap_core.monge import potentials


def by_definition(array):
    places = list(np.ndindex(array.shape))
    return all(
        array[tuple(map(min, a, b))] + array[tuple(map(max, a, b))] <= array[a] + array[b]
        for a, b in product(places, places)
    )


def test_adjacent_entries_decide_definition_2_1():
    rng, verdicts = np.random.default_rng(0), set()
    for shape in [(4,), (1, 3), (3, 4), (3, 2, 3), (2, 2, 2, 2)] * 20:
        array = distribution_array(rng.integers(0, 3, shape))
        array.flat[rng.integers(array.size)] += rng.integers(-2, 3)
        assert is_monge(array) == by_definition(array)
        verdicts.add(is_monge(array))
    assert verdicts == {True, False}


def test_the_three_classes_nest_strictly():
    i, j, k = np.indices((3, 3, 3))
    assert is_layered_monge((i - j) ** 2 + i * k) and not is_monge((i - j) ** 2 + i * k)
    monge = (i - j) ** 2 + (j - k) ** 2
    assert is_monge(monge)
    assert (-np.diff(np.diff(np.diff(np.pad(monge, (1, 0)), axis=0), axis=1), axis=2)).min() < 0


@pytest.mark.parametrize("row", [0, 123, 124, 125, 398])
def test_violations_are_placed_in_a_large_matrix(row):
    matrix = np.zeros((400, 400), int)
    matrix[row + 1 :, 8:] = 3
    assert [(v.row, v.column, v.excess) for v in monge_violations(matrix)] == [(row + 1, 8, 3)]


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_rounding_is_forgiven_but_no_more(dtype):
    i, j = np.indices((40, 40))
    for matrix in (0.1 * (i - j) ** 2, 0.1 * i + 0.7 * j, 0.3 * i - 0.1 * j):
        assert is_monge(matrix.astype(dtype))
    assert not is_monge(np.array([[1.001, 1], [1, 1]], dtype))
    assert not is_monge([[1e15 + 1, 1e15], [1e15, 1e15]])
    assert not is_monge([[0.5, 0, 1e18], [0, 0.5, 0]])
    assert not is_monge([[2**80 + 1, 2**80], [2**80, 2**80]])


def test_forgiven_excesses_do_not_add_up():
    x, y = np.linspace(1, 2, 2000), np.linspace(0, 1, 40)
    drowned = np.array([[0.6, 0.4, 0.2], [1e12] * 3, [0.1, 0.3, 0.5]])
    assert not is_monge(np.outer(x, x).astype("f4")) and is_monge(-np.outer(x, x).astype("f4"))
    assert not is_monge(1e9 + np.outer(y, y))
    assert not is_monge(drowned) and not is_monge(drowned.clip(0, 1e6).astype("f4"))


def test_a_forbidden_cell_is_not_monge():
    assert not is_monge([[0, np.inf], [1, 0]])
    assert not is_layered_monge(np.full((2, 2, 1), np.inf))


@given(monge_costs(ps=[1], largest_n=4), st.integers(0, 99))
def test_observation_1_1(costs, seed):
    assert min(all_costs(costs)) == np.trace(costs[:, :, 0])
    cube, at = distribution_array(np.random.default_rng(seed).integers(0, 4, (3, 3, 3))), [0, 1, 2]
    axial = [cube[at, f, g].sum() for f, g in product(permutations(at), repeat=2)]
    assert min(axial) == cube[at, at, at].sum()


@given(monge_costs(largest_n=3))
def test_observation_2_2(costs):
    rows, columns = potentials(costs)
    reduced = costs - rows[:, None] - columns
    assert reduced.min() >= 0 and not np.trace(reduced).any()
    assert set(np.subtract(all_costs(costs), all_costs(reduced))) == {rows.sum() + columns.sum()}
    if costs.shape[2] == len(costs):
        assert len(set(all_costs(np.repeat(costs[:, :, :1], len(costs), axis=2)))) == 1
