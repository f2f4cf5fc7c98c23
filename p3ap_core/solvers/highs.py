"""The bridge to HiGHS. Run as a script, it solves one program in a process that can be ended."""

import os
import pickle
import signal
import sys
import threading
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Report = Callable[[NDArray[Any] | None, float], None]  # a better choice if any, and a lower bound

_BOUND_FIRST = 20_000  # variables from which the relaxation alone gives its bound much sooner


class Program(NamedTuple):
    """Choose variables of least price: as many from each row and column as `start`, one a cell."""

    prices: NDArray[Any]
    groups: NDArray[Any]  # the row, the column and the cell of each variable, as three rows
    start: NDArray[Any]
    gap: float  # HiGHS may stop this close to its bound


def run(
    program: Program, seconds: float, report: Report, stop: threading.Event | None = None
) -> None:
    """Constraints (2) to (5) of the paper. With a `stop` signal it reports along the way too."""
    import highspy

    prices, groups, start, gap = program
    size = len(prices)
    rows, columns, cells = (np.unique(group, return_inverse=True)[1] for group in groups)
    shared = cells.max() + 1 < size  # if not, this is a flow, and the vertices of a flow are whole
    members = [rows, columns + rows.max() + 1]
    most = least = np.bincount(np.concatenate([line[start] for line in members])).astype(float)
    if shared:
        members.append(cells + len(most))
        least, most = np.pad(least, (0, cells.max() + 1)), np.append(most, np.ones(cells.max() + 1))
    index = np.stack(members, axis=1).astype(np.int32)

    highs = highspy.Highs()
    options = {"output_flag": False, "time_limit": seconds, "mip_rel_gap": 0.0, "mip_abs_gap": gap}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    highs.passModel(
        *(size, len(most), index.size, 1, 1, 0.0),  # stored by columns; minimise; no constant
        *(prices, np.zeros(size), np.ones(size), least, most),
        *(np.arange(size, dtype=np.int32) * len(members), index.ravel(), np.ones(index.size)),
        np.full(size, shared, np.int32),
    )
    if stop:

        def listen(event: Any) -> None:
            report(None, event.data_out.mip_dual_bound)
            event.data_in.user_interrupt = stop.is_set()

        highs.cbMipInterrupt.subscribe(listen)
        highs.cbMipImprovingSolution.subscribe(
            lambda event: report(np.asarray(event.data_out.mip_solution) > 0.5, 0.0)
        )
    if shared and size > _BOUND_FIRST:
        highs.setOptionValue("solve_relaxation", True)
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
            report(None, highs.getInfo().objective_function_value)
        highs.setOptionValue("solve_relaxation", False)
        highs.clearSolver()
    if shared:
        known = highspy.HighsSolution()
        known.col_value = start.astype(float)
        highs.setSolution(known)
    highs.run()
    info, chosen = highs.getInfo(), np.array(highs.getSolution().col_value) > 0.5
    if shared and info.primal_solution_status == highspy.kSolutionStatusFeasible:
        report(chosen, info.mip_dual_bound)
    elif highs.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        report(chosen, info.objective_function_value)
    if stop:
        highs.resetGlobalScheduler(True)  # its workers belong to this thread, which now ends


def _serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides
    fields, seconds = pickle.load(sys.stdin.buffer)
    highest = 0.0

    def end_with_parent() -> None:
        os.read(sys.stdin.fileno(), 1)
        os._exit(0)

    def report(chosen: NDArray[Any] | None, floor: float) -> None:
        nonlocal highest
        if chosen is not None or floor > highest:
            highest = max(highest, floor)
            pickle.dump((chosen, floor), sys.stdout.buffer)
            sys.stdout.buffer.flush()

    threading.Thread(target=end_with_parent, daemon=True).start()
    run(Program(*fields), seconds, report, threading.Event())


if __name__ == "__main__":
    _serve()
