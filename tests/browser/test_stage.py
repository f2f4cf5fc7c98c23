"""Motion, pointing, keys and full screen, in JupyterLab."""

import pytest
from browser.lab import NEEDS_CHROMIUM, PICTURE, SCREEN, command, run_all, wait_for_kernel
from browser.using import (
    accessibility_faults,
    assert_shows,
    caption,
    cell,
    changing,
    nudge,
    press,
    slider,
)
from playwright.sync_api import expect

from p3ap_core import widgets

pytestmark = NEEDS_CHROMIUM
CELLS = ("from p3ap_core.widgets import *", "PivotalStepper()", "SwapGame()", "DPStepper()")
# Notes where each glide starts and ends, by holding it at both ends.
WATCH_GLIDES = """() => {
    const animate = Element.prototype.animate
    Element.prototype.animate = function (frames, timing) {
        const motion = animate.call(this, frames, timing)
        if (frames.transform) {
            const [to, from] = [timing.duration - 0.01, 0].map(time => {
                motion.currentTime = time
                const {x, y, width, height} = this.getBoundingClientRect()
                return [x + width / 2, y + height / 2]
            })
            window.glides[this.dataset.key] = [from, to].map(([x, y]) =>
                document.elementsFromPoint(x, y).find(e => e.dataset.cell)?.dataset.cell)
        }
        return motion
    }
}"""


@pytest.fixture(scope="module")
def notebook(lab):
    with lab.open(lab.write("stage.ipynb", *CELLS)) as page:
        page.evaluate(WATCH_GLIDES)
        yield page


@pytest.fixture
def page(notebook):
    """The notebook, with new widgets."""
    command(notebook, "notebook:clear-all-cell-outputs")
    run_all(notebook, 3)
    wait_for_kernel(notebook)
    notebook.evaluate("window.glides = {}")
    yield notebook
    notebook.set_viewport_size(SCREEN)
    notebook.emulate_media(reduced_motion="no-preference")


def explorer(page, at=0):
    widget = page.locator(".p3ap").nth(at)
    widget.evaluate("e => e.scrollIntoView({block: 'center'})")
    return widget


def glides(page):
    return page.evaluate("() => { const seen = glides; glides = {}; return seen }")


def lit(widget):
    read = "all => all.map(e => `${e.parentElement.dataset.hitAreas} ${e.dataset.cell}`)"
    return widget.locator("[data-cell].lit").evaluate_all(read)


def test_the_two_cells_of_a_move_glide_in_the_square_and_in_the_rectangle(page):
    move = widgets.PivotalStepper()._moves[0]
    i, j, k = move.pivot.row, move.pivot.column, move.pivot.layer
    q, r = move.chosen.row, move.chosen.column
    press(explorer(page), "Next")
    assert glides(page) == {
        f"square {i}.{k}": [f"{i} {j}", f"{i} {r}"],
        f"square {q}.{k}": [f"{q} {r}", f"{q} {j}"],
        f"rectangle {i}.{k}": [f"{k} {j}", f"{k} {r}"],
        f"rectangle {q}.{k}": [f"{k} {r}", f"{k} {j}"],
    }


def test_a_swap_glides_and_the_window_slides(page):
    press(explorer(page, 1), "Hint")
    press(explorer(page, 1), "Swap")
    assert sorted(key.split()[0] for key in glides(page)) == ["rectangle"] * 2 + ["square"] * 2
    press(explorer(page, 2), "Next")
    assert "kept window" in glides(page)


def test_nothing_moves_for_a_reader_who_wants_no_motion(page):
    page.emulate_media(reduced_motion="reduce")
    press(explorer(page), "Next")
    assert glides(page) == {}


