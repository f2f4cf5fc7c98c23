"""Formulas, tables and the explorers of lesson 05 on a phone."""

from itertools import pairwise

import pytest
from browser.lab import NEEDS_CHROMIUM
from browser.test_site import ready, wait_two_frames
from browser.using import caption, cell, slider
from playwright.sync_api import expect

from p3ap_core._export.site.build import PAGES

pytestmark = NEEDS_CHROMIUM

PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True}
_UNFOLD = """() => {
    for (const details of document.querySelectorAll("details")) details.open = true
    for (const slide of document.querySelectorAll(".slide")) slide.hidden = false
}"""
# The formulas that have shrunk too far, that stick out of their cell, or that cannot be reached.
_BAD_FORMULAS = """() => [...document.querySelectorAll(".formula")].filter(formula => {
    const box = formula.getBoundingClientRect()
    if (!box.width) return false
    const full = parseFloat(formula.style.width) * parseFloat(getComputedStyle(formula).fontSize)
    const room = formula.closest("td, th, .display, main").getBoundingClientRect()
    const scrolls = formula.closest(".display")
    return box.width < 0.84 * full || box.left < room.left || (box.right > room.right && !scrolls)
}).map(formula => formula.ariaLabel)"""


def test_no_formula_is_squeezed_or_cut_off(site, open_page):
    page = open_page(site / PAGES[0], **PHONE)
    for name in PAGES:
        page.goto((site / name).as_uri())
        page.evaluate(_UNFOLD)
        assert page.evaluate(_BAD_FORMULAS) == [], name


def test_the_formulas_of_a_table_stand_apart(site, open_page):
    page = open_page(site / "05_single_block.html", **PHONE)
    page.evaluate(_UNFOLD)
    row = page.locator(".optional table").nth(1).locator("tbody tr:last-child td + td .formula")
    boxes = [formula.bounding_box() for formula in row.all()]
    assert len(boxes) == 5
    for left, right in pairwise(boxes):
        assert right["x"] - left["x"] - left["width"] >= 12


def expect_layer_2_and_the_result(explorer, n):
    for corner in (1, n):
        expect(cell(explorer, "Q2", corner, corner)).to_be_in_viewport(ratio=0.99)
    expect(explorer.locator("[data-pinned]")).to_have_count(2)
    for part in (*explorer.locator("[data-pinned]").all(), caption(explorer)):
        expect(part).to_be_in_viewport(ratio=0.99)


@pytest.mark.parametrize(
    ("name", "n"), [("add-a-spike", 6), ("remove-a-spike", 10), ("change-a", 10), ("change-n", 8)]
)
def test_an_experiment_shows_layer_2_and_the_result_on_one_screen(name, n, site, open_page):
    page = ready(open_page(site / "05_single_block.html", **PHONE))
    explorer = page.locator(f"#{name}")
    wait_two_frames(page)
    explorer.evaluate("box => box.scrollIntoView()")
    expect_layer_2_and_the_result(explorer, n)


def test_the_blocks_stay_in_view_when_a_spike_of_another_layer_is_tapped(site, open_page):
    page = ready(open_page(site / "05_single_block.html", "#remove-a-spike=", **PHONE))
    explorer = page.locator("#remove-a-spike")
    cell(explorer, "Q2", 6, 6).tap()
    expect(caption(explorer)).to_contain_text("6 + 4 columns")
    explorer.locator(".p3ap-picture").evaluate("picture => picture.scrollLeft = 0")
    cell(explorer, "Q1", 7, 7).tap()
    expect(caption(explorer)).to_contain_text("(7, 7) of layer 1")
    wait_two_frames(page)
    for part in (cell(explorer, "Q1", 1, 1), explorer.locator("[data-panel=rectangle]")):
        expect(part).to_be_in_viewport(ratio=0.99)

    page.set_viewport_size({"width": 800, "height": 390})
    expect(explorer.locator(".p3ap-picture > svg")).to_have_count(1)
    expect(explorer.locator("[data-panel=rectangle]")).to_be_visible()


def test_a_finger_sets_a_slider_exactly(site, open_page):
    page = ready(open_page(site / "05_single_block.html", **PHONE))
    explorer = page.locator("#change-a")
    for button, value in (("Lower", 9), ("Lower", 8), ("Raise", 9)):
        explorer.get_by_role("button", name=f"{button} a").tap(timeout=10_000)
        expect(slider(explorer, "a")).to_have_value(str(value))
    expect(caption(explorer)).to_contain_text("would add 26")


def test_the_penalty_lemma_breaks_and_need_not_scroll(site, open_page):
    page = open_page(site / "02b_distribution_arrays.html", **PHONE)
    lemma = page.locator("blockquote", has_text="The penalty lemma.").locator(".display")
    assert lemma.evaluate_all("all => all.map(one => one.scrollWidth - one.clientWidth)") == [0, 0]
