"""The time limit of a search."""

import time


def seconds_left(deadline: float) -> float:
    """The time until `deadline`. If none is left, raise a `TimeoutError`."""
    seconds = deadline - time.monotonic()
    if seconds <= 0:
        raise TimeoutError
    return seconds
