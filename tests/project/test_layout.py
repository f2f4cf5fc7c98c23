"""The top of the package shows the paper, and importing it loads no more than it needs.

The direction of imports is checked by import-linter, whose layers are in pyproject.toml.
"""

import subprocess
import sys

from support import ROOT

CORE = {"solution", "monge", "generators", "swaps", "pivotal", "dynamic_programme"}
REST_OF_THE_PAPER = {
    "single_block",
    "tight_band",
    "target_sums",
    "reductions",
    "dominance",
    "heuristics",
}
ENTRY_POINTS = {"cli", "figures"}


def modules_loaded_by(statement):
    """The names of the modules that a statement loads from files, in a new Python process."""
    program = f"""
import sys
before = set(sys.modules)
{statement}
print(*(name for name in set(sys.modules) - before if getattr(sys.modules[name], "__file__", None)))
"""
    return set(subprocess.check_output([sys.executable, "-c", program], text=True).split())


def test_the_top_of_the_package_holds_only_the_paper_and_the_entry_points():
    modules = {path.stem for path in (ROOT / "p3ap_core").glob("*.py")}
    assert modules == {"__init__", *CORE, *REST_OF_THE_PAPER, *ENTRY_POINTS}


def test_importing_the_package_loads_no_library_but_numpy():
    packages = {name.split(".")[0] for name in modules_loaded_by("import p3ap_core")}
    assert packages - sys.stdlib_module_names == {"p3ap_core", "numpy"}


def test_importing_the_widgets_does_not_load_the_exporters():
    loaded = modules_loaded_by("import p3ap_core.widgets")
    assert "p3ap_core.widgets" in loaded
    assert "p3ap_core._export" not in loaded
