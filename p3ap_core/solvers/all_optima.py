"""List and count the optimal solutions. The searches themselves are in `ties`."""

from __future__ import annotations

import contextlib
import logging
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import (
    Array,
    Number,
    allowed_cells,
    exact_sum,
    format_number,
    has_forbidden_cell,
    is_whole,
    largest_magnitude,
    widen,
)
from .._numerics.decimals import as_multiples
from .._numerics.scaling import as_integers_with_big_m, infeasible_error
from .._numerics.validation import as_costs, as_integer
from ..monge import excess
from ..pivotal import band_reach
from ..solution import Solution
from . import brute_force, dp
from .choose import TIME_LIMIT, as_seconds, solve
from .deadline import seconds_left
from .ties import branching, exchanges

_SHORT_DIGITS = 12  # a decimal with more digits than this has probably been rounded
_LISTED_FIRST = 2000  # `count_optima` lists this many, before it counts without listing
_LISTED_CELLS = 50_000_000  # of all the optima that it lists, which it must keep in memory


@dataclass(frozen=True, repr=False)
class Optima(Sequence[Solution]):
    """What `optima` returns: a sequence of distinct solutions, each proved optimal.

    Attributes
    ----------
    solutions : tuple of Solution
        The items of the sequence.
    cost : int, float or None
        Their cost. It is None if time ran out before any solution was proved optimal.
    complete : bool
        Whether it is proved that there are no others.
    stopped_by : "limit", "time" or None
        Why the list is not complete.
    """

    solutions: tuple[Solution, ...]
    cost: Number | None
    stopped_by: Literal["limit", "time"] | None

    @property
    def complete(self) -> bool:
        return self.stopped_by is None

    def __len__(self) -> int:
        return len(self.solutions)

    @overload
    def __getitem__(self, index: int) -> Solution: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Solution]: ...
    def __getitem__(self, index: int | slice) -> Solution | Sequence[Solution]:
        return self.solutions[index]

    def __repr__(self) -> str:
        return f"<{self._summary()}>"

    def _summary(self) -> str:
        if self.cost is None:
            return "No optima listed: time ran out before any solution was proved optimal"
        noun = "optimum" if len(self) == 1 else "optima"
        listed = f"{len(self):,} {noun} of cost {format_number(self.cost)}"
        if self.stopped_by == "limit":
            return f"{listed}, not all: there are more than the limit"
        if self.stopped_by == "time":
            return f"{listed}, perhaps not all: time ran out"
        return f"{listed}: there are no others"


def optima(costs: ArrayLike, limit: int = 100, *, time_limit: float | None = TIME_LIMIT) -> Optima:
    """List distinct optimal solutions: all of them, if there are at most `limit`.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        Any costs, as for `solve`. Decimals of up to 12 digits count as they are written, so that
        0.1 + 0.2 ties with 0.3. If some are longer, all count as they are stored, and a warning
        says that rounding may have hidden ties.
    limit : int
        The most solutions to list.
    time_limit : float or None
        The seconds after which the search stops with the optima so far. None means no limit.

    Returns
    -------
    sequence of Solution
        Each is proved optimal. The sequence has their `cost`, and says whether it is `complete`.
        If it is not, `stopped_by` is "limit" or "time", and a warning is logged. If time runs out
        before any solution is proved optimal, the sequence is empty and its cost is None.

    Raises
    ------
    ValueError
        If the costs are malformed, the instance is too large, or every solution uses a forbidden
        cell.

    Examples
    --------
    >>> found = optima([[[1, 1], [2, 2]], [[4, 4], [3, 3]]])
    >>> found
    <2 optima of cost 10: there are no others>
    >>> found.complete, sorted(solution.rectangle.tolist() for solution in found)
    (True, [[[1, 2], [2, 1]], [[2, 1], [1, 2]]])
    """
    limit = as_integer(limit, "limit")
    deadline = time.monotonic() + as_seconds(time_limit)
    array = as_costs(costs)
    logger = logging.getLogger("p3ap_core")
    is_rounded = _has_long_decimals(array)
    if is_rounded:
        logger.warning("These long decimals are compared as stored, so rounding may hide ties.")

    found: list[Solution] = []
    stopped_by: Literal["limit", "time"] | None = None
    try:
        for jobs in _every_optimum(array, _as_whole_costs(array, is_rounded), deadline):
            if len(found) == limit:
                stopped_by = "limit"
                break
            found.append(Solution(jobs.argsort(axis=0).T + 1))
    except TimeoutError:
        stopped_by = "time"
    result = Optima(tuple(found), found[0].cost(array) if found else None, stopped_by)
    if stopped_by:
        argument = "limit" if stopped_by == "limit" else "time_limit"
        logger.warning(f"{result._summary()}. Raise `{argument}` for more.")
    return result


