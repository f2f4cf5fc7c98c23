"""Check the weights or the matrix that a learner brings to an explorer."""

import numpy as np
from numpy.typing import ArrayLike

from ..._numerics.arrays import Array, format_index, is_whole, widen
from ..._numerics.decimals import as_multiples, from_multiples
from ..._numerics.validation import as_numbers, as_sizes
from ...generators import distribution_array

_MOST_DIGITS = 250  # so that every sum of entries is in the range of a float


def own_numbers(values: ArrayLike, name: str) -> Array:
    """A copy with finite entries: exact integers if all are whole, and otherwise 64-bit floats."""
    array = as_numbers(values, name)
    if is_whole(array):
        array = np.array([int(entry) for entry in array.flat], object).reshape(array.shape)
    else:
        array = array.astype(str).astype(float)  # so that a 32-bit 0.1 stays 0.1
    if array.ndim == 0:
        raise ValueError(f"Expected {name} to have rows and columns, not a single number.")
    too_long = np.argwhere(abs(array) >= 10**_MOST_DIGITS)
    if len(too_long):
        raise ValueError(
            f"The entry at {format_index(too_long[0])} of {name} is too large: this explorer takes "
            f"numbers of up to {_MOST_DIGITS} digits."
        )
    return widen(array, terms=1)


def own_weights(values: ArrayLike, largest: tuple[int, int]) -> Array:
    """A checked copy of weights of shape (n, n, p), up to `largest`. A matrix is one layer."""
    weights = own_numbers(values, "the weights")
    shape = weights.shape
    if weights.ndim not in (2, 3) or shape[0] != shape[1]:
        layers_first = weights.ndim == 3 and shape[1] == shape[2]
        hint = " If the layers come first, use np.moveaxis(weights, 0, -1)." if layers_first else ""
        raise ValueError(f"The weights must have shape (n, n, p), not {shape}.{hint}")
    weights = np.atleast_3d(weights)
    n, p = as_sizes(*weights.shape[1:])
    if n > largest[0] or p > largest[1]:
        raise ValueError(
            f"This explorer shows weights up to n = {largest[0]} and p = {largest[1]}, not n = {n} "
            f"and p = {p}. For more, call distribution_array and solve."
        )
    if weights.min() < 0:
        place = format_index(np.argwhere(weights < 0)[0])
        raise ValueError(f"The weight at {place} is negative; every weight must be 0 or more.")
    return weights


def costs_of(weights: Array) -> Array:
    """The distribution array, in which decimals are summed as they are written.

    >>> costs_of(np.array([[0.1, 0.2]])).tolist()
    [[-0.1, -0.3]]
    """
    integers, unit = as_multiples(weights)
    return from_multiples(distribution_array(integers), unit)
