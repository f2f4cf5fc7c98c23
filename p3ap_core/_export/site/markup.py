"""A notebook's Markdown and Python as HTML, with its formulas set and its links made to work."""

import re
from html import escape, unescape
from typing import Any, NamedTuple

from markupsafe import Markup
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from .formulas import formula

GET_NOTEBOOKS = "notebooks.html"

# A page's explorers are live from the start, and it has its own link to the next.
_FOR_JUPYTER_ONLY = re.compile(r"Run All Cells|^Next: <a [^>]*>[^<]*</a>$")
_ASKS_TO_RUN = re.compile(r"\b(re-?)?run (that|this|the|the next|the last) cell\b", re.I)
_FORMULA = r'<svg class="formula"(?:(?!</svg>).)*</svg>'


class Heading(NamedTuple):
    level: int
    anchor: str
    html: Markup


def page_name(notebook: str) -> str:
    return notebook.removesuffix(".ipynb") + ".html"


def plain(html: str) -> str:
    """The words of some HTML, with its formulas spelled out."""
    spelled = re.sub(r'<svg [^>]*aria-label="([^"]*)"[^>]*>', r"\1", html)
    return unescape(re.sub(r"<[^>]*>", "", spelled)).strip()


def python(code: str) -> Markup:
    """Each line is a block of its own, so that a long one wraps beyond its own indent."""
    lines = highlight(code, PythonLexer(), HtmlFormatter(nowrap=True)).splitlines(keepends=True)
    indents = [len(line) - len(line.lstrip()) for line in code.strip("\n").split("\n")]
    blocks = "".join(
        f'<span style="--hang:{indent + 6}ch">{line}</span>'
        for line, indent in zip(lines, indents, strict=False)
    )
    return Markup(f'<pre class="python" tabindex="0"><code>{blocks}</code></pre>')


def printed(text: str) -> Markup:
    """Its columns must line up, so it scrolls rather than wraps, by keyboard too."""
    return Markup('<pre class="printed" tabindex="0">\n{}</pre>').format(text.rstrip())


def needs_python(purpose: str) -> Markup:
    link = Markup('<a href="{}">get the notebooks</a>').format(GET_NOTEBOOKS)
    return Markup('<p class="needs-python">{}, {}.</p>').format(purpose, link)


class Prose(IPythonRenderer):
    """The Markdown of one page. `notebooks` are those that have a page to link to."""

    def __init__(self, notebooks: tuple[str, ...]) -> None:
        super().__init__(escape=False)
        self.notebooks = notebooks
        self.headings: list[Heading] = []
        self._markdown = MarkdownWithMath(renderer=self)

    def set(self, source: str) -> Markup:
        return Markup(self._markdown.render(source))

    def text(self, text: str) -> str:
        return super().text(re.sub(r"(?<!\s)'", "’", text))

    def inline_math(self, body: str) -> str:
        return formula(body)

    def block_math(self, body: str) -> str:
        return formula(body, display=True)

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")

    def block_code(self, code: str, info: str | None = None) -> str:
        return str(python(code) if info == "python" else printed(code))

    def block_html(self, html: str) -> str:
        """A solution is printed only if the reader has opened it."""
        solution = r"<details(?=>\s*<summary>[^<]*solution)"
        return super().block_html(re.sub(solution, '<details class="solution"', html))

    def heading(self, text: str, level: int, **_: Any) -> str:
        anchor = stem = "-".join(re.findall(r"\w+", plain(text).lower()))
        while any(anchor == heading.anchor for heading in self.headings):
            anchor = f"{stem}-{int(anchor.removeprefix(stem).lstrip('-') or 1) + 1}"
        self.headings.append(Heading(level, anchor, Markup(text)))
        link = f'<a class="anchor" href="#{anchor}" aria-label="Link to this section"></a>'
        return f'<h{level} id="{anchor}">{text}{link if level > 1 else ""}</h{level}>\n'

    def link(self, text: str, url: str, title: str | None = None) -> str:
        target, _, anchor = url.partition("#")
        if target in self.notebooks or not target:
            url = (target and page_name(target)) + (anchor and f"#{anchor.lower()}")
        elif not re.match("https?://", url):  # a file of the project, which the site does not hold
            return f"{text} (<code>{escape(target.removeprefix('../'))}</code> in the project)"
        return super().link(text, url, title)

    def paragraph(self, text: str) -> str:
        if _FOR_JUPYTER_ONLY.search(text):
            return ""
        note = (
            needs_python("That needs Python. To run the cell") if _ASKS_TO_RUN.search(text) else ""
        )
        return f"<p>{_unbroken(text)}</p>\n{note}"

    def block_text(self, text: str) -> str:
        return _unbroken(text)


def _unbroken(html: str) -> str:
    """A browser would break the line between a formula and its comma."""
    return re.sub(
        rf"(\(?)({_FORMULA})([^\s<]*)",
        lambda found: (
            f'<span class="unbroken">{found[0]}</span>' if found[1] + found[3] else found[0]
        ),
        html,
    )
