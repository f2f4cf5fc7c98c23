"""Decimals as they are written, so that 0.1 + 0.2 ties with 0.3."""

import math
from fractions import Fraction

import numpy as np

from .arrays import Array, Number, widen


def as_written_integers(values: Array) -> tuple[Array, Fraction]:
    """Integers and a unit whose product is `values` as they are written. They must be finite."""
    if values.dtype.kind != "f":
        return values, Fraction(1)
    written = [Fraction(str(value)) for value in values.ravel()]
    scale = math.lcm(*(value.denominator for value in written))
    integers = np.array([int(value * scale) for value in written], object)
    return widen(integers.reshape(values.shape), terms=1), Fraction(1, scale)


def written_sum(values: Array) -> Fraction:
    """The exact sum of `values` as they are written."""
    integers, unit = as_written_integers(values)
    return sum(integers.ravel().tolist()) * unit


def as_number(value: Fraction) -> Number:
    """An integer if the value is whole, and otherwise the nearest float."""
    return int(value) if value.denominator == 1 else float(value)
