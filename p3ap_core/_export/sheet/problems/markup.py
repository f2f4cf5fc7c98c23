"""The records that describe a problem, and helpers to write its HTML. Formulas go in $...$."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...._drawing.shapes import Picture
from ...._drawing.svg import to_svg
from ...._numerics.arrays import Array


@dataclass(frozen=True)
class Part:
    """One question of a problem. Only the key shows the `answer`, whose results are in bold."""

    marks: int
    question: str
    answer: str
    space: int = 2  # its share of the page's writing space; 0 if the answer goes in a grid
    summary: str = ""  # for the table of results, if the bold ones are unclear by themselves

    @property
    def results(self) -> str:
        """The results without the working. It is empty if they are all in a grid."""
        return self.summary or joined(re.findall(r"<b>(.*?)</b>", self.answer), "; ")


@dataclass(frozen=True)
class Problem:
    """One problem. Its `tables` hold the instance, and empty grids for the student to fill in."""

    title: str
    setting: str
    tables: str
    parts: Sequence[Part]

    @property
    def marks(self) -> int:
        return sum(part.marks for part in self.parts)


def random_seed(rng: np.random.Generator) -> int:
    return int(rng.integers(2**32))


def listed(items: Iterable[object]) -> str:
    """Join the items as in a sentence.

    >>> listed([1, 2, 3]), listed([1])
    ('1, 2 and 3', '1')
    """
    *most, last = map(str, items)
    return f"{', '.join(most)} and {last}" if most else last


def joined(items: Iterable[object], by: str = ", ") -> str:
    return by.join(map(str, items))


def with_minus_sign(number: object) -> str:
    return str(number).replace("-", "−")


def grid(
    caption: str,
    entries: Array,
    rows: str = "crew",
    columns: str = "job",
    *,
    shaded: ArrayLike = False,
    first_row: int = 1,
) -> str:
    """Square cells in numbered rows and columns. An entry "" leaves its cell empty."""
    cells = entries.tolist()
    shades = np.broadcast_to(shaded, np.shape(cells))
    head = "".join(f"<th>{j}</th>" for j in range(1, len(cells[0]) + 1))
    lines = [f"<tr><th>{columns}</th>{head}</tr>"]
    for i, row in enumerate(cells):
        line = "".join(
            ('<td class="shaded">' if shade else "<td>") + f"{with_minus_sign(entry)}</td>"
            for entry, shade in zip(row, shades[i], strict=True)
        )
        lines.append(f"<tr><th>{'' if i else rows} {first_row + i}</th>{line}</tr>")
    return f'<table class="grid"><caption>{caption}</caption>{"".join(lines)}</table>'


def blank_unless(shown: ArrayLike, entries: ArrayLike) -> Array:
    """The entries, with those that are not `shown` left empty."""
    return np.where(shown, np.asarray(entries, object), "")


def blank(rows: int, columns: int) -> Array:
    return np.full((rows, columns), "")


def table(
    head: Iterable[object], rows: Iterable[Iterable[object]], repeat_head: bool = False
) -> str:
    """A table under a line of headings, which `repeat_head` prints on each of its pages."""
    body = "".join(f"<tr><td>{joined(row, '</td><td>')}</td></tr>" for row in rows)
    headings = f"<tr><th>{joined(head, '</th><th>')}</th></tr>"
    if repeat_head:
        headings = f"<thead>{headings}</thead>"
    return f'<table class="list">{headings}{body}</table>'


def side_by_side(*blocks: str) -> str:
    return f'<div class="beside">{"".join(blocks)}</div>'


def figure(picture: Picture) -> str:
    """Embed a picture, scaled so that its labels are about as large as the text."""
    return f'<figure style="width:{0.72 * picture.size[0]:.2f}in">{to_svg(picture)}</figure>'


def typeset_formulas(html: str) -> str:
    """Replace each $...$ by HTML with italic letters and subscripts.

    >>> typeset_formulas("at $P_2 - 1$")
    'at <span class="formula"><i>P</i><sub>2</sub> − 1</span>'
    >>> typeset_formulas("$c_{23}$")
    '<span class="formula"><i>c</i><sub>23</sub></span>'
    """

    def formula(match: re.Match[str]) -> str:
        text = re.sub(r"[a-zA-Zφ]+", r"<i>\g<0></i>", with_minus_sign(match[1]))
        text = re.sub(r"_\{(.*?)\}", r"<sub>\1</sub>", text)
        text = re.sub(r"_(\d|<i>.</i>)", r"<sub>\1</sub>", text)
        return f'<span class="formula">{text}</span>'

    return re.sub(r"\$(.+?)\$", formula, html)
