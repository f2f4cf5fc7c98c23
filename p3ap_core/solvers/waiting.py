"""Compiled code is deaf to Ctrl-C, so it runs on a thread while the caller waits and listens."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import TypeVar

T = TypeVar("T")


def begin(work: Callable[[], T]) -> Future[T]:
    """Start `work` on a thread that does not keep Python from ending."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


def interruptibly(work: Callable[[], T]) -> T:
    future = begin(work)
    while not wait([future], timeout=0.1).done:  # on Windows an endless wait is deaf too
        pass
    return future.result()
