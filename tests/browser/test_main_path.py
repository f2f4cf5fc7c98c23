"""A lesson in JupyterLab: its main path, the glossary, and the table of progress."""

import nbformat
from browser.lab import NEEDS_CHROMIUM, command, run_all
from playwright.sync_api import expect

from p3ap_core.course.sections import folded_positions

pytestmark = NEEDS_CHROMIUM
LESSON = "02_monge_arrays.ipynb"
HIDDEN = "jupyterapp.shell.currentWidget.content.widgets.map(cell => cell.isHidden)"


def test_optional_sections_stay_collapsed_after_run_all(lab):
    folded = folded_positions(nbformat.read(lab.folder / LESSON, 4).cells)
    with lab.open(LESSON) as page:
        run_all(page, 1)
        assert {at for at, is_hidden in enumerate(page.evaluate(HIDDEN)) if is_hidden} == folded
        expect(page.locator(".Toastify__toast")).to_have_count(0)  # no offer of news


def test_the_glossary_opens_as_a_page(lab):
    with lab.open(LESSON) as page:
        page.get_by_role("link", name="glossary").first.click()
        expect(page.locator(".jp-MarkdownViewer table").first).to_be_visible()
        page.evaluate("jupyterapp.shell.currentWidget.dispose()")
        command(page, "docmanager:open", path=LESSON)


def test_a_wrong_function_gets_a_picture_and_progress_links_to_the_next_exercise(lab):
    wrong = 'from p3ap_core.exercises import *\ncheck("2.E", lambda jobs: jobs[::-1])'
    with lab.open(lab.write("mine.ipynb", wrong, "progress()")) as page:
        command(page, "notebook:run-all-cells")
        expect(page.locator(".p3ap-feedback svg")).to_be_visible()
        page.get_by_role("link", name="Exercise 6.A").click()
        expect(page.locator(".jp-Cell.jp-mod-active:visible")).to_contain_text("Exercise 6.A")
        expect(page.locator(".jp-Cell.jp-mod-active:visible")).to_be_in_viewport()
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        page.evaluate("jupyterapp.shell.currentWidget.dispose()")
        command(page, "docmanager:open", path="mine.ipynb")
