"""Lay out problems as HTML pages to print: for one seed, or for each student of a class."""

import re
from collections.abc import Iterable, Mapping
from html import escape
from importlib.resources import files

from .problems.markup import Problem, table, typeset_formulas

Problems = Mapping[int, Problem]  # by their numbers, which are those of their notebooks

_TERMS = (
    "On each of $p$ days, a plan gives each of $n$ crews one of $n$ jobs and each job one crew. "
    "No crew does a job twice. The plan’s <em>rectangle</em> has the crew $i$ in row $k$ (the day) "
    "and column $j$ (the job). Its <em>square</em> has the day $k$ in row $i$ and column $j$. The "
    "<em>offset</em> of the cell $(i, j)$ is $|i - j|$. No calculator is needed."
)
_MARKING = (
    "Results are in bold or in a grid, and the rest is working. Where several answers are right, "
    "all are listed or described."
)
_TALL_PROBLEMS = {3, 6, 7}  # over 10 cm high, before any room to write
_BLANK_PAGE = '<div class="page blank">This page is for your working.</div>'


def seed_page(problems: Problems, seed: int, key: bool) -> str:
    """Return the sheet of one seed, or its key."""
    title = _title(key)
    if key:
        introduction = f"<p>{_MARKING} This key fits only the sheet with the same seed.</p>"
    else:
        introduction = f'<p class="name">Name</p><p>{typeset_formulas(_TERMS)}</p>'
    header = _header(title, f"seed {seed} · {_marks(problems)} marks", introduction)
    footer = f'"p3ap · {title} · seed {seed} · page " counter(page) " of " counter(pages)'
    style = _style("sheet.css") + _footer_rule("@page", footer)
    body = "".join(_printed_pages(header, problems, key))
    return _document(f"{title}, seed {seed}", style, body, key)


def class_page(students: Mapping[str, Problems], key: bool) -> str:
    """Return the sheets of all students, or a table of their results and then all their keys."""
    style = _style("sheet.css") + _style("class.css")
    blocks = [_results(students)] if key else []
    for place, (name, problems) in enumerate(students.items(), 1):
        footer = _css_string(f"p3ap · {_title(key)} · {name}")
        style += _footer_rule(f"@page student{place}", footer)
        pages = _student_pages(name, problems, key)
        blocks.append(f'<article style="page:student{place}">{pages}</article>')
    title = "Keys for a class" if key else "Problem sheets for a class"
    return _document(title, style, "\n".join(blocks), key)


def seed_of(page: str) -> int | None:
    """Return the seed of a page from `seed_page`, or None for any other page."""
    match = re.search(r"<title>[^<]*, seed (\d+)</title>", page)
    return int(match[1]) if match else None


def sheets_in(page: str) -> set[str]:
    """Return the HTML of each student's sheet in a page from `class_page`."""
    return set(re.findall(r"(?s)<article[^>]*>(.*?)</article>", page))


def _student_pages(name: str, problems: Problems, key: bool) -> str:
    # The name never passes through `typeset_formulas`, which would read a $ in it as mathematics.
    text = _MARKING if key else typeset_formulas(_TERMS)
    introduction = f'<p class="student"><bdi>{escape(name)}</bdi></p><p>{text}</p>'
    header = _header(_title(key), f"{_marks(problems)} marks", introduction)
    pages = _printed_pages(header, problems, key)
    # Chromium takes `break-before: right` as a plain page break, so we fill the last leaf.
    if not key and len(pages) % 2:
        pages.append(_BLANK_PAGE)
    return "".join(pages)


def _results(students: Mapping[str, Problems]) -> str:
    """Return the table for marking, with a row for each student and a column for each problem."""
    first = next(iter(students.values()))
    head = [f"{number}. {problem.title} [{problem.marks}]" for number, problem in first.items()]
    rows = (
        [f"<bdi>{escape(name)}</bdi>", *map(_short_results, problems.values())]
        for name, problems in students.items()
    )
    return f"""<div class="results">
<h1>Results for marking <small>{_marks(first)} marks</small></h1>
<p>Each student’s key follows, in this order. It has the working, and the answers in grids.</p>
{table(["student", *head], rows, repeat_head=True)}
</div>"""


def _short_results(problem: Problem) -> str:
    lines = (
        f"<div><b>{chr(ord('a') + place)}.</b> {part.results}</div>"
        for place, part in enumerate(problem.parts)
        if part.results
    )
    return typeset_formulas("".join(lines))


def _title(key: bool) -> str:
    return "Key to the problem sheet" if key else "Problem sheet"


def _marks(problems: Problems) -> int:
    return sum(problem.marks for problem in problems.values())


def _header(title: str, details: str, introduction: str) -> str:
    return f"""<header>
<h1>{title} <small>{details}</small></h1>
{introduction}
</header>"""


def _printed_pages(header: str, problems: Problems, key: bool) -> list[str]:
    """Return the HTML of each page, with the header on the first."""
    pages = [
        typeset_formulas("".join(_section(number, problems[number], key) for number in numbers))
        for numbers in _numbers_by_page(problems)
    ]
    pages[0] = header + pages[0]
    return [f'<div class="page">{page}</div>' for page in pages]


def _numbers_by_page(numbers: Iterable[int]) -> list[list[int]]:
    """Put two problems on a page, if that leaves room to write.

    A page that overflowed would also put the next student's sheet on the back of a leaf.

    >>> _numbers_by_page([1, 4, 6]), _numbers_by_page([3, 4, 5, 6, 7])
    ([[1, 4], [6]], [[3], [4, 5], [6], [7]])
    """
    pages: list[list[int]] = []
    for number in numbers:
        together = {*pages[-1], number} if pages else set()
        room_for_tall = 0 if len(pages) == 1 else 1  # The header takes that room on the first page.
        if len(together) == 2 and len(together & _TALL_PROBLEMS) <= room_for_tall:
            pages[-1].append(number)
        else:
            pages.append([number])
    return pages


def _style(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _footer_rule(selector: str, content: str) -> str:
    return f"{selector} {{ @bottom-center {{ content: {content}; font: 8pt sans-serif; }} }}\n"


def _css_string(text: str) -> str:
    """Quote text for CSS, so that nothing in it can end the string or the style element."""
    return '"{}"'.format(re.sub(r"[^\w ·]", lambda sign: f"\\{ord(sign[0]):06x} ", text))


def _document(title: str, style: str, body: str, key: bool) -> str:
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{style}</style>
</head>
<body class="{"key" if key else "sheet"}">
<main>
{body}
</main>
</body>
</html>"""


def _section(number: int, problem: Problem, key: bool) -> str:
    parts = "\n".join(
        f'<li style="flex-grow:{part.space}"><p class="question">'
        f'<span class="marks">[{part.marks}]</span>{part.question}</p>'
        + (f"<div>{part.answer}</div>" if key else "")
        + "</li>"
        for part in problem.parts
    )
    given = "" if key else f"<p>{problem.setting}</p>\n{problem.tables}"
    return f"""<section style="flex-grow:{sum(part.space for part in problem.parts)}">
<h2>{number}. {problem.title} <small>notebook {number:02} · {problem.marks} marks</small></h2>
{given}
<ol class="parts">
{parts}
</ol>
</section>"""
