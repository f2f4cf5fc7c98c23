"""Recognise the words in headings, and the lines of numbers that are really headers."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import compress, pairwise, takewhile

from .lines import DATE, Line, is_word
from .units import CLOCK, PERCENT, split_unit

_ROLE_WORDS = {
    "crew": "crew|team|worker|agent|person|employee|staff|machine|resource|who|row|i"
    "|mitarbeiter|équipe|equipo",
    "job": "job|task|activity|project|col|column|j|aufgabe|tâche|tarea",
    "day": "day|weekday|date|layer|period|shift|week|round|slot|k|tag|datum|jour|día|fecha",
    "cost": "cost|hour|minute|time|duration|price|value|weight|distance|amount|c"
    "|kosten|stunden|coût|coste|costo",
}
_ROLES = {
    name: re.compile(rf"({words})s?([ _]?(id|name|no\.?|number)| ?[(\[].*| in \w+|_(eur|usd))?")
    for name, words in _ROLE_WORDS.items()
}
_OTHER_CORNERS = re.compile(
    r"(?i)((first|last|full)[ _]?|sur)?names?|nom|nombre|people|row labels"
    r"|(nurse|doctor|driver|operator|student|teacher|technician|volunteer|member|player|vehicle)s?"
)
_IDENTIFIER = re.compile(r"(?i:(.*[ _.-])?(id|no|nr|number)\.?|.*#|.*nummer)|.*[a-z](ID|Id|No)")
_TOTAL = re.compile(
    r"((grand|row|col(umn)?|crew|job|day|daily|overall)[ _]?|sub-?)?"
    r"(total(s|e|es|t|i)?|totaal|totaux|sum(s|me|men|ma)?|somme|gesamt(summe|ergebnis)?|insgesamt"
    r"|razem|celkem|итого|всего|сумма|合计|合計|总计|합계|σ|∑|all|average|avg|mean|median"
    r"|minimum|maximum|supply|demand)"
    r"([ _](costs?|hours|time|général|general|(per|for|of|by) .*)| ?\(.*\))?[:.]?",
    re.IGNORECASE,
)
_DAY_NAME = re.compile(r"(?i)(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?|(day[ _]?)?\d+")
_GAIN = re.compile(r"(?i)(?<![a-z])(profit|score|revenue|benefit|gain|utility|rating)s?(?![a-z])")
HOW_TO_MAXIMIZE = "For the largest total, use p3ap solve --maximize."


def role(heading: str) -> str:
    """Return what a column with this heading holds: "crew", "job", "day", "cost" or ""."""
    return next((name for name, words in _ROLES.items() if words.fullmatch(heading.lower())), "")


def is_total(label: str) -> bool:
    """Tell whether a row, column or sheet with this name sums up the others, as "Total" does."""
    return bool(_TOTAL.fullmatch(label))


def is_identifier(heading: str) -> bool:
    """Tell whether a column with this heading identifies its rows, as "ID" and "Staff no" do."""
    return bool(_IDENTIFIER.fullmatch(heading))


def look_like_identifiers(cells: list[str], costs: Iterable[str]) -> bool:
    """Tell whether numbers name things: they count up, or they have more digits than the costs.

    >>> look_like_identifiers(["101", "205"], ["9", "12"]), look_like_identifiers(["9", "2"], ["4"])
    (True, False)
    """
    if not all(cell.isdecimal() and len(cell) < 20 for cell in cells):
        return False
    numbers = list(map(int, cells))
    if numbers == list(range(numbers[0], numbers[0] + len(numbers))):
        return numbers[0] < 2 or len(numbers) > 2 or numbers[0] > 50
    digits = min(map(len, cells))
    shorter = all(len(re.split("[.,]", cost)[0]) < digits for cost in costs)
    return digits > 2 and shorter and len(set(numbers)) == len(numbers)


def names_a_day(heading: str) -> bool:
    """Tell whether a heading is the name of a day, such as "Mon", "Day 2" or a date."""
    return bool(_DAY_NAME.fullmatch(heading) or DATE.fullmatch(heading))


def names_the_rows(corner: str) -> bool:
    """Tell whether a corner cell says what the rows are, as "Name" and "crew/job" do.

    A single letter does not, because a crew may well be called I or J.
    """
    return len(corner) > 1 and all(
        role(part) in ("crew", "job") or _OTHER_CORNERS.fullmatch(part) or is_identifier(part)
        for part in re.split(r" ?[/\\] ?", corner)
    )


def note_gains(headings: Iterable[str], notes: list[str]) -> None:
    """Add a note if a heading says that the numbers are gains rather than costs."""
    for heading in headings:
        if match := _GAIN.search(heading):
            notes.append(
                f"A heading says {match[0].lower()!r}, but the numbers are taken as costs, to be "
                f"made as small as possible. {HOW_TO_MAXIMIZE}"
            )
            return


def mark_headers(lines: list[Line]) -> list[Line]:
    """Mark the headers whose column names are numbers, such as "Name,101,102".

    A line that opens the table is a header if its corner names the rows, and so is each later line
    with the same corner. So is a line of words whose corner alone is a number, as "8:00,dig,mow".
    """
    lines = _join_split_headers(lines)
    above_rows = [_as_header(a) if _has_number_as_corner(a, b) else a for a, b in pairwise(lines)]
    lines = _mark_times_before_zeros(above_rows + lines[-1:])
    if first := _first_header(lines):
        lines = [_as_header(line) if _repeats(first, line) else line for line in lines]
    # In a table of plain numbers, "10 min" and "50 EUR" are headings rather than costs.
    numbered = [line for line in lines if any(line.numeric)]
    worded = {
        line.number for line in numbered if all(map(is_word, compress(line.cells, line.numeric)))
    }
    if 2 * len(worded) > len(numbered):
        return lines
    return [_as_header(line) if line.number in worded else line for line in lines]


def _as_header(line: Line) -> Line:
    return replace(line, numeric=[False] * len(line.cells), is_header=True)


def _first_header(lines: list[Line]) -> Line | None:
    """Look for a line with a corner, down to the first of two lines that are equally long."""
    places = [at for at, line in enumerate(lines) if (True, True) in pairwise(line.numeric)]
    for at, next_at in pairwise(places):
        line, below = lines[at], lines[next_at]
        if _has_corner(line, below):
            is_a_crew = at and _is_header_of(lines[at - 1], lines[at:]) or _is_needed(lines[at:])
            return None if is_a_crew else line
        if _aligned(line, below):
            break
    return None


def _has_number_as_corner(line: Line, below: Line) -> bool:
    """Tell whether `line` is a number and then different words, above a row that has a name."""
    if sum(line.numeric) != 1 or len(line.cells) != len(below.cells):
        return False
    if line.numeric[-1]:  # "crew,job,8:00", a pivot table of one day
        return (
            len(line.cells) == 3 and role(line.cells[1]) == "job" and names_the_rows(line.cells[0])
        )
    if len(below.values) < 2:
        return False
    names = line.cells[line.label_width + 1 :]
    has_own_unit = split_unit(line.cells[0])[1] not in {split_unit(c)[1] for c in below.cells}
    is_over_names = line.label_width < below.label_width and bool(below.label) or has_own_unit
    return is_over_names and all(map(is_word, names)) and len(set(names)) == len(names) > 1


def _mark_times_before_zeros(lines: list[Line]) -> list[Line]:
    """Take the time in "8:00,0,0" as a label if the other rows have one, since 0 fits any unit."""
    label_widths = Counter(line.label_width for line in lines if len(line.values) > 1)
    width = max(label_widths, key=lambda width: (label_widths[width], width), default=0)
    marked = []
    for line in lines:
        is_one_longer = line.label_width == width - 1 and len(line.values) > 2
        if (
            is_one_longer
            and set(line.values[1:]) <= {"0", "inf"}
            and split_unit(line.values[0])[1] in (CLOCK, PERCENT)
        ):
            line = replace(line, numeric=[False] * width + line.numeric[width:])
        marked.append(line)
    return marked


def _is_needed(lines: list[Line]) -> bool:
    """Tell whether a first line such as "Staff,9,2,7" must be a crew, for the table to be square.

    It stays a header if its corner can name nobody, or if its numbers look like the names of jobs.
    """
    first, *rest = lines
    corner = first.label.lower()
    if corner in ("", "name", "crew", "job") or re.search(r"[/\\]", corner) or not first.values:
        return False
    day = takewhile(lambda line: _aligned(line, first) and line.label != first.label, rest)
    rows = [row for row in day if not is_total(row.label)]
    costs = [cell for row in rows for cell in row.values]
    same_unit = {split_unit(cell)[1] for cell in first.values} <= {split_unit(c)[1] for c in costs}
    is_square = len(rows) + 1 == len(first.values)
    return is_square and same_unit and not look_like_identifiers(first.values, costs)


def _aligned(line: Line, other: Line) -> bool:
    """Tell whether two lines are equally long, and their numbers start in the same column."""
    return len(line.cells) == len(other.cells) and line.label_width == other.label_width


def _is_header_of(above: Line, lines: list[Line]) -> bool:
    """Tell whether `above` names the jobs, which makes a first line such as "Staff,5,6" a crew.

    A corner, as in ",dig,mow", settles it. Without one, "dig,mow" could also be a title, so it is
    taken as the header only if there are then as many crews as jobs.
    """
    first, names = lines[0], above.cells
    if any(above.numeric) or len(set(names)) < len(names) or first.label.lower() == "name":
        return False
    if len(names) == len(first.cells) and (not names[0] or names_the_rows(names[0])):
        return True
    rows = (line for line in lines if len(line.values) == len(first.values))
    crews = {row.label.lower() for row in rows if not is_total(row.label)}
    jobs = [name for name in names[-len(first.values) :] if not is_total(name)]
    return len(names) in (len(first.values), len(first.cells)) and len(crews) == len(jobs)


def _repeats(header: Line, line: Line) -> bool:
    """Tell whether `line` is `header` again, above another day."""
    if header.label:
        return line.label == header.label and any(line.numeric)
    # Under an empty corner, other numbers are a row of totals or a row that lacks its name.
    return sorted(line.cells) == sorted(header.cells)


def _has_corner(line: Line, below: Line) -> bool:
    """Tell whether `line` starts with a corner cell, rather than with the name of a crew."""
    corner = [cell for cell in line.cells[: line.label_width] if cell]
    if not corner:
        return bool(below.label) and _aligned(line, below)
    if line.label == below.label:  # "Crew 1 5 6" above "Crew 2 7 8", cut at the spaces
        return False
    return _head_the_labels(corner)


def _head_the_labels(cells: list[str]) -> bool:
    """Tell whether the cells are known headings and one names the rows, as in "day,crew"."""
    known = all(names_the_rows(cell) or role(cell) for cell in cells if cell)
    return known and any(map(names_the_rows, cells))


def _join_split_headers(lines: list[Line]) -> list[Line]:
    """Join the two header lines that pandas writes: "job,,dig,mow" above "crew,day,,"."""
    joined = lines[:1]
    for at, line in enumerate(lines[1:], 1):
        above = joined[-1]
        width = len(line.cells)
        below = lines[min(at + 1, len(lines) - 1)]
        if (
            width < len(above.cells) == len(below.cells)
            and all(below.numeric[width:])
            and _head_the_labels(line.cells)
            and all(role(cell) for cell in above.cells[:width] if cell)
        ):
            cells = line.cells + above.cells[width:]
            joined[-1] = Line(above.number, cells, line.numeric + above.numeric[width:])
        else:
            joined.append(line)
    return joined
