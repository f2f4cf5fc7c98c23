import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp
from support import widths

from p3ap_core import (
    Solution,
    count_optima,
    distribution_array,
    long_block_example,
    random_layered_monge,
    random_solution,
    single_block_example,
    solve,
)
from p3ap_core.single_block import PRINTED_RECTANGLE, single_block_density, splits
from p3ap_core.solvers import cut_costs
from p3ap_core.solvers.cuts import survey_cuts


@pytest.mark.parametrize(
    ("a", "optimum", "blocks", "gap"),
    [
        (2, -6483, [3, 3, 4], 196),
        (3, -18902, [3, 3, 4], 395),
        (4, -113230, [6, 4], 775),
        (5, -1227325, [6, 4], 1396),
        (10, -3850000149220, [6, 4], 10201),
        (20, None, [6, 4], 80311),
        (100, None, [6, 4], 10001191),
    ],
)
def test_printed_rectangle_is_not_optimal(a, optimum, blocks, gap):
    costs = single_block_example(a, printed=True)
    result = solve(costs)
    assert optimum in (None, result.cost)
    assert widths(result.solution) == blocks
    assert PRINTED_RECTANGLE.cost(costs) - result.cost == gap


@pytest.mark.parametrize(
    ("a", "optimum"), [(9, -293183), (10, -398982), (20, -3112142), (100, -385407822)]
)
def test_repaired_density_makes_it_the_unique_optimum(a, optimum):
    costs = single_block_example(a)
    assert (solve(costs).cost, solve(costs).solution) == (optimum, PRINTED_RECTANGLE)
    assert solve(costs, "ilp").cost == optimum
    assert count_optima(costs) == 1 and widths(PRINTED_RECTANGLE) == [10]


@pytest.mark.parametrize("a", [5, 6, 7, 8])
def test_the_repair_needs_a_large_enough(a):
    costs = single_block_example(a)
    assert solve(costs).solution != PRINTED_RECTANGLE or count_optima(costs) > 1


@pytest.mark.parametrize(("extra", "optimum"), [(1, -672045), (2, -1047768), (5, -2954577)])
def test_extra_blocks(extra, optimum):
    costs = single_block_example(extra_blocks=extra)
    result = solve(costs)
    assert (result.cost, widths(result.solution)) == (optimum, [10 + 2 * extra])
    assert count_optima(costs) == 1


def test_a_fourth_layer():
    density = np.dstack([np.ones((10, 10), int), 10 * single_block_density()])
    result = solve(distribution_array(density))
    assert result.optimal and result.cost == -3991308
    first = [5, 3, 2, 1, 4, 9, 10, 6, 8, 7]
    assert result.solution.rectangle.tolist() == [first, *PRINTED_RECTANGLE.rectangle.tolist()]


def test_spikes_can_be_left_out():
    changed = single_block_density() != single_block_density(without=[(5, 4, 2)])
    assert np.argwhere(changed).tolist() == [[4, 3, 1]]
    with pytest.raises(ValueError, match="no spike"):
        single_block_density(without=[(1, 1, 1)])


def least_cost(costs, cut=None):
    """By an integer program on the full square that shares no code with the package.

    With `cut`, the first `cut` jobs go to that many crews, whichever they are.
    """
    n, _, p = costs.shape
    cells = np.eye(n * n * p + n)[:-n].reshape(n, n, p, -1)
    in_team = np.eye(n * n * p + n)[-n:]
    rules = [
        LinearConstraint(cells.sum(axis).reshape(-1, cells.shape[-1]), least, 1)
        for axis, least in ((0, 1), (1, 1), (2, 0))
    ]
    if cut:
        rules.append(LinearConstraint(cells[:, :cut].sum(axis=(1, 2)) - p * in_team, 0, 0))
    prices = np.append(costs, np.zeros(n)).astype(float)
    options = {"mip_rel_gap": 0}
    return round(milp(prices, integrality=1, bounds=(0, 1), constraints=rules, options=options).fun)


