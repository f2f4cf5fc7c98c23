import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from p3ap_core.exercises import FORMER_NUMBERS, progress
from p3ap_core.exercises.feedback import Feedback

LESSON = "06_pivotal_moves.ipynb"


def exercise(name, verdict="Waiting"):
    output = new_output("execute_result", {"text/plain": repr(Feedback(name, verdict, "So."))})
    source = f'open("ran", "w")\ncheck("{name}", 1)'
    return new_code_cell(source, id=name.replace(".", "-"), outputs=[output])


def save(path, *cells):
    nbformat.write(new_notebook(cells=list(cells)), path)


def line(report, name):
    (found,) = (text for text in repr(report).splitlines() if text.startswith(name))
    return found.removeprefix(f"{name}: ")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_main_path_comes_first_and_nothing_is_run_or_stored(folder):
    optional = new_markdown_cell("## Optional: more", metadata={"tags": ["optional"]})
    resumed = new_markdown_cell("## On\n\n**Exercise 6.C.**", id="6-question")
    cells = exercise("6.A", "Right"), optional, exercise("6.B"), resumed, exercise("6.C", "Not yet")
    save(LESSON, *cells)
    report = progress()
    assert line(report, LESSON) == "1 of 2 on the main path, and 0 of 1 optional; next is 6.C"
    assert f'href="{LESSON}#cell-id=6-question"' in report._repr_html_()
    assert line(report, "01_latin_squares.ipynb") == "is not in this folder"
    assert [path.name for path in folder.iterdir()] == [LESSON]


def test_a_verdict_in_an_older_copy_counts(folder):
    save(LESSON, exercise(FORMER_NUMBERS["6.1"]))
    save("my old copy.ipynb", exercise("6.1", "Right"))
    assert line(progress(), LESSON) == "1 of 1 on the main path; all done"


def test_links_lead_into_another_folder(folder):
    (folder / "my course").mkdir()
    save(folder / "my course" / LESSON, exercise("6.A"))
    assert f'href="my%20course/{LESSON}#' in progress(folder / "my course")._repr_html_()


@pytest.mark.parametrize(
    "content",
    [b"", b"\xff\x00", b"[]", b'{"cells": 3}', b'{"cells": [{}]}', b"[" * 100_000],
    ids=range(6),
)
def test_a_notebook_that_cannot_be_read_is_named_as_text(folder, content):
    (folder / "a&b.ipynb").write_bytes(content)
    save(LESSON, exercise("6.A", "Right"))
    report = progress()
    assert line(report, "a&b.ipynb").startswith("cannot be read")
    assert "a&amp;b" in report._repr_html_() and "all done" in line(report, LESSON)


def test_a_missing_folder_is_refused():
    with pytest.raises(ValueError, match="no folder 'elsewhere'"):
        progress("elsewhere")
