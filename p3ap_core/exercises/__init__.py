"""Feedback on the notebooks' exercises: ``check("1.1", answer)``.

Each notebook has a file of checks. A check computes the right answer; none stores it.
"""

from typing import Any

from . import (
    dynamic_programme,
    hardness,
    latin_squares,
    monge_arrays,
    pivotal_moves,
    single_block,
    swaps_and_blocks,
    tight_band,
)
from .feedback import Feedback, judge

__all__ = ["check"]

CHECKS = (
    latin_squares.CHECKS
    | monge_arrays.CHECKS
    | hardness.CHECKS
    | swaps_and_blocks.CHECKS
    | single_block.CHECKS
    | pivotal_moves.CHECKS
    | tight_band.CHECKS
    | dynamic_programme.CHECKS
)


def check(exercise: str, answer: Any) -> Feedback:
    """Judge an answer; ``...`` stands for one not yet given. A wrong answer raises nothing.

    >>> check("1.1", ...).passed
    False
    """
    if str(exercise) not in CHECKS:
        raise ValueError(f"There is no exercise {exercise!r}; choose from {', '.join(CHECKS)}.")
    return judge(str(exercise), CHECKS[str(exercise)], answer)
