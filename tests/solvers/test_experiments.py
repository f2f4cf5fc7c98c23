import pytest

from p3ap_core import is_monge, load_costs, solve
from p3ap_core.course import SAMPLE
from p3ap_core.heuristics import layer_by_layer
from p3ap_core.solvers.experiments import compare_methods, random_instance, unique_optima


def test_the_methods_agree_on_the_sample_or_say_why_not():
    attempts = compare_methods(load_costs(SAMPLE), 5)
    assert "equal layers" in attempts.pop("flow").refusal
    assert len(attempts) == 4 and len({a.result.cost for a in attempts.values()}) == 1


def test_the_last_layer_first_is_not_optimal_on_distribution_arrays():
    instances = [random_instance("distribution", 5, 3, seed) for seed in range(5)]
    assert all(map(is_monge, instances))
    assert any(layer_by_layer(c[:, :, ::-1]).cost(c[:, :, ::-1]) > solve(c).cost for c in instances)


def test_unique_optima_are_those_of_brute_force():
    optima = unique_optima("layered Monge", 5, 2, range(9))
    assert len(optima) > 5
    for seed, solution in optima.items():
        assert (
            solve(random_instance("layered Monge", 5, 2, seed), "brute_force").solution == solution
        )
    with pytest.raises(ValueError, match="Unknown family"):
        random_instance("flat", 5, 2, 0)
