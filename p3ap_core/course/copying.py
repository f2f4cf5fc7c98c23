"""Where the course's files are installed, and copying them into a learner's folder."""

import json
from pathlib import Path

from ..files import replace_file
from .solutions import Cell, is_solution, without_solutions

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


def copy_course(folder: Path, solutions: bool = True) -> int:
    """Copy the files that `folder` lacks, and return their number. No other file is touched."""
    folder.mkdir(parents=True, exist_ok=True)
    present = {path.name.casefold() for path in folder.iterdir()}
    missing = [name for name in FILES if name not in present]
    for name in missing:
        content = (NOTEBOOKS / name).read_bytes()
        if name in LESSONS and not solutions:
            content = without_solutions(content)
        replace_file(folder / name, content)
    return len(missing)


def older_lessons(folder: Path) -> list[str]:
    """Return the names of the lessons in `folder` that lack some of the installed lesson's text.

    A learner who only runs cells, changes code or adds notes keeps all of that text. A copy with
    no solutions at all was made for homework, and need not have theirs.
    """
    return [path.name for path in _lessons_in(folder) if _is_older(path)]


def lessons_with_solutions(folder: Path) -> list[str]:
    """Return the names of the lessons in `folder` that hold a folded solution."""
    return [path.name for path in _lessons_in(folder) if _has_solutions(path)]


def _lessons_in(folder: Path) -> list[Path]:
    return [path for path in sorted(folder.iterdir()) if path.name.casefold() in LESSONS]


def _has_solutions(lesson: Path) -> bool:
    return any(map(is_solution, _markdown_cells(lesson)))


def _is_older(lesson: Path) -> bool:
    installed = (NOTEBOOKS / lesson.name.casefold()).read_bytes()
    if not _has_solutions(lesson):
        installed = without_solutions(installed)
    return not _markdown_lines(installed) <= _markdown_lines(lesson)


def _markdown_cells(notebook: Path | bytes) -> list[Cell]:
    """Return the Markdown cells of a file or of its content, each with its source as one string."""
    try:
        content = notebook.read_bytes() if isinstance(notebook, Path) else notebook
        cells = [cell for cell in json.loads(content)["cells"] if cell["cell_type"] == "markdown"]
        return [cell | {"source": "".join(cell["source"])} for cell in cells]
    except (OSError, ValueError, KeyError, TypeError):  # The file is not a notebook.
        return []


def _markdown_lines(notebook: Path | bytes) -> set[str]:
    texts = (cell["source"] for cell in _markdown_cells(notebook))
    return {line.strip() for text in texts for line in text.splitlines()} - {""}
