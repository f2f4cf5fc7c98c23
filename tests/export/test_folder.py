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
