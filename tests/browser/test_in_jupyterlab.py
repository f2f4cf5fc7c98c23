import re
from contextlib import contextmanager

import pytest
from browser.lab import CHROMIUM, NEEDS_CHROMIUM, command, run_all, start_lab, wait_for_kernel
from playwright.sync_api import expect
from support import FIGURE_1, NOTEBOOKS

from p3ap_core import Solution, widgets

pytestmark = NEEDS_CHROMIUM
STEPPER = "from p3ap_core.widgets import PivotalStepper\nw = PivotalStepper()\nw"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    assert CHROMIUM, "CI must install chromium"
    with start_lab(tmp_path_factory.mktemp("jupyter")) as lab:
        yield lab


def caption(widget):
    return widget.get_by_role("status")


def picture(widget):
    """The bytes of the PNG that the browser shows."""
    read = "async img => [...new Uint8Array(await (await fetch(img.src)).arrayBuffer())]"
    return bytes(widget.locator("img").evaluate(read))


@contextmanager
def changing(widget, says=""):
    before, text = widget.locator("img").get_attribute("src"), caption(widget).inner_text()
    yield
    expect(widget.locator("img")).not_to_have_attribute("src", before)
    expect(caption(widget)).not_to_have_text(text)
    expect(caption(widget)).to_contain_text(says)


def press(widget, name, says=""):
    with changing(widget, says):
        widget.get_by_role("button", name=name).click()


def nudge(widget, name, key="ArrowRight"):
    label = widget.page.locator("label", has_text=re.compile(f"^{name}$"))
    widget.locator(".widget-slider", has=label).get_by_role("slider").press(key)


def click_cell(widget, twin, panel, row, column, says):
    """Click where `twin`, the same widget in this process, has drawn the cell."""
    x, y = twin._frame.panels[panel][1].transform((column, row))
    scale = widget.locator("img").bounding_box()["height"] / twin._frame.height
    with changing(widget, says):
        widget.locator("img").click(
            position={"x": x * scale, "y": (twin._frame.height - y) * scale}
        )


def use_00(plans):
    press(plans, "Best plan", "No plan needs fewer")


def use_01(views):
    twin = widgets.ThreeViews(Solution(FIGURE_1))
    click_cell(views, twin, "square", 2, 4, "x(2, 4, 2) = 1")
    click_cell(views, twin, "rectangle", 3, 1, "x(1, 1, 3) = 1")
    with changing(views, "x(2, 1, 3) = 0"):
        nudge(views, "crew i")


def use_02(monge):
    click_cell(monge, widgets.MongeExplorer(), "density", 4, 1, "Entry (4, 1) of the density")
    press(monge, "+ 1")


def use_03(reduction):
    press(reduction, "Carry back", "brute force finds")


def use_04(game):
    twin = widgets.SwapGame(seed=1)
    first, last = twin._history[0].rectangle[1, [0, -1]]
    click_cell(game, twin, "rectangle", 2, 1, f"You picked {first} in row 2")
    click_cell(game, twin, "rectangle", 2, 7, f"SWAP({min(first, last)}, {max(first, last)}, 2)")
    press(game, "Hint", "would save")
    press(game, "Swap", "saved")
    press(game, "Undo")


def use_05(block):
    press(block, "6,6", "is free")
    with changing(block, "10201 more"):
        block.get_by_role("combobox").select_option("as printed")
    with changing(block):
        nudge(block, "a")


def use_06(stepper, blocked):
    twin = widgets.PivotalStepper()
    other = twin.candidate.options[-1][1]
    click_cell(
        stepper, twin, "square", other.row, other.column, f"({other.row}, {other.column}) is"
    )
    press(stepper, "Next", "After 1 move")
    press(stepper, "Last", "the proof stops")
    click_cell(blocked, widgets.PivotalStepper(p=3, blocked=True), "square", 5, 3, "(5, 5) already")


def use_07(band):
    with changing(band, "1 above the optimum"):
        nudge(band, "offset allowed", "ArrowLeft")


def use_08(programme):
    press(programme, "Next", "Row 5")
    with changing(programme, "State 2"):
        nudge(programme, "state")


def use_09(playground, hunt):
    with changing(playground, "Read the text"):
        playground.get_by_role("textbox").fill("0;1,5\n2;0")
        playground.get_by_role("button", name="Read the text").click()
    for content, says in ((b"1,2\n3,<b>", "'<b>' is not a number"), (b"1,2\n3,9", "Read mine.csv")):
        with playground.page.expect_file_chooser() as chooser:
            playground.get_by_role("button", name="Upload").click()
        chooser.value.set_files({"name": "mine.csv", "mimeType": "text/csv", "buffer": content})
        expect(caption(playground)).to_contain_text(says)
    press(hunt, "more", "60 instances")


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_widget_works_and_fits_a_projector(lab, path):
    use = globals()[f"use_{path.name[:2]}"]
    with lab.open(path.name) as page:
        stills = page.locator(".jp-RenderedImage img[width='800']")
        expect(stills).to_have_count(use.__code__.co_argcount)  # before any cell has run
        live = run_all(page, use.__code__.co_argcount)
        use(*live)
        room = page.locator(".jp-WindowedPanel-outer").bounding_box()
        for widget in live:
            assert widget.bounding_box()["height"] <= room["height"]
            assert widget.locator("img").bounding_box()["width"] == 800
            assert widget.locator(".widget-html:visible").evaluate_all(
                "all => all.every(e => e.scrollHeight <= e.clientHeight)"
            )


def test_a_widget_outlives_its_name_and_a_second_copy(lab):
    with lab.open(
        lab.write("twice.ipynb", STEPPER, STEPPER, "w = 0\nimport gc\ngc.collect();")
    ) as page:
        first, second = run_all(page, 2)
        page.locator(".jp-InputArea-editor").nth(1).click()
        command(page, "notebook:run-cell")
        press(first, "Next", "After 1 move")
        expect(caption(second)).to_contain_text("After 0 moves")


def test_play_and_hurried_keys_end_on_the_right_picture(lab):
    with lab.open(lab.write("play.ipynb", STEPPER)) as page:
        (stepper,) = run_all(page, 1)
        stepper.locator(".widget-play button").first.click()
        expect(caption(stepper)).to_contain_text("After 2 moves")
        nudge(stepper, "n", "ArrowLeft")
        expect(caption(stepper)).to_contain_text("After 0 moves")
        page.wait_for_timeout(2000)  # long enough for another tick, had play gone on
        nudge(stepper, "step")
        for key in ["ArrowRight", "ArrowLeft"] * 250 + ["ArrowRight"] * 3:
            page.keyboard.press(key)
        expect(caption(stepper)).to_contain_text("After 4 moves")
        wait_for_kernel(page)
        twin = widgets.PivotalStepper(n=11)
        twin.step.value = 4
        assert picture(stepper) == twin.picture.value


def test_the_server_wants_its_token_and_listens_on_loopback(lab):
    assert lab.server["hostname"] == "127.0.0.1" and len(lab.server["token"]) > 20
    stranger = lab.browser.new_context()
    assert stranger.request.get(f"{lab.server['url']}api/contents").status == 403
    stranger.close()
