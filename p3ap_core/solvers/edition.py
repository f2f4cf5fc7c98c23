"""The Python of a web page has NumPy alone: no HiGHS, no SciPy and no threads."""

from importlib.util import find_spec


class MissingSolverError(ValueError):
    """These costs or this method need HiGHS, which is not installed."""


def has_highs() -> bool:
    return find_spec("highspy") is not None


def require_highs() -> None:
    if not has_highs():
        raise MissingSolverError(
            "This edition lacks the solver HiGHS, which is needed here. Monge layers with up to "
            "three days work without it, and the notebooks solve any costs."
        )
