import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT, monge_costs, whole_square_optimum

from p3ap_core import count_optima, random_layered_monge, solve, tight_band_example
from p3ap_core.dynamic_programme import fill_rows
from p3ap_core.generators import DENSITIES
from p3ap_core.solvers import brute_force, cut_costs, graph_size
from p3ap_core.solvers.dp.graph import build_graph, trimmed_graph


@pytest.mark.parametrize(
    ("p", "sizes"), [(1, (1, 1, 1)), (2, (17, 36, 14)), (3, (11662, 59340, 342))]
)
def test_size_of_the_graph_after_counting_blockers(p, sizes):
    _, columns, (sources, moves, _) = trimmed_graph(p)
    assert (len(set(sources)), len(moves), len(columns)) == sizes


def test_looking_at_consecutive_rows_prunes_further():
    assert graph_size(3) == (4606, 20430)


@given(monge_costs())
def test_dp_equals_brute_force(costs):
    best = solve(costs, "brute_force").cost
    assert solve(costs, "dp").cost == best
    assert solve(costs.astype(object) * 10**30 + 1, "dp").cost == best * 10**30 + costs[0].size


@pytest.mark.parametrize("density", DENSITIES)
@pytest.mark.parametrize("p", [2, 3])
def test_dp_equals_the_integer_program(p, density):
    for seed in range(6):
        costs = random_layered_monge(8 + 3 * seed, p, seed, density=density)
        assert solve(costs, "dp").cost == solve(costs, "ilp").cost


@pytest.mark.parametrize("n", range(6, 11))
def test_dp_equals_the_full_square_where_the_band_is_narrower(n):
    rng = np.random.default_rng(n)
    shape = (n, n, 3)
    with_ties = rng.integers(0, 2, shape)
    spread = 2 ** rng.integers(0, 10, shape)
    sparse = rng.integers(1, 100, shape) * (rng.random(shape) < 0.15)
    unequal_layers = rng.integers(1, 10, shape) * [1, 10, 100]
    for density in (with_ties, spread, sparse, unequal_layers):
        potentials = rng.integers(-50, 50, (n, 1, 3)) + rng.integers(-50, 50, (1, n, 3))
        costs = potentials - density.cumsum(axis=0).cumsum(axis=1)
        assert solve(costs, "dp").cost == whole_square_optimum(costs)


def test_dp_equals_the_full_square_at_the_edge_of_the_band():
    costs = tight_band_example(3)
    result = solve(costs, "dp")
    assert result.solution.max_offset == 4 < len(costs) - 1
    assert result.cost == whole_square_optimum(costs)


def test_the_documented_graph_for_two_layers_is_the_one_in_use():
    page = (ROOT / "docs" / "correctness.md").read_text(encoding="utf-8")
    documented = {
        (source, move, target)
        for source, edges in re.findall(r"^\| (\d\d/\d\d) \| (.*) \|$", page, re.MULTILINE)
        for move, target in re.findall(r"(\d, \d)\) → (\d\d/\d\d)", edges)
    }

    graph = build_graph(2)
    in_use = set()
    pending = [(graph.start, "12/12")]
    seen = set(pending)
    for state, name in pending:
        for target, (sources, moves) in enumerate(graph.in_edges):
            for columns in (graph.columns[moves[sources == state]] + 1).tolist():
                used = [
                    {*map(int, old), j} for old, j in zip(name.split("/"), columns, strict=True)
                ]
                after = "/".join("".join(str(j - 1) for j in sorted(js - {1})) for js in used)
                in_use.add((name, "{}, {}".format(*columns), after))
                if (target, after) not in seen:
                    seen.add((target, after))
                    pending.append((target, after))
    assert documented == in_use and len(in_use) == 20


def test_dp_needs_the_edge_of_the_band():
    for costs in (tight_band_example(3), tight_band_example(3, mirrored=True)):
        assert solve(costs, "dp").cost == solve(costs.transpose(1, 0, 2), "dp").cost == 0


@given(monge_costs(least_density=1))
def test_counting_paths_counts_all_optima(costs):
    assert count_optima(costs) == brute_force.search(costs)[1]


def test_counts_are_exact_past_64_bits():
    i, j, _ = np.indices((140, 140, 2))
    assert count_optima((i - j) ** 2) == 2**70


@given(monge_costs(largest_n=10), st.sampled_from([0, 1, 3]))
def test_cut_costs_are_those_of_the_two_corners(costs, huge_layers):
    n, _, p = costs.shape
    if huge_layers:
        costs = costs.astype(object)
        costs[:, :, :huge_layers] *= 10**30
    best = solve(costs).cost
    assert cut_costs(costs) == {
        m: solve(costs[:m, :m]).cost + solve(costs[m:, m:]).cost - best for m in range(p, n - p + 1)
    }


def test_refusals_name_the_cause():
    costs = random_layered_monge(6, 2, seed=0)
    costs[3:, 2:, 1] += 100
    with pytest.raises(ValueError, match="layer 2 is not Monge: in rows 3, 4 and columns 2, 3"):
        solve(costs, "dp")
    with pytest.raises(ValueError, match='not p = 4.*"auto"'):
        solve(np.zeros((9, 9, 4)), "dp")


@pytest.mark.parametrize("method", ["dp", "blocks"])
def test_unchecked_solves_read_the_band_alone(method):
    costs = random_layered_monge(30, 2, seed=0).astype(float)
    i, j = np.indices((30, 30))
    holed = np.where((abs(i - j) > 2)[:, :, None], np.nan, costs)
    assert solve(holed, method, check=False).cost == solve(costs, "ilp").cost


@given(monge_costs(ps=[1, 2], largest_n=9))
def test_the_printed_programme(costs):
    stages = fill_rows(costs)
    ((kept, *_),) = stages[-1].values()
    assert kept.cost == solve(costs).cost and max(map(len, stages)) <= 36


def test_full_columns_are_1_to_i_minus_2p_plus_2():
    for i, states in enumerate(fill_rows(random_layered_monge(9, 2, seed=0))[2:-1], 2):
        always_full = frozenset.intersection(*(used for state in states for used in state))
        assert always_full == set(range(i - 2))
