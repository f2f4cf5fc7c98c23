"""Read from a folder's saved notebooks which exercises are done. No code of theirs is run."""

import html
import json
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote

from .._numerics import limits
from ..course.copying import LESSONS
from ..course.sections import folded_positions

_QUESTION = re.compile(r"""\bcheck\(\s*["'](\w+\.\w+)["']""")
_RIGHT = re.compile(r"^(\w+\.\w+) Right\. ", re.MULTILINE)  # as Feedback writes itself


class Exercise(NamedTuple):
    name: str
    is_optional: bool
    link: str  # to its question


class _Notebook(NamedTuple):
    exercises: list[Exercise]
    right: set[str]  # the names of the exercises that have the verdict "Right"


class Lesson(NamedTuple):
    """One line of the report. If the notebook was not read, `remark` says why."""

    name: str
    done: list[Exercise]
    left: list[Exercise]
    remark: str = ""

    def tally(self, is_optional: bool) -> str:
        done, left = (
            sum(exercise.is_optional == is_optional for exercise in exercises)
            for exercises in (self.done, self.left)
        )
        return f"{done} of {done + left}" if done + left else ""

    @property
    def next(self) -> Exercise | None:
        """The first exercise that is left on the main path, or else the first optional one."""
        return min(self.left, key=lambda exercise: exercise.is_optional, default=None)


@dataclass(frozen=True, repr=False)
class Progress:
    """The result of `progress`. A notebook shows it as a table."""

    _lessons: list[Lesson]

    def __repr__(self) -> str:
        return "\n".join(f"{lesson.name}: {_in_words(lesson)}" for lesson in self._lessons)

    def _repr_html_(self) -> str:
        headings = ("notebook", "main path", "optional", "done", "next")
        head = "".join(_cell(heading, tag="th") for heading in headings)
        rows = "".join(f"<tr>{_cells_of(lesson)}</tr>" for lesson in self._lessons)
        return f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>"


def read_progress(folder: Path, former_numbers: Mapping[str, str]) -> Progress:
    """A verdict counts in whichever notebook it stands, also under an exercise's former number."""
    if not folder.is_dir():
        raise ValueError(f"There is no folder {str(folder)!r}. Name the one with your notebooks.")
    notebooks: dict[str, _Notebook] = {}
    faults: dict[str, str] = {}
    for path in sorted(folder.iterdir()):
        if path.suffix.casefold() != ".ipynb" or path.name.startswith("."):
            continue
        name = path.name.casefold() if path.name.casefold() in LESSONS else path.name
        try:
            notebooks[name] = _read(path)
        except OSError as error:
            faults[name] = f"cannot be read: {error.strerror or error}"
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            faults[name] = "cannot be read: it is damaged, or is no notebook"

    right = {former_numbers.get(name, name) for read in notebooks.values() for name in read.right}
    lessons = []
    for name in dict.fromkeys([*LESSONS, *faults]):
        if name not in notebooks:
            lessons.append(Lesson(name, [], [], faults.get(name, "is not in this folder")))
        elif exercises := notebooks[name].exercises:
            done = [e for e in exercises if former_numbers.get(e.name, e.name) in right]
            lessons.append(Lesson(name, done, [e for e in exercises if e not in done]))
    return Progress(lessons)


def _read(path: Path) -> _Notebook:
    if path.stat().st_size > limits.FILE_BYTES:
        raise OSError(f"it is larger than {limits.FILE_BYTES:,} bytes")
    cells = json.loads(path.read_bytes())["cells"]
    try:
        folded = folded_positions(cells)
    except ValueError:  # the learner has changed a heading
        folded = set()
    exercises: dict[str, Exercise] = {}
    right: set[str] = set()
    question = None  # the latest text
    for at, cell in enumerate(cells):
        if cell["cell_type"] != "code":
            question = cell
            continue
        for name in _QUESTION.findall("".join(cell["source"])):
            exercises.setdefault(name, Exercise(name, at in folded, _link(path, question or cell)))
        for text in _printed(cell):
            right.update(_RIGHT.findall(text))
    return _Notebook(list(exercises.values()), right)


def _printed(cell: Mapping[str, Any]) -> Iterator[str]:
    for output in cell.get("outputs", []):
        yield "".join(output.get("text") or output.get("data", {}).get("text/plain", ""))


def _link(path: Path, cell: Mapping[str, Any]) -> str:
    """A link from the current folder, in which Jupyter also runs the notebook that shows it."""
    try:
        address = quote(os.fsencode(Path(os.path.relpath(path)).as_posix()))
    except ValueError:  # on another drive
        address = path.resolve().as_uri()
    return f"{address}#cell-id={quote(str(cell['id']))}" if "id" in cell else address


def _in_words(lesson: Lesson) -> str:
    if lesson.remark:
        return lesson.remark
    optional = f", and {lesson.tally(True)} optional" if lesson.tally(True) else ""
    following = f"next is {lesson.next.name}" if lesson.next else "all done"
    return f"{lesson.tally(False)} on the main path{optional}; {following}"


def _cells_of(lesson: Lesson) -> str:
    name = _cell(html.escape(lesson.name.removesuffix(".ipynb")))
    if lesson.remark:
        return name + _cell(html.escape(lesson.remark), span=4)
    following = "all done ✓"
    if lesson.next:
        kind = " (optional)" if lesson.next.is_optional else ""
        following = f'<a href="{lesson.next.link}">Exercise {lesson.next.name}</a>{kind}'
    done = ", ".join(exercise.name for exercise in lesson.done)
    return name + "".join(map(_cell, (lesson.tally(False), lesson.tally(True), done, following)))


def _cell(content: str, tag: str = "td", span: int = 1) -> str:
    return f'<{tag} colspan="{span}" style="text-align:left">{content}</{tag}>'
