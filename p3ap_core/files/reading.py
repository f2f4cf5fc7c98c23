"""From bytes to a cost array: tell the format and the encoding by the content."""

import codecs
import io
import json
import math
import os
import re
from pathlib import Path
from tokenize import TokenError

import numpy as np

from .. import limits
from ..arrays import Array, as_costs
from .instance import Instance
from .numerals import integer
from .table import read_layers

_MARKS = (  # UTF-32 first: its mark begins with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def load_costs(path: str | os.PathLike[str]) -> Array:
    """Read an (n, n, p) cost array from a text, JSON or .npy file."""
    require_size(Path(path).stat().st_size)
    with open(path, "rb") as file:
        return read_costs(file.read(limits.FILE_BYTES + 1))


def read_costs(content: bytes | str) -> Array:
    """Read a cost array from a file's content, or from pasted text.

    >>> read_costs("Day 1\\n0;1,5\\n2;0")[:, :, 0].tolist()
    [[0.0, 1.5], [2.0, 0.0]]
    """
    require_size(len(content))
    if isinstance(content, bytes) and content.startswith(np.lib.format.MAGIC_PREFIX):
        return as_costs(_read_npy(content))
    text = content if isinstance(content, str) else _decode(content)
    text = re.sub(r"(?m)^```\w*", "", text.replace("\ufeff", "").rstrip("\x1a"))
    if "\0" in text:
        raise ValueError("This file holds NUL bytes: it is not text, JSON or .npy.")
    is_json = re.match(r"\s*(\{|\[\s*[-\[\]\d]|/[/*].*\n\s*[\[{])", text)
    layers = _read_json(text) if is_json else read_layers(text)
    return as_costs(np.array(layers, object).transpose(1, 2, 0))


def load_instance(path: str | os.PathLike[str]) -> Instance:
    return Instance(load_costs(path))


def read_instance(content: bytes | str) -> Instance:
    return Instance(read_costs(content))


def require_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise ValueError(
            f"The file has {size:,} bytes, past the limit of {limits.FILE_BYTES:,}. Build the "
            "array in Python, or use np.save and np.load."
        )


def _decode(content: bytes) -> str:
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise ValueError("This is a workbook or an archive. Save the sheet as CSV instead.")
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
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


def _read_json(text: str) -> list:
    try:
        data = json.loads(text, parse_int=integer, object_pairs_hook=_without_repeated_keys)
    except json.JSONDecodeError as error:
        raise ValueError(f"Line {error.lineno} is not valid JSON: {error.msg}.") from None
    except RecursionError:
        raise ValueError("The JSON is nested too deeply to be a list of layers.") from None
    layers = data.get("layers") if isinstance(data, dict) else data
    if not isinstance(layers, list) or not layers:
        raise ValueError('The JSON must be a non-empty list of layers, bare or under "layers".')
    n = len(layers[0]) if isinstance(layers[0], list) else 0
    for k, layer in enumerate(layers, 1):
        if not (isinstance(layer, list) and layer and all(isinstance(r, list) for r in layer)):
            raise ValueError(f"Layer {k} is not a list of rows; one layer is [[[1, 2], [3, 4]]].")
        if len(layer) != n:
            raise ValueError(f"Layer {k} has {len(layer)} rows, but layer 1 has {n}.")
        for i, row in enumerate(layer, 1):
            if len(row) != n:
                raise ValueError(f"Row {i} of layer {k} has {len(row)} entries, not n = {n}.")
            if wrong := [value for value in row if type(value) not in (int, float, bool)]:
                raise ValueError(f"Row {i} of layer {k} holds {wrong[0]!r:.40}, not a number.")
    return layers


def _without_repeated_keys(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if sum(key == "layers" for key, _ in pairs) > 1:
        raise ValueError('The JSON has "layers" twice.')
    return dict(pairs)