@pytest.mark.parametrize(("n", "p"), [(8, 3), (9, 3), (10, 3), (8, 4), (9, 4), (10, 5)])
def test_every_optimum_of_the_long_example_is_one_block(n, p):
    costs = long_block_example(n, p)
    assert costs.shape == (n, n, p)
    assert min(least_cost(costs, m) for m in range(p, n - p + 1)) > least_cost(costs)


@pytest.mark.parametrize(("n", "above", "cut"), [(8, 1, 1), (10, 2, 2), (12, 3, 2), (18, 6, 2)])
def test_the_long_example_against_three_diagonals(n, above, cut):
    costs = long_block_example(n)
    assert solve(costs).cost - np.trace(costs).sum() == above
    assert min(cut_costs(costs).values()) == cut


def plan_of_the_proof(n):
    """Days 1 and 2 of the wall, from the two tables of step 1 in notebook 05."""
    e = max(range(4, n - 3, 2))
    first = [3, 1, 4, 2] + [j + 1 if j % 2 else j - 1 for j in range(5, e + 1)]
    second = [2, 3, 1, 5] + [j - 1 if j % 2 else j + 1 for j in range(5, e + 1)]
    if n % 2 == 0:
        return [*first, e + 2, e + 4, e + 1, e + 3], [*second, e, e + 3, e + 4, e + 2]
    return [*first, e + 2, e + 4, e + 5, e + 1, e + 3], [*second, e, e + 3, e + 2, e + 5, e + 4]


@pytest.mark.parametrize("n", [*range(8, 20), 40, 41])
def test_the_steps_of_the_proof(n):
    even, odd = list(range(4, n - 3, 2)), list(range(3, n - 1, 2))
    costs = long_block_example(n)
    anyhow, diagonals = random_solution(n, 3, seed=n), np.trace(costs).sum()
    x = {m: (anyhow.rectangle[:, :m] > m).sum(axis=1) for m in range(1, n)}
    assert anyhow.cost(costs) - diagonals == (
        sum(x[m].sum() for m in even)
        + n * sum(x[m][1:].sum() for m in odd)
        + n * sum(x[m][2] for m in x)
    )
    plan = Solution([*plan_of_the_proof(n), list(range(1, n + 1))])
    assert plan.cost(costs) - diagonals == len(even)
    best = solve(costs)
    assert best.cost == plan.cost(costs)
    assert splits(plan) == splits(best.solution) == [even, odd, list(range(1, n))]
    assert min(cut_costs(costs).values()) > 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((7,), "n must be at least 8"),
        ((8, 2), "p must be at least 3"),
        ((8, 9), "above n"),
        ((8.5,), "whole number"),
        ((10**6,), "past the limit"),
    ],
)
def test_the_long_example_refuses_sizes_that_it_does_not_have(arguments, cause):
    with pytest.raises((ValueError, TypeError), match=cause):
        long_block_example(*arguments)


def test_a_survey_is_right_about_ties():
    rng, verdicts = np.random.default_rng(0), set()
    for _ in range(25):
        costs = distribution_array(rng.integers(1, 4, (7, 7, 3)) * (rng.random((7, 7, 3)) < 0.06))
        survey, best = survey_cuts(costs), least_cost(costs)
        assert survey.solution.cost(costs) == best and survey.optima is None
        assert survey.cuts == {m: least_cost(costs, m) - best for m in (3, 4)}
        verdicts.add(holds := min(survey.cuts.values()) > 0)
        assert (widths(survey.solution) == [7]) == holds
    assert verdicts == {True, False}


def test_random_costs_often_have_no_cut():
    cuts = [cut_costs(random_layered_monge(10, 3, seed)) for seed in range(20)]
    assert sum(min(added.values()) > 0 for added in cuts) > 10


def test_the_cheapest_cut_of_the_long_example_levels_off():
    cheapest = [min(cut_costs(long_block_example(n)).values()) for n in range(8, 21)]
    assert cheapest == [1, 1] + [2] * 11
