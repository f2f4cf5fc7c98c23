"""The documents, the packaging and the layers stay in step with the code."""

import ast
import re
import tomllib
from pkgutil import resolve_name

import pytest
from support import ROOT

import p3ap_core
from p3ap_core._numerics import limits
from p3ap_core.course.copying import FILES, LECTURE, LESSONS

PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "figures" / "README.md"]


def read(path):
    return (ROOT / path).read_text(encoding="utf-8")


def test_the_wheel_lists_the_files_of_the_course_and_no_others():
    listed = tomllib.loads(read("pyproject.toml"))["tool"]["hatch"]["build"]["only-include"]
    assert listed == ["p3ap_core", *(f"notebooks/{name}" for name in FILES)]
    assert re.findall(r"\]\(notebooks/(\w+\.ipynb)\)", read("README.md")) == [*LESSONS, LECTURE]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", read(page)):
        assert (target := page.parent / file if file else page).exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(target).lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_paper_map_names_real_functions_and_tests():
    rows = re.findall(r"\| `(\S+)` \| `(\S+)::(\w+)` \|", read("docs/paper-map.md"))
    assert len(rows) == read("docs/paper-map.md").count("\n| ") - 1
    for function, file, test in rows:
        assert callable(resolve_name(f"p3ap_core.{function}"))
        assert f"def {test}(" in read(f"tests/{file}")


def test_the_api_page_lists_the_public_names_and_the_limits():
    page = read("docs/api.md")
    assert [name for name in p3ap_core.__all__ if f"`{name}" not in page] == []
    for module, names in re.findall(r"\| `(p3ap_core\.\S+)` \| (.*) \|", page):
        for name in re.findall(r"\w+", names):
            assert resolve_name(f"{module}.{name}") is not None
    for name, limit in vars(limits).items():
        for value in (
            (limit.values() if isinstance(limit, dict) else [limit]) if name.isupper() else []
        ):
            assert f" {value:,} " in page.split("## Limits")[1]


def test_imports_run_one_way():
    ranks = {
        "solvers": 1,
        "pictures": 2,
        "plots": 3,
        "widgets": 4,
        **dict.fromkeys(("report", "exercises", "figures", "course", "cli", "__init__"), 5),
    }
    for path in (package := ROOT / "p3ap_core").rglob("*.py"):
        parts = path.relative_to(package).with_suffix("").parts
        for node in ast.walk(ast.parse(read(path))):
            if isinstance(node, ast.ImportFrom) and node.level == len(parts):
                imported = (node.module or node.names[0].name).split(".")[0]
                assert ranks.get(imported, 0) <= ranks.get(parts[0], 0), f"{path}: {imported}"
