"""What the page's Python answers, tried natively."""

import base64
import json

import pytest

from p3ap_core._export.live.serve import answer

IMPORTS = "from p3ap_core.exercises import check\nfrom p3ap_core.widgets import SwapGame"


def run(*cells):
    return json.loads(answer(json.dumps({"cells": cells})))


def work(*actions):
    request = {"explorer": "game", "cells": [IMPORTS, "SwapGame(n=5)"], "actions": actions}
    return json.loads(answer(json.dumps(request)))


def test_a_check_gives_its_verdict_and_what_was_printed():
    result = run(IMPORTS, 'print("so far")\ncheck("1.E", 21)')
    assert (result["exercise"], result["verdict"]) == ("1.E", "Not yet")
    assert result["printed"] == "so far\n" and result["message"] in result["html"]


def test_only_the_statements_that_a_name_needs_are_run():
    lesson = [
        "%config ignored\nimport no_such_module, math\nrows = [1]",
        "1 / 0\nfor i in range(2):\n    rows.append(i)\n    print('noise')",
        "def broken(:",
        "rows[0] = math.floor(7.5)\nrows = rows + [9]\nother = [rows for rows in 'ab']",
    ]
    assert run(*lesson, "rows") == {"printed": "[7, 0, 1, 9]\n"}


@pytest.mark.parametrize(
    ("code", "error"),
    [
        ("x = 1\ny = (", "Line 2"),
        ("def f():\n    return 1 / 0\nf()", "Line 2: ZeroDivisionError"),
        ("nobody", "Line 1: NameError"),
        ("raise SystemExit", "SystemExit"),
        ("import no_such_module", "need the notebooks"),
    ],
)
def test_an_error_names_its_line_or_its_cure(code, error):
    assert error in run(code)["error"]


def test_the_learner_s_own_html_is_only_text():
    code = "class Mine:\n    def _repr_html_(self): return '<i>'\nMine()"
    assert set(run(code)) == {"printed"}


def test_endless_printing_is_cut_off():
    assert len(run("for _ in range(10**5): print('again')")["printed"]) < 6000


def test_a_view_depends_on_the_actions_alone():
    there = work("n:6", "seed:5")
    assert work("n:7") != there == work("n:6", "seed:5") and not there["skipped"]


@pytest.mark.parametrize(
    "action", ["close", "save:1", "_refresh", "layout:1", "n:99", "n:x", "n", "page:9", "text:_w"]
)
def test_a_link_can_do_nothing_that_the_learner_could_not(action):
    assert work(action) == work() | {"skipped": True}


def test_edit_takes_text_and_keeps_its_box_open_on_a_refusal():
    def text(content):
        return "text:" + base64.urlsafe_b64encode(content.encode()).decode().rstrip("=")

    assert "rectangle" in work("edit")["editor"]["text"]
    refused = work("edit", text("1 1 2"))
    assert "editor" in refused and "Could not use" in refused["frame"]["notice"]
    taken = work("edit", text("1 1 2"), text("2 1 3\n1 3 2"))
    assert "editor" not in taken and not taken["controls"]["drop_example"]["hidden"]
