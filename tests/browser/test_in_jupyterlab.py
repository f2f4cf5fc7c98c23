"""Every notebook in JupyterLab, with its widgets used as its text asks.

The function `use_NN` works the widgets of notebook NN. It takes one argument for each of them.
"""

import inspect

import pytest
from browser.lab import NEEDS_CHROMIUM, command, run_all
from browser.using import (
    accessibility_faults,
    caption,
    cell,
    changing,
    click_cell,
    edit,
    nudge,
    press,
)
from playwright.sync_api import expect
from support import NOTEBOOKS

from p3ap_core import widgets

pytestmark = NEEDS_CHROMIUM
STEPPER = "from p3ap_core.widgets import PivotalStepper\nw = PivotalStepper()\nw"


def use_00(plans):
    press(plans, "Best plan", "No plan needs fewer")


def use_01(views):
    click_cell(views, "square", 2, 4, "x(2, 4, 2) = 1")
    click_cell(views, "rectangle", 3, 1, "x(1, 1, 3) = 1")
    with changing(views, "x(2, 1, 3) = 0"):
        nudge(views, "crew i")


def use_02(monge):
    click_cell(monge, "density", 3, 4, "Entry (3, 4) of the density")
    press(monge, "+ 1")


def use_02b(weights):
    with changing(weights):
        cell(weights, "P1", 3, 3).click()
    with changing(weights):
        nudge(weights, "everywhere in layer 2")
    press(weights, "Reset")


def use_03(reduction):
    press(reduction, "Carry back", "brute force finds")


def use_04(game):
    twin = widgets.SwapGame(seed=1)
    first, last = twin._history[0].rectangle[1, [0, -1]]
    click_cell(game, "rectangle", 2, 1, f"You picked {first} in row 2")
    click_cell(game, "rectangle", 2, 7, f"SWAP({min(first, last)}, {max(first, last)}, 2)")
    press(game, "Hint", "would save")
    press(game, "Swap", "saved")
    press(game, "Undo")


def use_05(adding, removing, changing_a, changing_n, block, own):
    click_cell(adding, "Q2", 4, 4, "Added the spike at (4, 4) of layer 2")
    click_cell(removing, "Q2", 6, 6, "is free")
    with changing(changing_a):
        nudge(changing_a, "a", "ArrowLeft")
    with changing(changing_n, "9 columns"):
        nudge(changing_n, "n")
    click_cell(block, "Q2", 6, 6, "is free")
    with changing(block, "10201 more"):
        block.get_by_role("combobox").select_option("as printed")
    with changing(block):
        nudge(block, "a")
    with changing(block, "1 block: 10 columns"):
        block.get_by_role("combobox").select_option("any length")
    click_cell(own, "Q1", 7, 7, "1 block: 10 columns")


def use_06(stepper, turn, blocked):
    twin = widgets.PivotalStepper()
    other = twin.candidate.options[-1][1]
    click_cell(stepper, "square", other.row, other.column, f"({other.row}, {other.column}) is")
    press(stepper, "Next", "After 1 move")
    press(stepper, "Last", "the proof stops")
    with changing(stepper, "Click a pivot"):
        stepper.get_by_role("button", name="Your turn").click()
    expect(stepper.get_by_role("button", name="Next")).to_be_hidden()
    click_cell(turn, "square", 1, 1, "Not yet. (1, 1) has offset 0")
    click_cell(turn, "square", 6, 2, "Right.")
    press(turn, "Show me", "Like this.")
    expect(turn).to_contain_text("1 right · 1 wrong · 1 shown")
    click_cell(blocked, "square", 5, 3, "(5, 5) already")


def use_07(band):
    with changing(band, "1 above the optimum"):
        nudge(band, "offset allowed", "ArrowLeft")


def use_08(programme, turn):
    press(programme, "Next", "Row 1")
    with changing(programme, "State 2"):
        nudge(programme, "state")
    click_cell(turn, "answer", 1, 4, "Right. Column 1 holds both days")
    press(turn, "New round", "Two offers after row 2")


def use_09(playground, hunt):
    with changing(playground, "Read the text"):
        edit(playground, "0;1,5\n2;0")
    for content, says in ((b"1,2\n3,<b>", "'<b>' is not a number"), (b"1,2\n3,9", "Read mine.csv")):
        with playground.page.expect_file_chooser() as chooser:
            playground.get_by_role("button", name="Upload").click()
        chooser.value.set_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": content})
        expect(caption(playground)).to_contain_text(says)
    press(hunt, "more", "60 instances")


def use_10(matching):
    click_cell(matching, "board", 1, 5, "breaks Rule B: a penalty of")
    press(matching, "Undo", "Place day 1")
    for says in ("Place day 2", "Place day 3", "costs F"):
        press(matching, "Show me", says)
    matching.get_by_role("button", name="Ask the solver").click()
    expect(caption(matching)).to_contain_text("these lists can be matched")


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_widget_works_and_fits_a_projector(lab, path):
    use = globals()[f"use_{path.name.split('_')[0]}"]
    widget_count = len(inspect.signature(use).parameters)
    with lab.open(path.name) as page:
        stills = page.locator(".jp-RenderedImage img[width='800']")
        expect(stills).to_have_count(widget_count)  # before any cell has run
        live = run_all(page, widget_count)
        use(*live)
        room = page.locator(".jp-WindowedPanel-outer").bounding_box()
        for widget in live:
            assert widget.bounding_box()["height"] <= room["height"]
            assert widget.locator(".p3ap-picture").bounding_box()["width"] >= 800
            assert caption(widget).evaluate("e => e.scrollHeight <= e.clientHeight")
        assert accessibility_faults(page, ".p3ap") == []


def test_a_widget_outlives_its_name_and_a_second_copy(lab):
    with lab.open(
        lab.write("twice.ipynb", STEPPER, STEPPER, "w = 0\nimport gc\ngc.collect();")
    ) as page:
        first, second = run_all(page, 2)
        page.locator(".jp-InputArea-editor").nth(1).click()
        command(page, "notebook:run-cell")
        press(first, "Next", "After 1 move")
        expect(caption(second)).to_contain_text("After 0 moves")


def test_the_server_wants_its_token_and_listens_on_loopback(lab):
    assert lab.server["hostname"] == "127.0.0.1" and len(lab.server["token"]) > 20
    stranger = lab.browser.new_context()
    assert stranger.request.get(f"{lab.server['url']}api/contents").status == 403
    stranger.close()
