"""`p3ap lab --without-solutions`."""

import re

import nbformat
import pytest

from p3ap_core.cli import main
from p3ap_core.course.copying import FILES, LESSONS, NOTEBOOKS


def copy(folder, *flags):
    main(["lab", str(folder), "--copy-only", *flags])


@pytest.fixture(scope="module")
def homework(tmp_path_factory):
    folder = tmp_path_factory.mktemp("homework")
    copy(folder, "--without-solutions")
    return folder


@pytest.mark.parametrize("name", LESSONS)
def test_a_lesson_loses_its_solutions_and_runs_the_same_code(homework, name):
    whole, copied = (nbformat.read(folder / name, 4) for folder in (NOTEBOOKS, homework))
    nbformat.validate(copied)
    assert copied.metadata == whole.metadata
    kept = [cell for cell in whole.cells if "Show a solution" not in cell.source]
    assert [cell.id for cell in copied.cells] == [cell.id for cell in kept]
    assert [cell for cell in copied.cells if cell.cell_type == "code"] == [
        cell for cell in whole.cells if cell.cell_type == "code"
    ]


@pytest.mark.parametrize("name", LESSONS)
def test_no_text_points_to_a_solution_that_is_gone(homework, name):
    cells = nbformat.read(homework / name, 4).cells
    text = " ".join(cell.source for cell in cells if cell.cell_type == "markdown")
    assert re.findall(r"(?i)\b(?:the|a|its|our|folded) solutions?\b", text) == []


def test_the_other_files_are_copied_as_they_are(homework):
    for name in set(FILES) - set(LESSONS):
        assert (homework / name).read_bytes() == (NOTEBOOKS / name).read_bytes()


def test_lessons_that_are_there_keep_their_solutions_and_are_named(tmp_path, capsys):
    copy(tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    copy(tmp_path, "--without-solutions")
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
    assert "still with their solutions: 01_latin_squares.ipynb, " in capsys.readouterr().out


def test_a_student_who_opens_the_homework_gets_no_solutions_and_no_warning(homework, capsys):
    before = {path: path.read_bytes() for path in homework.iterdir()}
    copy(homework)
    assert {path: path.read_bytes() for path in homework.iterdir()} == before
    assert "Older" not in capsys.readouterr().out
