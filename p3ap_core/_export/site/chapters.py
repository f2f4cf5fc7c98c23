"""Turn a notebook into the parts of a page: its text, its code and its stored outputs.

The tags and the metadata that steer this are listed in metadata.py.
"""

import ast
import re
from collections import Counter
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from pathlib import Path
from typing import Any, Literal

import nbformat
from markupsafe import Markup

from ...course.sections import optional_sections
from .markup import PageRenderer, code_html, needs_python, page_name, plain_text, printed_html
from .metadata import (
    EXERCISE,
    JUPYTER_ONLY,
    NEEDS_PYTHON,
    SHORT,
    SOLUTION,
    alt_text_of,
    anchors_of,
    explorer_id_of,
    tags_of,
)

# A picture is stored at 100 pixels an inch. At this scale, one point of its type is one pixel.
_READABLE_SCALE = 72 / 100
_DETAILS = re.compile(r"<details[^>]*>\s*<summary>.*?</summary>(.*)</details>\s*", re.DOTALL)
_EXERCISE_NAME = re.compile(r'\bcheck\("(\w+\.\w+)"')
_TITLE_NUMBER = re.compile(r"^\d+[a-z]?\. ")


@dataclass
class Part:
    """One piece of a page. The template parts.html.j2 says how each kind is shown."""

    kind: Literal["text", "imports", "code", "output", "picture", "explorer", "exercise"]
    html: Markup = Markup()
    explorer_id: str = ""  # An explorer has no HTML until it has been recorded.
    readable_width: int = 0  # In pixels. On a narrower screen, a picture scrolls sideways.
    position: int = 0  # of its cell in the notebook
    source: str = ""  # An exercise has its code instead of HTML,
    exercise: str = ""  # and its name, unless it only runs the answer to an earlier one.


@dataclass
class Cell:
    """A notebook's cell, and the parts of the page that show it."""

    parts: list[Part]
    metadata: dict[str, Any]
    code: str | None  # None for a Markdown cell
    folded: list["Cell"] = field(default_factory=list)  # of the optional section that it heads


@dataclass
class Slide:
    """One slide of the lecture. Its `steps` are revealed one after the other."""

    is_short: bool
    minutes: float
    short_minutes: float
    steps: list[list[Part]] = field(default_factory=lambda: [[]])
    notes: list[Part] = field(default_factory=list)


class Chapter:
    """One notebook, converted for the templates. `linkable` names the notebooks that have a page.

    A notebook that cannot be converted raises ValueError, which names the file and the cause.
    """

    def __init__(
        self, notebook: Path, linkable: tuple[str, ...], with_python: bool = False
    ) -> None:
        self.with_python = with_python
        self.notebook = notebook.name
        self.page = page_name(notebook.name)
        self._renderer = PageRenderer(linkable)
        self._ids_from_metadata: list[str] = []
        try:
            content = nbformat.reads(notebook.read_text(encoding="utf-8"), as_version=4)
            self.cells = self._convert_cells(content.cells)
            self.main_path = self._fold(optional_sections(content.cells))
            self.question = self._renderer.to_inline_html(content.metadata.get("question", ""))
            self._require_unique_ids()
        except (OSError, AttributeError, ValueError, nbformat.ValidationError) as error:
            raise ValueError(f"cannot make a page of {notebook}: {error}") from error
        self.minutes = content.metadata.get("minutes")
        self.optional_minutes = content.metadata.get("optional_minutes")
        self.is_on_short_route = bool(content.metadata.get("short_route"))
        self.code = [cell.code or "" for cell in self.cells]
        parts = (part for cell in self.main_path for part in cell.parts)
        self.exercises = [part.exercise for part in parts if part.exercise]  # of the main path
        headings = self._renderer.headings
        self.title = plain_text(headings[0].html) if headings else notebook.stem
        self.number = notebook.stem.partition("_")[0]  # such as "02" or "02b"
        self.unnumbered_title = _TITLE_NUMBER.sub("", self.title)
        self.sections = [heading for heading in headings if heading.level == 2]

    def slides(self) -> list[Slide]:
        """Group the cells into slides by their `slideshow` metadata. Slides show no code."""
        slides: list[Slide] = []
        for cell in self.cells:
            slide_type = cell.metadata.get("slideshow", {}).get("slide_type")
            starts_slide = slide_type in ("slide", "subslide")
            parts = [_unfolded(part) for part in cell.parts if part.kind not in ("imports", "code")]
            if slide_type == "skip" or not (parts or starts_slide):
                continue
            if starts_slide or not slides:
                slides.append(
                    Slide(
                        is_short=SHORT in cell.metadata.get("tags", []),
                        minutes=cell.metadata.get("minutes", 0),
                        short_minutes=cell.metadata.get("short_minutes", 0),
                    )
                )
            slide = slides[-1]
            if slide_type == "notes":
                slide.notes.extend(parts)
            elif slide_type == "fragment":
                slide.steps.append(parts)
            else:
                slide.steps[-1].extend(parts)
        return slides

    def _convert_cells(self, cells: list[Any]) -> list[Cell]:
        converted = []
        for position, (cell, following) in enumerate(zip_longest(cells, cells[1:])):
            try:
                parts = [
                    replace(part, position=position) for part in self._parts_of(cell, following)
                ]
            except ValueError as error:
                raise ValueError(f"in cell {position + 1}, {error}") from error
            code = cell.source if cell.cell_type == "code" else None
            converted.append(Cell(parts, cell.metadata, code))
        return converted

    def _fold(self, sections: list[range]) -> list[Cell]:
        """Hand each optional section's cells to its heading, and return the cells that are left."""
        left = list(self.cells)
        for section in reversed(sections):
            left[section.start].folded = left[section.start + 1 : section.stop]
            del left[section.start + 1 : section.stop]
        return left

    def _parts_of(self, cell: Any, following: Any) -> list[Part]:
        if cell.cell_type == "raw":
            return []
        tags = tags_of(cell)
        if JUPYTER_ONLY in tags:
            return []
        if self.with_python and _can_be_run(cell):
            name = _EXERCISE_NAME.search(cell.source)
            return [Part("exercise", source=cell.source, exercise=name[1] if name else "")]
        if EXERCISE in tags:
            return _exercise_parts(cell.source, is_programming=NEEDS_PYTHON in tags)
        if cell.cell_type == "markdown":
            parts = self._markdown_parts(cell, is_solution=SOLUTION in tags)
        else:
            parts = self._code_parts(cell)
        if NEEDS_PYTHON in tags and not self.with_python:
            parts.append(Part("text", needs_python("That needs Python. To run the cell")))
        elif NEEDS_PYTHON in tags and not (following and _can_be_run(following)):
            parts.append(Part("text", needs_python("Here only the exercises take code. For more")))
        return parts

    def _markdown_parts(self, cell: Any, is_solution: bool) -> list[Part]:
        html = self._renderer.to_html(cell.source)
        if is_solution:
            if "<details>" not in html:
                raise ValueError("a solution must be folded in <details>.")
            html = html.replace(Markup("<details>"), Markup('<details class="solution">'), 1)
        anchors = anchors_of(cell)
        self._ids_from_metadata += anchors
        targets = [Part("text", Markup('<a id="{}"></a>').format(anchor)) for anchor in anchors]
        return [*targets, Part("text", html)]

    def _code_parts(self, cell: Any) -> list[Part]:
        imports, rest = _split_imports(cell.source)
        parts = []
        if imports:
            parts.append(Part("imports", code_html(imports)))
        if rest:
            parts.append(Part("code", code_html(rest)))
        return parts + [self._output_part(output, cell) for output in _merge_streams(cell.outputs)]

    def _output_part(self, output: Any, cell: Any) -> Part:
        data = output.get("data", {})
        if output.get("metadata", {}).get("p3ap_explorer"):
            explorer_id = explorer_id_of(cell)
            self._ids_from_metadata.append(explorer_id)
            return Part("explorer", explorer_id=explorer_id)
        if "image/png" in data:
            return _picture_part(output, alt_text_of(cell))
        if "text/html" in data:
            return Part("output", Markup(data["text/html"]))
        if "text/markdown" in data:
            return Part("text", self._renderer.to_html(data["text/markdown"]))
        if output.output_type == "error":
            return Part("output", printed_html(f"{output.ename}: {output.evalue}"))
        return Part("output", printed_html(output.get("text") or data.get("text/plain", "")))

    def _require_unique_ids(self) -> None:
        heading_ids = [heading.anchor for heading in self._renderer.headings]
        for name, count in Counter(heading_ids + self._ids_from_metadata).items():
            if count > 1:
                raise ValueError(f"{count} headings, anchors or explorers have the id {name!r}.")


