"""Time the site's build and its clicks. The peer is `nbconvert`, which keeps no explorers."""

import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import nbformat
from nbconvert import HTMLExporter
from playwright.sync_api import expect, sync_playwright

from p3ap_core._export.site.build import write_site
from p3ap_core._export.site.markup import page_name
from p3ap_core.course import NOTEBOOKS
from p3ap_core.course.copying import LESSONS
from tests.browser.lab import CHROMIUM, OFFLINE_FLAGS, SCREEN

CLICKS = 5
PAUSE_MS = 500  # between clicks, so that each animation has ended

# From a click to the end of the next painting. With no button, only a line of text changes.
CLICK = """(box, button) => new Promise(done => {
    const began = performance.now()
    if (button) box.querySelector(button).click()
    else box.querySelector(".p3ap-note").textContent = began
    requestAnimationFrame(() => setTimeout(() => done(performance.now() - began)))
})"""
FOLLOW_LINK = "(box, action) => { location.hash = ''; location.hash = `${box.id}=${action}` }"


def build_and_click() -> Iterator[list[str]]:
    yield ["what", "peer", "ours", "ours / peer"]
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        exports = [HTMLExporter().from_filename(str(path))[0] for path in NOTEBOOKS.glob("*.ipynb")]
        exported = time.perf_counter()
        pages = write_site(Path(folder))
        yield _row("build, s", exported - began, time.perf_counter() - exported)
        theirs = [len(html.encode()) / 1e6 for html in exports]
        ours = [page.stat().st_size / 1e6 for page in pages]
        yield _row("largest page, MB", max(theirs), max(ours))
        yield _row("all pages, MB", sum(theirs), sum(ours))
        if not CHROMIUM:
            yield ["Skipped: the clicks need `chromium` on PATH."]
            return
        bare, clicks = zip(*_click_times(Path(folder)), strict=True)
        yield _row("a click, median explorer, ms", median(bare), median(clicks))
        yield _row("a click, slowest explorer, ms", median(bare), max(clicks))


def _click_times(folder: Path) -> Iterator[list[float]]:
    """For each explorer: a bare change of text, and Start again after its lesson's first action."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE_FLAGS)
        page = browser.new_page(viewport=SCREEN)
        for lesson in LESSONS:
            cells = nbformat.read(NOTEBOOKS / lesson, 4).cells
            tours = [cell.metadata.tour for cell in cells if "tour" in cell.metadata]
            page.goto((folder / page_name(lesson)).as_uri())
            expect(boxes := page.locator(".p3ap-ready")).to_have_count(len(tours))
            for box, tour in zip(boxes.all(), tours, strict=True):
                times: dict[str, list[float]] = {"": [], ".p3ap-again": []}
                for _ in range(CLICKS):
                    box.evaluate(FOLLOW_LINK, tour.split(",")[0])
                    for button, taken in times.items():
                        page.wait_for_timeout(PAUSE_MS)
                        taken.append(box.evaluate(CLICK, button))
                yield [median(taken) for taken in times.values()]


def _row(name: str, theirs: float, ours: float) -> list[str]:
    return [name, f"{theirs:.1f}", f"{ours:.1f}", f"{ours / theirs:.1f}"]
