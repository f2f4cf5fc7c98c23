import numpy as np
import pytest
from support import all_costs

from p3ap_core import is_monge, load_costs, solve
from p3ap_core.course import SAMPLE
from p3ap_core.heuristics import layer_by_layer
from p3ap_core.solvers.experiments import compare_methods, optimum_and_uniqueness, random_instance


def test_the_methods_agree_on_the_sample_or_say_why_not():
    attempts = compare_methods(load_costs(SAMPLE), 5)
    assert "equal layers" in attempts.pop("flow").refusal
    assert len(attempts) == 5 and len({a.result.cost for a in attempts.values()}) == 1


def test_the_last_layer_first_is_not_optimal_on_distribution_arrays():
    instances = [random_instance("distribution", 5, 3, seed) for seed in range(5)]
    assert all(map(is_monge, instances))
    assert any(layer_by_layer(c[:, :, ::-1]).cost(c[:, :, ::-1]) > solve(c).cost for c in instances)


@pytest.mark.parametrize("unit", [1, 10, 7])
def test_uniqueness_agrees_with_a_list_of_all_solutions(unit):
    rng = np.random.default_rng(0)
    instances = [rng.integers(-2, 3, (4, 4, 2)) for _ in range(12)]
    instances += [random_instance("layered Monge", 4, 2, seed) for seed in range(3)]
    instances += [instances[-1][:, :, [0, 0]], np.array([[[7]]])]
    verdicts = []
    for costs in instances:
        totals = all_costs(costs)
        optimum, is_unique = optimum_and_uniqueness(costs if unit == 1 else costs / unit, 30)
        assert optimum.cost(costs) == min(totals)
        assert is_unique == (totals.count(min(totals)) == 1)
        verdicts.append(is_unique)
    assert 3 < sum(verdicts) < len(verdicts) - 3


def test_an_unknown_family_is_refused():
    with pytest.raises(ValueError, match="Unknown family"):
        random_instance("flat", 5, 2, 0)
