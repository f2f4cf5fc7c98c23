"""Read square layers that stand one under another, among titles, headers and labels.

The reader first separates the headings and labels from the costs, and only then checks the shape.
Throughout, `top` is the place of a layer's first row among the rows.
"""

import re
from bisect import bisect_left
from contextlib import suppress
from itertools import pairwise

from ..extra_layers import leave_out_extra_layers
from ..instance import SUSPECT, BadCost, Layer, what_was_taken
from ..names import normalize_name
from .headings import (
    is_identifier,
    is_total,
    look_like_identifiers,
    names_the_rows,
    note_gains,
    role,
)
from .labels import (
    column_names,
    counts_up,
    day_column,
    day_names,
    label_pattern,
    row_names,
    set_text_aside,
)
from .lines import Line
from .margins import leave_out_margins
from .numerals import parse_rows
from .rows import Headings, leave_out_spacers, rows_and_headings, wrong_length
from .shape import note_other_readings, require_few_layers, require_square, require_whole_layers
from .totals import Doubt, Headers, leave_out_named_columns, leave_out_named_rows, names_no_costs

_ROW_NUMBERS = re.compile(r"|#|n[or]?\.?|index|unnamed: 0|(row|line) ?#?", re.IGNORECASE)


def read_table(lines: list[Line], separator: str, notes: list[str]) -> list[Layer]:
    """Read the layers of a table that has a row for each crew and a column for each job.

    A crew may be called "All", and a job "Check ID". So if the table is not square without such
    rows and columns, it is read again with them, unless their numbers show that they are no costs.
    """
    first_note = len(notes)
    try:
        return _read_doubting(lambda name: False, lines, separator, notes)
    except BadCost:
        raise
    except ValueError:
        if not any(note.startswith(("Left out the row", "Left out the column")) for note in notes):
            raise
        for doubted in (is_identifier, names_no_costs):
            own_notes: list[str] = []
            with suppress(ValueError):
                layers = _read_doubting(doubted, lines, separator, own_notes)
                if not any(note.startswith(SUSPECT) for note in own_notes):
                    notes[first_note:] = own_notes
                    return layers
        raise


def _read_doubting(
    doubted: Doubt, lines: list[Line], separator: str, notes: list[str]
) -> list[Layer]:
    # Separate the costs from the text around them.
    lines = set_text_aside(leave_out_spacers(lines, notes), separator)
    rows, headings = rows_and_headings(
        leave_out_named_rows(lines, notes, doubted), separator, notes
    )
    header = headings[0][-1].cells if 0 in headings else []
    index_width = 1 if _rows_are_numbered(rows, header, separator) else 0
    headers, titles = {}, {}
    for top, above in headings.items():
        if top < len(rows):
            headers[top], titles[top] = column_names(above, rows[top], index_width, separator)
    labels = row_names(rows, index_width, headings.get(0, []), notes)
    note_gains((text for texts in titles.values() for text in texts), notes)
    if separator != " " and headers.get(0):
        _note_doubtful_header(headings[0][-1], rows[0], index_width, notes)

    # Parse the numbers, and leave out the columns and rows that hold no costs.
    cells = [row.values[index_width:] for row in rows]
    cells, headers = leave_out_named_columns(cells, headers, notes, doubted)
    numbered = [(row.number, own) for row, own in zip(rows, cells, strict=True)]
    numbers, units = parse_rows(numbered, separator == ";")
    blocks = _row_blocks(labels, headers)
    kept, n = leave_out_margins(numbers, blocks, labels, headers.get(0, []), notes)
    for at in kept:
        if len(numbers[at]) < n:
            raise wrong_length(rows[at], rows[0])
    rows, labels = [rows[at] for at in kept], [labels[at] for at in kept]
    numbers = [numbers[at][:n] for at in kept]
    headings = {bisect_left(kept, top): above for top, above in headings.items()}
    headers = {bisect_left(kept, top): names[:n] for top, names in headers.items()}
    titles = {bisect_left(kept, top): texts for top, texts in titles.items()}

    # Check that whole square layers remain.
    if _labels_are_an_index(labels, header, headings, n):
        notes.append(f"Read the {len(rows)} numbered rows as days of {n} crews each.")
        labels = [""] * len(rows)
    taken = what_was_taken(labels, headers.get(0, []))
    if labels[0] and headers.get(0):
        taken += _advice_on_header(headings[0][-1], labels[0], notes)
    elif labels[0]:
        taken += _advice_on_first_row(rows[0], labels[0], cells[0], notes)
    require_square(rows, labels, headings, n, taken)
    require_whole_layers(rows, headings, n, taken)
    if not any(labels):
        note_other_readings(rows, headings, n, notes)

    # Cut the rows into layers. A layer without a header has the jobs of the one above it.
    tops = range(0, len(rows), n)
    days = day_names([titles.get(top, []) for top in tops])
    if not index_width and day_column(rows, n) and _names_repeat(rows, n):
        days = day_column(rows, n)
        labels = [row.cells[row.label_width - 1] for row in rows]
    layers = []
    jobs: list[str] = []
    for top, day in zip(tops, days, strict=True):
        jobs = headers.get(top) or jobs
        crews = labels[top : top + n] if any(labels) else []
        where = f"the layer from line {rows[top].number}"
        layers.append(Layer(where, numbers[top : top + n], crews, jobs, day, units))
    layers = _without_extra_layers(layers, notes)
    require_few_layers(rows[0], n * len(layers), n, taken)
    return layers


