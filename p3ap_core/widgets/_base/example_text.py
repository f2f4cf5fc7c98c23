"""Write an explorer's example as text, and read it back with the readers of cost files."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..._numerics.arrays import Array, Number, format_number
from ...files import Instance, read_instance
from ...files.instance import SUSPECT, BadShape
from ...files.roster import names
from ...files.text.lines import split_lines
from ...files.text.numerals import parse_rows

_MOST_CHARACTERS = 100_000  # of a small table, such as a rectangle
_NUMBERS_AND_SPACES = re.compile(r"(?m)^[-\d.\t]*\d +[-\d][-\d.\t ]*$")


def write_rows(rows: Iterable[Iterable[Number]], labels: Sequence[str] = ()) -> str:
    r"""Write a table with tabs, so that it can also be copied into a spreadsheet.

    >>> write_rows([[1, 2.5], [3, 4]], "xy")
    'x\t1\t2.5\ny\t3\t4'
    """
    lines = ["\t".join(format_number(entry).removesuffix(".0") for entry in row) for row in rows]
    if labels:
        lines = [f"{label}\t{line}" for label, line in zip(labels, lines, strict=True)]
    return "\n".join(lines)


def write_layers(array: Array) -> str:
    """Write an array of shape (n, n, p) as one titled table for each day."""
    layers = array.transpose(2, 0, 1).tolist()
    return "\n\n".join(f"day {k}\n{write_rows(layer)}" for k, layer in enumerate(layers, 1))


def write_instance(instance: Instance, largest: tuple[int, int]) -> str:
    """Write costs with their names, unless a name such as "Total" would not read back."""
    if not (instance.crews or instance.jobs or instance.days):
        return write_layers(instance.costs)
    crews, jobs, days = names(instance, *instance.costs.shape[1:])
    header = "\t".join(["", *jobs])
    layers = zip(days, instance.costs.transpose(2, 0, 1).tolist(), strict=True)
    text = "\n\n".join(f"{day}\n{header}\n{write_rows(layer, crews)}" for day, layer in layers)
    with suppress(ValueError):
        if np.array_equal(read_layers(text, largest).costs, instance.costs):
            return text
    return write_layers(instance.costs)


def write_sections(**sections: str) -> str:
    """Write several tables, each under its name."""
    return "\n\n".join(f"{name}\n{text}" for name, text in sections.items())


def read_rows(text: str) -> list[list[Number]]:
    """Read rows of numbers, of any lengths. Titles are skipped, and labels if each row has one.

    >>> read_rows("my lists\\nx: 4, 5\\ny: 1, 2.5")
    [[4, 5], [1, 2.5]]
    """
    if len(text) > _MOST_CHARACTERS:
        raise ValueError(f"It is too long, with more than {_MOST_CHARACTERS:,} characters.")
    # Brackets and colons come with a list that is copied from Python or from a lesson.
    plain = re.sub(r"[\[\]()]", " ", re.sub(r"\],\s*\[", "\n", text))
    plain = re.sub(r"(?m)^([^\W\d][^:=\n]*)[:=]", "", plain)
    lines, separator = split_lines(_with_one_separator(plain))
    numbered = [line for line in lines if any(line.numeric)]
    if not numbered:
        raise ValueError("There are no numbers in it.")
    is_labelled = all(line.label for line in numbered)
    for line in numbered:
        start = line.label_width if is_labelled or not line.label else 0
        if not all(line.numeric[start:]):
            place = line.numeric.index(False, start)
            where = f"Line {line.number}, column {place + 1}"
            raise ValueError(f"{where}: {line.cells[place]!r:.40} is not a number.")
    return parse_rows([(line.number, line.values) for line in numbered], separator == ";")[0]


def read_layers(text: str, largest: tuple[int, int], cells: str | None = None) -> Instance:
    """Read an array of shape (n, n, p), in any layout of a cost file.

    Text far past `largest`, a pair (n, p), is refused at once. The caller checks the exact sizes.
    An explorer that has a field for ranges passes its text as `cells`, even if that is empty.
    """
    try:
        instance = read_instance(_with_one_separator(text), cells=cells, largest=largest)
    except BadShape as error:
        if cells is not None:
            raise
        raise ValueError(error.cause) from None
    if instance.crews or instance.jobs:
        return instance
    # Bare numbers are taken as they are, and the picture shows them, so no doubt needs a note.
    return replace(instance, notes=tuple(note for note in instance.notes if SUSPECT not in note))


def read_sections(text: str, *headings: str) -> dict[str, str]:
    """Cut the text at the lines that are one of the headings. What stands above them is named "".

    Each part keeps the empty lines above it, so that an error has the line of the whole text.

    >>> read_sections("1 2\\nCosts:\\n3", "rectangle", "costs")
    {'': '1 2', 'costs': '\\n\\n3'}
    """
    parts: dict[str, list[str]] = {"": []}
    name = ""
    for number, line in enumerate(text.splitlines(), 1):
        heading = line.strip(" \t:,;").lower()
        if heading not in headings:
            parts[name].append(line)
        elif heading in parts:
            raise ValueError(f"Line {number} starts the {heading} a second time.")
        else:
            name = heading
            parts[name] = [""] * number
    return {name: "\n".join(lines) for name, lines in parts.items() if "".join(lines).strip()}


def _with_one_separator(text: str) -> str:
    """Turn tabs into spaces if spaces separate numbers too: no tab can be typed in the box."""
    return text.replace("\t", " ") if _NUMBERS_AND_SPACES.search(text) else text
