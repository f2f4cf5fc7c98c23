"""Check the learner's own costs, for the explorers that solve them."""

import numpy as np
from numpy.typing import ArrayLike

from ..._drawing.style import short
from ..._numerics.arrays import Array, format_index, widen
from ..._numerics.validation import as_costs

_LARGEST_COST = 10**100  # a chart's coordinates are floats

Span = tuple[int, int]  # the least and the largest value allowed


def as_own_costs(costs: ArrayLike, n: Span, p: Span) -> Array:
    """A copy of the costs, if they are finite and their sizes lie within these spans."""
    array = as_costs(costs)
    for name, size, (least, most) in zip("np", array.shape[1:], (n, p), strict=True):
        if not least <= size <= most:
            span = f"{name} = {most} only" if least == most else f"{name} from {least} to {most}"
            raise ValueError(
                f"This widget shows {span}, but the costs have {name} = {size}. "
                "The function solve takes other sizes."
            )
    for index, cost in zip(np.ndindex(array.shape), array.ravel().tolist(), strict=True):
        if cost == np.inf:
            raise ValueError(
                f"The cell {format_index(index)} is forbidden, which this widget cannot show. "
                "Give it a large cost instead."
            )
        if abs(cost) >= _LARGEST_COST:
            raise ValueError(
                f"The cell {format_index(index)} costs {short(cost)}, but this widget shows only "
                f"costs between {short(-_LARGEST_COST)} and {short(_LARGEST_COST)}."
            )
    return array.copy() if array.dtype.kind == "f" else widen(array, terms=1).copy()


def require_same_size(name: str, given: int, default: int, of_costs: int) -> None:
    """Refuse a size that was passed beside costs of another size."""
    if given not in (default, of_costs):
        raise ValueError(f"{name} = {given}, but the costs have {name} = {of_costs}. Omit {name}.")
