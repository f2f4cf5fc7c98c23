"""`solve(costs, "guided_dp")` against SciPy's integer program on the whole square."""

import _thread
import signal
import threading
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from support import all_costs, monge_costs, whole_square_optimum
from threadpoolctl import threadpool_info

from p3ap_core import (
    distribution_array,
    long_block_example,
    random_layered_monge,
    solve,
    tight_band_example,
)
from p3ap_core._numerics import limits
from p3ap_core.solvers.guided import rounds, rows
from p3ap_core.solvers.milp import model


def spikes(n, p, seed, height):
    """Monge layers in which a few densities dwarf all others."""
    rng = np.random.default_rng(seed)
    density = rng.integers(0, 4, (n, n, p)).astype(object)
    places = rng.integers(1, n, 3)
    density[places, places, rng.integers(0, p, 3)] = height
    return -density.cumsum(0).cumsum(1)


FAMILIES = {
    "uniform": lambda p, seed: random_layered_monge(13 + seed, p, seed),
    "ties": lambda p, seed: random_layered_monge(13 + seed, p, seed, density="sparse"),
    "spread": lambda p, seed: random_layered_monge(13 + seed, p, seed, density="spread"),
    "small": lambda p, seed: random_layered_monge(p + seed, p, seed),
    "spikes": lambda p, seed: spikes(12, p, seed, 10**5).astype(np.int64),
    "distribution": lambda p, seed: distribution_array(
        np.random.default_rng(seed).integers(0, 3, (11, 11, p))
    ),
    "tight band": lambda p, seed: tight_band_example(p, mirrored=seed == 1, distribution=seed == 2),
    "long block": lambda p, seed: long_block_example(9 + 3 * seed, p),
}


def assert_proved(result, optimum):
    assert (result.cost, result.bound, result.optimal) == (optimum, optimum, True)


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("p", "seed"), [(4, 0), (4, 1), (4, 2), (5, 0), (5, 1), (5, 2)])
def test_it_agrees_with_the_integer_program(family, p, seed):
    costs = FAMILIES[family](p, seed)
    assert_proved(solve(costs, "guided_dp"), whole_square_optimum(costs))


@pytest.mark.parametrize("family", ["small", "ties", "long block"])
def test_six_days(family):
    costs = FAMILIES[family](6, 1)
    assert_proved(solve(costs, "guided_dp"), whole_square_optimum(costs))


@given(monge_costs(ps=(1, 2, 3), largest_n=4))
@settings(max_examples=25)
def test_few_days_agree_with_brute_force(costs):
    assert_proved(solve(costs, "guided_dp"), min(all_costs(costs)))


@pytest.mark.parametrize("density", ["uniform", "sparse", "spread"])
def test_three_days_agree_with_the_plain_programme_on_many_rows(density):
    costs = random_layered_monge(200, 3, seed=1, density=density)
    assert_proved(solve(costs, "guided_dp"), solve(costs, "dp").cost)


@pytest.mark.parametrize(
    ("n", "p", "density", "optimum"),
    [(300, 4, "uniform", 8549), (300, 5, "uniform", 12344), (100, 5, "spread", 142757)],
)
def test_auto_proves_the_optima_that_highs_proves_slowly(n, p, density, optimum):
    result = solve(random_layered_monge(n, p, 0, density=density), time_limit=None)
    assert_proved(result, optimum)
    assert result.method == "guided_dp"


def test_huge_fees_and_factors_change_nothing():
    costs = random_layered_monge(14, 4, seed=3)
    fees = np.arange(14, dtype=object)[:, None, None] * 7**60
    optimum = 3**90 * whole_square_optimum(costs) + 4 * fees.sum()
    assert_proved(solve(3**90 * costs.astype(object) + fees, "guided_dp"), optimum)


@pytest.mark.parametrize("height", [10**12, 10**40, 10**400])
@pytest.mark.parametrize("seed", [0, 1, 2])
def test_the_last_digit_counts_beside_huge_spikes(seed, height):
    # A spike of 10**5 already outweighs all other densities, so a higher one gives the same plans.
    low = spikes(12, 4, seed, 10**5)
    result = solve(spikes(12, 4, seed, height), "guided_dp")
    assert result.optimal and result.solution.cost(low) == whole_square_optimum(low.astype(int))


