"""The recorded explorers, from file://, against the same widgets in Python."""

import base64
import gzip
import json
import re

import numpy as np
import pytest
from browser.lab import NEEDS_CHROMIUM
from browser.using import accessibility_faults, assert_shows, caption, cell, press, shapes, slider
from explorers import explorers_of, walk
from playwright.sync_api import expect
from support import NOTEBOOKS, ROOT, page

from p3ap_core import widgets
from p3ap_core.course.copying import LECTURE
from p3ap_core.files import read_instance

pytestmark = NEEDS_CHROMIUM
STEPS = 12

# Takes an action as a reader would, and returns the notice, caption, tally and note. It skips
# Playwright's waits, since a replay answers at once.
PERFORM = """(box, action) => {
    const [name, a, b] = action.split(":")
    const control = box.querySelector(`[data-control="${name}"]`)
    const field = control?.querySelector("input, select")
    const target = b ? box.querySelector(`[data-hit-areas="${name}"] > [data-cell="${a} ${b}"]`)
        : control?.matches("[role=group]") ? control.children[a] : control
    if (name == "page") {
        const keys = box.matches(".p3ap-no-page-keys") ? ["ArrowRight", "ArrowLeft"]
            : ["PageDown", "PageUp"]
        const key = keys[a > 0 ? 0 : 1]
        box.querySelector(".p3ap-picture").dispatchEvent(new KeyboardEvent("keydown", {key}))
    } else if (name == "again") {
        for (const _ of ["Play", "Pause"]) box.querySelector(".p3ap-tools button").click()
    } else if (control?.hidden || (field ?? target).disabled) {
        throw Error(`${action} is out of reach`)
    } else if (field) {
        field.value = a
        for (const kind of ["input", "change"]) field.dispatchEvent(new Event(kind))
    } else target.dispatchEvent(new MouseEvent("click", {bubbles: true}))
    const said = (part) => box.querySelector(part).textContent.replaceAll("\\u00a0", " ")
    const parts = ["[role=status] > b", "[role=status] > span", ".p3ap-tools > small", ".p3ap-note"]
    return parts.map(said)
}"""


def table_of(box):
    return json.loads(gzip.decompress(base64.b64decode(box.locator("script").text_content())))


def without_timings(text):
    return re.sub(r"[\d.]+ ms", "", text)


@pytest.mark.parametrize("path", [*NOTEBOOKS, ROOT / "notebooks" / LECTURE], ids=lambda p: p.stem)
def test_what_the_text_asks_and_a_random_path_show_what_python_shows(site, open_page, path):
    browser = open_page(site / f"{path.stem}.html")
    twins = list(explorers_of(path))  # the same explorers, live in this process
    boxes = browser.locator(".p3ap-ready")
    expect(boxes).to_have_count(len(twins))
    for box, (twin, tour) in zip(boxes.all(), twins, strict=True):
        browser.evaluate("name => { location.hash = name + '=' }", box.get_attribute("id"))
        expect(box).to_be_visible()
        for action, _ in walk(table_of(box), twin, np.random.default_rng(0), STEPS, tour):
            notice, said, tally, note = box.evaluate(PERFORM, action)
            frame = twin._stage.frame
            assert (notice, without_timings(said), note) == (
                frame["notice"],
                without_timings(frame["caption"]),
                "",
            )
            assert re.findall(r"\d+", tally) == [*map(str, (frame["tally"] or {}).values())]
            assert shapes(box) == shapes(box, frame["svg"]), action


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    path = tmp_path_factory.mktemp("saved") / "demo.html"
    stepper().save(path)
    return path


def stepper():
    widget = widgets.PivotalStepper(6, seed=3)
    page(widget, 1)
    return widget


def explorer(browser, at=0):
    box = browser.locator(".p3ap-ready").nth(at)
    expect(box).to_be_visible()
    return box


def test_a_saved_stepper_opens_as_it_was_set_and_moves_points_and_fills_the_screen(demo, open_page):
    box, twin = explorer(open_page(demo)), stepper()
    assert_shows(box, twin)
    expect(slider(box, "n")).to_be_disabled()
    moving = (
        "b => { b.click(); return document.getAnimations().map(a => a.effect.target.dataset.key) }"
    )
    assert len(set(box.get_by_role("button", name="Back").evaluate(moving)) - {None}) == 4
    cell(box, "rectangle", 1, 1).hover()
    expect(box.locator("[data-cell].lit")).to_have_count(2)
    box.get_by_role("button", name="Full screen").click()
    expect(box.get_by_role("button", name="Leave")).to_be_visible()
    assert box.bounding_box() == {"x": 0, "y": 0, "width": 1280, "height": 720}
    box.page.keyboard.press("PageDown")
    assert_shows(box, twin)
    assert accessibility_faults(box.page) == []


def test_a_link_names_a_state(demo, open_page):
    box, twin = explorer(open_page(demo)), stepper()
    press(box, "Last")
    box.get_by_role("button", name="Link to this").click()
    fragment = box.get_by_role("textbox").input_value().partition("#")[2]
    twin.last.click()
    assert fragment == "demo=last"
    assert_shows(explorer(open_page(demo, f"#{fragment}")), twin)
    beyond = explorer(open_page(demo, "#demo=last,<b>"))
    expect(beyond).to_contain_text("beyond what was recorded")
    assert_shows(beyond, twin)


def test_a_choice_that_was_not_recorded_says_so(site, open_page):
    box = explorer(open_page(site / "02_monge_arrays.html"))
    slider(box, "n").press("ArrowRight")
    expect(slider(box, "n")).to_have_value("5")
    expect(box).to_contain_text("Recorded from here: only 5.")
    press(box, "+ 1")
    said = caption(box).inner_text()
    cell(box, "matrix", 5, 5).click()
    expect(box).to_contain_text("was not recorded")
    assert caption(box).inner_text() == said
    box.locator(".p3ap-foot").get_by_role("link", name="the notebooks").click()
    expect(box.page).to_have_url(re.compile("notebooks.html"))


def test_names_from_a_file_stay_text_in_a_saved_page(tmp_path, open_page):
    name = "</script><b>Ann"
    widgets.Playground(read_instance(f",dig,mow\n{name},9,1\nBo,1,9")).save(tmp_path / "a.html")
    box = explorer(open_page(tmp_path / "a.html"))
    expect(box.get_by_role("columnheader")).to_have_text([name, "Bo"])
    expect(box).to_contain_text("Uploading or editing costs needs")
