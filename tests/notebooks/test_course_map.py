"""The map in notebook 00, each lesson's opening and its metadata must agree."""

import re

import nbformat
import pytest
from support import NOTEBOOKS


def test_the_map_in_00_has_the_title_and_the_minutes_of_each_notebook():
    start, *lessons = (nbformat.read(path, 4) for path in NOTEBOOKS)
    text = "\n".join(cell.source for cell in start.cells)
    rows = re.findall(r"\| \[0(\d) (.*?)\].*\| (\d+) \|", text)
    assert [(f"# {number}. {title}", int(minutes)) for number, title, minutes in rows] == [
        (lesson.cells[0].source.splitlines()[0], lesson.metadata.minutes) for lesson in lessons
    ]


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_lesson_opens_with_the_question_and_the_minutes_of_its_metadata(path):
    lesson = nbformat.read(path, 4)
    opening = lesson.cells[0].source
    assert lesson.metadata.question and lesson.metadata.question in opening
    assert re.search(rf"\b{lesson.metadata.minutes} minutes", opening)
