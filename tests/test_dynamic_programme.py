"""The readable dynamic programme, against squares that are listed straight from the definition."""

from itertools import permutations, product
from math import comb

import numpy as np
import pytest
from hypothesis import given
from support import all_costs, monge_costs

from p3ap_core import Solution, dynamic_programme, random_layered_monge, solve
from p3ap_core.dynamic_programme import fill_rows, window


def best_square(costs):
    (complete_squares,) = fill_rows(costs)[-1].values()
    return complete_squares[0]


def as_plan(square):
    """The complete square as a Solution, which checks that it is Latin."""
    return Solution(np.argsort(np.transpose(square.rows)) + 1)


def least_cost_of_each_state(costs, rows):
    """List every way to fill the first rows inside the band, one whole layer at a time."""
    n, _, p = costs.shape
    reach = 2 * p - 2
    left_behind = set(range(rows - reach))
    layers = [
        columns
        for columns in permutations(range(n), rows)
        if all(abs(i - j) <= reach for i, j in enumerate(columns)) and left_behind <= set(columns)
    ]
    least = {}
    for square in product(layers, repeat=p):
        if all(len(set(row)) == p for row in zip(*square, strict=True)):
            cost = sum(costs[i, j, k] for k in range(p) for i, j in enumerate(square[k]))
            state = tuple(map(frozenset, square))
            least[state] = min(cost, least.get(state, cost))
    return least


def any_costs(n, p):
    """Costs with no Monge structure."""
    return np.random.default_rng(0).integers(-50, 50, (n, n, p))


@given(monge_costs(largest_n=4))
def test_the_best_square_is_an_optimal_solution(costs):
    square = best_square(costs)
    assert square.cost == as_plan(square).cost(costs) == solve(costs, "brute_force").cost


@pytest.mark.parametrize(("n", "p"), [(1, 1), (4, 1), (2, 2), (6, 2), (4, 3)])
def test_each_stage_holds_every_state_at_its_least_cost(n, p):
    costs = any_costs(n, p)
    stages = fill_rows(costs)
    assert len(stages) == n + 1
    for rows, stage in enumerate(stages):
        found = {state: squares[0].cost for state, squares in stage.items()}
        assert found == least_cost_of_each_state(costs, rows)


def test_as_many_layers_as_rows_fill_a_whole_latin_square():
    costs = any_costs(4, 4)
    square = best_square(costs)
    assert square.cost == as_plan(square).cost(costs) == solve(costs, "brute_force").cost


def test_each_square_continues_the_cheapest_square_of_its_source():
    costs = any_costs(7, 2)
    stages = fill_rows(costs)
    for i, stage in enumerate(stages[1:]):
        for state, squares in stage.items():
            for square in squares:
                source = stages[i][square.source][0]
                assert square.state == state and square.rows[:-1] == source.rows
                assert square.cost == source.cost + costs[i, square.rows[-1], [0, 1]].sum()


def test_states_and_squares_come_cheapest_first():
    for stage in fill_rows(any_costs(7, 2)):
        totals = [[square.cost for square in squares] for squares in stage.values()]
        assert all(of_state == sorted(of_state) for of_state in totals)
        least = [of_state[0] for of_state in totals]
        assert least == sorted(least)


def test_corollary_5_1_the_number_of_states_does_not_grow_with_n():
    p = 2
    short, long = (max(map(len, fill_rows(any_costs(n, p)))) for n in (8, 30))
    assert short == long <= comb(4 * p - 4, 2 * p - 2) ** p


@pytest.mark.parametrize(("n", "p"), [(4, 1), (9, 2), (4, 3)])
def test_the_states_differ_in_exactly_the_columns_of_the_window(n, p):
    stages = fill_rows(any_costs(n, p))
    for row in range(1, n):
        used = [columns for state in stages[row] for columns in state]
        full, reached = frozenset.intersection(*used), frozenset.union(*used)
        assert [j + 1 for j in sorted(reached - full)] == list(window(row, n, p))
        assert full == set(range(window(row, n, p).start - 1))


