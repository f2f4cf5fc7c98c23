"""Ctrl-C, and the threads that a solve leaves behind."""

import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import highspy
import numpy as np
import pytest

from p3ap_core import solve
from p3ap_core.solvers import interrupts
from p3ap_core.solvers.milp import model, search

COSTS = np.random.default_rng(0).integers(0, 999, (5, 5, 3))

# Ctrl-C comes while a thread is inside HiGHS or SciPy, and Python is then slow to exit, so that
# a thread which was left behind is sure to ask for the interpreter lock.
INTERRUPTED = """
import _thread, signal, sys, time
import numpy as np, scipy.optimize
from p3ap_core import solve
from p3ap_core.solvers.milp import highs

class SlowExit:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)

def interrupting(function):
    def call(*arguments):
        if not hasattr(sys, "slow_exit"):
            sys.slow_exit = SlowExit()
            _thread.interrupt_main()
            time.sleep(0.2)
        return function(*arguments)
    return call

signal.signal(signal.SIGINT, signal.default_int_handler)
if sys.argv[1] == "HiGHS":
    run = highs.run
    highs.run = lambda program, seconds, report, stop: run(
        program, seconds, interrupting(report), stop
    )
    costs = np.random.default_rng(0).integers(0, 999, (8, 8, 5))
else:
    scipy.optimize.linear_sum_assignment = interrupting(scipy.optimize.linear_sum_assignment)
    costs = np.random.default_rng(0).integers(0, 999, (300, 300, 1))
try:
    solve(costs, "ilp")
except KeyboardInterrupt:
    sys.exit(130)
"""


@pytest.mark.parametrize("inside", ["HiGHS", "SciPy"])
def test_python_exits_cleanly_after_ctrl_c(inside):
    ended = subprocess.run([sys.executable, "-c", INTERRUPTED, inside], capture_output=True)
    assert (ended.returncode, ended.stderr) == (130, b"")


def test_a_second_ctrl_c_does_not_abandon_the_work(monkeypatch):
    started, stopped = threading.Event(), threading.Event()
    presses = [KeyboardInterrupt, KeyboardInterrupt]
    wait = interrupts.wait

    def work(stop):
        started.set()
        stop.wait(60)
        time.sleep(0.05)
        stopped.set()

    def interrupted_wait(futures, timeout):
        started.wait()
        if presses:
            raise presses.pop()
        wait(futures, timeout)

    monkeypatch.setattr(interrupts, "wait", interrupted_wait)
    with pytest.raises(KeyboardInterrupt):
        interrupts.run_or_stop(work)
    assert stopped.is_set()


def run_own_model(threads):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", threads)
    highs.addVariable(0, 1)
    return highs.run()


def test_the_users_own_highs_works_after_ours_and_ours_after_theirs(monkeypatch):
    def whole_program_as_a_neighbourhood(program, deadline):
        incumbent = search.Incumbent(program)
        search.improve(program, np.ones_like(program.start), incumbent, 60)
        return incumbent

    def as_the_user(threads):
        costs = [solve(COSTS, "ilp").cost]
        after_ours = run_own_model(threads)
        costs.append(solve(COSTS, "ilp").cost)
        again = run_own_model(threads)
        highspy.Highs.resetGlobalScheduler(True)
        return costs, after_ours, again

    optimum, ok = solve(COSTS, "brute_force").cost, highspy.HighsStatus.kOk
    for method in (search.search_small, whole_program_as_a_neighbourhood):
        monkeypatch.setattr(model, "search_small", method)
        for threads in (3, 4):  # at least one of them is not this machine's default
            with ThreadPoolExecutor(1) as fresh_thread:
                assert fresh_thread.submit(as_the_user, threads).result() == ([optimum] * 2, ok, ok)
