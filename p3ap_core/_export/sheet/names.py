"""Find the students' names in a class list. Each row is one student, or is named in a note."""

import re
import unicodedata
from pathlib import Path

from .rows import Row, load_rows

MOST_STUDENTS = 500
LONGEST_NAME = 80  # characters; more would not leave the first page room for two problems
_MOST_TITLE_ROWS = 10

# Headings are matched in lower case, without accents, spaces and punctuation.
_FIRST = re.compile(r"(students?)?((first|given|fore)names?|first|vorname|prenom|nombre)")
_MIDDLE = re.compile(r"(students?)?middlenames?")
_LAST = re.compile(
    r"(students?)?((last|family|sur)names?|last|nachname|familienname|nomdefamille|apellidos?)"
)
_FULL = re.compile(r"(students?|pupils?)?(full|display)name|(student|pupil)s?names?|nameofstudent")
_NAME = re.compile(r"names?|nom|naam")  # the whole name, or the part that no other column holds
_STUDENT = re.compile(r"(student|pupil|participant|learner)s?")
_SUMMARY = re.compile(r"(grand)?totals?|count|sum|average|pointspossible")
_BULLET = re.compile(r"^(\d+[.)]|[-*•])\s+")
_ADD_A_HEADER = 'Head the column of names "Name", or two columns "First name" and "Last name".'


def load_names(path: Path, notes: list[str]) -> list[str]:
    """Return the names in the order of the file. `notes` gains what was taken or left out."""
    try:
        names = _names_by_line(load_rows(path, notes), notes)
        _require_a_class(names)
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror or error}") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    return list(names.values())


def comparable(name: str) -> str:
    """Return the form in which names are compared, and from which a student's seed is made.

    >>> comparable("NOETHER,  Emmy")
    'emmy noether'
    """
    visible = "".join(sign for sign in name if unicodedata.category(sign) != "Cf")
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", visible).casefold())
    last, _, first = folded.replace("’", "'").partition(",")
    return " ".join(f"{first} {last}".split())


def _names_by_line(rows: list[Row], notes: list[str]) -> dict[int, str]:
    # A title such as "Students" could be a header too, but the true one below it has more cells.
    headers = filter(_name_columns, rows[:_MOST_TITLE_ROWS])
    header = max(headers, key=lambda row: len(row.cells), default=None)
    students = []
    for row in rows:
        if row is header:
            columns = " and ".join(repr(row.cells[column]) for column in _name_columns(row))
            notes.append(f"Took line {row.number} as the header, and the names from {columns}.")
        elif _is_no_student(row, header):
            notes.append(f"Left out line {row.number}: {' '.join(row.cells).strip()!r:.80}.")
        else:
            students.append(row)
    if header is not None and len(header.cells) > 1:
        names = {row.number: _name_under(header, row) for row in students}
    else:
        if header is None:
            _refuse_an_unknown_header(students)
        names = {row.number: _name_without_header(row) for row in students}
    for number, name in names.items():
        _require_a_name(name, number)
    return {number: " ".join(name.split()) for number, name in names.items()}


def _heading(cell: str) -> str:
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", cell).casefold()))


def _name_columns(row: Row) -> list[int]:
    """Return the columns that make up a name if this row is the header, and otherwise none."""
    headings = list(map(_heading, row.cells))

    def find(pattern: re.Pattern[str]) -> list[int]:
        return [at for at, heading in enumerate(headings) if pattern.fullmatch(heading)][:1]

    first, last, name = find(_FIRST), find(_LAST), find(_NAME)
    if first and last:
        return first + find(_MIDDLE) + last
    if find(_FULL):
        return find(_FULL)
    if name:
        return first + name + last
    # Without its partner, "First" or "Last" is more likely somebody's surname than a heading.
    return find(_STUDENT) or [at for at in first + last if headings[at] not in ("first", "last")]


def _is_no_student(row: Row, header: Row | None) -> bool:
    """Recognise a title, a repeated header, a comment, a rule and a line of totals."""
    if header is not None and (row.number < header.number or row.cells == header.cells):
        return True
    first = next(filter(None, row.cells))
    is_rule = re.fullmatch(r"[-=_*:.`\s]+", "".join(row.cells))
    has_more_words = not all(_is_a_code(cell) for cell in row.cells if cell and cell != first)
    is_summary = _SUMMARY.fullmatch(_heading(first).rstrip("0123456789")) and not has_more_words
    return bool(first.startswith("# ") or is_rule or is_summary)


def _name_under(header: Row, row: Row) -> str:
    if len(row.cells) > len(header.cells):
        raise ValueError(
            f"Line {row.number} has more cells than the header. Give every column a heading, and "
            "put a name with a comma in quotes."
        )
    return " ".join(row.cells[at] for at in _name_columns(header) if at < len(row.cells))


def _name_without_header(row: Row) -> str:
    """Join the one or two cells that are words. A cell that stands alone may be a number too."""
    cells = list(filter(None, row.cells))
    words = cells if len(cells) == 1 else [cell for cell in cells if not _is_a_code(cell)]
    if not 1 <= len(words) <= 2:
        raise ValueError(
            f"It is unclear which cells of line {row.number} are the name. Write one name to a "
            f"line, in quotes if it has several commas. Or add a header: {_ADD_A_HEADER}"
        )
    # A list's numbering must not count, or a new student would change the sheets of all below.
    return _BULLET.sub("", row.gap.join(words))


def _is_a_code(cell: str) -> bool:
    """Tell an ID, a mark, a date or an e-mail address from a part of a name."""
    return "@" in cell or bool(re.fullmatch(r"\S*\d\S*|[\W\d]+", cell))


def _refuse_an_unknown_header(rows: list[Row]) -> None:
    """Refuse a first row without an ID or an address, if the last one and most others have one."""
    has_code = [len(row.cells) > 1 and any(map(_is_a_code, row.cells)) for row in rows]
    if rows and not has_code[0] and has_code[-1] and 2 * sum(has_code) >= len(rows):
        raise ValueError(
            f"Line {rows[0].number} looks like a title or a header, not a student. {_ADD_A_HEADER}"
        )


def _require_a_name(name: str, number: int) -> None:
    if not any(map(str.isalnum, name)):
        raise ValueError(f"Line {number} has no name. Fill it in, or delete the line.")
    if "\n" in name:
        raise ValueError(f"The name on line {number} runs over several lines. Check its quotes.")
    if re.search(r"[\ufffd\0-\x08\x0e-\x1f\x7f-\x9f]", name):
        raise ValueError(f"The name on line {number} has unreadable letters. Save it as UTF-8.")
    if len(name) > LONGEST_NAME:
        raise ValueError(
            f"The name on line {number} is past the limit of {LONGEST_NAME} characters."
        )


def _require_a_class(names: dict[int, str]) -> None:
    if not names:
        raise ValueError("The list has no names.")
    if len(names) > MOST_STUDENTS:
        raise ValueError(
            f"The list has {len(names):,} names, past the limit of {MOST_STUDENTS}. Split it, and "
            "use the same secret for each part."
        )
    lines: dict[str, int] = {}
    for number, name in names.items():
        earlier = lines.setdefault(comparable(name), number)
        if earlier != number:
            raise ValueError(
                f"Lines {earlier} and {number} have the same name, {name!r}. If they are two "
                "students, add an initial or a number to one."
            )
