"""Every solution up to a given cost, for any integer costs, by branch and bound.

HiGHS only suggests the potentials and the variable to branch on. Every bound is computed in exact
integers and holds for any potentials, so its rounding can slow the search but cannot mislead it.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from ..._numerics.arrays import Array
from ..deadline import seconds_left
from ..edition import require_highs
from ..interrupts import run_or_stop
from ..milp import highs
from .exact_cover import ExactCover, Stalled, has_rival

T = TypeVar("T")

_UNIT = 2**32  # the costs are multiplied by this, so that whole potentials are fine enough
_BUDGET_FOR_HIGHS = 2**16  # its costs are scaled so that the budget is this
_PRICE_BITS = 24  # the binary places that are kept of its potentials


class _Part(NamedTuple):
    """The solutions that use only these variables, and whose `costs` add up to at most `budget`."""

    variables: Array  # as flat indices of the cost array, and -1 for "this cell stays empty"
    constraints: Array  # the row, the column and the cell of each variable, or -1 for none
    costs: Array  # reduced costs, as Python integers
    budget: int
    size: int  # the number of constraints


def solutions(costs: Array, most: int, max_offset: int, deadline: float) -> Iterator[Array]:
    """Each solution in the band that costs at most `most`, as `jobs[i, k]`. Some may come twice."""
    n, _, p = costs.shape

    def list_part(part: _Part, cover: ExactCover) -> Iterator[Array]:
        for chosen in cover.covers():
            variables = part.variables[chosen]
            i, j, k = np.unravel_index(variables[variables >= 0], costs.shape)
            jobs = np.empty((n, p), int)
            jobs[i, k] = j
            yield jobs

    yield from _search(_whole_program(costs, most, max_offset), list_part, deadline)


def count(costs: Array, most: int, max_offset: int, deadline: float) -> int:
    """The number of solutions in the band that cost at most `most`."""
    whole = _whole_program(costs, most, max_offset)
    return sum(_search(whole, lambda _, cover: iter([cover.count()]), deadline))


def _whole_program(costs: Array, most: int, max_offset: int) -> _Part:
    """The program of §1 with equations alone: a further variable leaves a cell empty."""
    n, _, p = costs.shape
    rows, columns = np.nonzero(abs(np.arange(n)[:, None] - np.arange(n)) <= max_offset)
    i, j, k = rows.repeat(p), columns.repeat(p), np.tile(np.arange(p), len(rows))
    cells = 2 * n * p + np.arange(len(rows) if p > 1 else 0)  # one layer cannot fill a cell twice
    none = np.full_like(cells, -1)
    fills = [i * p + k, (n + j) * p + k, cells.repeat(p) if p > 1 else np.full_like(i, -1)]
    return _Part(
        variables=np.append(np.ravel_multi_index((i, j, k), costs.shape), none),
        constraints=np.hstack([fills, [none, none, cells]]),
        costs=np.append(costs[i, j, k].astype(object) * _UNIT, np.zeros(len(cells), object)),
        budget=most * _UNIT + _UNIT // 2,  # half a unit admits nothing, and keeps it above 0
        size=2 * n * p + len(cells),
    )


def _search(
    whole: _Part, finish: Callable[[_Part, ExactCover], Iterator[T]], deadline: float
) -> Iterator[T]:
    """What `finish` gives on parts that partition the `whole`. If it stalls, its part is split."""
    stack = [whole]
    while stack:
        part, values = _priced(stack.pop(), deadline)
        if part is None:
            continue
        try:
            yield from finish(part, ExactCover(part.costs, part.constraints, part.budget, deadline))
        except Stalled:
            stack += _halves(part, values)


def _priced(start: _Part, deadline: float) -> tuple[_Part | None, Array]:
    """The part, reduced by the potentials of its relaxation, and the values of its variables there.

    The part is None if it has no solution. Floats see only the leading digits of the costs, so the
    relaxation is solved again for as long as that cuts the budget to a small fraction.
    """
    part, kept = _reduced(start)
    values = np.zeros(kept.sum())
    while part is not None and part.budget > 0:
        budget = part.budget
        prices, values = _relax(part, deadline)
        part, kept = _reduced(_minus(part, prices))
        values = values[kept]
        if part is None or part.budget < _UNIT or part.budget > budget // 1000:
            break
    return part, values


def _relax(part: _Part, deadline: float) -> tuple[Array, Array]:
    """A whole potential for each constraint, and a value for each variable, from HiGHS."""
    require_highs()
    scaled = (part.costs * _BUDGET_FOR_HIGHS / part.budget).astype(float)
    penalty = 16.0 * _BUDGET_FOR_HIGHS
    seconds = seconds_left(deadline)
    prices, values = run_or_stop(
        lambda stop: highs.relax_cover(scaled, part.constraints, penalty, seconds, stop)
    )
    whole = np.array([round(price * 2**_PRICE_BITS) for price in prices.tolist()], object)
    return whole * part.budget // (_BUDGET_FOR_HIGHS << _PRICE_BITS), values


def _minus(part: _Part, prices: Array) -> _Part:
    """Subtract a potential for each constraint. Every solution pays each of them once."""
    padded = np.append(prices, 0)
    costs = part.costs - padded[part.constraints].sum(axis=0)
    return part._replace(costs=costs, budget=part.budget - prices.sum())


def _reduced(part: _Part) -> tuple[_Part | None, Array]:
    """Make the costs non-negative, and keep only the variables within the budget, and their mask.

    The part is None if that leaves some constraint without a variable.
    """
    for constraint_of in part.constraints:
        minima = np.zeros(part.size + 1, object)  # the last place is for the padding
        minima[constraint_of] = part.costs
        np.minimum.at(minima, constraint_of, part.costs)
        part = _minus(part, minima[:-1])
    kept = part.costs <= part.budget
    part = _only(part, kept)
    can_cover = np.isin(np.arange(part.size), part.constraints).all()
    return (part if can_cover else None), kept


def _halves(part: _Part, values: Array) -> list[_Part]:
    """The solutions without the most fractional variable, and those with it.

    That variable has a rival, so each half is smaller than the part.
    """
    doubt = np.minimum(values, 1 - values) + values / 1000  # among whole values, prefer a 1
    variable = np.where(has_rival(part.constraints), doubt, -1).argmax()
    own = part.constraints[:, variable]
    is_rival = np.isin(part.constraints, own[own >= 0]).any(axis=0)
    is_variable = np.arange(len(values)) == variable
    return [_only(part, ~is_variable), _only(part, is_variable | ~is_rival)]


def _only(part: _Part, kept: Array) -> _Part:
    return part._replace(
        variables=part.variables[kept],
        constraints=part.constraints[:, kept],
        costs=part.costs[kept],
    )
