"""The checks of the arguments that all plots share."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, ParamSpec

import numpy as np
from matplotlib.axes import Axes

from .._drawing.printing.look import OwnText
from .._numerics.validation import as_integer, as_items

_Parameters = ParamSpec("_Parameters")
_LABELS = ("title", "xlabel", "ylabel")


def checks_options(plot: Callable[_Parameters, Axes]) -> Callable[_Parameters, Axes]:
    """Let a plot check its `ax`, its flags and its labels before it makes a figure."""
    parameters = inspect.signature(plot).parameters

    @wraps(plot)
    def checked(*args: _Parameters.args, **kwargs: _Parameters.kwargs) -> Axes:
        given = dict(zip(parameters, args, strict=False)) | kwargs
        if given.get("ax") is not None:
            require_axes(given["ax"])
        for name, parameter in parameters.items():
            value = given.get(name)
            is_array = isinstance(value, np.ndarray) and value.size != 1
            if is_array and isinstance(parameter.default, bool | str):
                wanted = "True or False" if isinstance(parameter.default, bool) else "text"
                raise TypeError(f"{name} must be {wanted}, not an array.")
        for name in _LABELS:
            if name in kwargs:
                kwargs[name] = "" if kwargs[name] is None else OwnText(kwargs[name])
        return plot(*args, **kwargs)

    return checked


def require_axes(ax: Any) -> None:
    """Raise a TypeError unless `ax` is one matplotlib Axes."""
    if not isinstance(ax, Axes):
        hint = " Pick one of them, as in axes[0]." if isinstance(ax, np.ndarray) else ""
        raise TypeError(f"ax must be one matplotlib Axes, not {ax!r:.60}.{hint}")


def as_cell(cell: Any, n: int, p: int) -> tuple[int, int, int]:
    """Return the cell (i, j, k) of an n x n x p array, counted from 1."""
    i, j, k = as_items(cell, "The cell", "three numbers (i, j, k)", 3)
    return as_integer(i, "i", most=n), as_integer(j, "j", most=n), as_integer(k, "k", most=p)


def as_pair(pair: Any, name: str, n: int) -> tuple[int, int]:
    """Return two different rows, columns or crews from 1 to n, the lower one first."""
    form = f"two different {name}s, as in (1, 2)"
    items = as_items(pair, f"The {name}s", form, 2)
    lower, higher = sorted(as_integer(item, f"A {name}", most=n) for item in items)
    if lower == higher:
        raise ValueError(f"Name {form}, not {pair!r}.")
    return lower, higher
