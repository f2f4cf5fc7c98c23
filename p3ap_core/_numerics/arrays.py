"""Arithmetic on cost arrays that neither overflows nor rounds integers."""

import math
from decimal import Decimal
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Number = int | float


def has_forbidden_cell(array: Array) -> bool:
    """Whether some cell is forbidden."""
    return array.dtype.kind == "f" and bool(array.max() == np.inf)


def allowed_cells(array: Array) -> Array:
    """Which cells are not forbidden."""
    return array != np.inf if array.dtype.kind == "f" else np.ones(array.shape, bool)


def widen(array: Array, terms: int) -> Array:
    """Return `array` in a type that holds any signed sum of `terms` of its entries.

    >>> widen(np.array([2**62]), terms=4).dtype
    dtype('O')
    """
    if array.dtype.kind == "f":
        return array.astype(np.promote_types(array.dtype, np.float64), copy=False)
    return array.astype(
        np.int64 if largest_magnitude(array) * terms < 2**63 else object, copy=False
    )


def largest_magnitude(array: Array) -> Number:
    """The largest absolute value, as a Python number."""
    convert = float if array.dtype.kind == "f" else int
    return max(convert(array.max()), -convert(array.min()))


def exact_sum(array: Array) -> Number:
    """The sum: exact for integers, correctly rounded for floats."""
    values = array.ravel().tolist()
    return math.fsum(values) if array.dtype.kind == "f" else sum(values)


def is_whole(array: Array) -> bool:
    """Whether the entries are integers, or floats that hold small integers without rounding."""
    if array.dtype.kind != "f":
        return True
    exact_up_to = 2 ** (np.finfo(array.dtype).nmant + 1)
    if not (array == np.rint(array)).all():
        return False
    return largest_magnitude(np.where(allowed_cells(array), array, 0)) < exact_up_to


def format_number(number: Number) -> str:
    """Write a number in full. `str` refuses integers of more than 4300 digits."""
    return repr(float(number)) if isinstance(number, float) else str(Decimal(int(number)))


def format_index(index: Any) -> str:
    """Write a NumPy index as the learner counts it.

    >>> format_index((0, 2))
    '(1, 3)'
    """
    return "(" + ", ".join(str(position + 1) for position in index) + ")"


def as_floats_up_to_scale(array: Array) -> Array:
    """The entries as floats. Integers past the largest float are first divided by a power of 2."""
    if array.dtype == object:
        array = array >> max(0, int(largest_magnitude(array)).bit_length() - 900)
    return array.astype(float)
