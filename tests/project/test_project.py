"""The documents and the packaging stay in step with the code."""

import re
import tomllib
from pkgutil import resolve_name

import pytest
from support import ROOT

from p3ap_core.course.copying import FILES, LECTURE, LESSONS

PAGES = [
    *ROOT.glob("*.md"),
    *ROOT.glob("docs/*.md"),
    *ROOT.glob("notebooks/*.md"),
    ROOT / "figures" / "README.md",
]


def read(path):
    return (ROOT / path).read_text(encoding="utf-8")


def test_the_wheel_lists_the_files_of_the_course_and_no_others():
    listed = tomllib.loads(read("pyproject.toml"))["tool"]["hatch"]["build"]["only-include"]
    assert listed == ["p3ap_core", *(f"notebooks/{name}" for name in FILES)]
    assert re.findall(r"\]\(notebooks/(\w+\.ipynb)\)", read("README.md")) == [*LESSONS, LECTURE]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)", read(page)):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", read(target).lower(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_paper_map_names_real_functions_and_tests():
    rows = re.findall(r"\| `(\S+)` \| `(\S+)::(\w+)` \|", read("docs/paper-map.md"))
    assert len(rows) == read("docs/paper-map.md").count("\n| ") - 1
    for function, file, test in rows:
        assert callable(resolve_name(f"p3ap_core.{function}"))
        assert f"def {test}(" in read(f"tests/{file}")
