"""Bad input is refused by every public function; odd but ordinary input simply works."""

import subprocess
import sys
from collections import deque

import numpy as np
import pytest
from support import all_costs

import p3ap_core
import p3ap_core as core
from p3ap_core import reductions
from p3ap_core.solvers import cut_costs, solve_within
from p3ap_core.solvers.experiments import random_instance

GOOD = core.random_layered_monge(4, 2, seed=0)
MASKED = np.ma.masked_equal(GOOD, GOOD.max())


def with_entry(value):
    costs = GOOD.tolist()
    costs[1][2][0] = value
    return costs


BAD = [
    (np.zeros((2, 4, 4)), "layers come first"),
    (np.zeros((4, 4)), "single layer"),
    (np.zeros((2, 2, 3)), "p = 3 is above n = 2"),
    ([], "empty"),
    (np.zeros((3, 3, 0)), "empty"),
    ([[[1], [2]], [[1]]], "ragged"),
    ([np.zeros((2, 2)), np.zeros((2, 1))], "ragged"),
    (with_entry(float("nan")), r"NaN at \(2, 3, 1\)"),
    (with_entry(float("-inf")), "infinity"),
    (with_entry(1e305), "decimals must be below"),
    (with_entry("7"), r"text at \(2, 3, 1\)"),
    (with_entry(None), "NoneType"),
    (np.full((2, 2, 1), "a"), "text"),
    (np.zeros((2, 2, 1), complex), "real numbers"),
    (MASKED, "masked"),
    (list(MASKED), "masked"),
    (deque(MASKED), "masked"),
    ([tuple(row) for row in MASKED], "masked"),
    ([[list(cell) for cell in row] for row in MASKED], "masked"),
    ([*GOOD[:3], np.ma.masked_all((4, 2))], "masked"),
    (with_entry(np.ma.masked), "masked"),
    ([[[0.5], [2**60 + 1]], [[0], [2**60]]], "rounded"),
]
TAKE_COSTS = [
    core.solve,
    core.count_optima,
    core.optima,
    lambda costs: core.save_model(costs, "never-written.lp"),
    core.is_layered_monge,
    cut_costs,
    reductions.to_triply_graded,
    reductions.to_padded,
    lambda costs: solve_within(costs, 2),
    lambda costs: core.save_costs(costs, "never-written.csv"),
]


