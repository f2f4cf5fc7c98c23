"""Choose the reader for the lines: a long or a pivot table, numbers under sizes, or layers."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain

from ..instance import UNCLEAR_COLUMNS, Layer
from .headings import mark_headers, note_gains
from .lines import Line, is_word
from .long_table import find_header, read_long_table
from .pivot import find_pivot
from .sizes import read_under_sizes
from .table import read_table

_HEAD_CELLS = 40_000  # a long table is recognised by this many cells, and the rest is streamed


def read_layers(lines: Iterable[Line], separator: str, notes: list[str]) -> list[Layer]:
    """Read the days in the lines of a text or a sheet, and add to `notes` how they were read."""
    rest = iter(lines)
    head = _take_head(rest)
    marked = mark_headers(head)
    at = find_header(marked, separator)
    if at is not None:
        note_gains((line.text for line in marked[:at]), notes)
        return _read_long_or_square(marked, at, rest, separator, notes)
    if tail := list(rest):
        marked = mark_headers(head + tail)
    if pivot := find_pivot(marked, notes):
        header, body, columns = pivot
        return read_long_table(header, body, separator, notes, columns)
    try:
        return read_under_sizes(marked, separator, notes) or read_table(marked, separator, notes)
    except ValueError:
        if _has_one_cost_a_line(marked):
            raise ValueError(UNCLEAR_COLUMNS) from None
        raise


def _read_long_or_square(
    head: list[Line], at: int, rest: Iterator[Line], separator: str, notes: list[str]
) -> list[Layer]:
    """Read a long table with its header at `at`, unless the headings prove to be jobs."""
    first_note = len(notes)
    try:
        return read_long_table(head[at], chain(head[at + 1 :], rest), separator, notes)
    except ValueError:
        row = head[at + 1]
        if (
            row.label_width != 1
            or len(row.values) < 2
            or len(head) >= _HEAD_CELLS // len(row.cells)
        ):
            raise
        own_notes = [f"Took the headings of line {head[at].number} as jobs."]
        with suppress(ValueError):
            layers = read_table(head, separator, own_notes)
            if len(set(layers[0].crews)) == len(layers[0].rows):
                notes[first_note:] = own_notes
                return layers
        raise


def _take_head(lines: Iterator[Line]) -> list[Line]:
    head = []
    cells = 0
    for line in lines:
        head.append(line)
        cells += len(line.cells)
        if cells > _HEAD_CELLS:
            break
    return head


def _has_one_cost_a_line(lines: list[Line]) -> bool:
    """Tell whether each line below the first holds two names or more, and ends in one number."""
    return len(lines) > 3 and all(
        line.numeric[-2:] == [False, True] and sum(map(is_word, line.cells)) > 1
        for line in lines[1:]
    )
