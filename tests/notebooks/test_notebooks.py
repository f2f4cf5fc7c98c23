"""The committed notebooks as files. nbval runs them."""

import json
import re

import nbformat
import pytest
from nbconvert import HTMLExporter
from support import NOTEBOOKS

from p3ap_core.course.copying import LECTURE


@pytest.fixture(params=[*NOTEBOOKS, NOTEBOOKS[0].with_name(LECTURE)], ids=lambda path: path.stem)
def path(request):
    return request.param


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def test_valid_small_and_clean(path):
    text = path.read_text(encoding="utf-8")
    nbformat.validate(json.loads(text))
    notebook = nbformat.reads(text, 4)
    most = 3_000_000 if path.name == LECTURE else 1_500_000  # it has several lessons' pictures
    assert len(text) < most and "widgets" not in notebook.metadata
    counts = [cell.execution_count for cell in notebook.cells if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1))
    for output in outputs(notebook):
        assert output.output_type != "error" and output.get("name") != "stderr"
        assert not re.search(
            r"(/\w+){2}", output.get("text", "") + output.get("data", {}).get("text/plain", "")
        )


def test_every_widget_is_exported_as_a_picture(path):
    notebook = nbformat.read(path, 4)
    explorers = [o for o in outputs(notebook) if o.get("metadata", {}).get("p3ap_explorer")]
    page, _ = HTMLExporter().from_notebook_node(notebook)
    assert explorers and all(o.data["image/png"].strip()[-400:] in page for o in explorers)


def test_links_lead_on_through_the_course(path):
    links = re.findall(r"\]\((\w+\.ipynb)\)", path.read_text(encoding="utf-8"))
    assert all((path.parent / link).exists() for link in links)
    if path in NOTEBOOKS:
        assert links[-1] == NOTEBOOKS[(NOTEBOOKS.index(path) + 1) % len(NOTEBOOKS)].name


def test_each_exercise_is_tagged_and_followed_by_a_tagged_solution(path):
    cells = nbformat.read(path, 4).cells

    def positions(tag):
        return [at for at, cell in enumerate(cells) if tag in cell.metadata.get("tags", [])]

    checks = [
        at
        for at, cell in enumerate(cells)
        if cell.cell_type == "code" and re.search(r"^check\(", cell.source, re.MULTILINE)
    ]
    assert positions("exercise") == checks
    assert {at + 1 for at in checks} <= set(positions("solution"))


def test_the_source_files_that_a_notebook_names_exist(path):
    names = re.findall(r"p3ap_core/[\w/]+\.py", path.read_text(encoding="utf-8"))
    assert [name for name in names if not (path.parents[1] / name).is_file()] == []
