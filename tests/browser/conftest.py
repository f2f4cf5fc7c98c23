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
    """Playwright runs once at a time, so a module uses either this or `lab`."""
    assert CHROMIUM, "CI must install chromium"
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE_FLAGS)


@pytest.fixture
def open_page(chromium):
    """Opens a file, with Playwright's options for a context.

    The test fails if the page asks for anything but another page, or reports an error.
    """
    contexts, faults = [], []

    def asked(request):
        is_page = request.is_navigation_request() and request.url.startswith("file:")
        if not (is_page or request.url.startswith("data:")):
            faults.append(f"asked for {request.url}")

    def open_page(path, fragment="", **options):
        contexts.append(chromium.new_context(**{"viewport": SCREEN, "offline": True, **options}))
        page = contexts[-1].new_page()
        page.on("request", asked)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.goto(path.as_uri() + fragment)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