def test_play_stops_at_a_change_and_hurried_keys_end_on_the_right_picture(page):
    stepper = explorer(page)
    press(stepper, "Play")
    expect(caption(stepper)).to_contain_text("After 2 moves")
    nudge(stepper, "n", "ArrowLeft")
    expect(caption(stepper)).to_contain_text("After 0 moves")
    page.wait_for_timeout(1500)  # long enough for another tick, had play gone on
    stepper.locator(".p3ap-picture").focus()
    for key in ["PageDown", "PageUp"] * 20 + ["PageDown"] * 4:
        page.keyboard.press(key)
    twin = widgets.PivotalStepper(n=11)
    twin.step.value = 4
    assert_shows(stepper, twin)
    page.wait_for_function("document.getAnimations().every(a => !a.effect.target.closest('svg'))")
    for tile in stepper.locator('[data-key^="square"]').all():
        i, k = map(int, tile.get_attribute("data-key").split()[1].split("."))
        j = twin._position(4).rectangle[k - 1].tolist().index(i) + 1
        place = cell(stepper, "square", i, j).bounding_box()
        assert tile.bounding_box() == pytest.approx(place, abs=4)


def test_pointing_names_a_cell_and_shows_a_move_while_the_kernel_is_busy(page):
    stepper, twin = explorer(page), widgets.PivotalStepper()
    pivot = twin._moves[0].pivot
    blocked = next(candidate for candidate in pivot.candidates if not candidate.free)
    q, r, k = blocked.row, blocked.column, pivot.layer
    kernel = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"
    page.evaluate(f"void {kernel}.requestExecute({{code: 'import time; time.sleep(100)'}})")
    cell(stepper, "square", q, r).hover()
    expect(stepper.locator(".p3ap-tip")).to_have_text(
        f"crew {q}, job {r}, day {k}: cost {twin._costs[q - 1, r - 1, k - 1]}. "
        f"Candidate, blocked by {blocked.blocked_by[0]}"
    )
    assert lit(stepper) == [f"square {q} {r}", f"rectangle {k} {r}"]
    for target in ((pivot.row, r), (q, pivot.column)):
        place = cell(stepper, "square", *target).bounding_box()
        frames = stepper.locator("g.lit > rect:visible").all()
        assert any(frame.bounding_box() == pytest.approx(place, abs=5) for frame in frames)
    page.mouse.move(0, 0)
    assert lit(stepper) == [] and stepper.locator(".p3ap-tip").is_hidden()
    page.evaluate(f"{kernel}.interrupt()")
    wait_for_kernel(page)


def test_the_highlight_is_no_frame_and_lies_under_the_frames(page):
    stepper, pivot = explorer(page), widgets.PivotalStepper()._moves[0].pivot
    pointed = cell(stepper, "square", pivot.row, pivot.column)
    pointed.hover()
    expect(pointed).to_have_css("stroke", "none")
    corner = stepper.locator('[data-panel="square"] > .p3ap-corner')
    place, mark = pointed.bounding_box(), corner.bounding_box()
    assert 0 < mark["x"] - place["x"] < mark["width"] < place["width"] / 2
    assert 0 < mark["y"] - place["y"] < mark["height"] < place["height"] / 2
    frames = stepper.locator('[data-panel="square"] > rect').count()
    assert stepper.locator('[data-panel="square"] > .p3ap-corner ~ rect').count() == frames > 0
    page.mouse.move(0, 0)
    expect(stepper.locator(".p3ap-mark")).to_have_count(0)


@pytest.mark.parametrize("width", [1280, 620])
def test_the_tooltip_ends_above_the_caption(page, width):
    page.set_viewport_size({"width": width, "height": 720})
    stepper = explorer(page)
    stepper.locator('[data-cell][role="button"]').first.focus()  # a candidate's tooltip is long
    tooltip = stepper.locator(".p3ap-tip").bounding_box()
    assert tooltip["y"] + tooltip["height"] <= caption(stepper).bounding_box()["y"]


