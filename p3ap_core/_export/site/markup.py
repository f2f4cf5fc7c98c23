"""Render a notebook's Markdown and Python as HTML, with typeset formulas and working links."""

import re
from html import escape, unescape
from pathlib import PurePath
from typing import Any, NamedTuple

from markupsafe import Markup
from nbconvert.filters.markdown_mistune import IPythonRenderer, MarkdownWithMath
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from .formulas import formula

GET_NOTEBOOKS = "notebooks.html"

_FORMULA_WITH_PUNCTUATION = re.compile(
    r'(?P<before>\(?)<svg class="formula"(?:(?!</svg>).)*</svg>(?P<after>[^\s<]*)'
)


class Heading(NamedTuple):
    level: int
    anchor: str
    html: Markup


def page_name(notebook: str) -> str:
    """Return the file name of the page of a notebook or a Markdown file."""
    return f"{PurePath(notebook).stem}.html"


def plain_text(html: str) -> str:
    """Return the text of some HTML, with each formula replaced by its label."""
    with_labels = re.sub(r'<svg [^>]*aria-label="([^"]*)"[^>]*>', r"\1", html)
    return unescape(re.sub(r"<[^>]*>", "", with_labels)).strip()


def code_html(code: str) -> Markup:
    """Highlight Python code. Each line is a block, so that it wraps with a hanging indent."""
    lines = highlight(code, PythonLexer(), HtmlFormatter(nowrap=True)).splitlines(keepends=True)
    indents = [len(line) - len(line.lstrip()) for line in code.strip("\n").split("\n")]
    blocks = "".join(
        f'<span style="--hang:{indent + 6}ch">{line}</span>'
        for line, indent in zip(lines, indents, strict=False)
    )
    return Markup(f'<pre class="python" tabindex="0"><code>{blocks}</code></pre>')


def printed_html(text: str) -> Markup:
    """Show printed text. It scrolls instead of wrapping, so that its columns stay aligned."""
    return Markup('<pre class="printed" tabindex="0">\n{}</pre>').format(text.rstrip())


def needs_python(purpose: str) -> Markup:
    """Return a note that reads "<purpose>, get the notebooks.", with a link."""
    link = Markup('<a href="{}">get the notebooks</a>').format(GET_NOTEBOOKS)
    return Markup('<p class="needs-python">{}, {}.</p>').format(purpose, link)


class PageRenderer(IPythonRenderer):
    """Renders the Markdown of one page, and collects its headings.

    `notebooks` names those that have a page to link to. The methods after `to_inline_html`
    override nbconvert's renderer, which calls one of them for each element of the Markdown.
    """

    def __init__(self, notebooks: tuple[str, ...]) -> None:
        super().__init__(escape=False)
        self.notebooks = notebooks
        self.headings: list[Heading] = []
        self._markdown = MarkdownWithMath(renderer=self)

    def to_html(self, source: str) -> Markup:
        """Render the Markdown of one cell."""
        return Markup(self._markdown.render(source))

    def to_inline_html(self, source: str) -> Markup:
        """Render one line of Markdown, without a paragraph around it."""
        return Markup(str(self.to_html(source)).removeprefix("<p>").removesuffix("</p>\n"))

    def text(self, text: str) -> str:
        with_curly_apostrophes = re.sub(r"(?<!\s)'", "’", text)
        return super().text(with_curly_apostrophes)

    def inline_math(self, body: str) -> str:
        return formula(body)

    def block_math(self, body: str) -> str:
        return formula(body, display=True)

    def latex_environment(self, name: str, body: str) -> str:
        return self.block_math(f"\\begin{{{name}}}{body}\\end{{{name}}}")

    def block_code(self, code: str, info: str | None = None) -> str:
        return str(code_html(code) if info in ("python", "pycon") else printed_html(code))

    def heading(self, text: str, level: int, **_: Any) -> str:
        anchor = self._unused_anchor("-".join(re.findall(r"\w+", plain_text(text).lower())))
        self.headings.append(Heading(level, anchor, Markup(text)))
        link = f'<a class="anchor" href="#{anchor}" aria-label="Link to this section"></a>'
        return f'<h{level} id="{anchor}">{text}{link if level > 1 else ""}</h{level}>\n'

    def link(self, text: str, url: str, title: str | None = None) -> str:
        target, _, anchor = url.partition("#")
        if target in self.notebooks or not target:
            url = page_name(target) if target else ""
            if anchor:
                url += f"#{anchor.lower()}"
        elif not re.match("https?://", url):  # The site does not hold the project's other files.
            return f"{text} (<code>{escape(target.removeprefix('../'))}</code> in the project)"
        return super().link(text, url, title)

    def paragraph(self, text: str) -> str:
        return f"<p>{_keep_punctuation_with_formulas(text)}</p>\n"

    def block_text(self, text: str) -> str:
        return _keep_punctuation_with_formulas(text)

    def _unused_anchor(self, stem: str) -> str:
        """Return the first of stem, stem-2, stem-3 and so on that no heading has yet."""
        used = {heading.anchor for heading in self.headings}
        anchor = stem
        number = 1
        while anchor in used:
            number += 1
            anchor = f"{stem}-{number}"
        return anchor


def _keep_punctuation_with_formulas(html: str) -> str:
    """Keep the browser from breaking the line between a formula and its comma or bracket."""

    def wrap(match: re.Match[str]) -> str:
        if match["before"] or match["after"]:
            return f'<span class="unbroken">{match[0]}</span>'
        return match[0]

    return _FORMULA_WITH_PUNCTUATION.sub(wrap, html)
