"""From notebooks to pages, without a browser."""

import multiprocessing
import os
import re
import signal
import subprocess
import sys
from xml.etree import ElementTree

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from p3ap_core._export.site.chapters import Chapter
from p3ap_core._export.site.formulas import formula
from p3ap_core._export.site.markup import PageRenderer, plain_text
from p3ap_core._export.site.running import Job, record


@pytest.fixture
def chapter(tmp_path):
    def read(*cells, **metadata):
        path = tmp_path / "one.ipynb"
        nbformat.write(new_notebook(cells=list(cells), metadata=metadata), path)
        return Chapter(path, ("one.ipynb",))

    return read


def tagged(*tags):
    return {"tags": list(tags)}


def html_of(cell):
    return "".join(part.html for part in cell.parts)


def picture_cell(**metadata):
    picture = new_output("display_data", {"image/png": "AAAA"})
    return new_code_cell("ax = plot_square(s)", outputs=[picture], metadata=metadata)


def explorer_cell(**metadata):
    explorer = new_output("display_data", {"image/png": "AAAA"}, metadata={"p3ap_explorer": True})
    return new_code_cell("DPStepper()", outputs=[explorer], metadata=metadata)


def prose(source):
    return PageRenderer(("one.ipynb",)).to_html(source)


def test_a_formula_sits_on_the_baseline_and_has_words_and_no_ids():
    def depth(latex):
        style = ElementTree.fromstring(formula(latex)).get("style")
        return -float(re.search(r"vertical-align:(.*)em", style)[1])

    assert depth("x") < 0.03 and 0.15 < depth("p") < depth(r"\frac{n}{p}")
    svg = ElementTree.fromstring(formula(r"c_{ij} < \frac{n^2}{2}"))
    assert svg.get("aria-label") == "c_(ij) < (n^2)/2" and svg.get("fill") == "currentColor"
    assert not any("id" in part.attrib for part in svg.iter())


@pytest.mark.parametrize(
    ("latex", "pieces"),
    [(r"a \qquad b", 2), (r"\left( a \qquad b \right)", 1), (r"{a \qquad b}", 1)],
)
def test_a_displayed_formula_may_break_only_between_whole_parts(latex, pieces):
    assert formula(latex, display=True).count("<svg") == pieces


def test_dollars_are_formulas_in_text_and_in_solutions_but_not_in_code():
    html = prose("$a$, `$b$`\n\n<details><summary>A solution</summary>\n\n$c$\n\n</details>")
    assert re.findall(r'aria-label="(.*?)"', html) == ["a", "c"] and "<code>$b$</code>" in html


def test_links_lead_to_pages_or_say_where_the_file_is():
    html = prose("[a](one.ipynb#The-Band) [b](../docs/api.md#x) [c](https://example.org/d.ipynb)")
    assert re.findall('href="(.*?)"', html) == ["one.html#the-band", "https://example.org/d.ipynb"]
    assert "b (docs/api.md in the project)" in plain_text(html)


def test_equal_headings_get_different_anchors():
    anchors = re.findall(' id="(.*?)"', prose("## Case $p = 2$\n\n" * 3))
    assert anchors == ["case-p-2", "case-p-2-2", "case-p-2-3"]


def test_what_needs_python_says_so(chapter):
    waiting = [new_output("display_data", {"text/plain": "Waiting."})]
    cells = chapter(
        new_code_cell('check("1.1", ...)', outputs=waiting, metadata=tagged("exercise")),
        new_code_cell(
            'def f():\n    return ...\ncheck("1.2", f)',
            outputs=waiting,
            metadata=tagged("exercise", "needs-python"),
        ),
        new_markdown_cell("Try it again.", metadata=tagged("needs-python")),
    ).cells
    pages = [html_of(cell) for cell in cells]
    assert all(page.count('href="notebooks.html"') == 1 for page in pages)
    assert ["check(" in plain_text(page) for page in pages] == [False, True, False]
    assert ["needs Python" in page for page in pages] == [False, True, True]
    assert "Waiting" not in "".join(pages)


def test_imports_are_folded_and_printed_text_is_whole_and_stays_text(chapter):
    printed = [new_output("stream", text=text) for text in ("<b>", "&\n")]
    source = "%config A.b = 1\nfrom a import (\n    b,\n)\n\nprint(b)"
    (cell,) = chapter(new_code_cell(source, outputs=printed)).cells
    assert [(part.kind, plain_text(part.html)) for part in cell.parts] == [
        ("imports", "%config A.b = 1\nfrom a import (\n    b,\n)"),
        ("code", "print(b)"),
        ("output", "<b>&"),
    ]


