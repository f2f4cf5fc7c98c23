"""Input validation: turn what a user passes into integers and arrays, or say what is wrong."""

import operator
import reprlib
from collections.abc import Mapping, Sequence, Set
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import limits
from .arrays import Array, format_index, largest_magnitude, widen


def as_integer(value: Any, name: str, least: int = 1, most: int | None = None) -> int:
    """Return `value` as a Python integer in the given range, or say what is wrong with it."""
    try:
        number = None if isinstance(value, bool) else operator.index(value)
    except TypeError:
        number = None
    if number is None:
        raise TypeError(f"{name} must be a whole number, not {value!r}.")
    if number < least or (most is not None and number > most):
        span = f"at least {least}" if most is None else f"between {least} and {most}"
        hint = " Counting starts at 1, as in the paper." if (number, least) == (0, 1) else ""
        raise ValueError(f"{name} must be {span}, not {number}.{hint}")
    return number


def as_items(values: Any, name: str, form: str, length: int | None = None) -> list[Any]:
    """Return the items of a list or other iterable, or say that `name` must have this `form`.

    With a `length`, the items are the parts of a tuple, so they must also have an order.
    """
    items = list(values) if np.iterable(values) and not isinstance(values, str) else None
    if items is None or (length and (len(items) != length or isinstance(values, Set | Mapping))):
        error = ValueError if length else TypeError
        raise error(f"{name} must be {form}, not {reprlib.repr(values)}.")
    return items


def as_sizes(n: int, p: int) -> tuple[int, int]:
    """Check that an instance can have n rows and p layers."""
    n = as_integer(n, "n")
    p = as_integer(p, "p")
    if p > n:
        raise ValueError(f"p = {p} is above n = {n}: at most n permutations can be disjoint.")
    return n, p


def as_numbers(values: ArrayLike, name: str, *, check: bool = True, inf: bool = False) -> Array:
    """Return a non-empty array of real numbers. It may be the caller's own: never write it.

    With ``check=False`` the entries of a NumPy array are not read. With `inf`, +∞ is allowed.
    """
    if np.ma.is_masked(values):
        raise _masked(name)
    if isinstance(values, np.ndarray):
        array = np.asarray(values)
    else:
        try:
            # Through objects, because NumPy would turn [2**63, -1] into floats.
            array = np.array(values, dtype=object)
        except ValueError:
            raise _ragged(name) from None
        check = True  # the entries have been read anyway, and must be converted
        if _has_masked_part(values, levels=array.ndim - 1):
            raise _masked(name)
    if array.size == 0:
        raise ValueError(f"There are no entries: {name} must not be empty.")
    if array.dtype.kind in "US":
        raise TypeError(f"Found text in {name}, where numbers are needed.")
    if array.dtype.kind not in "biufO":
        raise TypeError(f"Found {array.dtype} values in {name}, where real numbers are needed.")
    if check and array.dtype == object:
        array = _from_objects(array, name)
    if check and array.dtype.kind == "f":
        _require_in_range(array, name, inf)
    return array


def as_costs(costs: ArrayLike, *, check: bool = True) -> Array:
    """Return `costs` as an array of shape (n, n, p) with p <= n. An entry `inf` forbids a cell."""
    array = as_numbers(costs, "the costs", check=check, inf=True)
    shape = array.shape
    if array.ndim != 3 or shape[0] != shape[1]:
        hint = ""
        if array.ndim == 3 and shape[1] == shape[2]:
            hint = " If the layers come first, use np.moveaxis(costs, 0, -1)."
        elif array.ndim == 2 and shape[0] == shape[1]:
            hint = " For a single layer, use np.atleast_3d(matrix)."
        raise ValueError(f"The costs must have shape (n, n, p), not {shape}.{hint}")
    as_sizes(shape[0], shape[2])
    return array


def as_matrix(matrix: ArrayLike, name: str = "the matrix", *, inf: bool = False) -> Array:
    """Return `matrix` as a two-dimensional array."""
    array = as_numbers(matrix, name, inf=inf)
    if array.ndim != 2:
        raise ValueError(f"Expected {name} to have rows and columns, not shape {array.shape}.")
    return array


