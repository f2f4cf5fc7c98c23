"""The pace of the lessons, in words. Run `python tests/pace.py` to print it."""

import re
from typing import NamedTuple

import nbformat
from support import NOTEBOOKS

from p3ap_core.course.sections import folded_positions

PREDICTION = "**Predict.**"


class Pace(NamedTuple):
    whole: int
    main_path: int
    longest_stretch: int  # of the main path, with no prediction, explorer or exercise
    longest_cell: int
    before_first_exercise: int | None


def text_on_show(cell):
    """The text of a Markdown cell, without its folded answers and solutions."""
    is_text = cell.cell_type == "markdown"
    return re.sub(r"(?s)<details.*?</details>", "", cell.source) if is_text else ""


def words(text):
    return len(text.split())


def is_exercise(cell):
    return "exercise" in cell.metadata.get("tags", [])


def main_path(cells):
    folded = folded_positions(cells)
    return [cell for at, cell in enumerate(cells) if at not in folded]


def pace_of(path):
    cells = nbformat.read(path, 4).cells
    stretches = [0]
    before_first_exercise = None
    for cell in main_path(cells):
        continued, *after_predictions = text_on_show(cell).split(PREDICTION)
        stretches[-1] += words(continued)
        stretches += [words(PREDICTION + " " + text) for text in after_predictions]
        if is_exercise(cell) and before_first_exercise is None:
            before_first_exercise = sum(stretches)
        if is_exercise(cell) or "explorer_id" in cell.metadata:
            stretches.append(0)
    lengths = [words(text_on_show(cell)) for cell in cells]
    return Pace(sum(lengths), sum(stretches), max(stretches), max(lengths), before_first_exercise)


if __name__ == "__main__":
    paces = {path.stem: pace_of(path) for path in NOTEBOOKS}
    for name, pace in paces.items():
        print(f"{name:24}", pace)
    print("The main path has", sum(pace.main_path for pace in paces.values()), "words.")