@pytest.mark.parametrize(("costs", "message"), BAD)
def test_bad_costs_are_named(costs, message):
    for function in TAKE_COSTS:
        with pytest.raises((ValueError, TypeError), match=message):
            function(costs)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: core.solve(GOOD, "simplex"), "Unknown method 'simplex'"),
        (lambda: core.solve(GOOD, time_limit=0), "more than 0"),
        (lambda: core.solve(GOOD, time_limit="1"), "seconds"),
        (lambda: core.solve(np.array(with_entry(np.nan)), "dp", check=False), r"\(2, 3, 1\)"),
        (lambda: core.random_solution(3, 4, 0), "above n"),
        (lambda: core.random_solution(3.5, 1, 0), "whole number"),
        (lambda: core.random_layered_monge(3, 2, -1), "seed"),
        (lambda: core.random_layered_monge(10**6, 2, 0), "limit"),
        (lambda: core.random_layered_monge(3, 2, 0, density="flat"), "Unknown density"),
        (lambda: core.distribution_array([[1, -1]]), r"negative at \(1, 2\)"),
        (lambda: core.single_block_example(a=0), "a must be"),
        (lambda: core.single_block_example(a=10**9, printed=True), "a must be"),
        (lambda: core.single_block_example(extra_blocks=1, printed=True), "prints no weights"),
        (lambda: core.tight_band_example(1), "at least 2"),
        (lambda: core.push_to_band([[1, 2]]), "from_rectangle"),
        (lambda: core.monge_violations(GOOD), "rows and columns"),
        (lambda: core.is_monge(list(np.ma.masked_equal([[1, 2], [3, 4]], 4))), "masked"),
        (lambda: core.is_monge(5), "single number"),
        (lambda: core.is_monge([[1, "x"]]), "text"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises((ValueError, TypeError), match=message):
        call()


i, j, k = np.indices((4, 4, 2))
ORDINARY = {
    "nested lists": GOOD.tolist(),
    "masked arrays with nothing masked": list(np.ma.masked_less(GOOD, GOOD.min())),
    "n = 1": [[[5]]],
    "p = 1": GOOD[:, :, :1],
    "p = n": core.random_layered_monge(3, 3, seed=1),
    "int8": np.where(i == j, -128, np.where(abs(i - j) == 1, -1, 127)).astype(np.int8),
    "uint8": (85 * abs(i - j)).astype(np.uint8),
    "uint64": GOOD.astype(np.uint64) + np.uint64(2**64 - 1000),
    "bool": i // 2 != j // 2,
    "bool, not Monge": (i + j + k) % 2 == 0,
    "sums overflow": GOOD + (2**63 - 1000),
    "differences overflow": (GOOD - GOOD.max() // 2) * (2**63 // (int(GOOD.max()) // 2 + 2)),
    "above 2**53": GOOD + 2**60,
    "above 2**53, not Monge": (i * j + k) % 3 + 2**60,
    "two scales, not Monge": ((i * j) % 2).astype(object) * 10**30 + (i * j + k) % 3,
    "mixed signs past int64": [[[2**63], [-1]], [[-1], [2**63 + 1]]],
    "5000 digits": GOOD.astype(object) * 10**5000 + 1,
}


@pytest.mark.parametrize("name", ORDINARY)
def test_ordinary_integers_are_solved_exactly(name):
    costs = ORDINARY[name]
    before, every = np.array(costs, object), all_costs(np.array(costs, object))
    result = core.solve(costs)
    assert result.optimal and type(result.cost) is int and result.cost == min(every)
    assert core.count_optima(costs) == every.count(min(every))
    assert "optimal=True" in repr(result)
    assert (np.array(costs, object) == before).all()


@pytest.mark.parametrize("method", ["dp", "blocks", "ilp", "brute_force"])
@pytest.mark.parametrize("scale", [1e-12, 0.1, 1e30])
def test_decimal_costs(method, scale):
    costs = scale * GOOD + scale * 0.7 * i + scale * 0.3 * j
    costs.flags.writeable = False
    result = core.solve(costs, method)
    assert result.optimal and result.cost == pytest.approx(min(all_costs(costs)), rel=1e-12, abs=0)


def extreme_scores(dtype):
    """Scores that include both ends of an integer type, where negation wraps round."""
    if np.issubdtype(dtype, np.integer):
        levels = [np.iinfo(dtype).min, 1, 2, np.iinfo(dtype).max]
    else:
        levels = [0, 0.5, 1.25, 3] if np.issubdtype(dtype, np.floating) else [0, 1, 0, 1]
    return np.array(levels, dtype)[np.random.default_rng(0).integers(0, 4, (4, 4, 2))]


def best_score(scores, forbidden):
    plans = zip(all_costs(scores), all_costs(forbidden), strict=True)
    return max(score for score, forbidden_cells in plans if not forbidden_cells)


DTYPES = ["bool", "uint8", "int8", "int32", "uint64", "int64", "float16", "float32", "float64", "O"]


@pytest.mark.parametrize("dtype", DTYPES)
def test_the_advice_for_maximising(dtype):
    scores = extreme_scores(dtype)
    result = core.solve(-scores.astype(object))
    assert result.optimal and -result.cost == max(all_costs(scores))


@pytest.mark.parametrize("dtype", DTYPES)
def test_the_advice_for_maximising_with_forbidden_cells(dtype):
    scores, forbidden = extreme_scores(dtype), i == j
    if dtype in ("int64", "uint64"):
        scores //= 2**11  # beside inf, integers are refused unless a float can hold them
    costs = -scores.astype(object)
    costs[forbidden] = np.inf
    result = core.solve(costs)
    assert result.optimal and -result.cost == best_score(scores, forbidden)


def test_importing_the_core_loads_numpy_alone():
    code = "import sys, p3ap_core; print({'matplotlib', 'ipywidgets', 'scipy'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    "make",
    [
        lambda n: p3ap_core.random_layered_monge(n, 2, seed=0),
        lambda n: p3ap_core.random_solution(n, 2, seed=0),
        lambda n: p3ap_core.single_block_example(extra_blocks=n),
        p3ap_core.long_block_example,
        p3ap_core.tight_band_example,
        lambda n: random_instance("layered Monge", n, 2, seed=0),
        lambda n: random_instance("distribution", n, 2, seed=0),
        reductions.padded_matrix,
        lambda n: reductions.padded_matrix(n, printed=True),
        lambda n: reductions.from_disjoint_matchings(n, [], []),
    ],
)
@pytest.mark.parametrize("n", [10**30, 10**6, 20_000])
def test_a_size_past_the_limit_is_refused_before_memory_is_taken(make, n):
    with pytest.raises(ValueError, match="entries, past the limit of 50,000,000"):
        make(n)
