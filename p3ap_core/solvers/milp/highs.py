"""The integer program in HiGHS's format, and one run of HiGHS on it."""

import threading
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..._numerics.arrays import Array

# Receives a feasible choice of variables, if there is a new one, and a lower bound.
Report = Callable[[Array | None, float], None]

_RELAXATION_FIRST = 20_000  # variables from which the relaxation alone gives its bound much sooner


class Program(NamedTuple):
    """Choose 0-1 variables of least total cost.

    Each row and each column must have as many chosen variables as it has in the feasible choice
    `start`, and each cell at most one.
    """

    costs: Array
    constraints: Array  # the row, the column and the cell of each variable, as three rows
    start: Array
    gap: float  # HiGHS may stop this close to its lower bound


def run(program: Program, seconds: float, report: Report, stop: threading.Event) -> None:
    """Solve `program`, and report each better choice and lower bound, until `stop` is set.

    Never call this on a thread of the user's. HiGHS keeps one scheduler for each thread, and
    refuses a later model on that thread that asks for another number of workers.
    """
    import highspy

    # If no two variables share a cell, the program is a flow, whose vertices are all integral.
    is_flow = len(np.unique(program.constraints[2])) == len(program.costs)
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", seconds)
    highs.passModel(_model(program, is_flow))
    try:
        if is_flow:
            _solve_flow(highs, report)
        else:
            _solve_integer_program(highs, program, report, stop)
    finally:
        highs.resetGlobalScheduler(True)  # ends the workers of this thread's scheduler alone


def relax_cover(
    costs: Array, constraints: Array, penalty: float, seconds: float, stop: threading.Event
) -> tuple[Array, Array]:
    """Cover each constraint once, with fractions of variables, or pay `penalty` for what is short.

    `constraints[:, x]` are those of variable x, padded with -1. The result is a potential for each
    constraint and a value for each variable. If HiGHS does not finish, all are 0. Like `run`,
    this must not be called on a thread of the user's.
    """
    import highspy

    def on_progress(event: Any) -> None:
        event.data_in.user_interrupt = stop.is_set()

    size = int(constraints.max()) + 1
    variables = len(costs) + size
    is_entry = constraints.T >= 0
    entries = np.append(is_entry.sum(axis=1), np.ones(size, int))
    model = highspy.HighsLp()
    model.num_col_ = variables
    model.col_cost_ = np.append(costs, np.full(size, penalty))
    model.col_lower_ = [0.0] * variables
    model.col_upper_ = [highspy.kHighsInf] * variables
    model.num_row_ = size
    model.row_lower_ = model.row_upper_ = [1.0] * size
    model.a_matrix_.format_ = highspy.MatrixFormat.kColwise
    model.a_matrix_.start_ = [0, *entries.cumsum().tolist()]
    model.a_matrix_.index_ = [*constraints.T[is_entry].tolist(), *range(size)]
    model.a_matrix_.value_ = [1.0] * int(entries.sum())

    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("time_limit", seconds)
    highs.setOptionValue("presolve", "off")
    highs.cbSimplexInterrupt.subscribe(on_progress)
    highs.passModel(model)
    try:
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return np.zeros(size), np.zeros(len(costs))
        solution = highs.getSolution()
        return np.array(solution.row_dual), np.array(solution.col_value[: len(costs)])
    finally:
        highs.resetGlobalScheduler(True)


def whole_square_model(costs: Array, start: Array) -> Any:
    """The program of §1 as a `HighsLp`. `start` marks the cells of any solution in `costs`.

    The variables are in the order of `costs.ravel()`. The constraints are those of the rows (i, k),
    of the columns (j, k) and of the cells (i, j), each kind in lexicographic order.
    """
    n, _, p = costs.shape
    i, j, k = np.indices(costs.shape).reshape(3, -1)
    constraints = np.stack([i * p + k, j * p + k, i * n + j])
    return _model(Program(costs.ravel(), constraints, start.ravel(), gap=0.0), is_flow=False)


def _model(program: Program, is_flow: bool) -> Any:
    """Constraints (2) to (5) of the paper, as a `HighsLp`."""
    import highspy

    variables = len(program.costs)
    rows, columns, cells = (np.unique(kind, return_inverse=True)[1] for kind in program.constraints)

    # The constraints are numbered: the rows first, then the columns, and then the cells.
    constraints = [rows, columns + rows.max() + 1]
    lower = upper = np.bincount(np.concatenate([kind[program.start] for kind in constraints]))
    if not is_flow:
        constraints.append(cells + len(upper))
        lower = np.append(lower, np.zeros(cells.max() + 1))
        upper = np.append(upper, np.ones(cells.max() + 1))
    nonzeros = variables * len(constraints)

    # HiGHS calls a variable a column, and a constraint a row. It copies lists faster than arrays.
    model = highspy.HighsLp()
    model.sense_ = highspy.ObjSense.kMinimize
    model.num_col_ = variables
    model.col_cost_ = program.costs
    model.col_lower_ = [0.0] * variables
    model.col_upper_ = [1.0] * variables
    if not is_flow:
        model.integrality_ = [highspy.HighsVarType.kInteger] * variables
    model.num_row_ = len(upper)
    model.row_lower_ = lower.tolist()
    model.row_upper_ = upper.tolist()
    model.a_matrix_.format_ = highspy.MatrixFormat.kColwise
    model.a_matrix_.start_ = list(range(0, nonzeros + 1, len(constraints)))
    model.a_matrix_.index_ = np.stack(constraints, axis=1).ravel().tolist()
    model.a_matrix_.value_ = [1.0] * nonzeros
    return model


def _solve_flow(highs: Any, report: Report) -> None:
    import highspy

    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        report(_chosen(highs.getSolution().col_value), highs.getInfo().objective_function_value)


def _solve_integer_program(
    highs: Any, program: Program, report: Report, stop: threading.Event
) -> None:
    import highspy

    def on_progress(event: Any) -> None:
        report(None, event.data_out.mip_dual_bound)
        event.data_in.user_interrupt = stop.is_set()

    def on_better_solution(event: Any) -> None:
        report(_chosen(event.data_out.mip_solution), 0.0)

    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("mip_abs_gap", program.gap)
    highs.cbMipInterrupt.subscribe(on_progress)
    highs.cbMipImprovingSolution.subscribe(on_better_solution)

    if len(program.costs) > _RELAXATION_FIRST:
        highs.setOptionValue("solve_relaxation", True)
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            report(None, highs.getInfo().objective_function_value)
        highs.setOptionValue("solve_relaxation", False)
        highs.clearSolver()

    start = highspy.HighsSolution()
    start.col_value = program.start.astype(float)
    highs.setSolution(start)
    highs.run()
    info = highs.getInfo()
    if info.primal_solution_status == highspy.kSolutionStatusFeasible:
        report(_chosen(highs.getSolution().col_value), info.mip_dual_bound)


def _chosen(values: Any) -> Array:
    return np.asarray(values) > 0.5
