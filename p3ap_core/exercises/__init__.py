"""Feedback on the exercises of the notebooks: ``check("1.1", answer)``.

Each notebook with exercises has one module here, whose table `CHECKS` maps the number of an
exercise to the function that checks it. `feedback.py` holds what those functions share.

Most checks compute the right answer, or test the learner's answer against the definition. The
answers are no secret: some checks hold the formula, and those of 3.4 and 7.2 hold the facts that
give the answer.
"""

from typing import Any

from . import (
    distribution_arrays,
    dynamic_programme,
    hardness,
    latin_squares,
    monge_arrays,
    open_question,
    pivotal_moves,
    single_block,
    swaps_and_blocks,
    tight_band,
)
from .feedback import NO_ANSWER, Feedback, judge

__all__ = ["check"]

CHECKS = (
    latin_squares.CHECKS
    | monge_arrays.CHECKS
    | distribution_arrays.CHECKS
    | hardness.CHECKS
    | swaps_and_blocks.CHECKS
    | single_block.CHECKS
    | pivotal_moves.CHECKS
    | tight_band.CHECKS
    | dynamic_programme.CHECKS
    | open_question.CHECKS
)


def check(exercise: str, answer: Any = NO_ANSWER, *extra: Any) -> Feedback:
    """Check your answer to an exercise of the notebooks.

    A wrong answer raises no error. It gets a hint, and you may try as often as you like.

    Parameters
    ----------
    exercise : str
        The number of the exercise, such as "1.1".
    answer : object
        Your answer, in the form that the exercise asks for. If it asks for a function, pass the
        function itself, without calling it. Three dots, ``...``, stand for no answer yet.
    *extra : object
        An answer is one value. Further values get a hint to put brackets around the answer.

    Returns
    -------
    Feedback
        A notebook shows it as a verdict with one or two sentences. Its `verdict` is "Right",
        "Not yet" or "Waiting", its `message` is the explanation or the hint, and `passed` says
        whether the answer is right. Only then is it true, so ``assert check(...)`` works.

    Raises
    ------
    ValueError
        If there is no exercise with this number.

    Examples
    --------
    >>> check("1.1", 21)
    1.1 Not yet. Each day fills one cell in every row. How many stay empty?
    >>> check("1.1", ...).passed
    False
    >>> check("4.1", 1, 2, 3)
    4.1 Not yet. Give one answer. If it has several parts, put brackets around them: (1, 2, 3).
    """
    if str(exercise) not in CHECKS:
        raise ValueError(f"There is no exercise {exercise!r}; choose from {', '.join(CHECKS)}.")
    return judge(str(exercise), CHECKS[str(exercise)], answer, extra)