def _can_be_run(cell: Any) -> bool:
    """Whether a page with Python lets the reader change and run this cell."""
    tags = cell.metadata.get("tags", [])
    return cell.cell_type == "code" and (EXERCISE in tags or NEEDS_PYTHON in tags)


def _picture_part(output: Any, alt: str) -> Part:
    size = output.get("metadata", {}).get("image/png", {})
    source = "data:image/png;base64," + "".join(output.data["image/png"].split())
    attributes = Markup('src="{}" alt="{}"').format(source, alt)
    for side in ("width", "height"):
        if side in size:
            attributes += Markup(' {}="{}"').format(side, size[side])
    readable_width = round(_READABLE_SCALE * size.get("width", 0))
    return Part("picture", Markup("<img {}>").format(attributes), readable_width=readable_width)


def _exercise_parts(source: str, is_programming: bool) -> list[Part]:
    """Show a link to the notebooks instead of the stored output, which only awaits an answer."""
    parts = []
    if len(source.strip().splitlines()) > 1:  # A single line is only the call of the check.
        parts.append(Part("code", code_html(source)))
    if is_programming:
        note = needs_python("This exercise needs Python. To write and check it")
    else:
        note = needs_python("To have your answer checked")
    return [*parts, Part("text", note)]


def _unfolded(part: Part) -> Part:
    """Remove the <details> around an answer or a note, since slides hide these themselves."""
    details = _DETAILS.fullmatch(part.html)
    if details is None:
        return part
    return Part("text", Markup(f'<div class="unfolded">{details[1]}</div>'))


def _split_imports(source: str) -> tuple[str, str]:
    """Return the imports that open a cell, and the rest of its code."""
    without_magics = re.sub(r"(?m)^%", "#", source)
    try:
        statements = ast.parse(without_magics).body
    except SyntaxError:
        statements = []
    end = 0
    for statement in statements:
        if not isinstance(statement, ast.Import | ast.ImportFrom):
            break
        end = statement.end_lineno or end
    lines = source.splitlines()
    return "\n".join(lines[:end]), "\n".join(lines[end:]).strip()


def _merge_streams(outputs: list[Any]) -> list[Any]:
    """Join successive printed outputs, since Jupyter may store one table in several pieces."""
    merged: list[Any] = []
    for output in outputs:
        if "text" in output and merged and "text" in merged[-1]:
            merged[-1].text += output.text
        else:
            merged.append(output)
    return merged
