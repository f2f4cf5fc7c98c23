"""The learner's own weights, matrix and lists, in the four explorers that take them."""

from fractions import Fraction
from itertools import permutations

import numpy as np
import pytest
from painters import differences
from pictures import faults
from support import all_costs, caption, click, page, svg, widths

from p3ap_core import distribution_array, is_monge, long_block_example, solve
from p3ap_core._drawing.matplotlib_painter import render_offscreen
from p3ap_core._export.replay.policies import policy_for
from p3ap_core._export.replay.recording import record
from p3ap_core.widgets import MatchingExplorer, MongeExplorer, SingleBlockExplorer, WeightExplorer

KEYWORDS = {
    SingleBlockExplorer: "weights",
    WeightExplorer: "weights",
    MongeExplorer: "matrix",
    MatchingExplorer: "lists",
}


def digits(*shape, below=4):
    return np.random.default_rng(1).integers(0, below, shape)


def one_spike(height, n=6):
    weights = np.zeros((n, n, 3), type(height))
    weights[2, 2, 1] = height
    return weights


def make(kind, example):
    return kind(**{KEYWORDS[kind]: example})


def example_of(explorer):
    return getattr(explorer, KEYWORDS[type(explorer)])


def type_in(explorer, text=None):
    explorer.edit.click()
    if text is not None:
        explorer.edit_text.value = text
    explorer.use_text.click()


EXAMPLES = [
    (SingleBlockExplorer, one_spike(0.25)),
    (SingleBlockExplorer, digits(20, 20, 3).astype(np.uint8)),
    (SingleBlockExplorer, digits(7, 7, 3) * 2**61),
    (SingleBlockExplorer, (digits(6, 6, 3) + 1) / 10),
    (SingleBlockExplorer, np.zeros((6, 6, 3), bool)),
    (WeightExplorer, [[[7]]]),
    (WeightExplorer, digits(2, 2, 2) / 10),
    (WeightExplorer, digits(3, 3, 3).astype(object) * 10**30),
    (WeightExplorer, digits(5, 5, 2) * 2**55),
    (WeightExplorer, digits(8, 8, 1) + 1),
    (WeightExplorer, digits(8, 8, 3).astype(bool)),
    (MongeExplorer, [[1, 0], [0, 1]]),
    (MongeExplorer, digits(2, 8) / 10 - 1),
    (MongeExplorer, digits(8, 3).astype(np.uint8)),
    (MongeExplorer, [[2**63 - 1, -(2**63)], [0, 2**63 - 1]]),
    (MatchingExplorer, ([3], [1], [2])),
    (MatchingExplorer, ([0, 0], [0, 0], [0, 0])),
    (MatchingExplorer, ([800, 900, 950, 999], [400, 400, 450, 499], [400, 500, 500, 500])),
]


@pytest.mark.parametrize(("kind", "example"), EXAMPLES)
def test_an_example_is_drawn_cleanly_and_its_text_reads_back(kind, example):
    explorer = make(kind, example)
    assert np.array_equal(example_of(explorer), example)
    shown = explorer._stage.frame
    assert "andom" not in caption(explorer) + svg(explorer) and ">−0<" not in svg(explorer)
    figure = render_offscreen(explorer._picture()).figure
    assert faults(figure) == [] and differences(svg(explorer), figure) == []

    explorer.edit.click()
    other = kind()
    type_in(other, explorer.edit_text.value)
    assert np.array_equal(example_of(other), example) and other._stage.frame == shown
    other.drop_example.click()
    assert np.array_equal(example_of(other), example_of(kind()))


@pytest.mark.parametrize(("kind", "example"), [EXAMPLES[at] for at in (0, 6, 11, 16)])
def test_an_example_is_copied_and_can_be_saved_as_a_page(kind, example, tmp_path):
    given = np.array(example)
    explorer = make(kind, given)
    given += 1
    example_of(explorer)[0][0] += 1
    assert np.array_equal(example_of(explorer), example)
    assert 3 < len(record(explorer, policy_for(explorer, frozen=True))["states"]) < 100
    explorer.save(tmp_path / "page.html")
    assert np.array_equal(example_of(explorer), example)
    with pytest.raises(TypeError, match=f"{KEYWORDS[kind]}="):
        kind(example)


@pytest.mark.parametrize(
    "explorer",
    [SingleBlockExplorer, lambda: SingleBlockExplorer(100, printed=True), *list(KEYWORDS)[1:]],
)
def test_the_text_of_a_built_in_example_reads_back(explorer):
    explorer = explorer()
    before = example_of(explorer)
    type_in(explorer)
    assert explorer._has_own_example() and np.array_equal(example_of(explorer), before)


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        (SingleBlockExplorer, "1 2\n3 4", "three layers"),
        (SingleBlockExplorer, "1 2 3\n4 5 6\n7 8 9\n\n" * 3, "n ≥ 6"),
        (WeightExplorer, "1 2\n-3 4", "(2, 1, 1) is negative"),
        (WeightExplorer, "1 inf\n3 4", "infinity at (1, 2, 1)"),
        (WeightExplorer, ("1 " * 9 + "\n") * 9, "n = 8"),
        (MongeExplorer, "1 2\n3", "Row 2 has 1 number"),
        (MongeExplorer, "1 2 3", "no 2 × 2"),
        (MongeExplorer, "1 2\ninf 4", "infinity at (2, 1)"),
        (MongeExplorer, f"1 2\n3 {10**250}", "(2, 2) of the matrix is too large"),
        (MongeExplorer, "1 2\n" * 9, "not 9 × 2"),
        (MatchingExplorer, "3 4\n1 2", "three lines"),
        (MatchingExplorer, "3 4\n1 2\n1 1", "totals must be equal"),
        (MatchingExplorer, "3.5\n1.5\n2", "whole number"),
        (MatchingExplorer, "1000\n999\n1", "up to 999"),
        (MatchingExplorer, "0 0 0 0 0\n" * 3, "up to 4 numbers"),
    ],
)
def test_bad_text_names_the_cause_and_changes_nothing(kind, text, cause):
    explorer = kind()
    picture = svg(explorer)
    type_in(explorer, text)
    assert cause in caption(explorer) and "Could not use" in caption(explorer)
    assert svg(explorer) == picture and not explorer._has_own_example()


