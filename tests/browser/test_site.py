"""The offline edition's pages and slides, opened from files."""

import json
import re

import pytest
from browser.lab import NEEDS_CHROMIUM
from browser.using import accessibility_faults, changing
from playwright.sync_api import expect

from p3ap_core._drawing.style import SMALL
from p3ap_core._export.site.build import PAGES
from p3ap_core.course.copying import LECTURE, LESSONS, NOTEBOOKS

pytestmark = NEEDS_CHROMIUM

PHONE = {"width": 360, "height": 700}
SLIDE = ".slide:not([hidden])"
LESSON_PAGES = [name.replace(".ipynb", ".html") for name in LESSONS]


def ready(page):
    expect(page.locator(".p3ap-replay:not(.p3ap-ready)")).to_have_count(0)
    return page


def each(page, selector, value):
    return page.locator(selector).evaluate_all(f"all => all.map(one => {value})")


def cells_of(notebook):
    return json.loads((NOTEBOOKS / notebook).read_bytes())["cells"]


def is_dark(page):
    red = page.evaluate("getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]")
    return int(red) < 128


def test_every_page_is_whole_fits_a_phone_and_has_links_that_work(site, open_page):
    assert sorted(path.name for path in site.iterdir()) == sorted(PAGES)
    page, ids, links = open_page(site / PAGES[0], viewport=PHONE), {}, set()
    for name in PAGES:
        page.goto((site / name).as_uri())
        ready(page).evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"], name
        ids[name] = each(page, "[id]", "one.id")
        assert len(ids[name]) == len(set(ids[name])), name
        links |= set(each(page, "a[href]", "one.href"))
        each(page, "main code", "one.remove()")  # in Python, ** is a power and not raw Markdown
        prose = "".join(each(page, "main :is(p, li, td, h1, h2, summary)", "one.textContent"))
        assert not re.findall(r"\$|\*\*|Waiting\.|\\[a-z]{2,}", prose), name
        if (notebook := name.replace(".html", ".ipynb")) in LESSONS:
            cells = [
                cell
                for cell in cells_of(notebook)
                if "jupyter-only" not in cell["metadata"].get("tags", [])
            ]
            outputs = [output for cell in cells for output in cell.get("outputs", [])]
            pictures = [o["metadata"] for o in outputs if "image/png" in o.get("data", {})]
            explorers = sum("p3ap_explorer" in metadata for metadata in pictures)
            assert page.locator(".p3ap-ready").count() == explorers, name
            stills = each(page, "img", "one.naturalWidth > 0 && one.alt.length > 10")
            assert stills == [True] * (len(pictures) - explorers), name
            assert "Run All Cells" not in prose
            at = (order := ["index.html", *LESSON_PAGES, "notebooks.html"]).index(name)
            neighbours = each(page, ".turn a[rel]", "one.getAttribute('href')")
            assert neighbours == order[at - 1 : at + 2 : 2]

    inner = {link for link in links if not link.startswith("https://")}
    targets = {link.removeprefix(f"{site.as_uri()}/").partition("#")[::2] for link in inner}
    assert {name for name, _ in targets} == set(PAGES)
    assert [(name, at) for name, at in targets if at and at not in ids[name]] == []


# For each picture: its smallest usual text and its smallest cell in pixels, whether its far edge
# can be brought into view, and whether it pans and says so.
_PICTURES = """(smallPoints) => [...document.querySelectorAll(".p3ap-picture > svg, .still img")]
    .map(picture => {
        const pan = picture.parentElement, hint = pan.previousElementSibling
        const points = picture.viewBox?.baseVal.width ?? picture.getAttribute("width") * 72 / 100
        const cells = [...picture.querySelectorAll("[data-cell]")]
        pan.scrollLeft = pan.scrollWidth
        return {
            text: smallPoints * picture.getBoundingClientRect().width / points,
            cell: Math.min(99, ...cells.map(cell => cell.getBoundingClientRect().height)),
            reachable: picture.getBoundingClientRect().right <= innerWidth,
            pans: pan.scrollLeft > 1,
            hinted: hint.offsetHeight > 10 && hint.textContent.includes("Swipe"),
        }
    })"""


