"""Load a cost file: recognise its format and encoding by the content, and call its reader."""

import codecs
import io
import json
import logging
import math
import os
import re
from pathlib import Path
from tokenize import TokenError

import numpy as np

from .._numerics import limits
from .._numerics.arrays import Array, format_number
from .._numerics.validation import as_costs
from .instance import Instance
from .names import match_layers
from .text.layouts import read_layers
from .text.lines import Line, make_line, split_lines
from .text.numerals import TypedNumber, is_infinity, parse_integer
from .workbook import read_workbook

# An object, a list, or either under a comment. A title such as "[Monday]" does not match.
_JSON_START = re.compile(r"\s*(\{|\[\s*[-\[\]{\d]|/[/*].*\n\s*[\[{])")
_BYTE_ORDER_MARKS = (  # UTF-32 first: its mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def load_costs(path: str | os.PathLike[str]) -> Array:
    r"""Read a cost array from a text, .xlsx, JSON or .npy file.

    The format is recognised by the content, not by the suffix; docs/file-format.md describes each
    one. Whatever the reader guesses or leaves out is logged as a warning to the logger "p3ap_core".

    Parameters
    ----------
    path : str or path-like
        The file to read.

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
    instance = load_instance(path)
    for note in instance.notes:
        logging.getLogger("p3ap_core").warning("%s: %s", Path(path).name, note)
    return instance.costs


def load_instance(path: str | os.PathLike[str]) -> Instance:
    """Read the costs in a file, with their names."""
    require_size(Path(path).stat().st_size)
    with open(path, "rb") as file:
        return read_instance(file.read(limits.FILE_BYTES + 1))


def read_instance(content: bytes | str) -> Instance:
    """Read the costs and their names from a file's content, or from pasted text.

    >>> read_instance(",dig,weld\\nAnn,1,2\\nBo,3,4").crews
    ('Ann', 'Bo')
    """
    require_size(len(content))
    notes: list[str] = []
    try:
        return _read_any_format(content, notes)
    except ValueError as error:
        # What was left out may be the cause, as when a crew is called "All".
        left_out = [note for note in dict.fromkeys(notes) if "left out" in note.lower()]
        message = " ".join([str(error), *left_out[:4]])
        if "Left out the column" in message or "Left out the row" in message:
            message += " If that is a job or a crew, give it another name."
        raise ValueError(message) from None


def _read_any_format(content: bytes | str, notes: list[str]) -> Instance:
    if isinstance(content, bytes) and content.startswith(np.lib.format.MAGIC_PREFIX):
        return Instance(as_costs(_read_npy(content)))
    if isinstance(content, bytes) and content.startswith(b"PK\x03\x04"):  # .xlsx is a zip file
        return match_layers(read_workbook(content, notes), notes)
    text = content if isinstance(content, str) else _decode(content)
    # Remove byte order marks, the end-of-file character of DOS, and Markdown's code fences.
    text = re.sub(r"(?m)^```\w*", "", text.replace("\ufeff", "").rstrip("\x1a"))
    if "\0" in text:
        raise ValueError("This file holds NUL bytes: it is not text, .xlsx, JSON or .npy.")
    if _JSON_START.match(text):
        data = _parse_json(text)
        if isinstance(data, list) and data and all(isinstance(item, dict) for item in data):
            return match_layers(read_layers(_record_lines(data), "\t", notes), notes)
        return Instance(as_costs(np.array(_json_layers(data), object).transpose(1, 2, 0)))
    return match_layers(read_layers(*split_lines(text), notes), notes)


def require_size(size: int) -> None:
    """Refuse a file of `size` bytes if that is past the limit."""
    if size > limits.FILE_BYTES:
        raise ValueError(
            f"The file has {size:,} bytes, past the limit of {limits.FILE_BYTES:,}. Build the "
            "array in Python, or use np.save and np.load."
        )


def _decode(content: bytes) -> str:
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


def _parse_json(text: str) -> object:
    try:
        return json.loads(
            text, parse_int=parse_integer, parse_float=_parse_float, object_pairs_hook=_parse_object
        )
    except json.JSONDecodeError as error:
        raise ValueError(f"Line {error.lineno} is not valid JSON: {error.msg}.") from None
    except RecursionError:
        raise ValueError("The JSON is nested too deeply to be a list of layers.") from None


def _record_lines(records: list[dict[str, object]]) -> list[Line]:
    """Write JSON records as a table. The keys are its header, and record 1 is its line 1."""
    keys = list(dict.fromkeys(key for record in records for key in record))
    require_size(len(keys) * len(records))
    rows = [keys, *([_record_cell(record.get(key)) for key in keys] for record in records)]
    lines = [make_line(number, cells) for number, cells in enumerate(rows)]
    return [line for line in lines if line.cells]


def _record_cell(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return TypedNumber(format_number(value))
    return "" if value is None else str(value)


def _json_layers(data: object) -> list:
    """Return the JSON's layers, after checking that each is an n x n list of numbers."""
    layers = data.get("layers") if isinstance(data, dict) else data
    if not isinstance(layers, list) or not layers:
        raise ValueError(
            'The JSON must be a list of layers, bare or under "layers", or a list of records.'
        )
    n = len(layers[0]) if isinstance(layers[0], list) else 0
    for k, layer in enumerate(layers, 1):
        if not (isinstance(layer, list) and layer and all(isinstance(r, list) for r in layer)):
            raise ValueError(f"Layer {k} is not a list of rows; one layer is [[[1, 2], [3, 4]]].")
        if len(layer) != n:
            raise ValueError(f"Layer {k} has {len(layer)} rows, but layer 1 has {n}.")
        for i, row in enumerate(layer, 1):
            if len(row) != n:
                raise ValueError(f"Row {i} of layer {k} has {len(row)} entries, not n = {n}.")
            row[:] = [math.inf if type(v) is str and is_infinity(v) else v for v in row]
            if wrong := [value for value in row if type(value) not in (int, float, bool)]:
                raise ValueError(f"Row {i} of layer {k} holds {wrong[0]!r:.40}, not a number.")
    return layers


def _parse_float(text: str) -> float:
    number = float(text)
    if math.isinf(number):  # an overflow must not be mistaken for a forbidden cell
        raise ValueError(f"{text:.40} is too large for a decimal; write its digits.")
    return number


def _parse_object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if sum(key == "layers" for key, _ in pairs) > 1:
        raise ValueError('The JSON has "layers" twice.')
    return dict(pairs)
