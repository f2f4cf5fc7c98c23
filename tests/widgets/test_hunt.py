"""The learner's own claims and instances in CounterexampleHunt."""

import numpy as np
import pytest
from support import all_costs, caption, svg

from p3ap_core.solvers.experiments import random_instance
from p3ap_core.widgets import CounterexampleHunt


def small(seed):
    return np.random.default_rng(seed).integers(0, 5, (3, 3, 2))


def test_a_counterexample_is_the_only_optimum_of_its_costs_and_fails_the_claim(tmp_path):
    search = CounterexampleHunt(claim=lambda plan: False, instances=small)
    totals = [all_costs(small(seed)) for seed in range(30)]
    unique = [seed for seed, costs in enumerate(totals) if costs.count(min(costs)) == 1]
    assert 0 < len(unique) < 30
    assert f"Refuted, by {len(unique)} counterexamples in 30" in caption(search)
    search.costs[:] = 0
    assert np.array_equal(search.costs, small(unique[0]))
    assert search.solution.cost(search.costs) == min(totals[unique[0]])
    search.save(tmp_path / "page.html")
    assert f"instances({unique[0]})" in caption(search) and "random" not in caption(search)


def test_a_written_claim_agrees_with_the_same_claim_from_the_menu():
    search = CounterexampleHunt(6, 2, claim=lambda plan: plan.max_offset <= 1)
    verdict = caption(search).split(" instances")[0]
    assert "Refuted" in verdict and search.bound.layout.display == "none"
    search.measure.value = "largest offset"
    assert search.solution is None and search.costs is None
    search.bound.value = 1
    assert caption(search).startswith(verdict) and search.solution.max_offset == 2


def test_a_tied_optimum_is_no_counterexample():
    search = CounterexampleHunt(claim=lambda plan: False, instances=lambda _: np.ones((2, 2, 2)))
    assert "Not refuted" in caption(search) and "ties with another" in caption(search)
    assert search.solution is None
    search.measure.value = "widest block"
    assert "of which 0 have a unique optimum" in caption(search)
    search.family.value = "layered Monge"
    assert "random_instance" in caption(search) and search.n.layout.display is None


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"claim": lambda plan: plan.nothing}, "claim, for seed 0, raised AttributeError"),
        ({"claim": lambda plan: None}, "for seed 0 it returned None"),
        ({"claim": lambda plan: plan.max_offset}, "must return True or False"),
        ({"claim": True}, "claim must be a function"),
        ({"instances": small(0)}, "instances must be a function"),
        ({"instances": lambda seed: [[[1 / (2 - seed)]]]}, "seed 2, raised ZeroDivisionError"),
        ({"instances": lambda seed: np.ones((19, 19, 2))}, "seed 0. .* n = 19"),
        ({"n": small}, "claim= or instances="),
    ],
)
def test_a_bad_function_is_named_with_its_seed(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        CounterexampleHunt(**arguments)


def test_a_later_error_leaves_the_hunt_as_it_was():
    search = CounterexampleHunt(5, 2, claim=lambda plan: 1 / (plan.n - 6) < 0)
    before = svg(search)
    search.n.value = 6
    assert "ZeroDivisionError" in search._stage.frame["notice"]
    assert (search.n.value, svg(search)) == (5, before)

    search = CounterexampleHunt(
        instances=lambda seed: random_instance("distribution", 4, 2, min(seed, 34 - seed))
    )
    before = svg(search)
    search.more.click()
    assert "for seed 35" in search._stage.frame["notice"] and svg(search) == before
