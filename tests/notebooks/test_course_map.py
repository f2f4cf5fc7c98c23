"""The map in notebook 00, each lesson's opening and its metadata must agree."""

import re

import nbformat
import pytest
from support import NOTEBOOKS

SHORT_ROUTE = ("00", "01", "02", "06", "08")


def number_of(path):
    return path.stem.partition("_")[0]


def minutes_of(path):
    metadata = nbformat.read(path, 4).metadata
    return metadata.minutes, metadata.exercise_minutes


@pytest.fixture(scope="module")
def start():
    return "\n".join(cell.source for cell in nbformat.read(NOTEBOOKS[0], 4).cells)


def test_the_map_has_the_minutes_of_each_notebook(start):
    rows = re.findall(r"(?m)^\| \[?(\d\db?) .*\| (\d+) \| (\d+) \|$", start)
    assert [(number, int(reading), int(exercises)) for number, reading, exercises in rows] == [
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
    reading, exercises = map(sum, zip(*minutes.values(), strict=True))
    assert f"| **{reading}** | **{exercises}** |" in start
    assert f"The whole course takes about {round((reading + exercises) / 60)} hours" in start
    short = sum(sum(minutes[number]) for number in SHORT_ROUTE)
    assert f"{', '.join(SHORT_ROUTE)}. It takes about {round(short / 60)} hours" in start


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_lesson_opens_with_the_question_and_the_minutes_of_its_metadata(path):
    lesson = nbformat.read(path, 4)
    opening = lesson.cells[0].source
    assert lesson.metadata.question and lesson.metadata.question in opening
    assert f"*Time (an estimate):* {lesson.metadata.minutes} minutes to read" in opening
    exercise_minutes = lesson.metadata.exercise_minutes
    has_exercises = any("exercise" in cell.metadata.get("tags", []) for cell in lesson.cells)
    assert (exercise_minutes > 0) == has_exercises
    if has_exercises:
        assert f"and {exercise_minutes} for the exercises" in opening
