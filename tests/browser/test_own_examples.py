"""A learner types an example into each explorer in JupyterLab, and takes one away."""

import numpy as np
import pytest
from browser.lab import NEEDS_CHROMIUM, choose_file, command, run_all
from browser.using import caption, edit, shapes
from playwright.sync_api import expect

from p3ap_core import distribution_array, load_costs, solve

pytestmark = NEEDS_CHROMIUM


def as_text(layers):
    return "\n\n".join("\n".join("\t".join(map(str, row)) for row in layer) for layer in layers)


RECTANGLE = "6 5 4 3 2 1\n5 6 2 1 4 3"
NOT_MONGE = as_text([[[9, 9, 1.5], [9, 1, 9], [1, 9, 9]], [[2, 7, 1], [8, 2, 8], [1, 8, 2]]])
WEIGHTS = np.stack([np.ones((7, 7), int), 3 * np.eye(7, dtype=int), np.full((7, 7), 9)])
TYPED = {
    "PivotalStepper": RECTANGLE,
    "SwapGame": RECTANGLE,
    "DPStepper": NOT_MONGE,
    "BandExplorer": NOT_MONGE,
    "MongeExplorer": "1 2 4\n3 3.5 4",
    "WeightExplorer": as_text([np.eye(5, dtype=int), np.ones((5, 5), int)]),
    "SingleBlockExplorer": as_text(WEIGHTS),
    "ReductionExplorer": "0 1\n1 0\n\n1 0\n1 1",
    "MatchingExplorer": "4 5 9\n1 2 4\n1 3 7",
}


@pytest.fixture(scope="module")
def explorers(lab):
    cells = [f"shown['{name}'] = widgets.{name}()\nshown['{name}']" for name in TYPED]
    start = "from p3ap_core import save_costs, widgets\nshown = {}"
    playground = "widgets.Playground([[[1]]])"
    keep = "save_costs(shown['SingleBlockExplorer'].costs, 'mine.csv')\nprint('kept')"
    with lab.open(lab.write("own.ipynb", start, *cells, playground, keep)) as page:
        yield dict(zip([*TYPED, "Playground"], run_all(page, len(TYPED) + 1), strict=True))


@pytest.mark.parametrize("name", TYPED)
def test_a_typed_example_is_shown_and_fits_the_screen(explorers, name):
    explorer = explorers[name]
    before = shapes(explorer)
    edit(explorer, TYPED[name])
    expect(explorer.locator("textarea")).to_be_hidden()
    expect(caption(explorer)).not_to_contain_text("Use this")
    assert shapes(explorer) != before
    assert "random" not in caption(explorer).inner_text()
    room = explorer.page.locator(".jp-WindowedPanel-outer").bounding_box()
    assert explorer.bounding_box()["height"] <= room["height"]
    for button in explorer.locator("button:visible").all():
        assert button.evaluate("e => e.scrollWidth <= e.clientWidth"), button.inner_text()


def test_typed_weights_travel_through_a_file_into_the_playground(lab, explorers):
    single_block, playground = explorers["SingleBlockExplorer"], explorers["Playground"]
    edit(single_block, as_text(2 * WEIGHTS))
    expect(single_block.locator("textarea")).to_be_hidden()
    page = playground.page
    (lab.folder / "mine.csv").unlink()
    page.locator(".jp-InputArea-editor").last.click()
    command(page, "notebook:run-cell")

    costs = distribution_array(np.moveaxis(2 * WEIGHTS, 0, -1))
    assert np.array_equal(load_costs(lab.folder / "mine.csv"), costs)
    choose_file(playground, lab.folder / "mine.csv")
    expect(caption(playground)).to_contain_text("Read mine.csv")
    expect(playground).to_contain_text(str(-solve(costs).cost))