def _without_extra_layers(layers: list[Layer], notes: list[str]) -> list[Layer]:
    days = [layer for layer in layers if not is_total(layer.day)] or layers
    if len(days) < len(layers):
        notes.append("Left out the layer of totals.")
    return leave_out_extra_layers(days, notes)


def _names_repeat(rows: list[Line], n: int) -> bool:
    """Tell whether the last cells of the labels hold n names, and so are the crews."""
    return len({normalize_name(row.cells[row.label_width - 1]) for row in rows}) <= n


def _row_blocks(labels: list[str], headers: Headers) -> list[range]:
    """Cut the rows into blocks. One ends at a heading, and where its first label comes again."""
    names = list(map(normalize_name, labels))
    tops = [0]
    for at in range(1, len(names)):
        if at in headers or (names[at] and names[at] == names[tops[-1]] != names[at - 1]):
            tops.append(at)
    return [range(top, end) for top, end in pairwise([*tops, len(names)])]


def _note_doubtful_header(header: Line, row: Line, index_width: int, notes: list[str]) -> None:
    """Add a note wherever a column was, or was not, taken as a job against the look of it."""
    corner = header.cells[0]
    if len(header.cells) == len(row.cells) and not row.label_width:
        if index_width and header.values and not names_the_rows(corner):
            notes.append(f"Took the numbers of line {header.number} and of column 1 as names.")
        elif not index_width and names_the_rows(corner):
            notes.append(
                f"Took the column {corner!r:.40} as a job, since the table is square with it."
            )
    if len(header.cells) < len(row.cells) or row.remark:
        return
    under = row.cells + [""] * (len(header.cells) - len(row.cells))
    first = next(at for at, cell in enumerate(row.cells) if cell)
    for name, cell in zip(header.cells[first:], under[first:], strict=True):
        if name and not cell:
            notes.append(f"Left out the column {name!r:.40}, which holds no costs.")


def _advice_on_header(header: Line, first_crew: str, notes: list[str]) -> str:
    """Say how a line such as "Staff,5,6" was read, since it may be a header or a crew.

    Add a note if it was taken as a crew. If it was taken as the header, return advice for an error.
    """
    corner = header.cells[0]
    if corner and not names_the_rows(corner) and names_the_rows(first_crew):
        notes.append(f"Took line {header.number} as the header, and {first_crew!r:.40} as a crew.")
    may_be_a_crew = names_the_rows(corner) and corner.lower() not in ("name", "crew", "job")
    if header.is_header and may_be_a_crew:
        remedy = f"put a header with an empty first cell above line {header.number}"
        return f" If {corner!r:.40} is a crew, {remedy}."
    return ""


def _advice_on_first_row(row: Line, crew: str, costs: list[str], notes: list[str]) -> str:
    """Return advice for an error, in case the first row is a header. Add a note if it looks so."""
    advice = f"If line {row.number} is a header, leave its first cell empty."
    if len(costs) > 2 and counts_up(costs):
        notes.append(f"Took {crew!r:.40} as a crew, though its costs count up. {advice}")
    elif names_the_rows(crew):
        notes.append(f"Took {crew!r:.40} as a crew, since the table is square with it. {advice}")
    return f" {advice}"


def _rows_are_numbered(rows: list[Line], header: list[str], separator: str) -> bool:
    """Tell whether each row's first number is its label. Counting up is not enough for that."""
    n = len(rows[0].values) - 1
    first = [row.values[0] for row in rows]
    is_headed = n > 1 and len(header) == n + 1 and all(header[1:]) and not rows[0].label_width
    if is_headed and (not header[0] or (separator != " " and _heads_the_crews(header, rows))):
        return True
    if n == 0 or len(rows) % n or (n == 1 and len(rows) > 1):
        return False
    layers = [first[top : top + n] for top in range(0, len(rows), n)]
    if len({row.label for row in rows}) == 1 and rows[0].label:  # "Crew 1 5 6 7", in any order
        in_order = (sorted(layer, key=lambda cell: (len(cell), cell)) for layer in layers)
        return counts_up(first) or all(map(counts_up, in_order))
    if not (counts_up(first) or all(map(counts_up, layers))):
        return False
    named_corner = len(header) == n + 1 and label_pattern(header[0]) != label_pattern(header[1])
    return named_corner or len(header) == n > 1


def _heads_the_crews(header: list[str], rows: list[Line]) -> bool:
    """Tell whether a first heading such as "Driver" stands above crews, rather than above a job."""
    corner, job = header[:2]
    width = sum(not is_total(name) for name in header)
    heights = {width, len(header)}  # of a day, without and with a row of totals
    if width > 1 and any(
        len(rows) % height == 0 for height in heights
    ):  # square with that column, so its numbers decide
        costs = (cost for row in rows[:width] for cost in row.values[1:])
        is_square_without = len(rows) % (width - 1) == 0 and len(rows) <= (width - 1) ** 2
        keys = [row.values[0] for row in rows[:width]]
        if not (is_square_without or look_like_identifiers(keys, costs)):
            return False
    if is_identifier(corner) or role(corner) == "crew" != role(job):
        return True
    return names_the_rows(corner) and not role(corner) and not names_the_rows(job)


def _labels_are_an_index(labels: list[str], header: list[str], headings: Headings, n: int) -> bool:
    """Tell whether the labels count on through the layers, as a data frame's index does."""
    if len(labels) <= n or len(labels) % n:
        return False
    numbers = [re.sub(r"(?i)^(row|line) ?", "", label) for label in labels]
    no_crew_heading = len(header) <= n or bool(_ROW_NUMBERS.fullmatch(header[0]))
    return counts_up(numbers) and (n in headings or no_crew_heading)
