"""Compiled code does not notice Ctrl-C, so it runs on a thread while the caller waits.

When Python exits, it ends any daemon thread that asks for the interpreter lock. That is harmless
in C code such as `linear_sum_assignment`, but in the C++ bindings of HiGHS it aborts the process.
So `run_or_abandon` may leave its thread behind, and `run_or_stop` never does.
"""

import contextlib
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from importlib import import_module
from typing import Any, TypeVar

T = TypeVar("T")


def in_background(work: Callable[[], T]) -> Future[T]:
    """Start `work` on a thread that does not keep Python from exiting."""
    future: Future[T] = Future()
    threading.Thread(target=_fulfil, args=(future, work), daemon=True).start()
    return future


def run_or_abandon(work: Callable[[], T]) -> T:
    """Return the result of `work`, which uses SciPy. After Ctrl-C it finishes in the background."""
    # Parts of SciPy have C++ bindings too, so its import must not be abandoned half way.
    run_or_stop(lambda _: import_module("scipy.optimize"))
    future = in_background(work)
    _wait_for(future)
    return future.result()


def run_or_stop(work: Callable[[threading.Event], T]) -> T:
    """Return the result of `work`. After Ctrl-C, set its event and wait until it has stopped."""
    future: Future[T] = Future()
    stop = threading.Event()
    try:
        threading.Thread(target=_fulfil, args=(future, lambda: work(stop))).start()
        _wait_for(future)
    finally:
        while not future.done():
            with contextlib.suppress(KeyboardInterrupt):  # the first one is raised afterwards
                stop.set()
                if not future.cancel():  # which succeeds only if the work has not begun
                    _wait_for(future)
    return future.result()


def _fulfil(future: Future[T], work: Callable[[], T]) -> None:
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)


def _wait_for(future: Future[Any]) -> None:
    while not future.done():
        wait([future], timeout=0.1)  # on Windows, Ctrl-C does not end a wait without a timeout
