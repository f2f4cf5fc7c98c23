"""The lecture's slides, worked with a remote that has only Page Down and Page Up."""

import re

import pytest
from browser.lab import NEEDS_CHROMIUM
from browser.test_site import SLIDE, each, ready
from browser.using import caption
from playwright.sync_api import expect

pytestmark = NEEDS_CHROMIUM

_PLACE = """() => [
    document.querySelector(".slide:not([hidden])").id,
    document.querySelectorAll(".slide:not([hidden]) .step:not([inert])").length,
]"""


def turn_to(page, name):
    """Show the explorer at its start, and give it the keys with a click that changes nothing."""
    page.goto(f"{page.url.partition('#')[0]}#{name}=")
    explorer = page.locator(f"#{name}")
    explorer.get_by_role("button", name="Start again").click()
    return explorer


def press_until_the_talk_moves(page, key):
    """Return how many presses the explorer took before that."""
    start = page.evaluate(_PLACE)
    for presses in range(100):
        page.keyboard.press(key)
        if page.evaluate(_PLACE) != start:
            return presses
    raise AssertionError(f"{key} does not leave {start}.")


@pytest.mark.parametrize("key", ["PageDown", "PageUp"])
def test_a_remote_gets_out_of_every_explorer(key, site, open_page):
    page = ready(open_page(site / "lecture.html", reduced_motion="reduce"))
    for name in each(page, ".p3ap", "one.id"):
        turn_to(page, name)
        presses = press_until_the_talk_moves(page, key)
        assert presses == 0 or not name.startswith(("monge", "singleblock")), name
        expect(page.locator(".explorer:focus-within")).to_have_count(0)
        assert "not recorded" not in page.locator(SLIDE).inner_text(), name


def test_a_remote_takes_every_step_first_and_leaves_full_screen(site, open_page):
    page = ready(open_page(site / "lecture.html"))
    stepper = turn_to(page, "pivotalstepper-1")
    steps = int(stepper.get_by_role("slider", name="step").get_attribute("max"))
    stepper.get_by_role("button", name="Full screen").click()
    expect(stepper.get_by_role("button", name="Leave")).to_be_visible()
    assert press_until_the_talk_moves(page, "PageDown") == steps
    expect(page.locator(":fullscreen")).to_have_count(0)


def test_a_remote_waits_for_an_explorer_that_is_busy(site, open_page):
    page = ready(open_page(site / "lecture.html"))
    stepper = turn_to(page, "pivotalstepper-1")
    stepper.evaluate("box => box.ariaBusy = 'true'")
    for _ in range(2):
        page.keyboard.press("PageUp")
    expect(stepper).to_be_visible()
    number = int(page.locator(SLIDE).get_attribute("id").removeprefix("slide-"))
    stepper.evaluate("box => box.ariaBusy = null")
    expect(page.locator(SLIDE)).to_have_id(f"slide-{number - 1}")


def test_play_stops_when_the_slide_is_turned(site, open_page):
    page = ready(open_page(site / "lecture.html"))
    stepper = turn_to(page, "pivotalstepper-1")
    page.clock.install()
    stepper.get_by_role("button", name="Play").click()
    page.keyboard.press("Escape")
    page.keyboard.press("Home")
    said = stepper.locator("[role=status]").text_content()
    page.clock.run_for(5000)
    page.goto(f"{page.url.partition('#')[0]}#pivotalstepper-1")
    expect(caption(stepper)).to_have_text(said)
    expect(stepper.get_by_role("button", name="Play")).to_be_visible()


@pytest.mark.parametrize("is_short", [True, False])
def test_a_link_to_an_explorer_keeps_the_route(is_short, site, open_page):
    page = ready(open_page(site / "lecture.html"))
    slide = each(page, ".slide.short:has(.p3ap)", "one.id")[0]
    page.goto(f"{page.url}#{slide}{'-short' * is_short}")
    counter = page.locator("#counter").inner_text()
    page.get_by_role("button", name="Link to this").click()
    link = page.get_by_label("Link to this picture").input_value()

    other = open_page(site / "lecture.html", link.partition("lecture.html")[2])
    expect(other.locator(SLIDE)).to_have_id(slide)
    expect(other.locator("#short")).to_have_attribute("aria-pressed", str(is_short).lower())
    expect(other.locator("#counter")).to_have_text(counter)


def test_a_slide_outside_the_short_route_takes_that_route_out_of_the_address(site, open_page):
    page = open_page(site / "lecture.html", "?short")
    slide = each(page, ".slide.left-out", "one.id")[0]
    page.goto(f"{page.url}#{slide}")
    expect(page).to_have_url(re.compile(f"lecture.html#{slide}$"))
    expect(page.locator(SLIDE)).to_have_id(slide)
