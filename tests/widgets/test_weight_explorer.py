import numpy as np
import pytest
from support import all_costs, caption, click

from p3ap_core import distribution_array
from p3ap_core.widgets import WeightExplorer


@pytest.mark.parametrize(
    "places",
    [[(3, 3, 1)], [(3, 3, 2)], [(2, 2, 1)], [(2, 4, 1), (4, 3, 2), (4, 3, 2)]],
)
def test_caption_and_picture_agree_with_trying_every_plan(places):
    explorer = WeightExplorer()
    weights = np.zeros((4, 4, 2), int)
    for i, j, k in places:
        click(explorer, f"P{k}", i, j)
        weights[i - 1, j - 1, k - 1] += 1
    costs = all_costs(distribution_array(weights))
    best = min(costs)
    assert f"{costs.count(best)} of the 216 plans are best, at a cost of −{-best}." in caption(
        explorer
    )
    titles = [panel.title for panel in explorer._picture().panels[2:]]
    assert sum(int(title.split()[-1].replace("−", "-")) for title in titles) == best


def test_three_units_can_leave_one_best_plan():
    explorer = WeightExplorer()
    for panel, at in [("P2", 2), ("P1", 3), ("P2", 4)]:
        click(explorer, panel, at, at)
    assert "Only one of the 216" in caption(explorer)


def test_a_fourth_click_empties_a_cell_and_reset_empties_all():
    explorer = WeightExplorer()
    empty = explorer._stage.frame
    for _ in range(4):
        click(explorer, "P1", 2, 2)
    assert explorer._stage.frame == empty and "All 216" in caption(explorer)
    click(explorer, "P2", 3, 3)
    explorer.constant_1.value = 2
    explorer.reset.click()
    assert explorer._stage.frame == empty
