"""Fixtures that start JupyterLab and Chromium for the browser tests."""

import pytest
from browser.lab import CHROMIUM, OFFLINE_FLAGS, SCREEN, start_lab
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    assert CHROMIUM, "CI must install chromium"
    with start_lab(tmp_path_factory.mktemp("jupyter")) as lab:
        yield lab


@pytest.fixture(scope="module")
def chromium():
    """A browser. Only one Playwright can run in a thread, so a module uses this or `lab`."""
    assert CHROMIUM, "CI must install chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE_FLAGS)


@pytest.fixture
def open_page(chromium):
    """A function that opens a file in the browser. It takes Playwright's options for a context.

    The test fails if the page reports an error, or requests anything but another local page.
    """
    contexts = []
    faults = []

    def check_request(request):
        is_page = request.is_navigation_request() and request.url.startswith("file:")
        if not (is_page or request.url.startswith("data:")):
            faults.append(f"requested {request.url}")

    def check_console(message):
        if message.type == "error":
            faults.append(message.text)

    def open_page(path, fragment="", **options):
        contexts.append(chromium.new_context(**{"viewport": SCREEN, "offline": True, **options}))
        page = contexts[-1].new_page()
        page.on("request", check_request)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", check_console)
        page.goto(path.as_uri() + fragment)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
