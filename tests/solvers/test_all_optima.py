"""`optima` and `count_optima`, against all solutions, and their searches against each other."""

import math
import threading
from functools import cache
from itertools import permutations

import numpy as np
import pytest

from p3ap_core import (
    Solution,
    count_optima,
    long_block_example,
    optima,
    random_layered_monge,
    solve,
)
from p3ap_core.solvers import Result, all_optima, interrupts
from p3ap_core.solvers.milp import highs
from p3ap_core.solvers.ties import branching, exact_cover, exchanges

SIZES = [(1, 1), (2, 2), (3, 3), (4, 4), (6, 1), (5, 2), (4, 3), (5, 3)]


@cache
def every_rectangle(n, p):
    """All Latin rectangles, counted from 0."""
    rows = np.array(list(permutations(range(n))))
    found = rows[:, None]
    for _ in range(p - 1):
        old, new = np.nonzero((found[:, None] != rows[None, :, None]).all(axis=(2, 3)))
        found = np.concatenate([found[old], rows[new, None]], axis=1)
    return found


def every_optimum(costs):
    n, _, p = costs.shape
    rectangles = every_rectangle(n, p)
    totals = costs[rectangles, np.arange(n), np.arange(p)[:, None]].sum(axis=(1, 2))
    best = rectangles[(totals == totals.min()) & (totals != np.inf)]
    return {Solution(rectangle + 1) for rectangle in best}


def monge_with_ties(rng, shape, share=0.4):
    return -(rng.random(shape) < share).cumsum(0).cumsum(1) + rng.integers(0, 9, shape[1:])


def huge(rng, shape, values):
    return rng.choice(np.array(values, object), shape)


FAMILIES = {
    "ties": lambda rng, shape: rng.integers(-1, 2, shape),
    "few ties": lambda rng, shape: rng.integers(0, 20, shape),
    "Monge": monge_with_ties,
    "huge Monge": lambda rng, shape: monge_with_ties(rng, shape).astype(object) * 10**400 + 1,
    "forbidden": lambda rng, shape: rng.choice([0, 0, 1, -1, np.inf], shape),
    "three scales": lambda rng, shape: huge(rng, shape, [0, 1, 3**40, 3**40 + 1, 7**50]),
    "near 2**63": lambda rng, shape: rng.integers(0, 3, shape) + (2**63 - 3),
}


@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize(("n", "p"), SIZES)
def test_the_list_is_that_of_brute_force(family, n, p):
    for seed in range(3):
        costs = FAMILIES[family](np.random.default_rng(seed), (n, n, p))
        expected = every_optimum(costs.astype(object))
        if not expected:
            for function in (optima, count_optima):
                with pytest.raises(ValueError, match="No plan is left"):
                    function(costs)
            continue
        found = optima(costs, len(expected), time_limit=None)
        assert found.complete and set(found) == expected and len(found) == len(expected)
        assert found.cost == found[0].cost(costs)


@pytest.mark.parametrize("family", ["ties", "few ties", "three scales"])
@pytest.mark.parametrize("hindrance", ["none", "no backtracking", "wrong potentials"])
def test_branching_alone_finds_and_counts_them_all(family, hindrance, monkeypatch):
    rng = np.random.default_rng(1)

    def nonsense(costs, constraints, *_):
        return rng.normal(0, 100, constraints.max() + 1), rng.random(len(costs))

    if hindrance == "no backtracking":
        monkeypatch.setattr(exact_cover, "_MOST_BITS", 0)
    if hindrance == "wrong potentials":
        monkeypatch.setattr(highs, "relax_cover", nonsense)
    for n, p in SIZES[:-1]:
        costs = FAMILIES[family](rng, (n, n, p))
        expected = every_optimum(costs)
        least = next(iter(expected)).cost(costs)
        found = branching.solutions(costs, least, n, math.inf)
        assert {Solution(jobs.argsort(axis=0).T + 1) for jobs in found} == expected
        assert branching.count(costs, least, n, math.inf) == len(expected)
        assert branching.count(costs, least - 1, n, math.inf) == 0


@pytest.mark.parametrize(("n", "p"), [(9, 1), (9, 2), (8, 3), (8, 4)])
def test_exchanges_reach_all_that_branching_counts_on_the_whole_square(n, p):
    for seed in range(3):
        costs = monge_with_ties(np.random.default_rng(seed), (n, n, p), share=0.7)
        found = optima(costs, 10**5, time_limit=None)
        assert found.complete and len(found) == branching.count(costs, found.cost, n, math.inf)


@pytest.mark.parametrize("p", [1, 2, 3])
def test_the_list_is_as_long_as_the_count_of_paths(p):
    i, j, _ = np.indices((9, 9, p))
    costs = (i - j) ** 2
    shuffled = costs[np.random.default_rng(0).permutation(9)]  # no longer Monge
    assert len(optima(costs, 10**4)) == len(optima(shuffled, 10**4)) == count_optima(costs)


def test_optima_outside_the_band_are_listed():
    assert max(solution.max_offset for solution in optima(np.zeros((4, 4, 1)))) == 3


def test_the_long_block_has_36_optima_and_each_is_one_block():
    costs = long_block_example(12)
    assert count_optima(costs) == branching.count(costs, solve(costs).cost, 12, math.inf) == 36
    assert [len(solution.blocks()) for solution in optima(costs)] == [1] * 36


