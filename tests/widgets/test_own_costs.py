"""The learner's own costs in BandExplorer, DPStepper and ReductionExplorer."""

import re

import numpy as np
import pytest
from support import all_costs, caption, svg

from p3ap_core import random_layered_monge
from p3ap_core.widgets import BandExplorer, DPStepper, ReductionExplorer
from p3ap_core.widgets._base.example_text import write_layers

EXPLORERS = [BandExplorer, DPStepper, ReductionExplorer]
RANDOM = np.random.default_rng(1).integers(0, 10, (5, 5, 2))
FAR = RANDOM - 50 * (np.add(*np.indices((5, 5))) == 4)[:, :, None]  # the antidiagonal is cheap
CUBE = np.random.default_rng(1).integers(0, 2, (4, 4, 4))


def example_for(kind):
    return CUBE if kind is ReductionExplorer else FAR


def best_within(costs, offset):
    outside = abs(np.subtract(*np.indices(costs.shape[:2]))) > offset
    return min(all_costs(costs + 10**6 * outside[:, :, None]))


def type_in(explorer, text):
    explorer.edit.click()
    explorer.edit_text.value = text
    explorer.use_text.click()


def shown(explorer):
    frame = explorer._stage.frame
    return f"{frame['notice']} {frame['caption']}".replace("−", "-")


@pytest.mark.parametrize("kind", EXPLORERS)
def test_typed_costs_are_shown_read_back_and_dropped(kind):
    explorer = kind()
    before = explorer.costs
    type_in(explorer, write_layers(example_for(kind)))
    assert np.array_equal(explorer.costs, example_for(kind))
    assert explorer.seed.layout.display == "none"
    explorer.edit.click()
    explorer.use_text.click()
    assert np.array_equal(explorer.costs, example_for(kind))
    explorer.drop_example.click()
    assert explorer.seed.layout.display is None
    size = {"p": explorer.p.value} if kind is BandExplorer else {"n": explorer.n.value}
    assert np.array_equal(explorer.costs, kind(**size).costs)
    assert not np.array_equal(before, example_for(kind))


@pytest.mark.parametrize("kind", EXPLORERS)
def test_costs_are_copied_and_can_be_saved_as_a_page(kind, tmp_path):
    given = example_for(kind).copy()
    explorer = kind(costs=given)
    given[:] = explorer.costs[:] = 9
    explorer.save(tmp_path / "page.html")
    assert np.array_equal(explorer.costs, example_for(kind))
    assert "data-control" in (tmp_path / "page.html").read_text(encoding="utf-8")
    with pytest.raises(TypeError, match="costs="):
        kind(given)


@pytest.mark.parametrize(
    ("kind", "costs", "cause"),
    [
        (BandExplorer, np.zeros((19, 19, 2)), "19"),
        (BandExplorer, np.zeros((5, 5, 5)), "5"),
        (BandExplorer, np.full((2, 2, 1), 10**100), "cell (1, 1, 1) costs 1e100"),
        (DPStepper, np.zeros((2, 2, 2)), "n from 3 to 12"),
        (DPStepper, np.zeros((4, 4, 1)), "p = 2 only"),
        (DPStepper, np.where(np.arange(18).reshape(3, 3, 2) == 3, np.inf, 1), "(1, 2, 2) is forb"),
        (ReductionExplorer, np.zeros((3, 3, 2)), "as many days as crews"),
        (ReductionExplorer, np.arange(8).reshape(2, 2, 2), "cell (1, 2, 1) costs 2"),
    ],
)
def test_bad_costs_name_the_cause_and_change_nothing(kind, costs, cause):
    with pytest.raises(ValueError, match=re.escape(cause)):
        kind(costs=costs)
    explorer = kind(costs=example_for(kind))
    before = svg(explorer)
    type_in(explorer, write_layers(costs))
    assert "Could not use the text" in shown(explorer) and cause in shown(explorer)
    assert svg(explorer) == before


def test_a_size_that_disagrees_with_the_costs_is_refused():
    with pytest.raises(ValueError, match="n = 6, but the costs have n = 5"):
        DPStepper(6, costs=FAR)


def test_the_programme_is_shown_beside_the_true_optimum(tmp_path):
    stepper = DPStepper(costs=FAR)
    stepper.last.click()
    in_band, optimum = best_within(FAR, 2), min(all_costs(FAR))
    assert stepper.solution.cost(FAR) == in_band > optimum
    assert f"at cost {in_band}." in shown(stepper)
    assert f"true optimum is {optimum}, which is {in_band - optimum} less" in shown(stepper)
    assert "true optimum:" in svg(stepper)
    stepper.save_run(tmp_path / "run.gif")
    assert (tmp_path / "run.gif").read_bytes().startswith(b"GIF")


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
def test_decimals_tie_and_print_as_they_are_written(dtype):
    whole = random_layered_monge(5, 2, 3)
    stepper = DPStepper(costs=(whole / 10).astype(dtype), your_turn=True)
    twin = DPStepper(costs=whole, your_turn=True)
    while not twin.show_me.disabled:
        assert stepper._round.right_answer() == twin._round.right_answer()
        twin.show_me.click()
        stepper.show_me.click()
    assert stepper.show_me.disabled
    stepper.your_turn.value = False
    stepper.last.click()
    assert f"best plan, of cost {min(all_costs(whole)) / 10:g}." in caption(stepper)


@pytest.mark.parametrize("costs", [FAR, FAR[:, :, :1], FAR[:2, :2], FAR[:1, :1, :1], RANDOM])
@pytest.mark.parametrize("unit", [1, 10])
def test_each_offset_has_its_least_cost_and_the_last_has_the_optimum(costs, unit):
    explorer = BandExplorer(costs=costs / unit)
    optimum = min(all_costs(costs))
    for offset in range(explorer.offset.min, explorer.offset.max + 1):
        explorer.offset.value = offset
        least = best_within(costs, offset)
        assert explorer.solution.cost(costs) == least
        assert f"least cost is {least / unit:g}:" in shown(explorer)
        assert ("that is the optimum" in shown(explorer)) == (least == optimum)
    assert least == optimum


def test_huge_costs_keep_their_differences():
    explorer = BandExplorer(costs=FAR.astype(object) + 10**20)
    gap = best_within(FAR, 2) - min(all_costs(FAR))
    assert f"{gap} above the true optimum" in shown(explorer)
    assert "not all Monge" in shown(explorer)
    assert "cost above the lowest" in svg(explorer)


@pytest.mark.parametrize("costs", [CUBE[:3, :3, :3].astype(bool), np.ones((2, 2, 2), np.uint8)])
def test_every_reduction_carries_back_an_optimum_of_own_costs(costs):
    explorer = ReductionExplorer(costs=costs)
    explorer.stage.value = 0
    assert f"Your {len(costs)} ×" in caption(explorer)
    explorer.stage.value = 3
    for theorem in explorer.theorem.options:
        explorer.theorem.value = theorem
        assert f"The same cells cost {min(all_costs(costs))} in" in caption(explorer)
