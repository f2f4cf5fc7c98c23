"""Feedback on the notebooks' exercises: ``check("1.1", answer)``."""

from typing import Any

from . import foundations, structure
from .feedback import Feedback, judge

__all__ = ["check"]

CHECKS = foundations.CHECKS | structure.CHECKS


def check(exercise: str, answer: Any) -> Feedback:
    """Judge an answer; ``...`` stands for one not yet given. A wrong answer raises nothing.

    >>> check("1.1", ...).passed
    False
    """
    if str(exercise) not in CHECKS:
        raise ValueError(f"There is no exercise {exercise!r}; choose from {', '.join(CHECKS)}.")
    return judge(str(exercise), CHECKS[str(exercise)], answer)