@pytest.mark.parametrize(
    ("at", "stepper", "panel", "missed", "reason"),
    [
        (0, widgets.PivotalStepper, "square", ("square", 1, 12), "That cell is empty"),
        (2, widgets.DPStepper, "answer", ("A", 1, 6), "Answer with a button"),
    ],
)
def test_a_miss_gets_a_reason_and_a_double_click_is_one_answer(
    page, at, stepper, panel, missed, reason
):
    widget, twin = explorer(page, at), stepper(your_turn=True)
    press(widget, "Your turn")
    cell(widget, *missed).click()
    expect(caption(widget)).to_contain_text(reason)
    cell(widget, panel, *twin._round.right_answer()).dblclick()
    widget.get_by_role("button", name="Show me").click()
    expect(widget.locator("small")).to_have_text("1 right · 0 wrong · 1 shown")
    expect(caption(widget)).not_to_contain_text(reason)


def test_a_double_click_picks_an_entry_and_does_not_drop_it_again(page):
    game = explorer(page, 1)
    cell(game, "rectangle", 1, 1).dblclick()
    cell(game, "rectangle", 1, 2).click()
    expect(caption(game)).to_contain_text("SWAP(")


def test_keys_choose_a_cell_and_leave_the_notebook_alone(page):
    game = explorer(page, 1)
    active = "jupyterapp.shell.currentWidget.content.activeCellIndex"
    game.locator(".p3ap-picture").press("Tab")
    before = page.evaluate(active)
    for key in ("ArrowRight", "ArrowDown", "a", "x", "d", "d", "m"):
        page.keyboard.press(key)
    expect(cell(game, "rectangle", 2, 2)).to_be_focused()
    with changing(game, f"You picked {widgets.SwapGame()._history[0].rectangle[1, 1]} in row 2"):
        page.keyboard.press("Enter")
    expect(cell(game, "rectangle", 2, 2)).to_be_focused()
    assert (page.locator(".jp-CodeCell").count(), page.evaluate(active)) == (len(CELLS), before)


def test_full_screen_fills_a_projector_and_obeys_a_remote(page):
    page.set_viewport_size({"width": 1920, "height": 1080})
    stepper = explorer(page)
    stepper.get_by_role("button", name="Full screen").click()
    expect(stepper.get_by_role("button", name="Leave")).to_be_visible()
    assert stepper.bounding_box() == {"x": 0, "y": 0, "width": 1920, "height": 1080}
    assert stepper.locator('[data-panel="square"] .table').bounding_box()["height"] > 600
    assert stepper.get_by_role("button", name="Next").bounding_box()["height"] > 40
    for key, step in (("PageDown", 1), ("ArrowRight", 2), ("ArrowDown", 3), ("PageUp", 2)):
        with changing(stepper, f"After {step} move"):
            page.keyboard.press(key)
    track = stepper.locator(".noUi-base").last.bounding_box()
    slider(stepper, "step").hover()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] / 2, track["y"], steps=3)
    page.mouse.up()
    expect(caption(stepper)).to_contain_text(f"After {widgets.PivotalStepper().step.max // 2} m")
    stepper.get_by_role("button", name="Leave").click()
    expect(stepper.get_by_role("button", name="Full screen")).to_be_visible()


def test_the_picture_follows_the_width_of_the_page(page):
    widths = []
    for width in (900, 1500):
        page.set_viewport_size({"width": width, "height": 1000})
        page.wait_for_timeout(300)
        widths.append(explorer(page).locator(PICTURE).bounding_box()["width"])
    assert widths[1] - widths[0] > 400


def test_the_dark_theme_gets_a_dark_picture(page):
    title = explorer(page).locator("text", has_text="offset")
    expect(title).to_have_css("fill", "rgb(27, 27, 34)")
    command(page, "apputils:change-theme", theme="JupyterLab Dark")
    expect(title).to_have_css("fill", "rgb(240, 240, 244)")
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)
    assert accessibility_faults(page, ".p3ap") == []
