"""pyproject.toml declares what the package imports, and environment.yml declares the same."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions

from support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
NOT_ON_CONDA_FORGE = {"ziamath"}
UNIX_ONLY = {"fcntl", "grp", "pty", "pwd", "resource", "termios", "tty"}


def normalized(distribution):
    return re.sub(r"[-_.]+", "-", distribution).lower()


def name_of(requirement):
    return normalized(requirement.split(">=")[0])


def imports_under(*folders):
    """The top-level modules that the Python files import, each with one file that imports it."""
    importers = {}
    for folder in folders:
        for path in (ROOT / folder).rglob("*.py"):
            for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
                if isinstance(node, ast.Import):
                    modules = [alias.name for alias in node.names]
                elif isinstance(node, ast.ImportFrom) and node.level == 0:
                    modules = [node.module]
                else:
                    continue
                for module in modules:
                    importers[module.split(".")[0]] = str(path.relative_to(ROOT))
    return importers


def test_every_dependency_has_a_lower_bound_that_ci_can_install():
    for requirement in PROJECT["dependencies"]:
        assert re.fullmatch(r"[\w-]+>=[\d.]+", requirement)


def test_every_third_party_import_is_declared():
    declared = {name_of(requirement) for requirement in PROJECT["dependencies"]}
    providers = packages_distributions()
    undeclared = {
        module: importer
        for module, importer in imports_under("p3ap_core").items()
        if module not in {*sys.stdlib_module_names, "p3ap_core"}
        and declared.isdisjoint(map(normalized, providers.get(module, [module])))
    }
    assert undeclared == {}


def test_environment_yml_takes_from_conda_forge_all_that_it_has():
    text = (ROOT / "environment.yml").read_text(encoding="utf-8")
    entries = re.findall(r"^ +- (.*)", text.split("\ndependencies:\n")[1], re.MULTILINE)
    # One version of Python, since Binder's repo2docker reads no ranges.
    python = "python=" + PROJECT["requires-python"].removeprefix(">=")
    from_conda = [
        requirement
        for requirement in PROJECT["dependencies"]
        if name_of(requirement) not in NOT_ON_CONDA_FORGE
    ]
    assert entries == [python, *from_conda, "pip", "pip:", "-e ."]


def test_no_file_imports_a_module_that_windows_lacks():
    importers = imports_under("p3ap_core", "tests", "benchmarks")
    assert {module: importers[module] for module in UNIX_ONLY & importers.keys()} == {}