def wait_two_frames(page):
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def pictures_of(page):
    wait_two_frames(page)
    return page.evaluate(_PICTURES, SMALL)


def test_on_a_phone_every_picture_can_be_read_and_tapped_and_says_if_it_pans(site, open_page):
    page, panning = open_page(site / "index.html", viewport={"width": 390, "height": 844}), set()
    for name in [*LESSON_PAGES, "lecture.html"]:
        page.goto((site / name).as_uri())
        ready(page).evaluate("document.querySelectorAll('.slide').forEach(s => s.hidden = false)")
        for picture in pictures_of(page):
            assert picture["text"] >= 10 and picture["cell"] >= 23.9, (name, picture)
            assert picture["reachable"] and picture["hinted"] == picture["pans"], (name, picture)
            panning.add(picture["pans"])
        assert all(each(page, "html, .screen", "one.scrollWidth <= 390")), name
    assert panning == {True, False}


def test_a_picture_pans_only_on_a_narrow_screen_where_the_caption_has_the_verdict(site, open_page):
    page = ready(open_page(site / "06_pivotal_moves.html", has_touch=True))
    stepper = page.locator("#pivotalstepper-2")
    verdict = stepper.locator("[role=status] > i")
    stepper.get_by_role("button", name="Show me").tap()
    assert not any(picture["pans"] or picture["hinted"] for picture in pictures_of(page))
    assert verdict.bounding_box()["width"] <= 1
    page.set_viewport_size(PHONE)
    expect(stepper.get_by_text("Swipe")).to_be_visible()
    assert verdict.bounding_box()["width"] > 100


def test_no_button_at_an_explorers_start_leads_to_a_choice_that_was_not_recorded(site, open_page):
    press_each = """box => [...box.querySelectorAll(".p3ap-bar button:enabled:not([hidden])")]
        .filter(button => !button.dataset.by)  // those of a slider count as the slider
        .map(button => {
            box.querySelector(".p3ap-again").click()
            button.click()
            return [box.id, button.textContent, box.querySelector(".p3ap-note").textContent]
        })"""
    page, pressed = open_page(site / "index.html"), []
    for name in [*LESSON_PAGES, "lecture.html"]:
        page.goto((site / name).as_uri())
        for box in ready(page).locator(".p3ap").all():
            pressed += [(name, *outcome) for outcome in box.evaluate(press_each)]
    assert ("06_pivotal_moves.html", "pivotalstepper-1", "Your turn", "") in pressed
    assert [outcome for outcome in pressed if outcome[-1]] == []


@pytest.mark.parametrize("name", ["06_pivotal_moves.html", "lecture.html"])
def test_going_full_screen_reports_no_error(name, site, open_page):
    """A ResizeObserver's error reaches neither the console nor Playwright, only the window."""
    page = ready(open_page(site / name, "#pivotalstepper-1="))
    page.evaluate("window.errors = []; addEventListener('error', e => errors.push(e.message))")
    stepper = page.locator("#pivotalstepper-1")
    for button, width, height in (("Full screen", 1920, 1080), ("Leave", 1280, 720)):
        page.set_viewport_size({"width": width, "height": height})
        stepper.get_by_role("button", name=button).click()
        expect(stepper.get_by_role("button", name=button)).to_be_hidden()
        wait_two_frames(page)
    assert page.evaluate("errors") == []


def test_the_contents_list_the_lessons(site, open_page):
    page = open_page(site / "index.html")
    assert each(page, ".contents a", "one.getAttribute('href')") == LESSON_PAGES
    assert all(each(page, ".contents :is(b, small, .question)", "one.textContent"))


@pytest.mark.parametrize(
    ("scheme", "names"),
    [("light", ["index", "00_start_here"]), ("dark", ["notebooks", "00_start_here", "lecture"])],
)
def test_each_kind_of_page_is_accessible(scheme, names, site, open_page):
    page = open_page(site / "index.html", color_scheme=scheme)
    for name in names:
        page.goto((site / f"{name}.html").as_uri())
        ready(page)
        page.evaluate("document.querySelectorAll('details').forEach(d => d.open = true)")
        assert is_dark(page) == (scheme == "dark")
        assert accessibility_faults(page) == [], name


