"""The playground's plan and its field "cells", in JupyterLab on a laptop's screen."""

from itertools import product

import pytest
from browser.lab import NEEDS_CHROMIUM, choose_file, run_all
from browser.using import caption
from playwright.sync_api import expect

pytestmark = NEEDS_CHROMIUM
LAPTOP = {"width": 1366, "height": 768}
DAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday")


@pytest.fixture(scope="module")
def playground(lab):
    source = "from p3ap_core.widgets import Playground\nPlayground([[[1]]])"
    with lab.open(lab.write("playground.ipynb", source)) as page:
        page.set_viewport_size(LAPTOP)
        yield run_all(page, 1)[0]


def assert_whole_plan_is_in_view(playground):
    plan = playground.get_by_role("region", name="The plan by name")
    playground.evaluate("e => e.scrollIntoView({block: 'center'})")
    expect(plan.locator("table")).to_be_in_viewport(ratio=0.99)
    expect(playground.locator("svg")).to_be_in_viewport(ratio=0.99)
    assert plan.evaluate("e => e.scrollHeight <= e.clientHeight && e.scrollWidth <= e.clientWidth")


def test_a_week_of_ten_named_crews_can_be_read_without_scrolling(playground, tmp_path):
    lines = [
        f"Night team {i},Operating room {j},{day},{(7 * i + 3 * j + i * j * k) % 11}"
        for i, j, (k, day) in product(range(10), range(10), enumerate(DAYS))
    ]
    path = tmp_path / "week.csv"
    path.write_text("\n".join(["crew,job,day,cost", *lines]))
    choose_file(playground, path)
    expect(playground.get_by_role("columnheader")).to_have_text(DAYS)
    expect(playground.get_by_role("rowheader")).to_have_count(10)
    assert_whole_plan_is_in_view(playground)
    playground.get_by_role("button", name="Full screen").click()
    expect(playground.get_by_role("button", name="Leave")).to_be_visible()
    assert_whole_plan_is_in_view(playground)
    playground.get_by_role("button", name="Leave").click()


def test_a_range_rescues_a_refused_file_without_another_upload(playground, tmp_path):
    path = tmp_path / "sheet.csv"
    path.write_text(",dig,mow,,x,y,z\nAnn,9,1,,5,6,?\nBo,2,9,,7,8,?")
    choose_file(playground, path)
    expect(caption(playground)).to_contain_text("Still on show")
    assert caption(playground).evaluate("e => e.scrollHeight <= e.clientHeight")
    cells = playground.get_by_role("textbox", name="cells")
    cells.press_sequentially("b2:c3")
    cells.press("Enter")
    expect(caption(playground)).to_contain_text("Read b2:c3 of sheet.csv.")
    expect(playground.get_by_role("columnheader")).to_have_text(["Ann", "Bo"])
