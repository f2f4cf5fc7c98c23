"""The site with Python, served by a plain static host. It is compared with native Python."""

import json
import os
import random
import re
import shutil
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import nbformat
import pytest
from browser.lab import NEEDS_CHROMIUM
from browser.using import accessibility_faults
from playwright.sync_api import expect

from p3ap_core._export.live import bundles, serve
from p3ap_core._export.replay.policies import policy_for
from p3ap_core._export.site.build import write_site
from p3ap_core.course.copying import LECTURE, LESSONS, NOTEBOOKS

NEEDS_NPM = pytest.mark.skipif(not (shutil.which("npm") or os.getenv("CI")), reason="needs npm")
pytestmark = [NEEDS_CHROMIUM, NEEDS_NPM]

PHONE = {"width": 390, "height": 800}
STARTED = {"timeout": 120_000}  # long enough for Python to start on a busy machine
ASK = "request => p3apPython.askPython(request, () => {})"


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("python-site")
    write_site(folder, with_python=True, thorough=False)
    return folder


@pytest.fixture(scope="module")
def host(folder):
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(QuietHandler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture
def phone(chromium, host):
    """A page that notes its `requests`. It may report no error, and ask no other host."""
    context = chromium.new_context(viewport=PHONE, has_touch=True, base_url=host)
    page = context.new_page()
    page.requests = []
    errors = []
    context.on("request", lambda request: page.requests.append(request.url[:200]))
    page.on("pageerror", lambda error: errors.append(error.stack))
    page.on("dialog", lambda dialog: dialog.accept())
    yield page
    context.close()
    assert errors == []
    assert [url for url in page.requests if not url.startswith((host, "data:", "file:"))] == []


def cells_of(notebook):
    cells = nbformat.read(NOTEBOOKS / notebook, 4).cells
    return cells, [cell.source if cell.cell_type == "code" else "" for cell in cells]


def natively(request):
    return json.loads(serve.answer(json.dumps(request)))


def without_addresses(answer):
    """A hint may show a function, and with it its address in memory."""
    return re.sub("0x[0-9a-f]+", "", json.dumps(answer, sort_keys=True))


def answers():
    """Each exercise and each cell that runs an answer, with the lesson's folded solutions."""
    for notebook in LESSONS:
        cells, code = cells_of(notebook)
        for at, cell in enumerate(cells):
            tags = cell.metadata.get("tags", [])
            if "exercise" in tags:
                name = re.search(r'check\("(.*?)"', cell.source)[1]
                for wrong in ("3", "[1, 2]", "lambda *given: given[0]"):
                    yield {"cells": [*code[:at], f'{cell.source}\ncheck("{name}", {wrong})']}, False
                solution = re.search(r"(?s)```python\n(.*?)```", cells[at + 1].source)[1]
                code[at] = f"{cell.source}\n{solution}"
            if cell.cell_type == "code" and {"exercise", "needs-python"} & set(tags):
                yield {"cells": code[: at + 1]}, True


def walks():
    """For each explorer that goes on in Python: its tour, and then seeded random actions."""
    seen = set()
    for notebook in (*LESSONS, LECTURE):
        cells, code = cells_of(notebook)
        for at, cell in enumerate(cells):
            tour = cell.metadata.get("tour", "")
            if "explorer_id" not in cell.metadata or (cell.source, tour) in seen:
                continue
            seen.add((cell.source, tour))
            start = {"explorer": f"{notebook} {at}", "cells": code[: at + 1], "actions": []}
            natively(start)
            explorer, _ = serve._explorers[start["explorer"]]
            if policy_for(explorer).needs_highs:
                continue
            rng = random.Random(at)
            actions = []
            large_a = ["a:100", "a:73"] * hasattr(explorer, "a")
            for action in [*filter(None, tour.split(",")), *large_a, *[None] * 12]:
                if action is None:  # First the kind, or nearly all would be clicks on cells.
                    available = list(explorer.available_actions({"seed": (3, 10**9)}))
                    kind = rng.choice(sorted({each.split(":")[0] for each in available}))
                    action = rng.choice([each for each in available if each.split(":")[0] == kind])
                actions = [] if action == "start_again" else [*actions, action]
                yield start | {"actions": actions}
                explorer, _ = serve._explorers[start["explorer"]]


def test_every_solution_tour_and_random_action_gives_what_native_python_gives(phone):
    phone.goto("01_latin_squares.html")
    differing = []
    for request, is_right in answers():
        expected = natively(request)
        assert expected["verdict"] == "Right" or not is_right
        if without_addresses(phone.evaluate(ASK, request)) != without_addresses(expected):
            differing.append(request["cells"][-1][-80:])
    actions = 0
    for request in walks():
        actions += 1
        expected = natively(request)
        assert "Something went wrong" not in expected["frame"]["notice"]
        if phone.evaluate(ASK, request) != expected:
            differing.append((request["explorer"], request["actions"]))
    assert differing == [] and actions > 300


def check(page, name, code):
    form = page.locator(f'[data-exercise="{name}"]')
    form.locator("textarea").fill(code)
    form.get_by_role("button", name="Check").tap()
    return form.get_by_role("status")


def test_an_exercise_is_checked_stopped_remembered_and_forgotten(phone):
    phone.goto("06_pivotal_moves.html")
    expect(phone.locator(".p3ap-ready")).to_have_count(3)
    assert not any("python-" in url for url in phone.requests)

    result = check(phone, "6.A", 'print("<img src=x>")\ncheck("6.A", "</textarea><i>")')
    expect(result).to_contain_text("Starting Python")
    expect(result).to_contain_text("Not yet", **STARTED)
    expect(result).to_contain_text("<img src=x>")
    assert result.locator("img, i").count() == 0 and accessibility_faults(phone) == []

    result = check(phone, "6.B", "while True:\n    pass")
    phone.get_by_role("button", name="Stop").tap()
    expect(result).to_contain_text("Stopped")
    right = next(
        r["cells"][-1] for r, is_right in answers() if is_right and "6.B" in r["cells"][-1]
    )
    expect(check(phone, "6.B", right)).to_contain_text("Right.", **STARTED)
    fetched = [url.split("/")[-1].split("?")[0] for url in phone.requests if "python-" in url]
    assert sorted(fetched) == sorted(bundles.FILE_NAMES[:3])

    phone.reload()
    expect(phone.locator('[data-exercise="6.B"] textarea')).to_have_value(right)
    expect(phone.locator('[data-exercise="6.A"]')).to_contain_text("Last time: Not yet.")
    phone.goto("index.html")
    expect(phone.locator(".contents")).to_contain_text("1 of 5 exercises right · you were here")
    expect(phone.locator(".go-on")).to_have_attribute("href", re.compile("^06_pivotal_moves"))
    phone.get_by_role("button", name="Clear it").tap()
    assert phone.evaluate("localStorage.length") == 0
    expect(phone.locator(".go-on")).to_be_hidden()


def link_of(explorer):
    explorer.get_by_role("button", name="Link to this").tap()
    return explorer.get_by_label("Link to this picture").input_value()


def test_an_own_rectangle_is_edited_stepped_and_linked_from_a_file(phone, folder):
    phone.goto((folder / "06_pivotal_moves.html").as_uri())
    stepper = phone.locator("#pivotalstepper-1")
    caption = stepper.get_by_role("status")
    stepper.get_by_role("button", name="Edit").tap()
    text = stepper.get_by_label("Your example")
    expect(text).to_be_visible(**STARTED)
    text.fill("1 1 <b>")
    stepper.get_by_role("button", name="Use this").tap()
    expect(caption).to_contain_text("Could not use the text")
    expect(text).to_have_value("1 1 <b>")
    text.fill("6 5 4 3 2 1\n5 6 3 4 1 2")
    stepper.get_by_role("button", name="Use this").tap()
    expect(text).to_be_hidden()
    stepper.get_by_role("button", name="Next").tap()
    expect(caption).to_contain_text("After 1 move")
    shown, link = caption.inner_text(), link_of(stepper)

    stepper.get_by_role("button", name="Start again").tap()
    expect(stepper.get_by_role("button", name="Random example")).to_be_hidden()
    expect(caption).not_to_contain_text("After 1 move")
    phone.goto(link)
    expect(caption).to_have_text(shown, use_inner_text=True, **STARTED)


def test_a_single_block_is_built_from_the_empty_weights_and_linked(phone):
    phone.goto("05_single_block.html")
    explorer = phone.locator("#singleblockexplorer-1")
    explorer.get_by_role("combobox").select_option(label="empty")
    expect(explorer.get_by_role("slider", name="a", exact=True)).to_be_disabled(**STARTED)
    for target in ("Lower n", "Lower n", "Q2 5 5", "Q1 4 4"):
        panel, _, cell = target.partition(" ")
        selector = f'[aria-label="{target}"], [data-hit-areas="{panel}"] [data-cell="{cell}"]'
        explorer.locator(selector).tap()
        expect(explorer).not_to_have_attribute("aria-busy", "true", **STARTED)
    link = link_of(explorer)
    phone.goto("index.html")
    phone.goto(link)
    expect(explorer.get_by_role("status")).to_contain_text(
        "Every optimum has 1 block: 8", **STARTED
    )


def test_without_its_python_a_page_says_why_and_replays(phone):
    phone.route("**/python-numpy.js*", lambda route: route.abort())
    phone.goto("06_pivotal_moves.html")
    expect(check(phone, "6.A", "1")).to_contain_text("python-numpy.js did not load", **STARTED)
    stepper = phone.locator("#pivotalstepper-1")
    stepper.get_by_role("button", name="Next").tap()
    stepper.get_by_role("button", name="Edit").tap()
    expect(stepper.locator(".p3ap-note")).to_contain_text("Only the recorded choices", **STARTED)
    expect(stepper.locator(".p3ap-note")).to_be_in_viewport()
    stepper.get_by_role("button", name="Next").tap()
    expect(stepper.get_by_role("status")).to_contain_text("After 2 moves")


def test_an_explorer_that_stays_recorded_says_so_before_any_click(phone):
    phone.goto("07_tight_band.html")
    expect(phone.locator("#bandexplorer-1")).to_contain_text("Free play and Edit need")
    assert phone.get_by_role("button", name="Edit").count() == 0


def test_the_scripts_stay_within_their_stated_size(folder):
    assert sum((folder / name).stat().st_size for name in bundles.FILE_NAMES) <= 15_000_000
