"""A notebook as the parts of a page: its text, its code and its stored outputs."""

import ast
import re
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import nbformat
from markupsafe import Markup

from .markup import Prose, needs_python, page_name, plain, printed, python

_LABELS = {"title": "Title", "xlabel": "Across", "ylabel": "Up"}
# A still is stored at 100 pixels an inch. At this scale, a point of its type is one pixel.
_READABLE_SCALE = 72 / 100


@dataclass
class Part:
    """The templates have a macro for each kind."""

    kind: str  # text, imports, code, output, picture or explorer
    html: Markup = Markup()
    name: str = ""  # of an explorer, which is recorded later
    readable_width: int = 0  # of a picture, in pixels; a narrower screen pans it


@dataclass
class Cell:
    parts: list[Part]
    metadata: dict[str, Any]
    code: str | None  # None for text


@dataclass
class Slide:
    """`steps` are revealed in turn."""

    is_short: bool
    minutes: float
    short_minutes: float
    steps: list[list[Part]] = field(default_factory=lambda: [[]])
    notes: list[Part] = field(default_factory=list)


class Chapter:
    def __init__(self, notebook: Path, linkable: tuple[str, ...]) -> None:
        self.notebook, self.page = notebook.name, page_name(notebook.name)
        self._prose, self._explorers = Prose(linkable), Counter[str]()
        self._plots: dict[str, str] = {}  # each imported plot function, and its module
        try:
            cells = nbformat.reads(notebook.read_text(encoding="utf-8"), as_version=4).cells
            self.cells = [self._cell(cell) for cell in cells if cell.cell_type != "raw"]
        except (
            OSError,
            ImportError,
            AttributeError,
            ValueError,
            nbformat.ValidationError,
        ) as error:
            raise ValueError(f"cannot make a page of {notebook}: {error}") from error
        self.sections = [heading for heading in self._prose.headings if heading.level == 2]
        self.title = next((plain(h.html) for h in self._prose.headings), notebook.stem)

        # A lesson opens with its title, its question in bold, and how long it takes.
        opening = "".join(part.html for cell in self.cells[:1] for part in cell.parts)
        self.question = Markup(_found(r"</h1>\s*<p><strong>(.*?)</strong></p>", opening))
        self.minutes = _found(r"takes: (\d+) minutes", plain(opening))

    def slides(self) -> list[Slide]:
        """By the cells' `slideshow` metadata. Code is not shown."""
        slides: list[Slide] = []
        for cell in self.cells:
            role = cell.metadata.get("slideshow", {}).get("slide_type")
            parts = [_unfolded(part) for part in cell.parts if part.kind not in ("imports", "code")]
            if role == "skip" or not (parts or role in ("slide", "subslide")):
                continue
            if role in ("slide", "subslide") or not slides:
                minutes = cell.metadata.get("minutes", 0)
                is_short = "short" in cell.metadata.get("tags", [])
                slides.append(Slide(is_short, minutes, cell.metadata.get("short_minutes", 0)))
            if role == "fragment":
                slides[-1].steps.append([])
            (slides[-1].notes if role == "notes" else slides[-1].steps[-1]).extend(parts)
        return slides

    def _cell(self, cell: Any) -> Cell:
        if cell.cell_type == "markdown":
            return Cell([Part("text", self._prose.set(cell.source))], cell.metadata, None)
        if re.search(r"^check\(", cell.source, re.M) and "..." in cell.source:
            return Cell(_exercise(cell.source), cell.metadata, cell.source)
        for line in _statements(cell.source):
            if isinstance(line, ast.ImportFrom) and f"{line.module}".startswith("p3ap_core.plots"):
                self._plots |= {alias.name: f"{line.module}" for alias in line.names}
        imports, rest = _split_imports(cell.source)
        parts = [Part("imports", python(imports))] if imports else []
        parts += [Part("code", python(rest))] if rest else []
        parts += [self._output(output, cell) for output in _joined(cell.outputs)]
        return Cell(parts, cell.metadata, cell.source)

    def _output(self, output: Any, cell: Any) -> Part:
        data, metadata = output.get("data", {}), output.get("metadata", {})
        if metadata.get("p3ap_explorer"):
            self._explorers[kind := _found(r"(\w+)", data["text/plain"]).lower()] += 1
            return Part("explorer", name=f"{kind}-{self._explorers[kind]}")
        if "image/png" in data:
            still = metadata.get("image/png", {})
            alt = still.get("alt") or cell.metadata.get("alt") or self._what_is_plotted(cell)
            size = {side: still[side] for side in ("width", "height") if side in still}
            source = "data:image/png;base64," + "".join(data["image/png"].split())
            sides = Markup("").join(Markup(' {}="{}"').format(*side) for side in size.items())
            image = Markup('<img src="{}" alt="{}"{}>').format(source, alt, sides)
            readable_width = round(_READABLE_SCALE * size.get("width", 0))
            return Part("picture", image, readable_width=readable_width)
        if "text/html" in data:
            return Part("output", Markup(data["text/html"]))
        if "text/markdown" in data:
            return Part("text", self._prose.set(data["text/markdown"]))
        if output.output_type == "error":
            return Part("output", printed(f"{output.ename}: {output.evalue}"))
        return Part("output", printed(output.get("text") or data.get("text/plain", "")))

    def _what_is_plotted(self, cell: Any) -> str:
        """A stored picture has no words, so take them from its function and the call's labels."""
        for call in (node for line in _statements(cell.source) for node in ast.walk(line)):
            if isinstance(call, ast.Call) and (name := ast.unparse(call.func)) in self._plots:
                about = resolve_name(f"{self._plots[name]}:{name}").__doc__
                labels = [
                    f"{_LABELS[keyword.arg]}: {keyword.value.value!s}"
                    for keyword in call.keywords
                    if keyword.arg in _LABELS and isinstance(keyword.value, ast.Constant)
                ]
                kind = re.split(r"\.\s", f"{about} ")[0]
                return re.sub("[`$]", "", ". ".join([kind, *labels])) + "."
        return "A picture, which the text describes."


