from itertools import permutations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import all_costs, monge_costs

from p3ap_core import distribution_array, is_layered_monge, is_monge, monge_violations
from p3ap_core.monge import (
    excess,
    is_exactly_monge,
    monge_from_density,
    potentials,
    require_layered_monge,
)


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


@pytest.mark.parametrize(
    ("entry", "dtype"), [(127, np.int8), (2**61, np.int64), (2**63 - 1, np.int64)]
)
def test_an_excess_too_large_for_the_type_of_the_entries_is_exact(entry, dtype):
    matrix = np.array([[entry, -entry], [-entry, entry]], dtype)
    assert [violation.excess for violation in monge_violations(matrix)] == [4 * entry]
    assert not is_monge(matrix) and is_monge(-matrix)


def test_unsigned_entries_do_not_wrap_around():
    assert excess(np.array([[0, 1], [1, 0]], np.uint8)).tolist() == [[-2]]


def test_potentials_do_not_overflow_as_they_add_up_along_the_diagonal():
    n, entry = 100, 2**56
    costs = np.atleast_3d(entry * (np.eye(n, k=1, dtype=np.int64) - np.eye(n, dtype=np.int64)))
    rows, columns = potentials(costs)
    assert columns.ravel().tolist() == [2 * entry * j for j in range(n)]
    assert (rows + columns == -entry).all()


def test_a_forbidden_cell_is_an_infinite_violation():
    (violation,) = monge_violations([[0, 1, np.inf], [1, 0, 0]])
    assert (violation.row, violation.column, violation.excess) == (1, 2, np.inf)


def test_the_exact_test_forgives_no_rounding():
    costs = np.full((2, 2, 1), 0.3)
    assert is_exactly_monge(costs)
    costs[0, 0] = 0.1 + 0.2
    assert is_layered_monge(costs) and not is_exactly_monge(costs)


def test_a_method_that_needs_monge_layers_names_the_first_violation():
    costs = np.zeros((6, 6, 2), int)
    require_layered_monge(costs, "dp")
    costs[3:, 5:, 1] = 7
    costs[5:, 1:, 0] = 9
    place = "layer 2 is not Monge: in rows 3, 4 and columns 5, 6 the diagonal costs 7 more"
    with pytest.raises(ValueError, match=f'Method "dp" needs Monge layers, but {place}'):
        require_layered_monge(costs, "dp")
    with pytest.raises(ValueError, match="no forbidden cell"):
        require_layered_monge(np.atleast_3d([[0, np.inf], [1, 0]]), "dp")


def test_monge_from_density_has_that_density_and_a_zero_diagonal():
    density = np.random.default_rng(0).integers(1, 9, (4, 4, 2))
    i, j, _ = np.indices(density.shape)
    upper = np.where(i <= j, density, 0)
    layers = monge_from_density(upper, density - upper)
    assert (-excess(layers) == density).all() and not np.diagonal(layers).any()


def test_arrays_of_the_wrong_shape_are_refused():
    with pytest.raises(ValueError, match="not a single number"):
        is_monge(3)
    with pytest.raises(ValueError, match=r"shape \(n, n, p\)"):
        is_layered_monge(np.zeros((2, 2)))
