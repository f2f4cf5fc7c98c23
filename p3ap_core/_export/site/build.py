"""Build the offline edition: the course as HTML pages that ask no other host for anything."""

from collections.abc import Callable
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ..._drawing.palette import layer_colour
from ...course.copying import LECTURE, LESSONS, NOTEBOOKS, REFERENCES
from ...generators import random_layered_monge
from ...solvers import solve
from ..folder import require_replaceable, write_pages
from ..live import bundles
from ..replay.embedding import HEAD
from .chapters import Chapter
from .markup import GET_NOTEBOOKS, PageRenderer, page_name, plain_text
from .running import Job, record

INDEX = "index.html"
PAGES = (INDEX, *map(page_name, (*LESSONS, LECTURE, *REFERENCES)), GET_NOTEBOOKS)

_LINKABLE = (*LESSONS, LECTURE, *REFERENCES)
_TEMPLATES = Path(__file__).with_name("pages")


def write_site(
    folder: Path,
    *,
    with_python: bool = False,
    thorough: bool = True,
    progress: Callable[[str], None] = lambda line: None,
) -> list[Path]:
    """Write the pages and return their paths, with index.html first.

    If a page cannot be written, or would overwrite the user's work, an OSError is raised before
    anything is built.
    """
    names = (*PAGES, *bundles.FILE_NAMES) if with_python else PAGES
    require_replaceable(folder, names)
    write_pages(folder, site_pages(with_python=with_python, thorough=thorough, progress=progress))
    return [folder / name for name in names]


def site_pages(
    *,
    with_python: bool = False,
    thorough: bool = True,
    progress: Callable[[str], None] = lambda line: None,
) -> dict[str, str]:
    """Return each page's HTML by file name. Without `thorough`, the recordings are small.

    A site `with_python` also has the scripts that hold it. A notebook that cannot be read or run
    raises ValueError, and so does a failed download.
    """
    scripts = {}
    if with_python:
        progress("Packing Python, which is downloaded the first time.")
        scripts = bundles.scripts(progress)
    progress("Setting the text.")
    chapters = [Chapter(NOTEBOOKS / name, _LINKABLE, with_python) for name in (*LESSONS, LECTURE)]
    jobs = [job for chapter in chapters for job in _jobs(chapter)]
    duration = ", which takes a few minutes" if thorough else ""
    progress(f"Recording the explorers{duration}.")
    recorded = record(jobs, GET_NOTEBOOKS, thorough, progress)
    explorers = {(job.notebook, job.explorer_id): Markup(html) for job, html in recorded.items()}
    python = Markup(bundles.head(scripts) if scripts else "")
    return _render(chapters[:-1], chapters[-1], explorers, python) | scripts


def _jobs(chapter: Chapter) -> list[Job]:
    """Return one recording job for each explorer of the chapter."""
    cells = [cell for cell in chapter.cells if cell.code is not None]
    code = tuple(cell.code or "" for cell in cells)
    return [
        Job(
            chapter.notebook,
            part.explorer_id,
            code[: index + 1],
            cell.metadata.get("tour", ""),
            chapter.with_python,
        )
        for index, cell in enumerate(cells)
        for part in cell.parts
        if part.kind == "explorer"
    ]


def _render(
    lessons: list[Chapter],
    lecture: Chapter,
    explorers: dict[tuple[str, str], Markup],
    python: Markup,
) -> dict[str, str]:
    templates = Environment(
        loader=FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    templates.globals.update(
        inline=lambda name: Markup((_TEMPLATES / name).read_text(encoding="utf-8")),
        replay=python + Markup(HEAD),
        with_python=bool(python),
        explorers=explorers,
        lessons=lessons,
        lecture=lecture,
        layer_colour=layer_colour,
    )

    def page(template: str, **values: object) -> str:
        return templates.get_template(f"{template}.html.j2").render(values)

    neighbours = zip(lessons, [None, *lessons], [*lessons[1:], None], strict=False)
    return {
        INDEX: page("index", cover=solve(random_layered_monge(14, 3, seed=0)).solution),
        **{
            chapter.page: page("lesson", chapter=chapter, previous=previous, following=following)
            for chapter, previous, following in neighbours
        },
        lecture.page: page("lecture", chapter=lecture),
        **{page_name(name): page("reference", **_reference(name)) for name in REFERENCES},
        GET_NOTEBOOKS: page("notebooks"),
    }


def _reference(name: str) -> dict[str, str]:
    """Return the title and the text of the glossary or the errata."""
    renderer = PageRenderer(_LINKABLE)
    text = renderer.to_html((NOTEBOOKS / name).read_text(encoding="utf-8"))
    return {"title": plain_text(renderer.headings[0].html), "text": text}
