"""The learner's own rectangle and costs, as `PivotalStepper` and `SwapGame` take them."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import Array, has_forbidden_cell, largest_magnitude, widen
from .._numerics.validation import as_costs
from ..generators import random_layered_monge, random_solution
from ..monge import is_layered_monge
from ..solution import Solution
from ..solvers import solve
from ..solvers.edition import MissingSolverError
from ._base.example_text import (
    read_layers,
    read_rows,
    read_sections,
    write_layers,
    write_rows,
    write_sections,
)

EDIT_HELP = "Type a rectangle (one row for each day), costs (one table for each day), or both."
KEYWORDS = "solution= or costs="

_SECONDS_TO_SOLVE = 3
_LARGEST_COST = 1e100  # the chart draws the totals as floats

Sizes = tuple[int, int]  # (n, p)


@dataclass(frozen=True, eq=False)
class PlanExample:
    """What the learner has brought. A part that is None is drawn from the explorer's seed."""

    solution: Solution | None = None
    costs: Array | None = None
    best: Solution | None = None  # an optimal solution of `costs`, if one was found
    is_monge: bool = True

    @classmethod
    def checked(
        cls, solution: Solution | ArrayLike | None, costs: ArrayLike | None, largest: Sizes
    ) -> Self:
        """Check the parts against each other and against the `largest` sizes, and copy them."""
        if solution is not None:
            solution = solution if isinstance(solution, Solution) else Solution(solution)
            _require_sizes("The rectangle has", _sizes(solution), largest)
        if costs is None:
            return cls(solution)
        array = as_costs(costs)
        _require_sizes("The costs have", _sizes(array), largest)
        if solution is not None and _sizes(solution) != _sizes(array):
            raise ValueError(
                f"The sizes disagree: the rectangle has {_in_words(_sizes(solution))}, but the "
                f"costs have {_in_words(_sizes(array))}."
            )
        array = _drawable_copy(array)
        return cls(solution, array, _best_solution(array), is_layered_monge(array))

    @property
    def sizes(self) -> Sizes | None:
        """The sizes of the learner's example, or None if there is none."""
        part = self.costs if self.solution is None else self.solution
        return None if part is None else _sizes(part)

    @property
    def needs_seed(self) -> bool:
        return self.solution is None or self.costs is None

    def start(self, n: int, p: int, seed: int) -> Solution:
        """The solution to start from."""
        return self.solution or random_solution(n, p, seed)

    def costs_and_best(self, n: int, p: int, seed: int) -> tuple[Array, Solution | None]:
        """The costs, and an optimal solution if one is known."""
        if self.costs is not None:
            return self.costs, self.best
        costs = random_layered_monge(n, p, seed)
        return costs, _best_solution(costs)

    def edited(
        self, text: str, shown: Solution, shown_costs: Array, largest: Sizes
    ) -> tuple[Self, str]:
        """The example in a text that was opened on the `shown` one, and a notice about it.

        A part that the text leaves out stays as it is shown, if it fits the other part. So does a
        part from the seed that is untouched. If it does not fit, the seed makes a new one.
        """
        solution, costs, notes = _read(text, largest)
        if costs is not None and np.array_equal(costs, _as_written(shown_costs)):
            costs = self.costs
        if solution == shown and self.solution is None and _differ(costs, shown):
            solution = None
        if solution is None and not _differ(costs, shown):
            solution = shown
        elif costs is None and not _differ(solution, shown):
            costs = self.costs
        if solution is None:
            notes.append("The seed made the plan.")
        elif costs is None and _differ(solution, shown):
            notes.append("The seed made Monge costs of this size.")
        return self.checked(solution, costs, largest), " ".join(notes)


def write_example(solution: Solution, costs: Array) -> str:
    """The text that `PlanExample.edited` reads."""
    rectangle = write_rows(solution.rectangle.tolist())
    return write_sections(rectangle=rectangle, costs=write_layers(_as_written(costs)))


def _read(text: str, largest: Sizes) -> tuple[Solution | None, Array | None, list[str]]:
    """The rectangle and the costs in the text, of which one may be missing, and notes on them."""
    sections = read_sections(text, "rectangle", "costs")
    unnamed = sections.pop("", "")
    notes = []
    if any(map(str.isdigit, unnamed)):
        if len(sections) == 2:
            raise ValueError("There are numbers above the first heading. Put them under one.")
        if sections:
            name = "costs" if "rectangle" in sections else "rectangle"
        elif _looks_like_rectangle(unnamed, largest):
            name = "rectangle"
        else:
            name = "costs"
            notes.append("Took the costs.")
        sections[name] = unnamed
    if not sections:
        raise ValueError("There are no numbers in it.")
    solution = Solution(read_rows(sections["rectangle"])) if "rectangle" in sections else None
    if "costs" not in sections:
        return solution, None, notes
    instance = read_layers(sections["costs"], largest)
    return solution, instance.costs, [*notes, *instance.notes]


def _looks_like_rectangle(text: str, largest: Sizes) -> bool:
    """Whether a table without a heading is meant as a rectangle, though perhaps a faulty one.

    Costs have at least as many rows as columns. A square table could be either, so it is a
    rectangle if it has few enough rows and holds only the symbols 1 to n.
    """
    try:
        rows = read_rows(text)
    except ValueError:
        return False  # the reader of costs knows more layouts, and also names a faulty cell
    n = max(map(len, rows))
    if len(rows) != n:
        return len(rows) < n
    return n <= largest[1] and all(entry in range(1, n + 1) for row in rows for entry in row)


def _sizes(part: Solution | Array) -> Sizes:
    return (part.n, part.p) if isinstance(part, Solution) else (len(part), part.shape[2])


def _differ(part: Solution | Array | None, shown: Solution) -> bool:
    """Whether there is such a part, and it has other sizes than the solution on show."""
    return part is not None and _sizes(part) != _sizes(shown)


def _in_words(sizes: Sizes) -> str:
    return "n = {} and p = {}".format(*sizes)


def _require_sizes(subject: str, sizes: Sizes, largest: Sizes) -> None:
    if not 2 <= sizes[0] <= largest[0] or sizes[1] > largest[1]:
        raise ValueError(
            f"{subject} {_in_words(sizes)}, but this explorer shows n from 2 to {largest[0]} and "
            f"p up to {largest[1]}."
        )


def _drawable_copy(costs: Array) -> Array:
    """Copy the costs, unless the chart could not show a total of them."""
    if has_forbidden_cell(costs):
        i, j, k = np.argwhere(costs == np.inf)[0] + 1
        raise ValueError(
            f"Crew {i}, job {j}, day {k} is forbidden, but a move may land on any cell. Give it a "
            "large cost instead."
        )
    if largest_magnitude(costs) > _LARGEST_COST:
        raise ValueError("The chart shows only costs between −1e100 and 1e100. Scale them down.")
    if costs.dtype.kind != "f":
        return widen(costs, terms=1).copy()
    return costs.astype(float if costs.itemsize > 8 else costs.dtype)


def _as_written(costs: Array) -> Array:
    """The costs with their shortest decimals: in single precision, 0.3 is held as 0.30000001."""
    return costs.astype(str).astype(float) if costs.dtype.kind == "f" else costs


def _best_solution(costs: Array) -> Solution | None:
    """An optimal solution, if it can be proved without keeping the learner waiting."""
    if costs.shape[2] > limits.DP_LAYERS:
        return None
    try:
        result = solve(costs, time_limit=_SECONDS_TO_SOLVE)
    except MissingSolverError:
        return None
    return result.solution if result.optimal else None
