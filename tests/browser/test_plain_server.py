"""The widgets work under plain `jupyter lab`, even beside a pre-save hook of the user's own."""

import nbformat
import pytest
from browser.lab import (
    CHROMIUM,
    EXPLORER,
    NEEDS_CHROMIUM,
    choose_file,
    command,
    reload,
    restart_kernel,
    run_all,
    start_lab,
)
from browser.using import caption, press
from playwright.sync_api import expect

from p3ap_core import widgets
from p3ap_core._numerics import limits

pytestmark = NEEDS_CHROMIUM
STEPPER = "from p3ap_core.widgets import PivotalStepper\nPivotalStepper()"
PLAYGROUND = "from p3ap_core.widgets import Playground\nPlayground([[[1]]])"
OWN_HOOK = """
def sign(model, **_):
    if model["type"] == "notebook":
        model["content"]["metadata"]["signed"] = "by my own hook"
c.ContentsManager.pre_save_hook = sign
"""


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    assert CHROMIUM, "CI must install chromium"
    home = tmp_path_factory.mktemp("jupyter")
    (home / "jupyter_server_config.py").write_text(OWN_HOOK)
    with start_lab(home, plain=True) as lab:
        yield lab


def test_a_notebook_that_was_run_and_saved_shows_pictures_without_its_kernel(lab):
    name = lab.write("saved.ipynb", STEPPER)
    with lab.open(name) as page:
        run_all(page, 1)
        command(page, "docmanager:save")
    with lab.open(name) as page:
        still = page.locator(".jp-RenderedImage img").get_attribute("src")
        assert still.split(",")[1] == widgets.PivotalStepper()._repr_mimebundle_()[0]["image/png"]
    assert "by my own hook" in (lab.folder / name).read_text()


def test_a_widget_stays_live_through_a_reload_until_its_kernel_restarts(lab):
    name = lab.write("reloaded.ipynb", STEPPER)
    notebook = nbformat.read(lab.folder / name, 4)
    stored = nbformat.v4.new_output("display_data", {"text/html": "<b>An old table</b>"})
    not_run = nbformat.v4.new_code_cell("table", outputs=[stored])  # so the file is not trusted
    notebook.cells.append(not_run)
    nbformat.write(notebook, lab.folder / name)
    with lab.open(name) as page:
        stepper = page.locator(EXPLORER)
        command(page, "notebook:run-cell")
        press(stepper, "Next", "After 1 move")
        command(page, "docmanager:save")

        reload(page, name)
        expect(caption(stepper)).to_contain_text("After 1 move")
        press(stepper, "Next", "After 2 moves")
        command(page, "docmanager:save")  # this would wait on a dialog if the hash were wrong
        assert "widget-view" not in (lab.folder / name).read_text()

        restart_kernel(page)
        page.evaluate("jupyterapp.shell.currentWidget.context.revert()")
        expect(page.locator(".jp-RenderedImage img")).to_be_visible()
        expect(stepper).to_have_count(0)


def test_an_upload_of_any_size_gets_an_answer(lab, tmp_path):
    files = (
        (b"[[[1, 2]," + b" " * 12 * 2**20 + b"[3, 9]]]", "Read 0.txt"),
        (b" " * (limits.FILE_BYTES + 10**6), "51,000,000 bytes, past the limit"),
        (b"", "Could not use 2.txt"),
        (b",dig,mow\n<b>Ann,9,1\nBo,1,9", "Read 3.txt"),
    )
    with lab.open(lab.write("upload.ipynb", PLAYGROUND)) as page:
        (playground,) = run_all(page, 1)
        for at, (content, says) in enumerate(files):
            path = tmp_path / f"{at}.txt"
            path.write_bytes(content)
            choose_file(playground, path)
            expect(playground.get_by_role("status")).to_contain_text(says)
        expect(playground.get_by_role("columnheader")).to_have_text(["<b>Ann", "Bo"])
        playground.locator('[data-cell="1 2"]').first.hover()
        expect(playground.locator(".p3ap-tip")).to_contain_text("<b>Ann, mow")
        assert playground.locator(".p3ap-picture b, .p3ap-tip b").count() == 0
        expect(playground.get_by_role("cell")).to_have_text(["", "mow", "dig"])
        playground.get_by_role("button", name="Full screen").press("Tab")
        expect(playground.get_by_role("region", name="The plan by name")).to_be_focused()
