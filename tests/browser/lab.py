"""JupyterLab on the loopback address, started by `p3ap lab` and driven through Chromium."""

import json
import os
import shutil
import subprocess
import sys
import time
from contextlib import contextmanager
from functools import cached_property

import nbformat
import pytest
from playwright.sync_api import expect, sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
NEEDS_CHROMIUM = pytest.mark.skipif(
    not CHROMIUM and not os.environ.get("CI"),
    reason="the browser tests need `chromium` on PATH (Debian: apt install chromium)",
)
EXPLORER = ".p3ap"
PICTURE = ".p3ap-picture > svg"
FAULTS = '[data-mime-type="application/vnd.jupyter.stderr"], .jupyter-widgets-error-widget'
SCREEN = {"width": 1280, "height": 720}

OFFLINE_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
_SERVER_SETTINGS = {
    "LabApp": {
        "expose_app_in_browser": True,
        "news_url": None,
        "extension_manager": "readonly",
        "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
    }
}
_USER_SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},  # keep every cell in the page
}

expect.set_options(timeout=30_000)


class Lab:
    """A running Jupyter server, the folder that it serves, and a browser to visit it with."""

    def __init__(self, folder, server, browser):
        self.folder = folder
        self.server = server
        self.browser = browser
        self.errors = []

    def write(self, name, *sources):
        """Write a notebook with one code cell for each source, and return its name."""
        notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, sources)))
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, self.folder / name)
        return name

    @cached_property
    def page(self):
        """The one page that all notebooks share, since JupyterLab takes seconds to load."""
        page = self.browser.new_page(viewport=SCREEN)
        page.on("pageerror", lambda error: self.errors.append(error.stack))
        page.goto(f"{self.server['url']}lab?token={self.server['token']}")
        wait_for_lab(page)
        return page

    @contextmanager
    def open(self, name):
        """A page that shows the notebook. Leaving ends its kernel, and fails on any error."""
        page = self.page
        try:
            command(page, "docmanager:open", path=name)
            wait_for_kernel(page)
            yield page
            assert page.locator(FAULTS).all_inner_texts() == []
            assert page.get_by_text("Something went wrong").count() == 0
            # anywidget loads our JavaScript from blob: URLs. Other errors are JupyterLab's own.
            assert [error for error in self.errors if "blob:" in error] == []
        finally:
            page.evaluate("""async () => {
                const notebook = jupyterapp.shell.currentWidget
                await notebook.sessionContext?.shutdown()
                notebook.dispose()
            }""")


def wait_for_lab(page):
    page.wait_for_function("window.jupyterapp?.restored", timeout=90_000)
    expect(page.locator("#jupyterlab-splash")).to_have_count(0)


def reload(page, name):
    """Reload the browser, and show the notebook again."""
    page.reload()
    wait_for_lab(page)
    command(page, "docmanager:open", path=name)
    wait_for_kernel(page)


def wait_for_kernel(page):
    page.wait_for_function(
        "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'",
        timeout=90_000,
    )


def restart_kernel(page):
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    wait_for_kernel(page)


def command(page, name, **arguments):
    """Run one of JupyterLab's commands, and wait until it has finished."""
    page.evaluate(
        "async ([n, a]) => { await jupyterapp.commands.execute(n, a) }", [name, arguments]
    )


def choose_file(widget, path):
    """Upload a file, by keyboard."""
    with widget.page.expect_file_chooser() as chooser:
        widget.get_by_role("button", name="Upload").press("Enter")
    chooser.value.set_files(path)


def run_all(page, explorers):
    """Run every cell, and return the live widgets."""
    command(page, "notebook:run-all-cells")
    expect(page.locator(f"{EXPLORER} {PICTURE}")).to_have_count(explorers)
    return page.locator(EXPLORER).all()


@contextmanager
def start_lab(home, plain=False):
    """Start a server and a browser, and yield them as a `Lab`.

    Jupyter keeps its settings and state under `home`, so the user's own are left alone. The server
    is started by `p3ap lab`, or with `plain` by `jupyter lab`, without any of the course's flags.
    """
    folder_variables = (
        "JUPYTER_CONFIG_DIR",
        "JUPYTER_DATA_DIR",
        "JUPYTER_RUNTIME_DIR",
        "JUPYTERLAB_SETTINGS_DIR",
        "JUPYTERLAB_WORKSPACES_DIR",
    )
    files = {"jupyter_lab_config.json": _SERVER_SETTINGS} | {
        f"@jupyterlab/{name}.jupyterlab-settings": value for name, value in _USER_SETTINGS.items()
    }
    if plain:  # `p3ap lab` turns the offer of news off by itself
        files["@jupyterlab/apputils-extension/notification.jupyterlab-settings"] = {
            "fetchNews": "false"
        }
    for name, value in files.items():
        (home / name).parent.mkdir(parents=True, exist_ok=True)
        (home / name).write_text(json.dumps(value))
    folder = home / "course"
    start = ["-c", "from p3ap_core.cli import main; main()", "lab", str(folder)]
    if plain:
        folder.mkdir()
        start = ["-m", "jupyterlab", str(folder), "--ip=127.0.0.1", "--allow-root"]
    log_path = home / "server.log"
    with log_path.open("w") as log:
        process = subprocess.Popen(
            [sys.executable, *start, "--no-browser"],
            env=os.environ | dict.fromkeys(folder_variables, str(home)),
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
    try:
        deadline = time.monotonic() + 60
        while "is running at" not in log_path.read_text():
            assert process.poll() is None and time.monotonic() < deadline, log_path.read_text()
            time.sleep(0.2)
        server = json.loads(next(home.glob("jpserver-*.json")).read_text())
        with sync_playwright() as playwright:
            yield Lab(
                folder,
                server,
                playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE_FLAGS),
            )
    finally:
        process.terminate()
        process.wait(30)