def test_the_wording_of_a_cell_does_not_change_how_it_is_shown(chapter):
    texts = ["Run All Cells", "Next: [a](one.ipynb)", "Run that cell again."]
    page = chapter(
        new_markdown_cell("# Title\n\n**Why?**\n\nIt takes: 5 minutes."),
        *map(new_markdown_cell, texts),
        new_markdown_cell("<details><summary>A solution</summary>\n\nb\n\n</details>"),
        new_code_cell('check("1.1", ...)', outputs=[new_output("stream", text="Waiting.")]),
    )
    _, *paragraphs, details, code = map(html_of, page.cells)
    assert list(map(plain_text, paragraphs)) == ["Run All Cells", "Next: a", "Run that cell again."]
    assert details.startswith("<details>") and "Waiting." in code
    assert (page.question, page.minutes) == ("", None)


def test_tags_hide_a_cell_and_mark_a_solution(chapter):
    text, code, solution = chapter(
        new_markdown_cell("a", metadata=tagged("jupyter-only")),
        new_code_cell("b = 1", metadata=tagged("jupyter-only")),
        new_markdown_cell("<details><summary>c</summary>d</details>", metadata=tagged("solution")),
    ).cells
    assert text.parts == code.parts == []
    assert code.code == "b = 1"  # A later explorer may depend on it.
    assert html_of(solution).startswith('<details class="solution">')


def test_the_question_the_minutes_and_the_alt_text_come_from_metadata(chapter):
    page = chapter(picture_cell(alt='A "band" <b>.'), question="Is *it* so?", minutes=25)
    assert (page.question, page.minutes) == ("Is <em>it</em> so?", 25)
    assert 'alt="A &#34;band&#34; &lt;b&gt;."' in html_of(page.cells[0])


@pytest.mark.parametrize("heading", ["Arrays", "2. Arrays", "2b. Arrays", "10. Arrays"])
def test_the_contents_get_a_title_without_its_number_and_the_optional_minutes(chapter, heading):
    page = chapter(new_markdown_cell(f"# {heading}"), optional_minutes=20)
    assert (page.unnumbered_title, page.optional_minutes) == ("Arrays", 20)


def test_metadata_keeps_the_addresses_of_explorers_and_of_renamed_headings(chapter):
    added, released, section = chapter(
        explorer_cell(explorer_id="warm-up"),
        explorer_cell(explorer_id="dpstepper-1"),
        new_markdown_cell("## New name", metadata={"anchors": ["old-name", "older-name"]}),
    ).cells
    assert [cell.parts[-1].explorer_id for cell in (added, released)] == ["warm-up", "dpstepper-1"]
    assert re.findall(' id="(.*?)"', html_of(section)) == ["old-name", "older-name", "new-name"]


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        (picture_cell(), 'in cell 3, its picture needs .* "alt"'),
        (picture_cell(alt=" "), 'in cell 3, its picture needs .* "alt"'),
        (explorer_cell(), 'in cell 3, its explorer needs .* "explorer_id"'),
        (explorer_cell(explorer_id="a=b"), "the id 'a=b' must be"),
        (explorer_cell(explorer_id="first"), "2 .* have the id 'first'"),
        (new_markdown_cell("a", metadata={"anchors": ["title"]}), "2 .* have the id 'title'"),
        (new_markdown_cell("a", metadata={"anchors": "old"}), "must be a list"),
        (new_markdown_cell("a", metadata=tagged("soluton")), "the tag 'soluton' is unknown"),
        (new_markdown_cell("a", metadata=tagged("exercise")), "A markdown cell may have"),
        (new_markdown_cell("a", metadata=tagged("solution")), "folded in <details>"),
    ],
)
def test_missing_or_wrong_metadata_is_named(chapter, cell, message):
    with pytest.raises(ValueError, match=f"one.ipynb: .*{message}"):
        chapter(new_markdown_cell("# Title"), explorer_cell(explorer_id="first"), cell)


def test_cells_become_slides_steps_and_notes(chapter):
    def cell(text, role, **metadata):
        return new_markdown_cell(text, metadata={"slideshow": {"slide_type": role}, **metadata})

    slides = chapter(
        cell("a", "slide", tags=["short"], minutes=3, short_minutes=1),
        new_code_cell("hidden", outputs=[new_output("stream", text="b")]),
        cell("note", "notes"),
        cell("<details><summary>Answer</summary>\n\nc\n\n</details>", "fragment"),
        cell("skipped", "skip"),
        cell("d", "-"),
        cell("e", "slide"),
    ).slides()
    assert [
        [[plain_text(part.html) for part in step] for step in slide.steps] for slide in slides
    ] == [
        [["a", "b"], ["c", "d"]],
        [["e"]],
    ]
    assert [(s.is_short, s.minutes, s.short_minutes, len(s.notes)) for s in slides] == [
        (True, 3, 1, 1),
        (False, 0, 0, 0),
    ]