def test_many_optima_are_counted_without_being_listed():
    assert count_optima(np.zeros((11, 11, 1), int), time_limit=None) == math.factorial(11)


def test_an_unproved_solution_is_improved_and_never_listed(monkeypatch):
    costs = np.random.default_rng(0).integers(0, 5, (4, 4, 3))
    worst = solve(-costs).solution
    unproved = Result(worst.cost(costs), worst, "ilp", optimal=False, bound=0)
    monkeypatch.setattr(all_optima, "solve", lambda *_, **__: unproved)
    assert set(optima(costs)) == every_optimum(costs)


def test_the_limit_is_reported(caplog):
    whole = optima(np.zeros((3, 3, 3), int), 12)
    assert whole.complete and whole.stopped_by is None and not caplog.records
    assert repr(whole) == "<12 optima of cost 0: there are no others>"
    part = optima(np.zeros((3, 3, 3), int), 11)
    assert (len(part), part.complete, part.stopped_by) == (11, False, "limit")
    assert "not all" in repr(part) and "more than the limit" in caplog.text
    assert part[-1] in whole and list(part[:2]) == [part[0], part[1]]


def test_time_that_runs_out_before_the_proof_leaves_nothing(caplog):
    costs = np.random.default_rng(0).integers(0, 99, (9, 9, 3))
    found = optima(costs, time_limit=1e-9)
    assert (len(found), found.cost, found.complete, found.stopped_by) == (0, None, False, "time")
    assert "time ran out" in repr(found) and "time ran out" in caplog.text
    with pytest.raises(TimeoutError, match="No solution was proved optimal"):
        count_optima(costs, time_limit=1e-9)


def test_time_that_runs_out_later_leaves_a_part_and_no_count():
    costs = np.zeros((9, 9, 2), int)
    found = optima(costs, time_limit=1e-9)
    assert repr(found) == "<1 optimum of cost 0, perhaps not all: time ran out>"
    with pytest.raises(TimeoutError, match="at least 1"):
        count_optima(costs, time_limit=1e-9)


def test_the_listing_goes_on_if_counting_takes_too_long(monkeypatch):
    def too_slow(*_):
        raise TimeoutError

    monkeypatch.setattr(all_optima, "_LISTED_FIRST", 5)
    monkeypatch.setattr(branching, "count", too_slow)
    assert count_optima(long_block_example(12)) == 36
    monkeypatch.setattr(all_optima, "_LISTED_CELLS", 1000)
    with pytest.raises(ValueError, match="too many optima"):
        count_optima(long_block_example(12))


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_short_decimals_tie_as_they_are_written(dtype, caplog):
    tenths = np.random.default_rng(3).choice([1, 2, 2, 3, 3, np.inf], (5, 5, 3))
    expected = every_optimum(tenths)
    costs = (tenths * 0.1).astype(dtype)
    assert set(optima(costs)) == expected and count_optima(costs) == len(expected) > 1
    assert count_optima(np.array([[[0.1], [0.3]], [[0], [0.2]]], dtype)) == 2
    assert not caplog.records


@pytest.mark.parametrize("costs", [np.eye(2)[..., None] / 3, np.eye(2)[..., None] / 2 + 1e15])
def test_long_decimals_are_listed_as_stored_and_not_counted(costs, caplog):
    assert list(optima(costs)) == [Solution([[2, 1]])] and "rounding may hide" in caplog.text
    with pytest.raises(ValueError, match="Rounding"):
        count_optima(costs)


def test_bad_arguments_are_named():
    with pytest.raises(ValueError, match="limit must be at least 1"):
        optima([[[0]]], 0)
    with pytest.raises(TypeError, match="limit must be a whole number"):
        optima([[[0]]], 2.5)
    with pytest.raises(ValueError, match="time_limit"):
        count_optima([[[0]]], time_limit=0)
    with pytest.raises(ValueError, match="past the limit"):
        optima(np.random.default_rng(0).integers(0, 9, (360, 360, 2)))


def test_monge_layers_need_no_solver(monkeypatch):
    monkeypatch.delattr(all_optima, "solve")
    monkeypatch.delattr(highs, "relax_cover")
    costs = random_layered_monge(30, 3, seed=0)
    assert {solution.cost(costs) for solution in optima(costs)} == {solve(costs).cost}
    assert next(exchanges.shortest_paths(costs)).shape == (30, 3)


def test_ctrl_c_stops_highs_which_is_not_on_the_users_thread(monkeypatch):
    started = threading.Event()
    presses = [KeyboardInterrupt]
    runs = []
    relax_cover, wait = highs.relax_cover, interrupts.wait

    def watched(*arguments):
        started.set()
        arguments[-1].wait(60)
        prices, values = relax_cover(*arguments)
        runs.append((threading.current_thread(), values.any()))
        return prices, values

    def interrupted_wait(futures, timeout):
        started.wait()
        if presses:
            raise presses.pop()
        wait(futures, timeout)

    monkeypatch.setattr(highs, "relax_cover", watched)
    monkeypatch.setattr(interrupts, "wait", interrupted_wait)
    with pytest.raises(KeyboardInterrupt):
        branching.count(np.random.default_rng(0).integers(0, 99, (9, 9, 3)), 999, 9, math.inf)
    ((thread, finished),) = runs
    assert thread is not threading.current_thread() and not finished
