"""What becomes of explorers when their notebook is saved, and when their kernel is busy or ends."""

import base64
import io
import json
from contextlib import suppress

import nbformat
import numpy as np
import pytest
from browser.lab import (
    EXPLORER,
    NEEDS_CHROMIUM,
    command,
    reload,
    restart_kernel,
    run_all,
    wait_for_kernel,
)
from browser.using import caption, press
from PIL import Image
from playwright.sync_api import expect

from p3ap_core import widgets

pytestmark = NEEDS_CHROMIUM
IMPORT = "from p3ap_core.widgets import *"
STILL = ".jp-RenderedImage img"
SESSION = "jupyterapp.shell.currentWidget.sessionContext"
ICONS = """box => [box, ...box.querySelectorAll(".jupyter-widgets-disconnected")].filter(part => {
    const {content, display} = getComputedStyle(part, "::before")
    return part.checkVisibility() && content != "none" && display != "none"
}).length"""


def pixels(png):
    """A coarse grey copy of a picture, on which the two painters' fonts make little difference."""
    image = Image.open(io.BytesIO(base64.b64decode(png))).convert("L")
    return np.asarray(image.resize((100, 40), Image.Resampling.BOX), dtype=float)


def assert_still_shows_step(still, step):
    """Of all the steps of a DPStepper, as Python paints them, the still is nearest to `step`."""
    shown = pixels(still.get_attribute("src").split(",")[1])
    twin = widgets.DPStepper()
    distances = []
    for at in range(9):
        data, metadata = twin._repr_mimebundle_()
        distances.append(np.abs(shown - pixels(data["image/png"])).mean())
        if at == step:
            expect(still).to_have_attribute("width", str(metadata["image/png"]["width"]))
            expect(still).to_have_attribute("height", str(metadata["image/png"]["height"]))
        twin._step(1, wrap=False)
    assert np.argmin(distances) == step


def step_to_row(stepper, last):
    for row in range(1, last + 1):
        press(stepper, "Next", f"Row {row}")


@pytest.mark.parametrize(
    "events", ["save restart", "restart save", "save restart save", "save reload restart save"]
)
def test_a_saved_notebook_holds_the_picture_that_was_on_show(lab, events):
    name = lab.write(f"{events}.ipynb", IMPORT, "DPStepper()")
    with lab.open(name) as page:
        (stepper,) = run_all(page, 1)
        step_to_row(stepper, 8)
        page.wait_for_timeout(300)  # as long as a hand needs to reach the keys
        for event in events.split():
            if event == "save":
                command(page, "docmanager:save")
            elif event == "restart":
                restart_kernel(page)
            else:
                reload(page, name)
                expect(caption(stepper)).to_contain_text("Row 8")
        reload(page, name)
        assert_still_shows_step(page.locator(STILL), 8)
    notebook = nbformat.read(lab.folder / name, 4)
    nbformat.validate(notebook)
    assert "p3ap_pictures" not in notebook.metadata


def test_a_save_in_the_instant_of_an_action_gets_its_picture(lab):
    name = lab.write("instant.ipynb", IMPORT, "DPStepper()")
    with lab.open(name) as page:
        (stepper,) = run_all(page, 1)
        caption(stepper).evaluate("""caption => {
            const notebook = jupyterapp.shell.currentWidget.context
            window.saves = 0
            notebook.saveState.connect((_, state) => (window.saves += state == "completed"))
            new MutationObserver((_, observer) => {
                observer.disconnect()
                notebook.save()
            }).observe(caption, {childList: true, subtree: true})
        }""")
        step_to_row(stepper, 1)
        page.wait_for_function("window.saves == 2")
    with lab.open(name) as page:
        assert_still_shows_step(page.locator(STILL), 1)


def change_picture(explorer):
    """Try the explorer's controls until one of them changes its picture."""
    picture = explorer.get_by_role("img")
    before = picture.inner_html()
    for selector, key in (
        ('[role="slider"]', "ArrowRight"),
        (".p3ap-picture", "PageDown"),
        ("select", "ArrowDown"),
        (".widget-button:enabled", "Enter"),
    ):
        for control in explorer.locator(selector).filter(visible=True).all():
            control.press(key)
            with suppress(AssertionError):
                expect(picture).not_to_have_js_property("innerHTML", before, timeout=2000)
                return
    pytest.fail("No control changed the picture.")