def _found(pattern: str, text: str) -> str:
    return found[1] if (found := re.search(pattern, text)) else ""


def _unfolded(part: Part) -> Part:
    """A notebook folds answers and notes away. Slides reveal them by their own means."""
    inner = _found(r"(?s)\A<details[^>]*>\s*<summary>.*?</summary>(.*)</details>\s*\Z", part.html)
    return Part("text", Markup(f'<div class="unfolded">{inner}</div>')) if inner else part


def _exercise(source: str) -> list[Part]:
    """The cell's "Waiting" is left out, since nothing here could end the wait."""
    note = "To have your answer checked"
    if re.search(r"^def ", source, re.M):
        note = "This exercise needs Python. To write and check it"
    code = [Part("code", python(source))] if "\n" in source.strip() else []
    return [*code, Part("text", needs_python(note))]


def _statements(source: str) -> list[ast.stmt]:
    try:
        return ast.parse(re.sub(r"(?m)^%", "#", source)).body
    except SyntaxError:
        return []


def _split_imports(source: str) -> tuple[str, str]:
    end, lines = 0, source.splitlines()
    for statement in _statements(source):
        if not isinstance(statement, ast.Import | ast.ImportFrom):
            break
        end = statement.end_lineno or end
    return "\n".join(lines[:end]), "\n".join(lines[end:]).strip()


def _joined(outputs: list[Any]) -> list[Any]:
    """Jupyter may store one printed table in several pieces."""
    joined: list[Any] = []
    for output in outputs:
        if "text" in output and joined and "text" in joined[-1]:
            joined[-1].text += output.text
        else:
            joined.append(output)
    return joined
