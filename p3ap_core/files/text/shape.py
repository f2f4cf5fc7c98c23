"""Check that the rows of costs make whole square layers, and say what is wrong if they do not.

`taken` is the part of an error message that says what was taken as the crews and the jobs.
"""

import math
from collections import Counter

from ..instance import HOW_TO_NAME, HOW_TO_PAD, UNCLEAR_COLUMNS, not_square
from ..names import normalize_name
from .labels import counts_up, day_column
from .lines import Line
from .rows import Headings

_HOW_TO_NUMBER = " If numbers label the rows or columns, put an empty cell at their corner."


def require_square(
    rows: list[Line], labels: list[str], headings: Headings, n: int, taken: str
) -> None:
    """Refuse a table whose first day has more or fewer crews than the n jobs."""
    if any(labels) and not all(labels):
        raise ValueError(f"Line {rows[labels.index('')].number} has no label, but other rows do.")
    first_heading = min((top for top in headings if top), default=len(rows))
    height = n if day_column(rows, n) else first_heading
    names = [normalize_name(label) for label in labels[:height]]
    different = len(set(names))
    repeats = different > 1 and len(set(names[:different])) == different
    evenly = len(set(Counter(names).values())) == 1
    if repeats and evenly and different != n and height > min(n, different):
        raise not_square(different, n, taken)
    if height < n and len(rows) == height:
        hint = _HOW_TO_NUMBER if counts_up([row.values[0] for row in rows]) and height > 1 else ""
        raise not_square(height, n, taken + hint)


def note_other_readings(rows: list[Line], headings: Headings, n: int, notes: list[str]) -> None:
    """Add a note if rows without labels look like a long table, or like days of another size.

    Without a header they may have been written by `save_costs`, so then they are never refused.
    """
    keys = [tuple(row.values[:-1]) for row in rows]
    sizes = [len(set(column)) for column in zip(*keys, strict=True)]
    if n in (3, 4) and len(set(keys)) == len(rows) == math.prod(sizes) > 4:
        if any(len(line.cells) == n for line in headings.get(0, [])):
            raise ValueError(UNCLEAR_COLUMNS)
        notes.append(f"Read as {len(rows) // n} layers of {n} rows. {HOW_TO_NAME}")
    gaps = [at for at in range(1, len(rows)) if rows[at].number > rows[at - 1].number + 1]
    group = gaps[0] if gaps else n
    if group not in (1, n) and [*gaps, len(rows)] == list(range(group, len(rows) + 1, group)):
        notes.append(f"Rows stand in groups of {group}, but a day takes {n} of them.")


def require_whole_layers(rows: list[Line], headings: Headings, n: int, taken: str) -> None:
    """Refuse rows that do not make whole layers, and text that stands inside a layer."""
    for above, lines in headings.items():
        where = f"Line {lines[0].number} ({' '.join(lines[0].cells)!r:.40})"
        if above % n:
            raise ValueError(
                f"{where} is not a row of {n} numbers, but the layer above it has only "
                f"{above % n} of its {n} rows. {taken} Is a row or a column missing? {HOW_TO_PAD}"
            )
        cell_patterns = Counter(line.numberlike for line in lines if len(line.cells) > 1)
        if above == len(rows) or max(cell_patterns.values(), default=0) >= max(n, 2):
            raise ValueError(f"{where} is neither a row of {n} numbers nor the title of a layer.")
    if len(rows) % n:
        require_few_layers(rows[0], len(rows), n, taken)
    if left_over := len(rows) % n:
        skipped = [line.number for lines in headings.values() for line in lines]
        note = f" Line {skipped[-1]} was read as a heading." if skipped else ""
        first_column = [row.values[0] for row in rows[: n - 1]]
        if counts_up(rows[0].values) or (n > 2 and counts_up(first_column)):
            note += _HOW_TO_NUMBER
        raise ValueError(
            f"The table is not square: rows have {n} numbers, so a layer needs {n} rows, but the "
            f"layer from line {rows[-left_over].number} on has {left_over}.{note} {taken} "
            f"{HOW_TO_PAD}"
        )


def require_few_layers(first: Line, count: int, n: int, taken: str) -> None:
    """Refuse `count` rows, of which `first` is the first, if they make more than n layers."""
    if count > n * n:
        raise ValueError(
            f"Line {first.number} has n = {n} numbers, but there are {count} rows: more "
            f"than n layers. {taken} Is a column missing? {HOW_TO_NAME} Or the table is not "
            f"square. {HOW_TO_PAD}"
        )
