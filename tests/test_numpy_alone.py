"""The exercises and the explorers also run in a web page, which has NumPy but no other solver."""

import base64
import json
import random
import re
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

MISSING = ["scipy", "matplotlib", "PIL", "highspy", "threadpoolctl"]
NOTEBOOKS = sorted((Path(__file__).parents[1] / "notebooks").glob("*.ipynb"))
NEED_HIGHS = {"BandExplorer", "Playground", "ReductionExplorer"}


def test_the_exercises_and_explorers_need_numpy_alone():
    ended = subprocess.run([sys.executable, __file__], capture_output=True, text=True)
    assert (ended.returncode, ended.stderr) == (0, "")


def run_every_folded_solution():
    from p3ap_core.exercises import CHECKS

    passed = set()
    for path in NOTEBOOKS:
        cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
        code = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
        imports = re.sub(r"(?m)^(%.*|from p3ap_core.plots import (\([^)]*\)|.*))", "", code[0])
        for cell in cells:
            if found := re.search(r"(?s)<details>.*```python\n(.*?)```", "".join(cell["source"])):
                exercise = re.search(r'check\("(.*?)"', found[1])[1]
                exec(imports, names := {})
                for source in (found[1], *(c for c in code if f'run_with("{exercise}"' in c)):
                    *body, last = source.strip().splitlines()
                    exec("\n".join(body), names)
                    feedback = eval(last, names)
                    assert feedback.passed and feedback._repr_html_(), feedback
                passed.add(exercise)
    assert passed == set(CHECKS)


def use_every_control():
    from p3ap_core import random_layered_monge, random_solution, widgets

    rng = random.Random(0)
    required = {
        "PlanExplorer": [random_layered_monge(4, 2, seed=0)],
        "ThreeViews": [random_solution(4, 2, seed=0)],
    }
    for name in sorted(set(widgets.__all__) - NEED_HIGHS):
        explorer = getattr(widgets, name)(*required.get(name, []))
        offered = list(explorer.available_actions({"seed": [1]}))
        rng.shuffle(offered)
        for action in {action.split(":")[0]: action for action in offered}.values():
            explorer.take_action(action)  # an error is logged, so it reaches stderr
    matching = widgets.MatchingExplorer(p=4, seed=1)
    assert matching.take_action("verdict") and "F + " in matching.current_view()["frame"]["notice"]


def meet_costs_that_need_highs():
    from p3ap_core import optima, random_layered_monge, relax, solve
    from p3ap_core.widgets import DPStepper
    from p3ap_core.widgets._base.example_text import write_layers

    costs = np.random.default_rng(0).integers(0, 9, (8, 8, 2))
    assert solve(costs[:5, :5]).method == "brute_force"
    assert solve(random_layered_monge(5, 4, seed=0)).method == "brute_force"
    for refused in (costs, costs[:, :, :1].repeat(2, axis=2), random_layered_monge(9, 4, seed=0)):
        for function in (solve, optima, relax):
            with pytest.raises(ValueError, match="lacks the solver HiGHS"):
                function(refused)

    stepper = DPStepper()
    before = stepper.costs
    stepper.take_action(f"text:{base64.urlsafe_b64encode(write_layers(costs).encode()).decode()}")
    assert "lacks the solver HiGHS" in stepper.current_view()["frame"]["notice"]
    assert (stepper.costs == before).all()


def refuse_thread(_):
    raise RuntimeError("can't start new thread")


if __name__ == "__main__":
    sys.modules.update(dict.fromkeys(MISSING))  # importing them now raises an ImportError
    threading.Thread.start = refuse_thread
    run_every_folded_solution()
    use_every_control()
    meet_costs_that_need_highs()
