"""Load a cost file: recognise its format and encoding by the content, and call its reader."""

from __future__ import annotations

import codecs
import io
import logging
import math
import os
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from tokenize import TokenError

import numpy as np

from .._numerics import limits
from .._numerics.arrays import Array
from .._numerics.validation import as_costs
from .instance import SUSPECT, BadCost, BadShape, Instance
from .json_costs import JSON_START, read_json
from .likeliest import likeliest_cells, offer_cells
from .names import match_layers
from .ranges import Range, Sheets, parse_ranges, read_ranges
from .screening import Sizes, refuse_other_formats, require_room, screen_text
from .sheets import read_sheets
from .text.layouts import read_layers
from .text.lines import split_lines
from .text.plain import read_plain_table
from .workbook import read_workbook

_BYTE_ORDER_MARKS = (  # UTF-32 first: its mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def load_costs(path: str | os.PathLike[str], *, cells: str | Sequence[str] | None = None) -> Array:
    r"""Read a cost array from a text, .xlsx, JSON or .npy file.

    The format is recognised by the content, not by the suffix; docs/file-format.md describes each
    one. Whatever the reader guesses or leaves out is logged as a warning to the logger "p3ap_core".

    Parameters
    ----------
    path : str or path-like
        The file to read.
    cells : str or sequence of str, optional
        Where the costs stand in a table, as a spreadsheet names it: "B2:D4", or "Mon!B2:D4" on the
        sheet Mon. Each range is one day, and several go in a list or between commas. Nothing is
        then guessed, and the rest of the table is ignored, except for names beside a range.

    Returns
    -------
    ndarray of shape (n, n, p)
        The entry ``[i, j, k]`` is the cost of crew i on job j on day k, counted from 0 in the
        order of the file. A forbidden cell is ``inf``.

    Raises
    ------
    ValueError
        If the file is too large or does not hold such an array. The message names the cause.
    OSError
        If the file cannot be opened.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "monday.csv")
    ...     _ = path.write_text(",dig,mow\nAnn,1,3\nBo,5,7\n")
    ...     costs = load_costs(path)
    >>> costs.shape
    (2, 2, 1)
    >>> costs[:, :, 0].tolist()
    [[1, 3], [5, 7]]
    """
    instance = load_instance(path, cells=cells)
    for note in instance.notes:
        logging.getLogger("p3ap_core").warning("%s: %s", Path(path).name, note)
    return instance.costs


def load_instance(
    path: str | os.PathLike[str], *, cells: str | Sequence[str] | None = None
) -> Instance:
    """Read the costs in a file, with their names."""
    require_size(Path(path).stat().st_size)
    with open(path, "rb") as file:
        return read_instance(file.read(limits.FILE_BYTES + 1), cells=cells)


def read_instance(
    content: bytes | str, *, cells: str | Sequence[str] | None = None, largest: Sizes | None = None
) -> Instance:
    """Read the costs and their names from a file's content, or from pasted text.

    `cells` is as in `load_costs`. If the caller can use only instances up to `largest`, a pair
    (n, p), content far past that is refused before it is parsed. The caller checks the exact sizes.

    >>> read_instance(",dig,weld\\nAnn,1,2\\nBo,3,4").crews
    ('Ann', 'Bo')
    """
    require_size(len(content))
    ranges = [] if cells is None else parse_ranges(cells)
    if ranges:
        require_room(len(ranges) * len(ranges[0].rows) ** 2, largest)
        largest = None  # the rest of the file may have any size
    if isinstance(content, str):
        return _read_text(content, ranges, largest)
    if content.startswith(np.lib.format.MAGIC_PREFIX):
        _refuse_ranges(ranges, "A .npy file")
        return Instance(as_costs(_read_npy(content)))
    if content.startswith(b"PK\x03\x04"):  # .xlsx is a zip file
        return _read_xlsx(content, ranges, largest)
    refuse_other_formats(content)
    return _read_text(decode_text(content), ranges, largest)


def _read_xlsx(content: bytes, ranges: list[Range], largest: Sizes | None) -> Instance:
    notes: list[str] = []
    names_sheets = bool(ranges) and bool(ranges[0].sheet)
    sheets = read_sheets(content, notes, largest, hidden_too=names_sheets)
    if ranges and sheets:
        return match_layers(read_ranges(sheets, ranges, "\t"), notes)
    with _explaining_refusals(notes, lambda: sheets):
        return match_layers(read_workbook(sheets, notes), notes)


def _read_text(text: str, ranges: list[Range], largest: Sizes | None) -> Instance:
    # Remove byte order marks, the end-of-file character of DOS, and Markdown's code fences.
    text = text.replace("\ufeff", "").rstrip("\x1a")
    if "```" in text:
        text = re.sub(r"(?m)^```\w*", "", text)
    if "\0" in text:
        raise ValueError("This is not a table: it holds NUL bytes, and is not .xlsx or .npy.")
    notes: list[str] = []
    if JSON_START.match(text):
        _refuse_ranges(ranges, "JSON")
        return read_json(text, notes, largest)
    if ranges:
        lines, separator = split_lines(text, as_sheet=True)
        return match_layers(read_ranges({"": lines}, ranges, separator), notes)
    if largest is not None:
        screen_text(text, largest)
    plain = read_plain_table(text, notes)
    if plain is not None:
        return Instance(as_costs(plain), notes=tuple(notes))
    screen_text(text, None)
    with _explaining_refusals(notes, lambda: {"": split_lines(text, as_sheet=True)[0]}):
        return match_layers(read_layers(*split_lines(text), notes), notes)


@contextmanager
def _explaining_refusals(notes: list[str], sheets: Callable[[], Sheets]) -> Iterator[None]:
    """Add to a refusal of a table's shape what was left out, and the likeliest cells."""
    try:
        yield
    except BadCost as error:
        merged = [note for note in dict.fromkeys(notes) if "under merged cells" in note]
        raise ValueError(" ".join([str(error), *merged[:1]])) from None
    except ValueError as error:
        # What was left out may be the cause, as when a crew is called "All".
        causes = [note for note in notes if "left out" in note.lower() or SUSPECT in note]
        message = " ".join([str(error), *list(dict.fromkeys(causes))[:4]])
        if re.search(r"Left out the (column|row) '[^']*'\.", message):
            message += " If that is a job or a crew, give it another name."
        likeliest = likeliest_cells(sheets())
        refusal = BadShape(f"{message} {offer_cells(likeliest)}")
        refusal.cause = message
        refusal.likeliest = likeliest
        raise refusal from None


def _refuse_ranges(ranges: list[Range], kind: str) -> None:
    if ranges:
        raise ValueError(f"{kind} has no cells to name, such as {ranges[0]}. Read it without them.")


def require_size(size: int) -> None:
    """Refuse a file of `size` bytes if that is past the limit."""
    if size > limits.FILE_BYTES:
        raise ValueError(
            f"The file has {size:,} bytes, past the limit of {limits.FILE_BYTES:,}. Build the "
            "array in Python, or use np.save and np.load."
        )


def decode_text(content: bytes) -> str:
    """Decode text by its byte order mark, or else as UTF-16, UTF-8 or Windows-1252."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError("This is an .xls workbook, or has a password. Save it as plain .xlsx.")
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), "utf-8")
    if encoding == "utf-8" and 4 * content.count(0) > len(content):
        big_endian = content[::2].count(0) > content[1::2].count(0)
        encoding = "utf-16-be" if big_endian else "utf-16-le"
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise ValueError("This file is not text, JSON or .npy, or it is cut short.") from None
        # Windows code pages agree on digits and dashes; they differ only inside labels.
        return content.decode("cp1252", errors="replace")


def _read_npy(content: bytes) -> Array:
    """Check the header before loading, so that a false shape cannot exhaust the memory."""
    file, npy = io.BytesIO(content), np.lib.format
    try:
        first_version = npy.read_magic(file) == (1, 0)
        header = npy.read_array_header_1_0 if first_version else npy.read_array_header_2_0
        shape, _, dtype = header(file)
        if dtype.hasobject:
            raise ValueError("it holds pickled Python objects. Save such costs as JSON or CSV")
        if math.prod(shape) * dtype.itemsize > len(content):
            raise ValueError(f"it is too short for its shape {shape}")
        return np.load(io.BytesIO(content), allow_pickle=False)
    except (ValueError, SyntaxError, TokenError) as error:
        raise ValueError(f"Cannot read this .npy file: {error}.") from None
