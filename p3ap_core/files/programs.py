"""Save the integer program of §1 for another solver, in the LP or the free MPS format.

The program is the model that HiGHS is given, but its text is written here. HiGHS's own writer turns
a cost of 1e20 or more into infinity, and in older versions it drops the last digits of a cost.
"""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from .._numerics import limits
from .._numerics.arrays import Array, format_index
from .._numerics.scaling import infeasible_error
from .._numerics.validation import as_costs
from ..heuristics import narrowest_plan
from ..solvers.milp.highs import whole_square_model
from .writing import replace_file

_TITLE = "Planar 3-dimensional assignment: x_crewI_jobJ_dayK is 1 if crew I does job J on day K."


@dataclass
class _Constraint:
    """The sum of these variables is 1, or at most 1."""

    name: str
    is_equation: bool
    variables: list[str]


def save_model(costs: ArrayLike, path: str | os.PathLike[str]) -> None:
    """Write the integer program of §1 to a file that another solver can read.

    The variable ``x_crew1_job2_day3`` is 1 if crew 1 does job 2 on day 3. A forbidden cell has no
    variable. The costs are written with all their digits, so the optimum is ``solve(costs).cost``.
    An existing file is replaced. If saving fails, the old file stays whole.

    Parameters
    ----------
    costs : array_like of shape (n, n, p)
        The costs, with ``inf`` for a forbidden cell.
    path : str or path-like
        The file to write. Its suffix chooses the format: .lp (CPLEX LP) or .mps (free MPS).

    Raises
    ------
    ValueError
        If `costs` is not a cost array, the suffix is unknown, the program would be too large, a
        64-bit float cannot hold some cost, or on some day a crew or a job has only forbidden cells.
    OSError
        If the folder does not exist or the file is read-only.

    Examples
    --------
    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "plan.lp")
    ...     save_model([[[1], [2.5]], [[4], [3]]], path)
    ...     print(*path.read_text().splitlines()[1:11], sep="\\n")
    Minimize
     cost:
      + 1 x_crew1_job1_day1
      + 2.5 x_crew1_job2_day1
      + 4 x_crew2_job1_day1
      + 3 x_crew2_job2_day1
    Subject To
     crew1_day1:
      + x_crew1_job1_day1
      + x_crew1_job2_day1
    """
    suffix = Path(path).suffix.lower()
    if suffix not in (".lp", ".mps"):
        raise ValueError(f"Unknown file type {suffix!r} for a model; use .lp or .mps.")
    array = as_costs(costs)
    variables = array.size
    if variables > limits.PROGRAM_VARIABLES:
        raise ValueError(
            f"This program would have {variables:,} variables, past the limit of "
            f"{limits.PROGRAM_VARIABLES:,}. Use a smaller instance."
        )
    objective, constraints = _named_program(_as_exact_floats(array))
    lines = (_lp_lines if suffix == ".lp" else _mps_lines)(objective, constraints)
    replace_file(path, ("\n".join(lines) + "\n").encode())


def _as_exact_floats(costs: Array) -> Array:
    """The costs as 64-bit floats, which is what other solvers read."""
    for place, cost in enumerate(costs.ravel().tolist()):
        if cost != np.inf and (abs(cost) >= limits.LARGEST_DECIMAL or float(cost) != cost):
            raise ValueError(
                f"The cost at {format_index(np.unravel_index(place, costs.shape))} is not exactly "
                f"a 64-bit float below {limits.LARGEST_DECIMAL:g}, so another solver would read a "
                "different number. Round the costs first, or make them smaller."
            )
    return costs.astype(np.float64)


def _named_program(costs: Array) -> tuple[dict[str, float], list[_Constraint]]:
    """The cost of each variable that is not forbidden, and the constraints on those variables."""
    n, _, p = costs.shape
    start = np.zeros(costs.shape, bool)
    start[narrowest_plan(n, p).cells] = True
    model = whole_square_model(costs, start)

    names = [
        *(f"crew{i + 1}_day{k + 1}" for i, k in np.ndindex(n, p)),
        *(f"job{j + 1}_day{k + 1}" for j, k in np.ndindex(n, p)),
        *(f"crew{i + 1}_job{j + 1}" for i, j in np.ndindex(n, n)),
    ]
    bounds = zip(names, model.row_lower_, model.row_upper_, strict=True)
    constraints = [_Constraint(name, lower == upper, []) for name, lower, upper in bounds]
    constraints_of = np.reshape(model.a_matrix_.index_, (costs.size, -1)).tolist()
    objective = {}
    entries = zip(np.ndindex(n, n, p), costs.ravel().tolist(), constraints_of, strict=True)
    for (i, j, k), cost, numbers in entries:
        if cost != np.inf:
            variable = f"x_crew{i + 1}_job{j + 1}_day{k + 1}"
            objective[variable] = cost
            for number in numbers:
                constraints[number].variables.append(variable)
    if any(constraint.is_equation and not constraint.variables for constraint in constraints):
        raise infeasible_error()
    return objective, [constraint for constraint in constraints if constraint.variables]


def _lp_lines(objective: dict[str, float], constraints: list[_Constraint]) -> list[str]:
    """Each term has a line of its own, since some readers limit the length of a line."""
    lines = [f"\\ {_TITLE}", "Minimize", " cost:"]
    for variable, cost in objective.items():
        lines.append(f"  {'-' if cost < 0 else '+'} {_digits(abs(cost))} {variable}")
    lines.append("Subject To")
    for constraint in constraints:
        lines.append(f" {constraint.name}:")
        lines += [f"  + {variable}" for variable in constraint.variables]
        lines.append("  = 1" if constraint.is_equation else "  <= 1")
    return [*lines, "Binary", *(f" {variable}" for variable in objective), "End"]


def _mps_lines(objective: dict[str, float], constraints: list[_Constraint]) -> list[str]:
    lines = [f"* {_TITLE}", "NAME p3ap FREE", "ROWS", " N cost"]
    entries = {variable: [f"cost {_digits(cost)}"] for variable, cost in objective.items()}
    for constraint in constraints:
        lines.append(f" {'E' if constraint.is_equation else 'L'} {constraint.name}")
        for variable in constraint.variables:
            entries[variable].append(f"{constraint.name} 1")
    lines += ["COLUMNS", " first 'MARKER' 'INTORG'"]
    lines += [f" {variable} {entry}" for variable in objective for entry in entries[variable]]
    lines += [" last 'MARKER' 'INTEND'", "RHS"]
    lines += [f" rhs {constraint.name} 1" for constraint in constraints]
    return [*lines, "BOUNDS", *(f" UP bound {variable} 1" for variable in objective), "ENDATA"]


def _digits(cost: float) -> str:
    """The shortest text that is read back as the same float."""
    return repr(cost).removesuffix(".0")