def test_the_switch_outlasts_the_page_and_otherwise_the_system_decides(site, open_page):
    page = open_page(site / "index.html")
    switch = page.get_by_role("button", name="Dark")
    switch.click()
    page.get_by_role("link", name="Start reading").click()
    expect(switch).to_have_attribute("aria-pressed", "true")
    assert is_dark(page)
    switch.click()
    assert not is_dark(page)
    page.emulate_media(color_scheme="dark")
    expect(page.locator("html")).to_have_class("p3ap-dark")


def test_solutions_and_imports_are_folded_and_paper_is_light(site, open_page):
    page = ready(open_page(site / "06_pivotal_moves.html", color_scheme="dark"))
    solution = page.locator(".solution").nth(1)
    assert page.locator(".imports pre").count() > 0
    for folded in (*page.locator(".imports pre").all(), solution.locator("pre")):
        expect(folded).to_be_hidden()
    solution.locator("summary").click()
    expect(solution.locator(".formula").first).to_be_visible()

    page.evaluate(
        "addEventListener('beforeprint', () => theme = document.documentElement.className)"
    )
    page.pdf()
    assert page.evaluate("theme") == "" and is_dark(page)
    page.emulate_media(media="print")
    expect(page.locator(".solution:visible")).to_have_count(1)
    expect(page.locator("nav:visible, button:visible")).to_have_count(0)


def roles(*wanted):
    """The lecture's cells that play one of these roles."""
    cells = cells_of(LECTURE)
    return [c for c in cells if c["metadata"].get("slideshow", {}).get("slide_type") in wanted]


_SEEN = """() => {
    const slide = document.querySelector(".slide:not([hidden])"), screen = slide.firstElementChild
    const fits = [screen, document.documentElement].every(box =>
        box.scrollHeight <= box.clientHeight + 1 && box.scrollWidth <= box.clientWidth + 1)
    return [slide.id, slide.querySelectorAll(".step:not([inert])").length, fits]
}"""


@pytest.mark.parametrize(("width", "height"), [(1280, 720), (1920, 1080)])
def test_a_remote_gets_through_the_talk_and_every_slide_fits(width, height, site, open_page):
    page = ready(open_page(site / "lecture.html", viewport={"width": width, "height": height}))
    number = step = 0
    for cell in roles("slide", "fragment"):
        is_slide = cell["metadata"]["slideshow"]["slide_type"] == "slide"
        number, step = (number + 1, 1) if is_slide else (number, step + 1)
        assert page.evaluate(_SEEN) == [f"slide-{number}", step, True]
        page.keyboard.press("PageDown")
    expect(page.locator("#counter")).to_have_text(f"{number} / {number}")
    expect(page.locator(".python")).to_have_count(0)


def test_the_address_names_the_slide_and_the_route(site, open_page):
    page = open_page(site / "lecture.html", "#slide-2")
    expect(page.locator(SLIDE)).to_have_id("slide-2")
    page.get_by_role("button", name="Back", exact=True).last.click()
    expect(page).to_have_url(re.compile("html#slide-1$"))

    page.get_by_role("button", name="15 minutes").click()
    page.reload()
    tags = [cell["metadata"].get("tags", []) for cell in roles("slide")]
    short, seen = [f"slide-{at}" for at, tag in enumerate(tags, 1) if "short" in tag], []
    for _ in roles("slide", "fragment"):
        seen.append(page.evaluate(_SEEN)[0])
        page.keyboard.press("Space")
    assert list(dict.fromkeys(seen)) == short and 1 < len(short) < len(tags)

    expect(page.locator(f"{SLIDE} .notes")).to_be_hidden()
    page.keyboard.press("n")
    expect(page.locator(f"{SLIDE} .notes")).to_contain_text("Minutes")
    assert len(re.findall(rb"/Type\s*/Page\b", page.pdf(prefer_css_page_size=True))) == len(short)


