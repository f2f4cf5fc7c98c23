"""Calculate with decimals as they are written, so that 0.1 + 0.2 ties with 0.3."""

import math
from fractions import Fraction

import numpy as np

from .arrays import Array, Number, widen


def as_multiples(array: Array) -> tuple[Array, int | Fraction]:
    """Integers, and the unit of which the entries are these multiples. Integers have the unit 1.

    A float counts as its first 15 significant digits, since further ones come from rounding.

    >>> integers, unit = as_multiples(np.array([0.1 + 0.2, 2.5]))
    >>> integers.tolist(), unit
    ([3, 25], Fraction(1, 10))
    """
    if array.dtype.kind != "f":
        return array, 1
    # Going through str keeps a 32-bit 0.1 at 0.1.
    written = [Fraction(f"{float(str(entry)):.15g}") for entry in array.ravel()]
    scale = math.lcm(*(entry.denominator for entry in written))
    integers = np.array([int(entry * scale) for entry in written], object)
    return widen(integers.reshape(array.shape), terms=1), Fraction(1, scale)


def from_multiples(integers: Array, unit: int | Fraction) -> Array:
    """The inverse of `as_multiples`, which rounds each entry only once."""
    if not isinstance(unit, Fraction):
        return integers
    return (integers.astype(object) * unit).astype(float)


def add_integers(array: Array, amounts: Array) -> Array:
    """A new array with whole amounts added. An entry whose amount is 0 stays exactly as it is.

    >>> add_integers(np.array([1.1, 2.5]), np.array([-1, 0])).tolist()
    [0.1, 2.5]
    """
    integers, unit = as_multiples(array)
    sums = integers.astype(object) + amounts.astype(object) * int(1 / unit)
    return np.where(amounts == 0, array, from_multiples(widen(sums, terms=1), unit))


def written_sum(array: Array) -> Fraction:
    """The exact sum of the entries as they are written.

    >>> written_sum(np.array([0.1, 0.2]))
    Fraction(3, 10)
    """
    integers, unit = as_multiples(array)
    return Fraction(sum(integers.ravel().tolist())) * unit


def as_number(value: int | Fraction) -> Number:
    """An integer if the value is whole, and otherwise the nearest float."""
    return int(value) if value.denominator == 1 else float(value)
