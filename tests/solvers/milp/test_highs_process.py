"""The process that runs HiGHS, in the surroundings that users have."""

import subprocess
import sys
import venv
from pathlib import Path

import highspy
import numpy as np
import pytest

import p3ap_core
from p3ap_core import solve
from p3ap_core.solvers.milp import model

COSTS = np.random.default_rng(0).integers(0, 999, (5, 5, 3))
OPTIMUM = solve(COSTS, "brute_force").cost

# It writes before, during and after the run, and more than a pipe holds.
NOISY = """
import atexit, os, highspy

print("left in the buffer", end="")
os.write(1, b"x" * 200_000)
os.write(2, b"x" * 200_000)
atexit.register(print, "goodbye")
quiet_run = highspy.Highs.run

def run(self):
    self.setOptionValue("output_flag", True)
    print("running", flush=True)
    os.write(2, b"x" * 200_000)
    return quiet_run(self)

highspy.Highs.run = run
"""


@pytest.fixture(autouse=True)
def every_program_is_large(monkeypatch):
    monkeypatch.setitem(model._SLOW, "ilp", 0)


@pytest.fixture
def sitecustomize(tmp_path, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    return tmp_path / "sitecustomize.py"


def test_stray_output_spoils_nothing(sitecustomize, caplog, capfd):
    sitecustomize.write_text(NOISY)
    result = solve(COSTS, "ilp")
    assert result.optimal and result.cost == OPTIMUM
    assert "The process" not in caplog.text and capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("import os; os._exit(0)", "exit code 0."),
        ("import os, highspy; highspy.Highs.run = lambda _: os._exit(9)", "exit code 9."),
        ("import sys; sys.modules['highspy'] = None", "ModuleNotFoundError"),
    ],
)
def test_a_process_that_dies_is_reported(code, reason, sitecustomize, caplog):
    sitecustomize.write_text(code)
    result = solve(COSTS, "ilp", time_limit=None)
    assert not result.optimal and result.bound <= OPTIMUM <= result.cost
    assert "HiGHS ended early" in caplog.text and reason in caplog.text


def test_a_process_that_cannot_start_is_reported(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    result = solve(COSTS, "ilp", time_limit=None)
    assert not result.optimal and "HiGHS could not start" in caplog.text


def test_a_process_that_hangs_keeps_to_the_time_limit(sitecustomize):
    sitecustomize.write_text("import time; time.sleep(600)")
    result = solve(COSTS, "ilp", time_limit=0.1)
    assert not result.optimal and result.bound <= OPTIMUM <= result.cost


def test_packages_added_to_sys_path_are_found_and_the_users_modules_are_not(tmp_path):
    bare = venv.EnvBuilder(symlinks=sys.platform != "win32")
    bare.create(tmp_path / "bare")
    python = bare.ensure_directories(tmp_path / "bare").env_exe
    (tmp_path / "numbers.py").write_text("raise SystemExit('a module of the user')")
    folders = [str(Path(package.__file__).parents[1]) for package in (np, highspy, p3ap_core)]
    code = f"""
import sys
sys.path[:0] = {folders!r}
from p3ap_core.solvers import solve
from p3ap_core.solvers.milp import model
sys.path.insert(0, {str(tmp_path)!r})
model._SLOW["ilp"] = 0
result = solve({COSTS.tolist()}, "ilp")
print(result.cost, result.optimal)
"""
    printed = subprocess.check_output([python, "-P", "-c", code], cwd=tmp_path, text=True)
    assert printed.split() == [str(OPTIMUM), "True"]