@pytest.mark.parametrize("seed", [0, 1, 2])
def test_small_costs_decide_between_the_ties_of_huge_ones(seed):
    large = random_layered_monge(12, 4, seed, density="sparse").astype(object)
    small = random_layered_monge(12, 4, seed + 10)
    result = solve(10**30 * large + small, "guided_dp")
    modest = (10**4 * large + small).astype(int)
    assert result.optimal and result.solution.cost(modest) == whole_square_optimum(modest)


@pytest.mark.parametrize("density", ["uniform", "sparse"])
@pytest.mark.parametrize("factor", [0.1, 1e-200, 3e200])
def test_floats_are_proved_within_the_tolerance(density, factor):
    costs = random_layered_monge(14, 4, seed=0, density=density)
    result = solve(costs * factor, "guided_dp")
    assert result.optimal and result.solution.cost(costs) == whole_square_optimum(costs)


def test_it_refuses_what_it_cannot_solve():
    with pytest.raises(ValueError, match=f"reaches p = {limits.GUIDED_LAYERS}, not p = 7"):
        solve(random_layered_monge(8, 7, seed=0), "guided_dp")
    with pytest.raises(ValueError, match="Monge"):
        solve(-random_layered_monge(8, 4, seed=0), "guided_dp")


@pytest.fixture
def hard():
    """Costs whose relaxation falls short, with their optimum."""
    return random_layered_monge(300, 4, seed=0), 8549


@pytest.mark.parametrize("steps", [0, 100, 450])
def test_when_time_runs_out_the_bound_is_true(hard, steps, monkeypatch):
    costs, optimum = hard
    fill = rows.Rows.fill
    steps_left = iter(range(steps, -1, -1))

    def fill_until_the_deadline(self, *arguments):
        self.deadline *= bool(next(steps_left))
        return fill(self, *arguments)

    monkeypatch.setattr(rows.Rows, "fill", fill_until_the_deadline)
    result = solve(costs, "guided_dp")
    assert 8536 < result.bound <= optimum <= result.cost and not result.optimal


def test_no_time_at_all_still_gives_a_plan_and_a_bound(hard):
    costs, optimum = hard
    for method in ("guided_dp", "auto"):
        result = solve(costs, method, time_limit=1e-9)
        assert result.bound < optimum < result.cost and not result.optimal


def test_past_its_cap_it_ends_in_a_bound_and_stays_small(hard, monkeypatch):
    costs, optimum = hard
    monkeypatch.setattr(rounds, "EFFORTS", (rounds.Effort(5, 50),) * 2)
    tracemalloc.start()
    result = solve(costs, "guided_dp", check=False)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert 8536 < result.bound <= optimum <= result.cost and not result.optimal
    assert peak < 50e6


def test_auto_hands_its_plan_and_bound_to_the_integer_program(monkeypatch):
    costs = random_layered_monge(15, 4, seed=1)
    monkeypatch.setattr(rounds, "EFFORTS", (rounds.Effort(3, 1),) * 2)
    unproved = solve(costs, "guided_dp")
    assert not unproved.optimal
    result = solve(costs)
    assert_proved(result, whole_square_optimum(costs))
    assert result.method == "ilp"

    monkeypatch.setattr(model, "_search", lambda *arguments: (arguments[4], 0))  # finds nothing
    result = solve(costs)
    assert (result.solution, result.bound) == (unproved.solution, unproved.bound)

    monkeypatch.setattr(limits, "PROGRAM_VARIABLES", 10)
    assert solve(costs) == unproved


def test_an_interrupt_ends_it_and_leaves_the_threads_as_they_were(hard, monkeypatch, request):
    # A background job starts with Ctrl-C ignored.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, handler))
    solve(random_layered_monge(9, 4, seed=0), "guided_dp")  # which loads SciPy's libraries
    before = threadpool_info(), threading.active_count()
    fill = rows.Rows.fill
    monkeypatch.setattr(rows.Rows, "fill", lambda *a: (_thread.interrupt_main(), fill(*a))[1])
    with pytest.raises(KeyboardInterrupt):
        solve(hard[0])
    assert (threadpool_info(), threading.active_count()) == before
