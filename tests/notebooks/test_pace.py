"""Each lesson has a main path that stands alone, with something to do every few minutes."""

import ast
import builtins
import re
import string

import nbformat
import pytest
from pace import is_exercise, main_path, pace_of
from support import NOTEBOOKS

from p3ap_core.course.sections import heading_levels, optional_sections


@pytest.fixture(params=NOTEBOOKS, ids=lambda path: path.stem)
def path(request):
    return request.param


@pytest.fixture
def cells(path):
    return nbformat.read(path, 4).cells


def test_the_main_path_has_at_most_32000_words():
    assert sum(pace_of(path).main_path for path in NOTEBOOKS) <= 32_000


def test_there_is_something_to_do_early_and_often(path):
    pace = pace_of(path)
    assert pace.longest_stretch <= 900 and pace.longest_cell <= 520
    assert (pace.before_first_exercise or 0) <= pace.main_path / 3


def test_exercises_are_lettered_in_order(path, cells):
    lesson = path.stem.partition("_")[0].lstrip("0")
    asked = [re.search(r'check\("(.*?)"', cell.source)[1] for cell in cells if is_exercise(cell)]
    assert asked == [f"{lesson}.{letter}" for letter in string.ascii_uppercase[: len(asked)]]
    text = "\n".join(cell.source for cell in cells)
    assert re.findall(r"\*\*Exercise (\w+\.[A-Z])\.\*\*", text) == asked


def test_optional_sections_say_so_and_are_collapsed(cells):
    sections = optional_sections(cells)
    collapsed = [at for at, c in enumerate(cells) if c.metadata.get("jp-MarkdownHeadingCollapsed")]
    labelled = [at for at, c in enumerate(cells) if re.search(r"(?m)^#+ Optional", c.source)]
    assert [section.start for section in sections] == collapsed == labelled
    for section in sections:
        # Run All ends in the last cell, and would open a section around it.
        assert section.stop < len(cells)
        following = cells[section.stop]
        assert following.source.startswith("#")
        assert heading_levels(following)[0] <= heading_levels(cells[section.start])[0]


def test_the_code_of_the_main_path_uses_no_name_from_an_optional_section(cells):
    known = set(dir(builtins))
    for cell in main_path(cells):
        if cell.cell_type != "code":
            continue
        used = set()
        for node in ast.walk(ast.parse(re.sub(r"(?m)^%.*", "", cell.source))):
            match node:
                case ast.Name(id=name, ctx=ast.Load()):
                    used.add(name)
                case ast.Name(id=name) | ast.arg(arg=name) | ast.FunctionDef(name=name):
                    known.add(name)
                case ast.ExceptHandler(name=name):
                    known.add(name)
                case ast.alias():
                    known.add(node.asname or node.name)
        assert used - known == set()
