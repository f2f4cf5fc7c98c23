"""Python in the page, beside the same work in a native Python process."""

import json
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

import nbformat
from playwright.sync_api import Page, expect, sync_playwright

from p3ap_core._export.live import bundles, serve
from p3ap_core._export.site.build import write_site
from p3ap_core._export.site.markup import page_name
from p3ap_core.course.copying import LESSONS, NOTEBOOKS
from tests.browser.lab import CHROMIUM, OFFLINE_FLAGS, SCREEN

ANSWER = 'check("6.B", 0)'
TIME_REQUEST = """async request => {
    const began = performance.now()
    await p3apPython.askPython(request, () => {})
    return performance.now() - began
}"""


def start_and_act() -> Iterator[list[str]]:
    yield ["what", "native", "in the page", "page / native"]
    if not (CHROMIUM and shutil.which("npm")):
        yield ["Skipped: this needs `chromium` and `npm` on PATH."]
        return
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        write_site(Path(folder), with_python=True, thorough=False)
        yield from _measure(Path(folder), playwright.chromium)


def _measure(folder: Path, chromium: object) -> Iterator[list[str]]:
    sizes = [(folder / name).stat().st_size / 1e6 for name in bundles.FILE_NAMES]
    yield ["scripts for an exercise, MB", "", f"{sum(sizes[:3]):.1f}", ""]
    yield ["scripts for an explorer too, MB", "", f"{sum(sizes):.1f}", ""]
    starts = []
    for _ in range(3):
        page = chromium.launch(executable_path=CHROMIUM, args=OFFLINE_FLAGS).new_page(
            viewport=SCREEN
        )
        page.goto((folder / page_name("06_pivotal_moves.ipynb")).as_uri())
        starts.append((_native_start(), _first_check(page)))
    yield _row("first Check to its verdict, s", *map(median, zip(*starts, strict=True)))

    first, *others = (_action_times(page, *explorer) for explorer in _explorers(folder))
    yield ["first action of an explorer after that, s", "", f"{first[0][1] / 1000:.1f}", ""]
    typical = [[*map(median, zip(*times[1:], strict=True))] for times in (first, *others)]
    yield _row("an action, median explorer, ms", *map(median, zip(*typical, strict=True)))
    yield _row("an action, slowest explorer, ms", *max(typical, key=lambda pair: pair[1]))


def _native_start() -> float:
    began = time.perf_counter()
    code = f"from p3ap_core.exercises import check; {ANSWER}"
    subprocess.run([sys.executable, "-c", code], check=True)
    return time.perf_counter() - began


def _first_check(page: Page) -> float:
    form = page.locator('[data-exercise="6.B"]')
    form.locator("textarea").fill(ANSWER)
    began = time.perf_counter()
    form.get_by_role("button", name="Check").click()
    form.locator(".feedback").wait_for(timeout=120_000)
    seconds = time.perf_counter() - began
    expect(form).to_contain_text("Not yet")
    return seconds


def _explorers(folder: Path) -> Iterator[tuple[str, list[str], list[str]]]:
    """The address, the cells and the tour of each explorer that goes on in Python."""
    for lesson in LESSONS:
        html = (folder / page_name(lesson)).read_text(encoding="utf-8")
        cells = nbformat.read(NOTEBOOKS / lesson, 4).cells
        code = [cell.source if cell.cell_type == "code" else "" for cell in cells]
        for at, cell in enumerate(cells):
            name = cell.metadata.get("explorer_id")
            if f'p3ap-live" id="{name}"' in html and "tour" in cell.metadata:
                yield name, code[: at + 1], cell.metadata.tour.split(",")


def _action_times(page: Page, name: str, cells: list[str], tour: list[str]) -> list[list[float]]:
    """Native and page milliseconds for making the explorer, and then for each action."""
    times = []
    for done in range(len(tour) + 1):
        request = {"explorer": name, "cells": cells, "actions": tour[:done]}
        began = time.perf_counter()
        serve.answer(json.dumps(request))
        times.append([1000 * (time.perf_counter() - began), page.evaluate(TIME_REQUEST, request)])
    return times


def _row(name: str, native: float, in_page: float) -> list[str]:
    return [name, f"{native:.1f}", f"{in_page:.1f}", f"{in_page / native:.1f}"]