def test_every_explorer_saves_its_picture_on_show(lab):
    needs = {"PlanExplorer": "costs", "Playground": "costs", "ThreeViews": "solve(costs).solution"}
    calls = [f"{name}({needs.get(name, '')})" for name in widgets.__all__]
    setup = f"{IMPORT}\nfrom p3ap_core import *\ncosts = random_layered_monge(3, 2, 0)"
    name = lab.write("all.ipynb", setup, *calls)

    def saved_pictures():
        command(page, "docmanager:save")
        cells = nbformat.read(lab.folder / name, 4).cells[1:]
        return [cell.outputs[0] for cell in cells]

    with lab.open(name) as page:
        explorers = run_all(page, len(calls))
        first = saved_pictures()
        for explorer in explorers:
            change_picture(explorer)
        page.wait_for_timeout(300)
        for explorer, old, new in zip(explorers, first, saved_pictures(), strict=True):
            assert new.data["image/png"] != old.data["image/png"]
            assert pixels(new.data["image/png"]).std() > 5  # it is not blank
            alt = explorer.get_by_role("img").get_attribute("aria-label")
            assert new.metadata["image/png"]["alt"] == alt


def restart_from_elsewhere(lab, page):
    kernel = page.evaluate(f"{SESSION}.session.kernel.id")
    url = f"{lab.server['url']}api/kernels/{kernel}/restart"
    assert page.request.post(url, headers={"Authorization": f"token {lab.server['token']}"}).ok


ENDINGS = {
    "restart": lambda lab, page: restart_kernel(page),
    "restart from elsewhere": restart_from_elsewhere,
    "crash": lambda lab, page: page.evaluate(
        f"void {SESSION}.session.kernel.requestExecute({{code: 'import os; os._exit(1)'}})"
    ),
    "shutdown": lambda lab, page: page.evaluate(f"{SESSION}.shutdown()"),
    "another kernel": lambda lab, page: page.evaluate(
        f"async () => void await {SESSION}.changeKernel({{name: 'python3'}})"
    ),
}


@pytest.mark.parametrize("ending", ENDINGS)
def test_an_explorer_without_its_kernel_asks_to_be_run_again(lab, ending):
    name = lab.write(f"{ending}.ipynb", IMPORT, "DPStepper()", "Playground([[[1]]])")
    with lab.open(name) as page:
        stepper, playground = run_all(page, 2)
        ENDINGS[ending](lab, page)
        for explorer in (stepper, playground):
            expect(caption(explorer)).to_contain_text("Run this cell again")
            expect(explorer.locator("button").filter(visible=True)).to_have_text(["Full screen"])
            assert explorer.evaluate(ICONS) == 0
        expect(stepper).not_to_contain_text("Press Next")
        if ending == "crash":
            page.get_by_role("button", name="Ok").click()
        stepper.locator(".p3ap-picture").press("PageDown")
        if ending == "shutdown":
            ENDINGS["another kernel"](lab, page)
        wait_for_kernel(page)
        stepper, _ = run_all(page, 2)
        expect(caption(stepper)).to_contain_text("Press Next")
        step_to_row(stepper, 1)


def test_a_lost_connection_that_comes_back_ends_no_explorer(lab):
    with lab.open(lab.write("reconnect.ipynb", IMPORT, "DPStepper()")) as page:
        (stepper,) = run_all(page, 1)
        page.evaluate(f"{SESSION}.session.kernel.reconnect()")
        wait_for_kernel(page)
        step_to_row(stepper, 1)


def test_a_page_still_shows_its_kernel_as_busy_when_the_notebook_is_fetched(lab):
    wait = "import os, time\nwhile not os.path.exists('go'): time.sleep(0.05)"
    name = lab.write("busy.ipynb", IMPORT, "DPStepper()", wait)
    with lab.open(name) as page:
        page.evaluate("void jupyterapp.commands.execute('notebook:run-all-cells')")
        expect(page.locator(".p3ap-picture")).to_be_visible()
        command(page, "docmanager:save")
        fetched = page.evaluate("name => jupyterapp.serviceManager.contents.get(name)", name)
        assert "widget-view" in json.dumps(fetched)
        page.wait_for_timeout(500)  # time for a false "idle" to arrive
        assert page.evaluate(f"{SESSION}.session.kernel.status") == "busy"
        (lab.folder / "go").touch()


def test_an_output_without_metadata_costs_no_later_explorer_its_picture(lab):
    name = lab.write("null.ipynb", "1", f"{IMPORT}\nDPStepper()")
    notebook = json.loads((lab.folder / name).read_text())
    output = {"output_type": "display_data", "data": {"text/plain": "1"}, "metadata": None}
    notebook["cells"][0]["outputs"] = [output]
    (lab.folder / name).write_text(json.dumps(notebook))
    with lab.open(name) as page:
        page.locator(".jp-InputArea-editor").nth(1).click()
        command(page, "notebook:run-cell")
        expect(page.locator(EXPLORER)).to_be_visible()
        command(page, "docmanager:save")
        saved = json.loads((lab.folder / name).read_text())["cells"]
        assert saved[0]["outputs"][0]["metadata"] is None
        assert sorted(saved[1]["outputs"][0]["data"]) == ["image/png", "text/plain"]