def test_other_costs_get_the_best_square_within_the_band():
    costs = np.ones((4, 4, 2), int)
    costs[0, 2, 0], costs[0, 3, 0] = -10, -100  # on the edge of the band, and just outside
    assert (best_square(costs).cost, min(all_costs(costs))) == (7 - 10, 7 - 100)


@pytest.mark.parametrize("unread", [np.nan, -np.inf])
def test_entries_outside_the_band_are_not_read(unread):
    costs = any_costs(6, 2)
    i, j, _ = np.indices(costs.shape)
    assert fill_rows(np.where(abs(i - j) > 2, unread, costs)) == fill_rows(costs)


def test_forbidden_cells_are_avoided_if_there_is_a_way():
    costs = any_costs(3, 2).astype(float)
    costs[0, best_square(costs).rows[0][0], 0] = np.inf
    assert best_square(costs).cost == min(all_costs(costs)) < np.inf
    costs[0, :, 0] = np.inf
    assert best_square(costs).cost == np.inf


@pytest.mark.parametrize(
    ("shift", "dtype"),
    [(100, np.int8), (2**62, np.int64), (2**63, np.uint64), (10**400, object), (0.25, object)],
    ids=["int8", "int64", "uint64", "past floats", "decimals as objects"],
)
def test_totals_neither_overflow_nor_round(shift, dtype):
    small = any_costs(3, 2) % 20
    costs = (small.astype(object) + shift).astype(dtype)
    assert best_square(costs).cost == min(all_costs(small)) + 6 * shift


def test_nested_lists_work_as_arrays_do():
    costs = random_layered_monge(5, 2, seed=0)
    assert fill_rows(costs.tolist()) == fill_rows(costs)


@pytest.mark.parametrize(
    ("costs", "error", "message"),
    [
        (np.zeros((3, 3)), ValueError, "For a single layer"),
        (np.zeros((2, 3, 3)), ValueError, "If the layers come first"),
        (np.zeros((2, 2, 3)), ValueError, "p = 3 is above n = 2"),
        (np.zeros((0, 0, 2)), ValueError, "must not be empty"),
        ([[[1], [2]], [[3]]], ValueError, "ragged"),
        ([[["1"]]], TypeError, "Found text"),
        (np.array([[[None]]]), TypeError, "NoneType"),
        (np.full((1, 1, 1), -np.inf), ValueError, "Only inf"),
    ],
)
def test_bad_costs_are_refused_with_the_cause(costs, error, message):
    with pytest.raises(error, match=message):
        fill_rows(costs)


def test_nan_in_the_band_is_named_by_its_place():
    costs = np.zeros((5, 5, 2))
    costs[0, 4, 0] = costs[1, 3, 1] = np.nan  # the first lies outside the band
    with pytest.raises(ValueError, match=r"NaN at \(2, 4, 2\)"):
        fill_rows(costs)


@pytest.fixture
def no_search(monkeypatch):
    """Offer no way to fill a row, so that a test of the size limits never waits for a search."""
    monkeypatch.setattr(dynamic_programme, "_ways_to_fill_row", lambda i, state, n: [])


@pytest.mark.usefixtures("no_search")
@pytest.mark.parametrize(("p", "largest_n"), [(3, 12), (4, 6), (6, 6)])
def test_a_size_with_too_many_squares_is_refused(p, largest_n):
    assert len(fill_rows(any_costs(largest_n, p))) == largest_n + 1
    with pytest.raises(ValueError, match=rf"limit of n = {largest_n}, .* Use solve\(costs\)"):
        fill_rows(any_costs(largest_n + 1, p))
    assert f"n > {largest_n} for p" in fill_rows.__doc__


@pytest.mark.usefixtures("no_search")
@pytest.mark.parametrize("p", [1, 2])
def test_one_or_two_layers_have_no_size_limit(p):
    assert len(fill_rows(any_costs(300, p))) == 301
