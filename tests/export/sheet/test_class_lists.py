"""Class lists, as people type them and as spreadsheets export them."""

import unicodedata

import openpyxl
import pytest

from p3ap_core._export.sheet.names import LONGEST_NAME, MOST_STUDENTS, load_names
from p3ap_core._export.sheet.rows import MOST_BYTES

NAMES = ["Emmy Noether", "Kurt Gödel"]
LAST_FIRST = ["Noether, Emmy", "Gödel, Kurt"]


def read(tmp_path, content, notes=None):
    path = tmp_path / "class.csv"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return load_names(path, [] if notes is None else notes)


@pytest.mark.parametrize(
    "text",
    [
        "Emmy Noether\nKurt Gödel",
        "\r\n  Emmy   Noether \r\n\r\nKurt\xa0Gödel\r\n",
        "# Monday\n1. Emmy Noether\n2. Kurt Gödel\n",
        "Name\nEmmy Noether\nKurt Gödel\n",
        "Emmy,Noether\nKurt,Gödel\n",
        "1001\tEmmy Noether\te@example.org\n1002\tKurt Gödel\tk@example.org\n",
        "ID,Surname,First name,E-mail\n1,Noether,Emmy,e@example.org\n2,Gödel,Kurt,\n",
        "sep=;\nName;Vorname;Note\nNoether;Emmy;1,0\nGödel;Kurt;1,3\n;;\n",
        "Students,,\nFirst,Last,Mark\nEmmy,Noether,9\nKurt,Gödel,8\nTotal,,17\n",
        'Full name,Remark\nEmmy Noether,"two\nlines"\nKurt Gödel,\n',
    ],
)
def test_the_usual_layouts_give_the_same_names(tmp_path, text):
    assert read(tmp_path, text) == NAMES


@pytest.mark.parametrize(
    "text",
    [
        "Noether, Emmy\nGödel, Kurt\n",
        "Name\nNoether, Emmy\nGödel, Kurt\n",
        'Student,Group\n"Noether, Emmy",A\n"Gödel, Kurt",B\n',
        "Name;Group\nNoether, Emmy;A\nGödel, Kurt;B\n",
    ],
)
def test_a_name_with_a_comma_stays_whole(tmp_path, text):
    assert read(tmp_path, text) == LAST_FIRST


def test_a_surname_is_not_taken_for_a_heading(tmp_path):
    assert read(tmp_path, "Emmy,Noether\nStudent B,Last\n") == ["Emmy Noether", "Student B Last"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_the_encoding_is_recognised(tmp_path, encoding):
    assert read(tmp_path, "Name\r\nEmmy Noether\r\nKurt Gödel\r\n".encode(encoding)) == NAMES


def test_a_workbook_is_read_unless_it_has_several_sheets(tmp_path):
    book = openpyxl.Workbook()
    for row in [("ID", "Last name", "First name"), (1, "Noether", "Emmy"), (2, "Gödel", "Kurt")]:
        book.active.append(row)
    path = tmp_path / "class.xlsx"
    book.save(path)
    assert load_names(path, []) == NAMES
    book.create_sheet("Tuesday").append(["Leonhard Euler"])
    book.save(path)
    with pytest.raises(ValueError, match=r"2 sheets \(Sheet, Tuesday\)"):
        load_names(path, [])


def test_the_notes_name_the_header_and_every_line_that_is_left_out(tmp_path):
    notes = []
    read(tmp_path, "Spring term\nLast name,First name\nNoether,Emmy\nTotal,1\n", notes)
    assert notes == [
        "Left out line 1: 'Spring term'.",
        "Took line 2 as the header, and the names from 'First name' and 'Last name'.",
        "Left out line 4: 'Total 1'.",
    ]


@pytest.mark.parametrize(
    "again",
    [
        "Kurt Gödel",
        "KURT GÖDEL",
        " Kurt \xa0 Gödel\u200b",
        unicodedata.normalize("NFD", "Kurt Gödel"),
        '"Gödel, Kurt"',
    ],
)
def test_equal_names_are_refused(tmp_path, again):
    with pytest.raises(ValueError, match="Lines 1 and 3 have the same name"):
        read(tmp_path, f"Kurt Gödel\nEmmy Noether\n{again}\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "The list has no names"),
        (" \n\n", "The list has no names"),
        ("Name,E-mail\n", "The list has no names"),
        ("Name,ID\nEmmy Noether,1\n,2\n", "Line 3 has no name"),
        ('"Emmy Noether\nKurt Gödel\n', "Line 1 cannot be read"),
        ("Name,ID\nNoether, Emmy,1\n", "Line 2 has more cells than the header"),
        ("Emmy,Noether,Algebra\n", "unclear which cells of line 1"),
        ("Wer,Nummer\nEmmy Noether,1\nKurt Gödel,2\n", "Line 1 looks like a title or a header"),
        ("x" * (LONGEST_NAME + 1), f"limit of {LONGEST_NAME} characters"),
        (b"%PDF-1.7", "not a list of names"),
    ],
)
def test_a_bad_list_is_refused_with_its_cause(tmp_path, content, cause):
    with pytest.raises(ValueError, match=f"class.csv: .*{cause}"):
        read(tmp_path, content)


def test_the_limits_are_stated(tmp_path):
    largest = "".join(f"Student {number}\n" for number in range(MOST_STUDENTS))
    assert len(read(tmp_path, largest)) == MOST_STUDENTS
    with pytest.raises(ValueError, match=f"limit of {MOST_STUDENTS}"):
        read(tmp_path, largest + "Emmy Noether")
    with pytest.raises(ValueError, match=f"limit of {MOST_BYTES:,} bytes"):
        read(tmp_path, b"x" * (MOST_BYTES + 1))
