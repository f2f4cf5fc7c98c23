"""Read a table of nothing but numbers with NumPy's own reader, which is many times faster.

This is only a shortcut. It gives up wherever the general reader might answer otherwise.
"""

import re
import warnings

import numpy as np

from ..._numerics.arrays import Array
from ..extra_layers import leave_out_extra_layers
from ..instance import Layer
from .margins import leave_out_margins

_PLAIN_BYTES = b"0123456789+-.eEinf,; \t\r\n"
_SMALLEST_N = 5  # a narrower table may be a long table, or have a line of sizes
_LONG_INTEGER = re.compile(r"(?<![\d.])\d{16}")


def read_plain_table(text: str, notes: list[str]) -> Array | None:
    """Return the costs in shape (n, n, p), or None if the general reader must decide."""
    if not text.isascii() or text.encode().translate(None, _PLAIN_BYTES):
        return None
    if ";" in text:
        if "." in text:  # it may stand between thousands
            return None
        text = text.replace(",", ".").replace(";", ",")
    if len(re.findall(r"[^,\s]+", text.lstrip()[:10_000].partition("\n")[0])) < 2:
        return None  # at once, since such a file may have millions of lines
    lines = text.splitlines()
    rows = _numbers([line for line in lines if line.strip()], text)
    if rows is None:
        return None
    n = rows.shape[1]
    tops = _tops_of_groups(lines)
    if n < _SMALLEST_N or len(rows) % n or len(rows) > n * n:
        return None
    if len(tops) < len(rows) and any(top % n for top in tops):
        return None
    _note_suspects(rows.tolist(), n, notes)
    return np.ascontiguousarray(rows.reshape(-1, n, n).transpose(1, 2, 0))


def _numbers(lines: list[str], text: str) -> Array | None:
    """Parse the lines, unless that fails, rounds an integer or overflows."""
    has_decimals = any(letter in text for letter in ".eEi")
    separator = next((mark for mark in ",\t" if mark in text), None)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")  # older NumPy only warns of an integer that overflows
            dtype = np.float64 if has_decimals else np.int64
            rows = np.loadtxt(lines, dtype, delimiter=separator, ndmin=2)
    except (ValueError, OverflowError, Warning):
        return None
    if has_decimals:
        forbidden = rows == np.inf
        if forbidden.sum() != text.count("inf") or rows.min() == -np.inf:
            return None
        if np.abs(rows[~forbidden]).max(initial=0) >= 2**53 and _LONG_INTEGER.search(text):
            return None
    return rows


def _tops_of_groups(lines: list[str]) -> set[int]:
    """Return, for each empty line, the number of rows above it."""
    tops = set()
    rows = 0
    for line in lines:
        if line.strip():
            rows += 1
        else:
            tops.add(rows)
    return tops


def _note_suspects(rows: list[list[float]], n: int, notes: list[str]) -> None:
    """Add the notes on margins and plans. Nothing is ever left out of a table without names."""
    days = [range(top, top + n) for top in range(0, len(rows), n)]
    leave_out_margins(rows, days, [""] * len(rows), [], notes)
    layers = [Layer(f"layer {k}", rows[day[0] : day.stop], [], []) for k, day in enumerate(days, 1)]
    leave_out_extra_layers(layers, notes)
