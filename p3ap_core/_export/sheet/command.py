"""Carry out `p3ap sheet`, and tell the lecturer what was read and written."""

from collections.abc import Collection, Iterator
from pathlib import Path

from .build import write_class_sheets, write_sheet
from .names import load_names
from .secret import SHORT_SECRET, new_secret


def make_sheets(
    folder: Path,
    seed: int | None,
    students: Path | None,
    secret: str | None,
    numbers: Collection[int] | None,
) -> Iterator[str]:
    """Write the pages that these options ask for, and yield the lines to print meanwhile."""
    replaced: list[str] = []
    if students is None:
        yield from map(str, write_sheet(folder, seed or 0, numbers, replaced))
        yield from replaced
        return
    notes: list[str] = []
    names = load_names(students, notes)
    yield from notes
    yield f"Read {len(names)} name{'' if len(names) == 1 else 's'} from {students}:"
    yield from (f"{place}. {name}" for place, name in enumerate(names, 1))
    word = new_secret() if secret is None else secret
    yield from map(str, write_class_sheets(folder, names, word, numbers, replaced))
    yield from replaced
    if secret is None:
        yield f"The secret is {word}"
        yield "It is stored nowhere. Keep it, and pass it as --secret to get these sheets again."
    elif len(secret) < SHORT_SECRET:
        yield "A student may guess so short a secret. Leave out --secret to get a safe one."
