"""HiGHS in a process of its own, which can be ended at any moment. Both sides of the exchange.

1. The child moves its standard output out of reach of `print` and `printf`, and writes `_READY`
   on it. The parent skips whatever came before, such as the output of a sitecustomize.py.
2. The parent sends the program and the time limit, pickled, on the child's standard input.
3. The child sends one pickled pair (choice, lower bound) for each report, and None at the end.
"""

import contextlib
import json
import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, wait
from importlib.util import find_spec
from pathlib import Path
from typing import IO

from ..._numerics.arrays import Array
from ..interrupts import in_background
from . import highs
from .highs import Program, Report

_READY = b"p3ap: ready for the program\n"

# The child imports the parent's copies of these packages, however the parent came to find them.
# It is not given the whole of sys.path, where a user's own numbers.py could hide Python's.
_PACKAGES = ("numpy", "highspy", "p3ap_core")
_CHILD_SCRIPT = f"""
import json, sys
from importlib.machinery import PathFinder

folders = json.loads(sys.argv[1])

class ParentPackages:
    def find_spec(self, name, path, target=None):
        return PathFinder.find_spec(name, [folders[name]]) if name in folders else None

sys.meta_path.insert(0, ParentPackages())
from {__name__} import serve
serve()
"""


@contextlib.contextmanager
def running(program: Program, seconds: float, report: Report) -> Iterator[Future[bool]]:
    """Run HiGHS for as long as the `with` block lasts. The future is done when HiGHS has ended.

    If the process cannot start, or dies, a warning says why. Its reports until then still hold.
    """
    command = [sys.executable, "-P", "-c", _CHILD_SCRIPT, json.dumps(_package_folders())]
    pipe = subprocess.PIPE
    try:
        child = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe)
    except OSError as error:
        _warn(f"could not start ({error})")
        never_started: Future[bool] = Future()
        never_started.set_result(False)
        yield never_started
        return

    try:
        last_error = in_background(lambda: _last_line(child.stderr))
        finished = in_background(lambda: _exchange(child, program, seconds, report))
        yield finished
        if finished.done() and not finished.result():
            wait([last_error], timeout=1)
            reason = last_error.result() if last_error.done() else ""
            child.kill()
            status = f"ended early, with exit code {child.wait()}"
            _warn(f"{status} ({reason})" if reason else status)
    finally:
        child.kill()
        child.wait()


def _package_folders() -> dict[str, str]:
    specs = [find_spec(name) for name in _PACKAGES]
    return {spec.name: str(Path(spec.origin).parents[1]) for spec in specs if spec and spec.origin}


def _exchange(
    child: subprocess.Popen[bytes], program: Program, seconds: float, report: Report
) -> bool:
    """Send the program and pass on the reports. Return whether the child got to its end."""
    assert child.stdin and child.stdout
    try:
        with child.stdin, child.stdout:
            if not any(line.endswith(_READY) for line in child.stdout):
                return False
            pickle.dump((program, seconds), child.stdin)
            child.stdin.flush()
            while message := pickle.load(child.stdout):
                report(*message)
    except (EOFError, OSError, pickle.UnpicklingError):
        return False
    return True


def _last_line(stream: IO[bytes] | None) -> str:
    """Read to the end, since a full pipe would block the child. A traceback ends in its cause."""
    assert stream
    with stream:
        return b"".join(deque(stream, maxlen=1)).decode(errors="replace").strip()[-200:]


def _warn(what_happened: str) -> None:
    logging.getLogger("p3ap_core").warning(
        f"The process that runs HiGHS {what_happened}. The plan is the best found until then."
    )


def serve() -> None:
    """The child's side: solve one program."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches both, and the parent decides
    stdin, stdout = 0, 1  # by descriptor, since sys.stdout may have been replaced
    to_parent = os.fdopen(os.dup(stdout), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), stdout)
    to_parent.write(_READY)
    to_parent.flush()
    with os.fdopen(stdin, "rb", closefd=False) as from_parent:
        program, seconds = pickle.load(from_parent)
    best_bound = 0.0

    def end_with_parent() -> None:
        os.read(stdin, 1)  # returns when the parent's end of the pipe closes
        os._exit(0)

    def send(message: tuple[Array | None, float] | None) -> None:
        pickle.dump(message, to_parent)
        to_parent.flush()

    def report(chosen: Array | None, lower_bound: float) -> None:
        nonlocal best_bound
        if chosen is not None or lower_bound > best_bound:
            best_bound = max(best_bound, lower_bound)
            send((chosen, lower_bound))

    threading.Thread(target=end_with_parent, daemon=True).start()
    highs.run(program, seconds, report, stop=threading.Event())
    send(None)
