"""Making .venv, in a copy of the Makefile and with shell scripts that stand in for Python."""

import os
import shutil
import subprocess

import pytest
from support import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("make"), reason="these tests need `make`")

PYTHON = """#!/bin/sh
case "$1 $2" in
  "--version ") echo "Python {version}" ;;
  "-c "*) exit {too_old} ;;
  "-m venv") mkdir -p .venv/bin; cp "$0" .venv/bin/python; test ! -e no-venv ;;
  "-m pip") test ! -e offline ;;
esac
"""


@pytest.fixture
def clone(tmp_path):
    shutil.copy(ROOT / "Makefile", tmp_path)
    (tmp_path / "pyproject.toml").touch()
    for name, version in (("old", "3.9.6"), ("new", "3.11.0")):
        (tmp_path / name).write_text(PYTHON.format(version=version, too_old=int(name == "old")))
        (tmp_path / name).chmod(0o755)
    return tmp_path


def install(clone, python):
    return subprocess.run(
        ["make", ".venv/.installed", f"PYTHON=./{python}"],
        cwd=clone,
        env={"PATH": os.environ["PATH"]},
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize(("python", "found"), [("old", "Python 3.9.6"), ("none", "missing")])
def test_a_python_that_will_not_do_is_named_before_anything_is_made(clone, python, found):
    run = install(clone, python)
    assert run.returncode and not (clone / ".venv").exists()
    assert f"needs Python 3.11 or later, but ./{python} is {found}" in run.stderr


@pytest.mark.parametrize("fault", ["no-venv", "offline"])
def test_a_half_made_environment_is_removed_and_the_retry_works(clone, fault):
    (clone / fault).touch()
    assert install(clone, "new").returncode and not (clone / ".venv").exists()
    (clone / fault).unlink()
    assert install(clone, "new").returncode == 0 and (clone / ".venv/.installed").exists()


def test_an_environment_left_by_an_old_python_is_replaced(clone):
    subprocess.run(["./old", "-m", "venv"], cwd=clone, check=True)
    assert install(clone, "new").returncode == 0
    assert (clone / ".venv/bin/python").read_text() == (clone / "new").read_text()


def test_a_working_environment_survives_a_failed_update(clone):
    install(clone, "new")
    os.utime(clone / ".venv/.installed", (0, 0))
    (clone / "offline").touch()
    assert install(clone, "old").returncode and (clone / ".venv/bin/python").exists()