def test_a_notebook_that_makes_no_page_is_named(chapter, tmp_path):
    with pytest.raises(
        ValueError, match=r"one.ipynb: in cell 1, cannot typeset the formula \$x\^\$"
    ):
        chapter(new_markdown_cell("$x^$"))
    (tmp_path / "two.ipynb").write_text("{")
    with pytest.raises(ValueError, match="two.ipynb"):
        Chapter(tmp_path / "two.ipynb", ())


def test_one_explorer_in_two_notebooks_is_recorded_once_unless_earlier_cells_matter():
    imports = "from p3ap_core.widgets import DPStepper"
    jobs = [
        Job("a.ipynb", "dp-1", (imports, "dp = DPStepper(n=4)\ndp"), "seed:77"),
        Job("b.ipynb", "dp-1", (imports, "DPStepper(n=4)"), "next"),
        Job("c.ipynb", "dp-1", (imports, "n = 4", "DPStepper(n=n)")),
        Job("d.ipynb", "dp-1", (imports, "n = 5", "DPStepper(n=n)")),
    ]
    lines = []
    a, b, c, d = record(jobs, "", False, lines.append).values()
    assert a == b != c != d and len(lines) == 3


def test_a_cell_that_fails_is_named_in_one_line_and_the_other_worker_is_ended():
    others = multiprocessing.active_children()
    jobs = [
        Job("endless.ipynb", "a-1", ("import time; time.sleep(600)",)),
        Job("bad.ipynb", "b-1", ("raise OSError('two\\nlines')", "1")),
    ]
    with pytest.raises(ValueError, match=r"^cannot record b-1 in bad.ipynb. OSError: two lines$"):
        record(jobs, "", False, print)
    assert multiprocessing.active_children() == others


@pytest.mark.skipif(os.name != "posix", reason="this test signals a process group")
def test_ctrl_c_ends_the_workers_and_writes_nothing(tmp_path):
    program = (
        "from p3ap_core import cli; from p3ap_core._export.site import build;"
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler);"
        "build.LESSONS = build.LESSONS[:1]; cli.main(['site'])"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    build = subprocess.Popen(
        [sys.executable, "-c", program], cwd=tmp_path, start_new_session=True, **pipes
    )
    assert any(line.startswith("Recorded 1 of") for line in build.stdout)
    os.killpg(build.pid, signal.SIGINT)
    _, errors = build.communicate(timeout=60)  # the pipes stay open while any worker lives
    assert (build.returncode, errors) == (130, "p3ap: interrupted.\n")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("before", ["a =", "(", r"a \le", r"a \;=\;"])
def test_a_minus_sign_stands_closer_to_its_number_than_a_subtraction(before):
    def width(latex):
        return int(ElementTree.fromstring(formula(latex)).get("viewBox").split()[2])

    sign = width(f"{before} -5") - width(f"{before} 5")
    subtraction = width("a - 5") - width("a 5")
    assert sign < 0.75 * subtraction


def test_aligned_rows_stand_well_apart():
    def height(rows):
        svg = ElementTree.fromstring(formula(rf"\begin{{aligned}} {rows} \end{{aligned}}"))
        return int(svg.get("viewBox").split()[3])

    row = "d_{33} &= 4"
    gap = height(rf"{row} \\ {row}") - 2 * height(row)
    assert gap > height(row) / 3


def test_an_optional_section_reaches_to_the_next_heading_of_its_level(chapter):
    optional = new_markdown_cell("### Optional: more", metadata={"tags": ["optional"]})
    inside = [new_markdown_cell("#### Deeper"), new_markdown_cell("```python\n# no heading\n```")]
    page = chapter(new_markdown_cell("# Title"), optional, *inside, new_markdown_cell("## On"))
    assert [len(cell.folded) for cell in page.main_path] == [0, 2, 0]


def test_an_optional_cell_without_a_heading_is_refused(chapter):
    with pytest.raises(ValueError, match="cell 1 is optional, so it must open with"):
        chapter(new_markdown_cell("Text", metadata={"tags": ["optional"]}))
