import os

import pytest

from p3ap_core._export.folder import write_pages


def test_our_own_pages_are_replaced_and_other_files_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    for text in ("<p>old", "<p>new"):
        write_pages(tmp_path, {"a.html": text})
    assert (tmp_path / "a.html").read_text().startswith("<p>new\n")
    assert (tmp_path / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize(
    "make",
    [
        lambda path, ours: path.write_text("mine"),
        lambda path, ours: path.touch(),
        lambda path, ours: path.write_text(ours.read_text().replace("old", "edited")),
        lambda path, ours: path.mkdir(),
        lambda path, ours: path.symlink_to(ours),
        lambda path, ours: path.symlink_to(ours.with_name("nowhere")),
    ],
)
def test_one_foreign_file_stops_all_writing(tmp_path, make):
    write_pages(tmp_path, {"a.html": "old"})
    make(tmp_path / "b.html", tmp_path / "a.html")
    with pytest.raises(FileExistsError, match="did not write b.html"):
        write_pages(tmp_path, {"a.html": "new", "b.html": "new"})
    assert (tmp_path / "a.html").read_text().startswith("old")


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.mark.parametrize("error", [OSError, KeyboardInterrupt])
@pytest.mark.parametrize("failing_call", range(8))  # three drafts, two pages out, and three in
def test_a_failure_at_any_step_leaves_the_old_pages(tmp_path, monkeypatch, failing_call, error):
    write_pages(tmp_path, {"sheet.html": "old", "key.html": "old"})
    before = contents(tmp_path)
    calls = iter(range(100))

    def replace(source, target, replace=os.replace):
        if next(calls) == failing_call:
            raise error
        replace(source, target)

    monkeypatch.setattr(os, "replace", replace)
    with pytest.raises(error):
        write_pages(tmp_path, {"extra.html": "new", "sheet.html": "new", "key.html": "new"})
    assert contents(tmp_path) == before


def test_a_read_only_page_stops_all_writing(tmp_path):
    write_pages(tmp_path, {"sheet.html": "old", "key.html": "old"})
    before = contents(tmp_path)
    (tmp_path / "key.html").chmod(0o444)
    with pytest.raises(PermissionError, match="key.html is read-only"):
        write_pages(tmp_path, {"sheet.html": "new", "key.html": "new"})
    assert contents(tmp_path) == before
