"""The map in notebook 00, each lesson's opening and its metadata must agree."""

import re

import nbformat
import pytest
from pace import is_exercise, main_path
from support import NOTEBOOKS

from p3ap_core.course.sections import optional_sections

SHORT_ROUTE = ("00", "01", "02", "06", "08")


def number_of(path):
    return path.stem.partition("_")[0]


def minutes_of(path):
    """The minutes of the main path, and of the whole lesson."""
    metadata = nbformat.read(path, 4).metadata
    return metadata.minutes, metadata.minutes + metadata.optional_minutes


@pytest.fixture(scope="module")
def start():
    return "\n".join(cell.source for cell in nbformat.read(NOTEBOOKS[0], 4).cells)


def test_the_map_has_the_minutes_of_each_notebook(start):
    rows = re.findall(r"(?m)^\| \[?(\d\db?) .*\| (\d+) \| (\d+) \|$", start)
    assert [(number, int(main), int(whole)) for number, main, whole in rows] == [
        (number_of(path), *minutes_of(path)) for path in NOTEBOOKS
    ]


def test_the_map_links_to_each_later_notebook_by_its_title(start):
    links = re.findall(r"(?m)^\| \[0?(\d+b?) (.*?)\]\((.*?)\)", start)
    assert [(f"# {number}. {title}", name) for number, title, name in links] == [
        (nbformat.read(path, 4).cells[0].source.splitlines()[0], path.name)
        for path in NOTEBOOKS[1:]
    ]


def test_the_totals_are_the_sums_of_the_notebooks(start):
    minutes = {number_of(path): minutes_of(path) for path in NOTEBOOKS}
    main, whole = map(sum, zip(*minutes.values(), strict=True))
    assert f"| **{main}** | **{whole}** |" in start
    assert f"The main path takes about {round(main / 60)} hours" in start
    assert f"the whole course about {round(whole / 60)} hours" in start
    short = sum(minutes[number][0] for number in SHORT_ROUTE)
    assert f"{', '.join(SHORT_ROUTE)}. It takes about {round(short / 60)} hours" in start


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_lesson_opens_with_the_question_and_the_minutes_of_its_metadata(path):
    lesson = nbformat.read(path, 4)
    opening = lesson.cells[0].source
    assert lesson.metadata.question and lesson.metadata.question in opening
    main, whole = minutes_of(path)
    exercises = lesson.metadata.exercise_minutes
    assert (exercises > 0) == any(map(is_exercise, main_path(lesson.cells)))
    assert (whole > main) == bool(optional_sections(lesson.cells))
    stated = re.search(r"\*Time \(an estimate\):\* [^.]*", opening)[0]
    expected = [main] + [exercises] * (exercises > 0) + [whole] * (whole > main)
    assert [int(number) for number in re.findall(r"\d+", stated)] == expected
