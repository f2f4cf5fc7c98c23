"""Read JSON: a list of layers, or a list of records that make a long table."""

import json
import math
import re

import numpy as np

from .._numerics import limits
from .._numerics.arrays import format_number
from .._numerics.validation import as_costs
from .instance import Instance
from .names import match_layers
from .screening import Sizes, require_room
from .text.layouts import read_layers
from .text.lines import Line, make_line
from .text.numerals import TypedNumber, is_infinity, parse_integer

# An object, a list, or either under a comment. A title such as "[Monday]" does not match.
JSON_START = re.compile(r"\s*(\{|\[\s*[-\[\]{\d]|/[/*].*\n\s*[\[{])")


def read_json(text: str, notes: list[str], largest: Sizes | None) -> Instance:
    """Read the costs, and the names if the text is a list of records."""
    is_records = re.match(r"\s*\[\s*\{", text)
    require_room(text.count("{" if is_records else ","), largest)
    data = _parse_json(text)
    if isinstance(data, list) and data and all(isinstance(item, dict) for item in data):
        return match_layers(read_layers(_record_lines(data), "\t", notes), notes)
    return Instance(as_costs(np.array(_json_layers(data), object).transpose(1, 2, 0)))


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
    if len(keys) * len(records) > limits.FILE_BYTES:
        raise ValueError(
            f"As a table, the records are past the limit of {limits.FILE_BYTES:,} cells."
        )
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
