"""The frame rate while a slider is dragged in JupyterLab, compared with that of a bare slider.

While Playwright is connected, the browser copies every message to it, which slows the page down.
So the benchmark schedules the drags, disconnects, and reconnects afterwards to read the counts.
"""

import subprocess
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import Page

from tests.browser.lab import CHROMIUM, OFFLINE_FLAGS, Lab, command, start_lab, wait_for_kernel

# Moves the mouse at every refresh of the screen for 4 s, and counts those with a new picture.
DRAG = """async handle => {
    const {x, y} = handle.closest(".noUi-target").getBoundingClientRect(), began = performance.now()
    const everything = {childList: true, attributes: true, characterData: true, subtree: true}
    let changed = false, pictures = 0
    new MutationObserver(() => changed = true)
        .observe(document.querySelector(".p3ap-picture, .echo"), everything)
    for (let now = began; now < began + 4000; now = await new Promise(requestAnimationFrame)) {
        const clientX = x + 40 + Math.abs((now - began) / 5 % 300 - 150)
        const mouse = {clientX, clientY: y, buttons: 1, bubbles: true}
        handle.dispatchEvent(new MouseEvent("mousemove", mouse))
        pictures += changed
        changed = false
    }
    return pictures / 4
}"""
# The baseline only writes the slider's value into a label, which times the kernel's round trip.
ECHO = """
from ipywidgets import IntSlider, Label, VBox
a = IntSlider(10, 2, 100, layout={"width": "320px"})
label = Label("10").add_class("echo")
a.observe(lambda change: setattr(label, "value", str(change.new)), "value")
VBox([a, label])
"""
THREE_DRAGS_LATER = f"""handle => {{
    window.rates = []
    setTimeout(async () => {{ while (rates.length < 3) rates.push(await ({DRAG})(handle)) }}, 1000)
}}"""
DISCONNECTED_SECONDS = 14  # long enough for the three drags


def pictures_a_second() -> Iterator[list[str]]:
    if not CHROMIUM:
        yield ["Skipped: this part needs `chromium` on PATH."]
        return
    yield ["dragging the slider a", "bare slider, a second", "ours, a second", "ours / bare"]
    with tempfile.TemporaryDirectory() as home, start_lab(Path(home)) as lab:
        for at, settings in enumerate(["", "printed=True", "extra_blocks=5"]):
            make = f"SingleBlockExplorer({settings})"
            bare = _rate(lab, lab.write(f"bare{at}.ipynb", ECHO))
            ours = _rate(lab, lab.write(f"{at}.ipynb", f"from p3ap_core.widgets import *\n{make}"))
            yield [f"`{make}`", f"{bare:.0f}", f"{ours:.0f}", f"{ours / bare:.2f}"]


def _rate(lab: Lab, notebook: str) -> float:
    """The median number of new pictures a second, over three drags of the notebook's slider."""
    with _own_chromium() as address:
        with _connected(lab, address) as page:
            page.goto(f"{lab.server['url']}lab?reset&token={lab.server['token']}")
            page.wait_for_function("window.jupyterapp?.restored", timeout=90_000)
            command(page, "docmanager:open", path=notebook)
            wait_for_kernel(page)
            command(page, "notebook:run-all-cells")
            page.locator(".p3ap-picture svg, .echo").wait_for()
            handle = page.locator("[role=slider][aria-valuemax='100.0']")
            handle.hover()
            page.mouse.down()
            handle.evaluate(THREE_DRAGS_LATER)
        time.sleep(DISCONNECTED_SECONDS)
        with _connected(lab, address) as page:
            page.wait_for_function("rates.length == 3")
            page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
            return median(page.evaluate("rates"))


@contextmanager
def _own_chromium() -> Iterator[str]:
    """Start Chromium and yield its debugging address.

    Unlike a browser that Playwright starts, it keeps running when Playwright disconnects.
    """
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        size = "--window-size=1280,860"  # with its bars, which leaves the page about 720
        flags = ["--headless", "--no-sandbox", "--remote-debugging-port=0", size, *OFFLINE_FLAGS]
        start = [CHROMIUM, *flags, f"--user-data-dir={profile}", "about:blank"]
        browser = subprocess.Popen(start, stderr=subprocess.DEVNULL)
        try:
            port = Path(profile, "DevToolsActivePort")
            while browser.poll() is None and not (port.exists() and port.read_text()):
                time.sleep(0.1)
            yield f"http://127.0.0.1:{port.read_text().split()[0]}"
        finally:
            browser.terminate()
            browser.wait()


@contextmanager
def _connected(lab: Lab, address: str) -> Iterator[Page]:
    with lab.browser.browser_type.connect_over_cdp(address) as browser:
        yield browser.contexts[0].pages[0]
