import numpy as np
import pytest

from p3ap_core import distribution_array, is_layered_monge, random_layered_monge, random_solution
from p3ap_core._numerics import limits
from p3ap_core.generators import DENSITIES, require_generable


def test_distribution_array_follows_definition_2_2():
    density = np.random.default_rng(0).integers(0, 9, (3, 4, 2))
    for (i, j, k), entry in np.ndenumerate(distribution_array(density)):
        assert entry == -density[: i + 1, : j + 1, : k + 1].sum()
    assert distribution_array(np.full((2, 2), 2**62))[1, 1] == -(2**64)


@pytest.mark.parametrize("density", DENSITIES)
@pytest.mark.parametrize(("n", "p"), [(1, 1), (2, 2), (15, 3)])
def test_random_layers_are_monge_and_seeded(n, p, density):
    costs = random_layered_monge(n, p, 3, density=density)
    assert costs.shape == (n, n, p) and costs.min() > 0 and is_layered_monge(costs)
    assert (costs == random_layered_monge(n, p, 3, density=density)).all()


def test_every_solution_can_come_up():
    assert len({random_solution(4, 2, seed) for seed in range(4000)}) == 216
    assert random_solution(9, 3, 5) == random_solution(9, 3, 5)


def densities_of(kind):
    """The densities of a large random instance, read back from its costs."""
    costs = random_layered_monge(60, 3, seed=0, density=kind)
    return -np.diff(np.diff(costs, axis=0), axis=1)


def test_uniform_densities_run_from_1_to_9():
    assert set(densities_of("uniform").flat) == set(range(1, 10))


def test_sparse_densities_are_mostly_0():
    densities = densities_of("sparse")
    assert set(densities.flat) == {0, 1}
    assert densities.mean() == pytest.approx(0.1, abs=0.01)


def test_spread_densities_have_one_to_four_digits_equally_often():
    densities = densities_of("spread")
    assert densities.min() == 1 and 9_000 < densities.max() <= 10_000
    counts, _ = np.histogram(densities, bins=[1, 10, 100, 1_000, 10_000])
    assert counts / densities.size == pytest.approx([0.25] * 4, abs=0.02)


def test_a_seed_keeps_its_instance():
    """The notebooks and the problem sheets quote numbers from seeded instances."""
    layers = np.moveaxis(random_layered_monge(4, 2, seed=0), -1, 0)
    assert layers.tolist() == [
        [[5, 14, 22, 33], [4, 5, 8, 16], [6, 6, 7, 9], [19, 14, 6, 2]],
        [[4, 13, 21, 40], [4, 7, 12, 30], [2, 4, 1, 10], [18, 14, 4, 8]],
    ]


@pytest.mark.parametrize(
    ("density", "message"),
    [
        (3, "not a single number"),
        ([[0, 2, -1], [-5, 1, 1]], r"negative at \(1, 3\)"),
        ([[0.5, -0.5]], r"negative at \(1, 2\)"),
    ],
)
def test_a_bad_density_is_refused(density, message):
    with pytest.raises(ValueError, match=message):
        distribution_array(density)


def test_an_unknown_kind_of_density_is_told_the_choices():
    with pytest.raises(ValueError, match="'dense'; choose from uniform, sparse, spread"):
        random_layered_monge(3, 2, seed=0, density="dense")


@pytest.mark.parametrize("generate", [random_layered_monge, random_solution])
def test_a_seed_must_be_a_whole_number_from_0(generate):
    with pytest.raises(TypeError, match="seed must be a whole number"):
        generate(3, 2, seed=None)  # NumPy would take it, and draw anew each time
    with pytest.raises(ValueError, match="seed must be at least 0"):
        generate(3, 2, seed=-1)


@pytest.mark.parametrize("generate", [random_layered_monge, random_solution])
def test_sizes_are_accepted_up_to_the_limit(generate, monkeypatch):
    monkeypatch.setattr(limits, "GENERATED_ENTRIES", 5 * 5 * 2)
    generate(5, 2, seed=0)
    with pytest.raises(ValueError, match="n = 5 and p = 3 make 75 entries, past the limit of 50"):
        generate(5, 3, seed=0)


def test_a_caller_can_name_what_is_too_large():
    with pytest.raises(ValueError, match="^The padded matrix has 10,000,000,000 entries"):
        require_generable(100_000, 1, "The padded matrix has")
