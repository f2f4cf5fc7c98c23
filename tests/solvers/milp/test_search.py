"""When time runs out, or the user does."""

import itertools
import subprocess

import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

from p3ap_core import random_layered_monge, solve
from p3ap_core.heuristics import layer_by_layer
from p3ap_core.solvers.milp import model, search

ARBITRARY = np.random.default_rng(0).integers(0, 999, (40, 40, 3))


@pytest.mark.parametrize(
    "costs",
    [random_layered_monge(30, 8, 0), ARBITRARY, ARBITRARY / 7, ARBITRARY[:9, :9, [0, 0, 0]]],
)
def test_no_time_at_all_still_gives_a_plan_and_a_bound(costs):
    result = solve(costs, time_limit=1e-9)
    assert result.bound < result.cost <= layer_by_layer(costs).cost(costs)
    assert not result.optimal and "bound=" in repr(result)


@pytest.mark.parametrize("costs", [random_layered_monge(130, 3, 0), ARBITRARY])
def test_neighbourhoods_alone_come_near_the_optimum(costs, monkeypatch):
    def only_neighbourhoods(program, crews, banded, deadline):
        incumbent = search.Incumbent(program)
        for part in itertools.islice(search.neighbourhoods(program, crews, banded, incumbent), 24):
            search.improve(program, part, incumbent, 60)
        return incumbent

    optimum = solve(costs, "ilp")
    monkeypatch.setattr(model, "search_large", only_neighbourhoods)
    excess = layer_by_layer(costs).cost(costs) - optimum.cost
    assert optimum.optimal and solve(costs, "ilp").cost - optimum.cost < excess / 2


def test_a_program_in_its_own_process_is_proved(caplog):
    costs = random_layered_monge(130, 3, 1)
    result = solve(costs, "ilp")
    assert result.optimal and result.cost == solve(costs, "dp").cost
    assert "may take up to 30 s" in caplog.text


def test_an_interrupt_ends_the_solve_and_its_process(monkeypatch):
    children = []

    class Watched(subprocess.Popen):
        def __init__(self, *arguments, **options):
            super().__init__(*arguments, **options)
            children.append(self)

    def interrupted(*_):
        assert children[0].poll() is None
        raise KeyboardInterrupt

    monkeypatch.setattr(subprocess, "Popen", Watched)
    monkeypatch.setattr(search, "improve", interrupted)
    with pytest.raises(KeyboardInterrupt):
        solve(random_layered_monge(600, 5, 0), "ilp")
    assert [child.poll() is not None for child in children] == [True]


@pytest.mark.parametrize("scale", [1, 0.1, 10**20])
def test_one_layer_has_no_limit_of_variables(scale):
    matrix = np.random.default_rng(0).integers(0, 10**6, (600, 600))
    result = solve((matrix.astype(object) * scale)[:, :, None])
    assert result.optimal
    assert result.solution.cost(matrix[:, :, None]) == matrix[linear_sum_assignment(matrix)].sum()
