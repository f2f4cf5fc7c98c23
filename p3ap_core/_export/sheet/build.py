"""Lay out the problem sheet and its answer key as two HTML pages to print."""

from importlib.resources import files
from pathlib import Path

from ..._numerics.validation import as_integer
from ..folder import require_replaceable, write_pages
from .problems import BY_NOTEBOOK, random_problem
from .problems.markup import Problem, typeset_formulas

_LARGEST_SEED = 10**18 - 1  # room for any student number, and short enough for a page's footer

_TERMS = (
    "On each of $p$ days, a plan gives each of $n$ crews one of $n$ jobs and each job one crew. "
    "No crew does a job twice. The plan’s <em>rectangle</em> has the crew $i$ in row $k$ (the day) "
    "and column $j$ (the job). Its <em>square</em> has the day $k$ in row $i$ and column $j$. The "
    "<em>offset</em> of the cell $(i, j)$ is $|i - j|$. No calculator is needed."
)
_MARKING = (
    "Results are in bold or in a grid, and the rest is working. Where several answers are right, "
    "all are listed or described. This key fits only the sheet with the same seed."
)


def write_sheet(folder: Path, seed: int) -> list[Path]:
    """Write sheet.html and key.html. The same seed always gives the same pages."""
    try:
        seed = as_integer(seed, "The seed", least=0, most=_LARGEST_SEED)
    except TypeError as error:
        raise ValueError(str(error)) from None
    require_replaceable(folder, ("sheet.html", "key.html"))
    problems = {notebook: random_problem(notebook, seed) for notebook in BY_NOTEBOOK}
    pages = {
        "sheet.html": _page(problems, seed, key=False),
        "key.html": _page(problems, seed, key=True),
    }
    write_pages(folder, pages)
    return [folder / name for name in pages]


def _page(problems: dict[int, Problem], seed: int, key: bool) -> str:
    title = "Key to the problem sheet" if key else "Problem sheet"
    marks = sum(problem.marks for problem in problems.values())
    introduction = f"<p>{_MARKING}</p>" if key else f'<p class="name">Name</p><p>{_TERMS}</p>'
    header = f"""<header>
<h1>{title} <small>seed {seed} · {marks} marks</small></h1>
{introduction}
</header>"""
    sections = [_section(number, problem, key) for number, problem in problems.items()]
    sections[0] = header + sections[0]
    printed_pages = (
        f'<div class="page">{"".join(sections[first : first + 2])}</div>'
        for first in range(0, len(sections), 2)
    )
    style = files(__package__).joinpath("sheet.css").read_text(encoding="utf-8")
    footer = f'"p3ap · {title} · seed {seed} · page " counter(page) " of " counter(pages)'
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}, seed {seed}</title>
<link rel="icon" href="data:,">
<style>
{style}@page {{ @bottom-center {{ content: {footer}; font: 8pt sans-serif; }} }}
</style>
</head>
<body class="{"key" if key else "sheet"}">
<main>
{typeset_formulas("".join(printed_pages))}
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