def count_optima(costs: ArrayLike, *, time_limit: float | None = TIME_LIMIT) -> int:
    """Count the optimal solutions.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        Any costs, as for `solve`. Decimals count as they are written, and may have 12 digits.
    time_limit : float or None
        The seconds after which to give up. None means no limit. There is no limit on strictly
        Monge layers (no 2 x 2 submatrix has a tie) with p <= 3, nor within reach of brute force.

    Returns
    -------
    int
        The exact number of solutions of least cost.

    Raises
    ------
    ValueError
        If the costs are malformed or have longer decimals, the instance or its number of optima
        is too large, or every solution uses a forbidden cell.
    TimeoutError
        If time runs out. A part of the count is never returned.

    Examples
    --------
    With equal costs, each of the twelve Latin squares of order 3 is optimal.

    >>> count_optima([[[0] * 3] * 3] * 3)
    12
    """
    seconds = as_seconds(time_limit)
    deadline = time.monotonic() + seconds
    array = as_costs(costs)
    n, _, p = array.shape
    if _has_long_decimals(array):
        raise ValueError(
            "Rounding hides ties between long decimals. Round the costs, or scale them to integers."
        )
    integers = _as_whole_costs(array, is_rounded=False)
    if p <= limits.DP_LAYERS and not has_forbidden_cell(array) and (excess(integers) < 0).all():
        return dp.count_optima(integers)
    if brute_force.can_search(n, p):
        best, count = brute_force.search(integers)
        if has_forbidden_cell(array[best.cells]):
            raise infeasible_error()
        return count

    count = 0
    try:
        for count, jobs in enumerate(_every_optimum(array, integers, deadline), 1):
            if count == _LISTED_FIRST and integers.size <= limits.PROGRAM_VARIABLES:
                halfway = (time.monotonic() + deadline) / 2
                with contextlib.suppress(TimeoutError):  # then the listing may still finish
                    return branching.count(integers, _total(jobs, integers), n, halfway)
            if count * n * p > _LISTED_CELLS:
                raise ValueError(f"There are too many optima to count: at least {count:,}.")
    except TimeoutError:
        known = f"There are at least {count:,}" if count else "No solution was proved optimal"
        raise TimeoutError(
            f"The optima could not be counted in {seconds:g} s. {known}. Give a longer time limit."
        ) from None
    return count


def _every_optimum(costs: Array, integers: Array, deadline: float) -> Iterator[Array]:
    """Each optimum once, as `jobs[i, k]`. Section 8 of docs/correctness.md has the proof."""
    n, _, p = costs.shape
    is_monge = bool((excess(integers) <= 0).all())
    has_paths = is_monge and p <= limits.DP_LAYERS
    if has_paths:
        seeds = exchanges.shortest_paths(integers)
        first = next(seeds)
    else:
        max_offset = band_reach(p) if is_monge else n
        _check_size(n, p, max_offset)
        first = _proved_optimum(integers, max_offset, deadline)
        seeds = branching.solutions(integers, _total(first, integers), max_offset, deadline)
    if has_forbidden_cell(costs[np.arange(n)[:, None], first, np.arange(p)]):
        raise infeasible_error()
    return exchanges.with_exchanges(chain([first], seeds), integers, deadline, has_paths)


def _proved_optimum(integers: Array, max_offset: int, deadline: float) -> Array:
    """The solution of `solve`, improved in exact integers if its floats could give no proof."""
    result = solve(integers, time_limit=seconds_left(deadline))
    best = result.solution.rectangle.argsort(axis=1).T
    if not result.optimal:
        while True:
            cheaper = branching.solutions(
                integers, _total(best, integers) - 1, max_offset, deadline
            )
            if (better := next(cheaper, None)) is None:
                break
            best = better
    return best


def _total(jobs: Array, integers: Array) -> int:
    n, p = jobs.shape
    return int(exact_sum(integers[np.arange(n)[:, None], jobs, np.arange(p)]))


def _check_size(n: int, p: int, max_offset: int) -> None:
    outside = max(0, n - 1 - max_offset)
    variables = (n * n - outside * (outside + 1)) * p
    if variables > limits.PROGRAM_VARIABLES:
        raise ValueError(
            f"The search for all optima would have {variables:,} variables, past the limit of "
            f"{limits.PROGRAM_VARIABLES:,}. Use a smaller instance, or Monge layers with "
            f"p <= {limits.DP_LAYERS}."
        )


def _has_long_decimals(costs: Array) -> bool:
    """Whether some entry is not a short decimal, give or take the noise in its last bits."""
    if is_whole(costs):
        return False
    digits = min(_SHORT_DIGITS, np.finfo(costs.dtype).precision)
    for entry in np.unique(costs[allowed_cells(costs)]):
        value = float(str(entry))  # going through str keeps a 32-bit 0.1 at 0.1
        short = float(f"{value:.{digits}g}")
        if short != float(f"{value:.15g}") or abs(value - short) > 1e-6:
            return True
    return False


def _as_whole_costs(costs: Array, is_rounded: bool) -> Array:
    """Integers with the same optima. A forbidden cell costs more than any solution without one."""
    n, _, p = costs.shape
    if is_rounded or is_whole(costs):
        integers, _ = as_integers_with_big_m(costs, n * p)
    else:
        allowed = allowed_cells(costs)
        values, places = np.unique(np.where(allowed, costs, 0), return_inverse=True)
        written = as_multiples(values)[0].astype(object)[places].reshape(costs.shape)
        integers = np.where(
            allowed, written, np.array(8 * n * p * largest_magnitude(written), object)
        )
    return widen(integers, terms=4 * p)