def test_decimal_weights_tie_as_they_do_in_exact_fractions():
    tenths = digits(4, 4, 2)
    explorer = WeightExplorer(weights=(tenths / 10).astype(np.float32))
    totals = all_costs(-(tenths * Fraction(1, 10)).cumsum(0).cumsum(1).cumsum(2))
    optima = totals.count(min(totals))
    assert f"{'Only one' if optima == 1 else optima} of the 216" in caption(explorer)
    assert f"−{float(-min(totals))}." in caption(explorer)
    assert explorer.solution.cost(explorer.costs) == pytest.approx(float(min(totals)))


@pytest.mark.parametrize("kind", [WeightExplorer, SingleBlockExplorer])
def test_the_solution_is_the_optimum_of_the_integer_program(kind):
    explorer = kind(weights=digits(8, 8, 3))
    assert np.array_equal(explorer.costs, -digits(8, 8, 3).cumsum(0).cumsum(1).cumsum(2))
    assert explorer.solution.cost(explorer.costs) == solve(explorer.costs, "ilp").cost


def test_clicks_change_own_weights_and_reset_returns_to_them():
    explorer = SingleBlockExplorer(weights=one_spike(0.1))
    assert widths(explorer.solution) == [6] and "would add 0.1." in caption(explorer)
    click(explorer, "Q2", 3, 3)
    assert not explorer.weights.any() and widths(explorer.solution) == [3, 3]
    click(explorer, "Q3", 1, 2)
    assert np.argwhere(explorer.weights).tolist() == [[0, 1, 2]]
    explorer.reset.click()
    page(explorer, 1)
    assert np.array_equal(explorer.costs, distribution_array(one_spike(0.1)))
    explorer.density.value = "long"
    assert np.array_equal(explorer.costs, long_block_example(8))

    explorer = WeightExplorer(weights=[[0.1, 0], [0, 0]])
    click(explorer, "P1", 1, 1)
    assert explorer.weights[0, 0, 0] == 1.1
    explorer.reset.click()
    assert explorer.weights[0, 0, 0] == 0.1


def test_a_new_spike_does_not_overflow():
    explorer = SingleBlockExplorer(weights=np.full((6, 6, 3), 2**62))
    click(explorer, "Q2", 3, 3)
    assert explorer.weights[2, 2, 1] == 10 * 2**62


def test_an_experiment_takes_no_weights():
    assert SingleBlockExplorer(experiment="change a").edit.layout.display == "none"
    with pytest.raises(ValueError, match="leave out experiment or weights"):
        SingleBlockExplorer(experiment="change a", weights=one_spike(1))


@pytest.mark.parametrize("step", [0.1, 1 / 3, 1e-9])
def test_a_sum_matrix_of_decimals_has_density_zero(step):
    explorer = MongeExplorer(matrix=np.add.outer(np.arange(5) * step, np.arange(5) * 7 * step))
    assert "is Monge" in caption(explorer)
    assert explorer._picture().alt.endswith("; ".join(["0, 0, 0, 0"] * 4) + ".")


def test_a_decimal_matrix_is_edited_without_rounding_errors():
    explorer = MongeExplorer(matrix=[[0.1, 0.3], [0, 0.2]])
    explorer.higher.click()
    assert "0.1 + 1.2 costs 1 more than the antidiagonal 0.3 + 0." in caption(explorer)
    assert not is_monge(explorer.matrix)
    explorer.lower.click()
    assert explorer.matrix.tolist() == [[0.1, 0.3], [0, 0.2]]


@pytest.mark.parametrize("x", [[9, 4, 5], [3, 3, 12], [6, 6, 6], [2, 5, 11]])
def test_the_solver_agrees_with_trying_every_matching(x):
    y, z = [1, 2, 4], [1, 3, 7]
    matchable = any(sorted(np.add(y, order)) == sorted(x) for order in permutations(z))
    explorer = MatchingExplorer(p=2, lists=(x, y, z))
    explorer.verdict.click()
    assert ("can be matched" in caption(explorer)) == matchable
    for _ in range(3):
        explorer.show_me.click()
    assert ("Every triple hits" in caption(explorer)) == matchable
    assert "seed" not in caption(explorer)
    explorer.restart.click()
    assert explorer.lists == (sorted(x), y, z) and explorer.costs.shape == (5, 5, 3)
