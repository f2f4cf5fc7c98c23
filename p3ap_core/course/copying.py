"""Where the course's files are installed, and copying them into a learner's folder."""

import json
from pathlib import Path

from ..files import replace_file

_PACKAGE = Path(__file__).parent.parent
NOTEBOOKS = (_PACKAGE if (_PACKAGE / "notebooks").is_dir() else _PACKAGE.parent) / "notebooks"
SAMPLE = NOTEBOOKS / "sample_costs.csv"
# JupyterLab's defaults under `p3ap lab`: no offer of news, and Markdown files open as pages.
LAB_SETTINGS = Path(__file__).with_name("lab_settings")

# The files are listed by name, here and in pyproject.toml, because in a clone the learner's own
# files may be in the same folder.
LESSONS = (
    "00_start_here.ipynb",
    "01_latin_squares.ipynb",
    "02_monge_arrays.ipynb",
    "02b_distribution_arrays.ipynb",
    "03_hardness.ipynb",
    "04_swaps_and_blocks.ipynb",
    "05_single_block.ipynb",
    "06_pivotal_moves.ipynb",
    "07_tight_band.ipynb",
    "08_dynamic_programme.ipynb",
    "09_playground.ipynb",
    "10_the_open_question.ipynb",
)
LECTURE = "lecture.ipynb"
REFERENCES = ("glossary.md", "errata.md")
FILES = (*LESSONS, LECTURE, *REFERENCES, SAMPLE.name)


def copy_course(folder: Path) -> int:
    """Copy the files that `folder` lacks, and return their number. No other file is touched."""
    folder.mkdir(parents=True, exist_ok=True)
    present = {path.name.casefold() for path in folder.iterdir()}
    missing = [name for name in FILES if name not in present]
    for name in missing:
        replace_file(folder / name, (NOTEBOOKS / name).read_bytes())
    return len(missing)


def older_lessons(folder: Path) -> list[str]:
    """Return the names of the lessons in `folder` that lack some of the installed lesson's text.

    A learner who only runs cells, changes code or adds notes keeps all of that text.
    """
    return [
        path.name
        for path in sorted(folder.iterdir())
        if path.name.casefold() in LESSONS
        and not _markdown_lines(NOTEBOOKS / path.name.casefold()) <= _markdown_lines(path)
    ]


def _markdown_lines(notebook: Path) -> set[str]:
    try:
        cells = json.loads(notebook.read_bytes())["cells"]
        texts = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown"]
    except (OSError, ValueError, KeyError, TypeError):  # The file is not a notebook.
        return set()
    return {line.strip() for text in texts for line in text.splitlines()} - {""}