def checked_entries(costs: Array, index: Any) -> Array:
    """Return ``costs[index]``, checked, without reading the rest unless something is wrong."""
    try:
        return as_numbers(costs[index], "the costs", inf=True)
    except (TypeError, ValueError):
        as_numbers(costs, "the costs", inf=True)  # names the entry by its place in the whole array
        raise


def _ragged(name: str) -> ValueError:
    return ValueError(f"The rows of {name} differ in length (ragged); they must all be as long.")


def _masked(name: str) -> ValueError:
    return ValueError(f"Some entries of {name} are masked; every entry needs a number.")


def _has_masked_part(values: Any, levels: int) -> bool:
    """Whether nested sequences hold an array with masked entries, at most `levels` deep.

    NumPy drops the mask of such a part when it joins the parts into one array.
    """
    parts = [values]
    for _ in range(levels):
        sequences = {kind for kind in set(map(type, parts)) if _is_unpacked(kind)}
        parts = [inner for part in parts if type(part) in sequences for inner in part]
        if _any_masked(parts, set(map(type, parts))):
            return True
    return False


def _is_unpacked(kind: type) -> bool:
    """Whether NumPy reads this type item by item, and not as a block of numbers."""
    return issubclass(kind, Sequence) and not issubclass(kind, memoryview)


def _any_masked(values: list[Any], kinds: set[type]) -> bool:
    """Whether one of `values` has masked entries. Their types, `kinds`, mostly settle it."""
    may_be_masked = any(issubclass(kind, np.ma.MaskedArray) for kind in kinds)
    return may_be_masked and any(map(np.ma.is_masked, values))


def _from_objects(array: Array, name: str) -> Array:
    values = array.ravel().tolist()
    kinds = set(map(type, values))
    if _any_masked(values, kinds):
        raise _masked(name)
    for kind in kinds:
        if issubclass(kind, list | tuple | range | np.ndarray):
            raise _ragged(name)
        if not issubclass(kind, int | float | np.integer | np.floating | np.bool_):
            at = next(at for at, value in enumerate(values) if type(value) is kind)
            where = f" at {format_index(np.unravel_index(at, array.shape))}" if array.ndim else ""
            what = "text" if issubclass(kind, str | bytes) else f"a {kind.__name__}"
            raise TypeError(
                f"Found {what}{where} in {name}, where integers or floats are needed: "
                f"{values[at]!r:.40}."
            )
    if not any(issubclass(kind, float | np.floating) for kind in kinds):
        return widen(np.array(list(map(int, values)), object).reshape(array.shape), terms=1)
    wide = {int(v) for v in values if isinstance(v, int | np.integer) and not _float_holds(int(v))}
    if wide and not _is_big_m(wide, values):
        raise ValueError(
            f"Decimals or inf in {name} stand beside integers too large for a float, which would "
            "be rounded. Scale the entries so that all are integers."
        )
    return array.astype(np.longdouble if np.longdouble in kinds else np.float64)


def _float_holds(integer: int) -> bool:
    return abs(integer) < limits.LARGEST_DECIMAL and float(integer) == integer


def _is_big_m(integers: set[int], values: list[Any]) -> bool:
    """Whether this is one big-M, such as sys.maxsize, so far from the rest that it may round."""
    big_m, *others = integers
    if others or not 0 < big_m < limits.LARGEST_DECIMAL:
        return False
    return not any(v != big_m and big_m / 1e4 < abs(v) < big_m * 10 for v in values)


def _require_in_range(array: Array, name: str, inf: bool) -> None:
    if largest_magnitude(array) < limits.LARGEST_DECIMAL:  # false for NaN too
        return
    valid = (np.abs(array) < np.float64(limits.LARGEST_DECIMAL)) | (inf & (array == np.inf))
    if valid.all():
        return
    index = tuple(np.argwhere(~valid)[0])
    value = array[index]
    found = "NaN" if np.isnan(value) else f"{value:g}".replace("inf", "infinity")
    rule = "Only inf, which forbids a cell, may be infinite" if inf else "Entries must be finite"
    raise ValueError(
        f"Found {found} at {format_index(index)} in {name}. {rule}; decimals must be below "
        f"{limits.LARGEST_DECIMAL:g}, and integers may have any size."
    )
