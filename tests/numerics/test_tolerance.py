"""A proof holds for the numbers as stored, within the one tolerance of docs/api.md."""

from fractions import Fraction
from statistics import median_low

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import all_costs, monge_costs

from p3ap_core import is_layered_monge, random_layered_monge, solve

FLOATS = [np.float16, np.float32, np.float64, np.longdouble]
fractions = np.vectorize(lambda x: Fraction(*x.as_integer_ratio()), otypes=[object])


def documented_tolerance(costs, solution):
    c = fractions(costs)
    sizes = [
        min(abs(c[i, j, k]), np.ptp(c[i, :, k]), np.ptp(c[:, j, k]))
        for (k, j), i in np.ndenumerate(solution.rectangle - 1)
    ]
    median = median_low([size for size in sizes if size] or [0])
    return (1.001e-9 if costs.itemsize >= 8 else 1.001e-5) * len(sizes) * median


@st.composite
def decimal_costs(draw):
    """Monge, anti-Monge or arbitrary, plus potentials, outliers and noise of varied sizes."""
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    monge, dtype = draw(monge_costs(largest_n=4)), draw(st.sampled_from(FLOATS))
    n, _, p = monge.shape
    costs = 0.1 * draw(st.sampled_from([monge, -monge, 0 * monge, rng.normal(size=monge.shape)]))
    top = 4 if dtype == np.float16 else 18
    for shape in draw(st.lists(st.sampled_from([(1, 1, 1), (n, 1, p), (1, n, p), (n, n, p)]))):
        size = 10.0 ** draw(st.integers(-top, top - 1))
        costs = costs + size * (
            rng.random(shape) if rng.random() < 0.5 else rng.random(shape) < 0.5
        )
    return costs.astype(dtype)


@settings(max_examples=150)
@given(decimal_costs())
def test_proofs_and_bounds_against_exact_arithmetic(costs):
    exact = fractions(costs)
    least = min(all_costs(exact))
    shortcuts = ["dp", "blocks"][: 1 + (costs.shape[2] == 2)] if is_layered_monge(costs) else []
    for method in ["auto", "ilp", "brute_force", *shortcuts]:
        result = solve(costs, method)
        if result.optimal:
            missed = exact[result.solution.cells].sum() - least
            assert missed <= documented_tolerance(costs, result.solution)
        else:
            assert method not in ("auto", "brute_force") and Fraction(result.bound) <= least


DROWNED = np.array([[0.6, 0.4, 0.2], [1e12] * 3, [0.1, 0.3, 0.5]])
X, Y = np.linspace(1, 2, 700), np.linspace(0, 1, 40)


@pytest.mark.parametrize("method", ["auto", "ilp"])
@pytest.mark.parametrize(
    "matrix",
    [np.outer(X, X).astype("f4"), 1e9 + np.outer(Y, Y), DROWNED, DROWNED.clip(0, 1e6).astype("f4")],
)
def test_large_entries_do_not_hide_that_the_antidiagonal_is_best(matrix, method):
    result = solve(matrix[:, :, None], method)
    best = fractions(np.fliplr(matrix).diagonal()).sum()
    assert result.optimal and result.cost == pytest.approx(float(best), rel=0, abs=1e-4)


def test_a_forced_huge_entry_does_not_hide_the_rest():
    small = np.random.default_rng(0).random((9, 9, 2))
    forced = np.zeros((9, 9, 2))
    forced[:3, 2:] = 1  # three crews have two cheap jobs
    result = solve(np.where(forced, 1e15, small))
    rest = solve(np.where(forced, 100, small)).cost - 200
    assert result.optimal and result.solution.cost(small * (1 - forced)) == pytest.approx(rest)


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
@pytest.mark.parametrize("p", [1, 2, 3])
def test_costs_that_are_monge_but_for_rounding_keep_the_shortcut(p, dtype):
    i, j, k = np.indices((200, 200, p))
    x, y = np.sort(np.random.default_rng(0).random((2, 200)))
    sparse = random_layered_monge(200, p, seed=0, density="sparse")
    for costs in (0.1 * sparse, 0.1 * i + 0.7 * j, abs(x[i] - y[j]) * (k + 1), 0.1 * (i - j) ** 2):
        result = solve(costs.astype(dtype))
        assert result.optimal and result.method == ("blocks" if p == 2 else "dp")
    assert solve((0.1 * sparse).astype(dtype)).cost == pytest.approx(solve(sparse).cost / 10)


def test_the_band_of_the_integer_program_is_proved_on_rounded_costs():
    whole = random_layered_monge(14, 4, seed=0, density="sparse")
    result = solve(0.1 * whole)
    assert result.optimal and result.cost == pytest.approx(solve(whole).cost / 10)


def test_auto_goes_on_where_the_shortcut_has_no_proof():
    costs = 1e9 + 1e-5 * np.random.default_rng(0).random((12, 12, 2))
    assert is_layered_monge(costs) and not solve(costs, "dp").optimal
    result = solve(costs)
    whole = np.rint((costs - 1e9) * 2**23).astype(int)
    assert result.optimal and result.solution.cost(whole) == solve(whole).cost
