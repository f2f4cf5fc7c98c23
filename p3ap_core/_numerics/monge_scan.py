"""How the Monge test runs on a machine: a few rows at a time, and with care for floats.

The *excess* of a 2 x 2 submatrix is its diagonal minus its antidiagonal; see `monge.excess`.
"""

from collections.abc import Callable, Iterator

import numpy as np

from .arrays import Array, Number, widen

_RELATIVE_TOLERANCE = 1e-12
_SLAB_ENTRIES = 50_000  # a slab of rows and its differences stay in the processor's cache

# The NumPy index of a 2 x 2 submatrix's top left cell, and its excess.
Excesses = Iterator[tuple[tuple[int, ...], Number]]


def positive_excesses(array: Array, excess_of: Callable[[Array], Array]) -> Excesses:
    """The adjacent 2 x 2 submatrices of the first two axes whose excess is positive, row by row."""
    height = max(1, _SLAB_ENTRIES // array[0].size)
    for top in range(0, len(array) - 1, height):
        excesses = excess_of(array[top : top + height + 1])
        if excesses.max(initial=0) > 0:
            for i, *rest in np.argwhere(excesses > 0).tolist():
                yield (top + i, *rest), excesses.item(i, *rest)


def float_excess(array: Array) -> Array:
    """The excesses of floats, each with its exact sign: see section 3 of docs/correctness.md.

    A submatrix with a forbidden cell gets an infinite excess.
    """
    wide = widen(array, terms=4)
    with np.errstate(invalid="ignore"):  # inf - inf
        differences = wide[1:] - wide[:-1]
        # Knuth's two-sum recovers what rounding took from each difference.
        recovered_upper = wide[1:] - differences
        errors = (wide[1:] - (differences + recovered_upper)) + (recovered_upper - wide[:-1])
        rounded = np.diff(differences, axis=1)
        excesses = rounded + np.diff(errors, axis=1)
        # Differences that round to two different floats are different, in that order. So if the
        # errors seem to cancel `rounded`, a remainder of its sign was lost in subtracting them.
        np.multiply(rounded, np.finfo(wide.dtype).eps / 4, out=excesses, where=excesses == 0)
    excesses[np.isnan(excesses)] = np.inf
    return excesses


def excesses_beyond_rounding(array: Array) -> Excesses:
    """The positive excesses of a float array that rounding of its entries cannot explain."""
    if _has_large_excess(array):
        return positive_excesses(array, _large_excess)
    if _small_excesses_add_up(array):
        return positive_excesses(array, float_excess)
    return iter(())


def _has_large_excess(array: Array) -> bool:
    return any(positive_excesses(array, _large_excess))


def _large_excess(slab: Array) -> Array:
    """The excesses, with 0 in place of each positive one that is within the tolerance."""
    excesses = float_excess(slab)
    if excesses.max(initial=0) <= 0:
        return excesses
    return np.where(excesses > _tolerance(slab), excesses, 0)


def _small_excesses_add_up(array: Array) -> bool:
    """Whether distant rows and columns break the inequality: every 4th, every 16th, and so on."""
    for power in range(1, max(array.shape[:2]).bit_length() // 2 + 2):
        rows, columns = ([*range(0, size - 1, 4**power), size - 1] for size in array.shape[:2])
        for coarse in (array[rows], array[:, columns], array[rows][:, columns]):
            if _has_large_excess(coarse):
                return True
    return False


def _tolerance(slab: Array) -> Array:
    """The excess that rounding may have given each 2 x 2. Equal neighbours cancel exactly."""
    size = np.abs(np.nan_to_num(widen(slab, terms=1), posinf=0))
    down = np.maximum(size[1:], size[:-1]) * (slab[1:] != slab[:-1])
    across = np.maximum(size[:, 1:], size[:, :-1]) * (slab[:, 1:] != slab[:, :-1])
    counted = np.minimum(np.maximum(down[:, 1:], down[:, :-1]), np.maximum(across[1:], across[:-1]))
    return max(_RELATIVE_TOLERANCE, 4 * float(np.finfo(slab.dtype).eps)) * counted
