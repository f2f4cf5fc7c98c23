"""The time from a click to the new picture in JupyterLab, compared with `ipywidgets.interact`.

Each case runs in two notebooks with the same button. In one, our widget answers the click. In the
other, the baseline, `interact` does the same computing and draws the picture with matplotlib.
"""

import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

from tests.browser.lab import CHROMIUM, Lab, command, start_lab

CLICKS = 9
PAUSE_MS = 500  # between clicks, so that each animation has ended

# For each case, the code that makes the widget w, and the code that click number c runs.
CASES = {
    "PivotalStepper, Next": ("PivotalStepper()", "w.next.click()"),
    "DPStepper, Next": ("DPStepper()", "w.next.click()"),
    "PivotalStepper, slider": ("PivotalStepper()", "w.step.value = 11 - c"),
    "DPStepper, slider": ("DPStepper()", "w.step.value = 11 - c"),
    "PlanExplorer": ("PlanExplorer(random_layered_monge(6, 3, 0))", "w.plan.index = c % 3"),
    "ThreeViews": ("ThreeViews(random_solution(4, 3, 0))", "w.j.value = 1 + c % 4"),
    "MongeExplorer": ("MongeExplorer()", "w.higher.click()"),
    "WeightExplorer": ("WeightExplorer()", "w.constant_1.value = c % 2"),
    "ReductionExplorer": ("ReductionExplorer()", "w.layer.value = 1 + c % 3"),
    "SwapGame": ("SwapGame()", "w.seed.value = c"),
    "SingleBlockExplorer": ("SingleBlockExplorer()", "w.a.value = 10 + c"),
    "BandExplorer": ("BandExplorer()", "w.offset.value = 2 + c % 2"),
    "Playground": ("Playground(random_layered_monge(5, 2, 0))", "w.method.index = c % 2 * 3"),
    "CounterexampleHunt": ("CounterexampleHunt()", "w.bound.value = 3 + c % 2"),
    "MatchingExplorer": ("MatchingExplorer()", "w.seed.value = c"),
}

SETUP = """
import ipywidgets, matplotlib.pyplot as plt
from p3ap_core import *
from p3ap_core._drawing.matplotlib_painter import paint
from p3ap_core.widgets import *
w = {make}
def act(c):
    {act}
count = ipywidgets.IntText()
go = ipywidgets.Button(description="Go")
go.on_click(lambda _: setattr(count, "value", count.value + 1))
display(go)
"""
OURS = "count.observe(lambda change: act(change.new), 'value')\nw"
BASELINE = """
w._refresh = lambda: None  # the same computing, but none of our drawing
@ipywidgets.interact(c=count)
def draw(c):
    if c:
        act(c)
    picture = w._picture()
    paint(picture, plt.figure(figsize=picture.size, dpi=150).add_axes((0, 0, 1, 1)))
    plt.show()
"""
CLICK_TO_PICTURE = """button => new Promise(done => {
    const began = performance.now()
    const shown = () => requestAnimationFrame(() => done(performance.now() - began))
    const ours = document.querySelector(".p3ap-picture")
    const watch = new MutationObserver(() => { watch.disconnect(); shown() })
    if (ours) watch.observe(ours, {childList: true, attributes: true, subtree: true})
    else document.addEventListener("load", shown, {capture: true, once: true})
    button.click()
})"""


def against_interact() -> Iterator[list[str]]:
    if not CHROMIUM:
        yield ["Skipped: this part needs `chromium` on PATH."]
        return
    yield ["widget", "interact, ms", "ours, ms", "speed-up"]
    times = []
    with tempfile.TemporaryDirectory() as home, start_lab(Path(home)) as lab:
        for at, (name, (make, act)) in enumerate(CASES.items()):
            setup = SETUP.format(make=make, act=act)
            theirs = _milliseconds(lab, f"interact{at}.ipynb", setup + BASELINE)
            ours = _milliseconds(lab, f"ours{at}.ipynb", setup + OURS)
            times.append((theirs, ours))
            yield _row(name, theirs, ours)
    yield _row("**geometric mean**", *map(geometric_mean, zip(*times, strict=True)))


def _row(name: str, theirs: float, ours: float) -> list[str]:
    return [name, f"{theirs:.0f}", f"{ours:.0f}", f"{theirs / ours:.1f}"]


def _milliseconds(lab: Lab, name: str, code: str) -> float:
    """Run the code as a notebook, and return the median time from a click to its picture."""
    with lab.open(lab.write(name, code)) as page:
        command(page, "notebook:run-all-cells")
        page.locator(".jp-OutputArea :is(img, .p3ap-picture svg)").wait_for()
        button = page.get_by_role("button", name="Go", exact=True)
        times = []
        for _ in range(CLICKS):
            page.wait_for_timeout(PAUSE_MS)
            times.append(button.evaluate(CLICK_TO_PICTURE))
        return median(times)
