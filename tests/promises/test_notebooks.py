"""Learners' copies of released notebooks still run, and each exercise keeps its question."""

import ast
import re
from pathlib import Path

import matplotlib.pyplot as plt
import pytest
from support import ROOT

from p3ap_core.course.copying import FILES
from p3ap_core.exercises import FORMER_NUMBERS

RELEASED = sorted(Path(__file__).parent.glob("releases/*/notebooks/*.txt"))


def cells_of(path):
    """Each cell as (heading, code). The heading is "code", "solution" or "tour ACTIONS"."""
    pieces = re.split(r"^# %% (.*)\n", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
    return zip(pieces[1::2], pieces[2::2], strict=True)


def run(code, variables):
    """Run a cell without its lines of IPython magic, and return the value of its last line."""
    module = ast.parse(re.sub(r"(?m)^%.*", "", code))
    last = module.body.pop() if isinstance(module.body[-1], ast.Expr) else None
    exec(compile(module, "<cell>", "exec"), variables)
    return eval(ast.unparse(last), variables) if last else None


@pytest.mark.parametrize("path", RELEASED, ids=lambda path: f"{path.parts[-3]}/{path.stem}")
def test_a_released_notebook_runs_and_its_solutions_pass(path, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert f"{path.stem}.ipynb" in FILES
    today = (ROOT / "notebooks" / f"{path.stem}.ipynb").read_text(encoding="utf-8")
    variables = {}
    for heading, code in cells_of(path):
        value = run(code, variables)
        plt.close("all")
        if heading == "solution":
            assert value.passed, value
            assert f"**Exercise {FORMER_NUMBERS.get(value.exercise, value.exercise)}.**" in today
        elif heading.startswith("tour "):
            # A link to one step of the site is made of these actions.
            for action in heading.removeprefix("tour ").split(","):
                value.take_action(action)