def test_a_link_turns_to_an_explorer_which_has_the_keys_from_a_click_until_esc(site, open_page):
    page = open_page(site / "lecture.html", "#pivotalstepper-1=")
    stepper = page.locator("#pivotalstepper-1")
    expect(stepper).to_be_visible()
    start = page.evaluate(_SEEN)
    for leave in (lambda: page.keyboard.press("Escape"), page.locator(".hint").click):
        stepper.get_by_role("button", name="Start again").click()
        expect(page.get_by_text("until Esc")).to_be_visible()
        with changing(stepper):
            page.keyboard.press("PageDown")
        assert page.evaluate(_SEEN) == start
        leave()
        expect(page.get_by_text("until Esc")).to_be_hidden()
    said = stepper.text_content()
    page.keyboard.press("PageDown")
    assert page.evaluate(_SEEN) != start and stepper.text_content() == said


def test_an_optional_section_is_folded_also_in_print_until_a_link_leads_into_it(site, open_page):
    page = open_page(site / "04_swaps_and_blocks.html")
    section = page.locator("details.optional").filter(has=page.locator("[id]")).first
    text = section.locator("p").first
    for media in ("print", "screen"):
        page.emulate_media(media=media)
        expect(text).to_be_hidden()
    page.goto(f"{page.url}#{section.locator('[id]').first.get_attribute('id')}")
    for media in ("print", "screen"):
        page.emulate_media(media=media)
        expect(text).to_be_visible()


def test_the_short_route_is_marked_and_has_its_own_next(site, open_page):
    page = open_page(site / "index.html")
    route = each(page, ".contents a:has(.route)", "one.getAttribute('href')")
    assert [name[:3] for name in route] == ["00_", "01_", "02_", "06_", "08_"]
    for name, following in zip(route, route[1:], strict=False):
        page.goto((site / name).as_uri())
        assert page.locator(".turn a").last.get_attribute("href") == following


def test_the_contents_lead_back_to_the_reader_s_place(site, open_page):
    page = ready(open_page(site / "02_monge_arrays.html"))
    heading = page.locator("main > h2").nth(2)
    heading.evaluate("heading => heading.scrollIntoView()")
    place = f"02_monge_arrays.html#{heading.get_attribute('id')}"
    page.wait_for_function("localStorage.length")
    page.goto((site / "index.html").as_uri())
    expect(page.locator(".go-on")).to_have_attribute("href", place)


def test_a_link_keeps_the_score_of_a_round(site, open_page):
    page = ready(open_page(site / "06_pivotal_moves.html"))
    stepper = page.locator("#pivotalstepper-2")
    stepper.locator('[data-cell="1 1"][role="button"]').first.click()
    stepper.get_by_role("button", name="Show me").click()
    score = stepper.locator(".p3ap-tools small")
    expect(score).to_have_text("0 right · 1 wrong · 1 shown")
    stepper.get_by_role("button", name="Link to this").click()
    link = stepper.get_by_label("Link to this picture").input_value()
    page.goto((site / "index.html").as_uri())
    page.goto(link)
    expect(score).to_have_text("0 right · 1 wrong · 1 shown")


def test_the_keys_stay_with_an_explorer_after_its_link_is_copied(site, open_page):
    page = ready(open_page(site / "lecture.html", "#pivotalstepper-1="))
    stepper = page.locator("#pivotalstepper-1")
    stepper.get_by_role("button", name="Link to this").click()
    for _ in range(2):
        page.keyboard.press("PageDown")
    expect(stepper.get_by_role("status")).to_contain_text("After 2 moves")
    expect(stepper).to_be_visible()


def test_the_end_of_a_recording_is_announced_and_then_said_in_sight(site, open_page):
    page = ready(open_page(site / "06_pivotal_moves.html", viewport=PHONE))
    stepper = page.locator("#pivotalstepper-1")
    expect(stepper.locator(".p3ap-python")).to_contain_text("Free play and Edit need")
    stepper.evaluate("box => box.scrollIntoView()")
    stepper.get_by_label("seed").fill("999")
    stepper.get_by_label("seed").press("Enter")
    expect(stepper.locator(".p3ap-note")).to_be_in_viewport()
    expect(stepper.get_by_role("button", name="Start again")).to_be_in_viewport()
