"""Feedback on the exercises of the notebooks: ``check("1.A", answer)``.

Each notebook with exercises has one module here, with up to three tables:

- `CHECKS` maps the name of an exercise, such as "6.B", to the function that checks it;
- `FORMER_NUMBERS` maps the numbers in learners' older copies, such as "6.1", to those names;
- `RUNS` maps the name of an exercise to the algorithm that `run_with` runs on its answer.

`feedback.py` holds what those functions share. Most checks compute the right answer, or test the
learner's answer against the definition. The answers are no secret: some checks hold the formula,
or the facts that give the answer.
"""

from os import PathLike
from pathlib import Path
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
from .feedback import NO_ANSWER, Check, Feedback, Run, judge
from .saved_verdicts import Progress, read_progress

__all__ = ["check", "progress", "run_with"]

_LESSONS = (
    latin_squares,
    monge_arrays,
    distribution_arrays,
    hardness,
    swaps_and_blocks,
    single_block,
    pivotal_moves,
    tight_band,
    dynamic_programme,
    open_question,
)


def _joined(table: str) -> dict[str, Any]:
    return {key: value for lesson in _LESSONS for key, value in getattr(lesson, table, {}).items()}


CHECKS: dict[str, Check] = _joined("CHECKS")
FORMER_NUMBERS: dict[str, str] = _joined("FORMER_NUMBERS")
RUNS: dict[str, Run] = _joined("RUNS")


def check(exercise: str, answer: Any = NO_ANSWER, *extra: Any) -> Feedback:
    """Check your answer to an exercise of the notebooks.

    A wrong answer raises no error. It gets a hint, and you may try as often as you like.

    Parameters
    ----------
    exercise : str
        The name of the exercise, such as "1.A". A number such as "1.1", from an older copy of a
        notebook, still has the question that it has there.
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
        If there is no exercise with this name.

    Examples
    --------
    >>> check("1.E", 21)
    1.E Not yet. Each day fills one cell in every row. How many stay empty?
    >>> check("1.E", ...).passed
    False
    >>> check("4.B", 1, 2, 3)
    4.B Not yet. Give one answer. If it has several parts, put brackets around them: (1, 2, 3).
    """
    name = FORMER_NUMBERS.get(str(exercise), str(exercise))
    if name not in CHECKS:
        lesson = f"{name.partition('.')[0]}."
        choices = [known for known in CHECKS if known.startswith(lesson)] or CHECKS
        raise ValueError(f"There is no exercise {exercise!r}; choose from {', '.join(choices)}.")
    return judge(str(exercise), CHECKS[name], answer, extra)


def run_with(exercise: str, function: Any) -> Feedback:
    """Run a whole algorithm on the step of it that you wrote for an exercise.

    Parameters
    ----------
    exercise : str
        The name of an exercise that asks for one uncrossing, one pivotal move, or one row of the
        dynamic programme.
    function : callable
        Your answer to that exercise.

    Returns
    -------
    Feedback
        A notebook shows it as a picture of the run. Until your function passes `check`, its
        `verdict` is "Waiting".

    Raises
    ------
    ValueError
        If the exercise asks for no step of an algorithm.

    Examples
    --------
    >>> run_with("6.E", ...).verdict
    'Waiting'
    """
    if exercise not in RUNS:
        raise ValueError(f"Exercise {exercise!r} has no run; choose from {', '.join(RUNS)}.")
    if not check(exercise, function):
        hint = f"This cell needs your function. Run it again when Exercise {exercise} is right."
        return Feedback(exercise, "Waiting", hint)
    return judge(exercise, RUNS[exercise], function)


def progress(folder: str | PathLike[str] = ".") -> Progress:
    """Show which exercises are done, from the verdicts in the saved notebooks of a folder.

    It runs none of their code, and stores nothing. Save a notebook for its verdicts to count.

    Parameters
    ----------
    folder : str or path
        The folder with your notebooks.

    Returns
    -------
    Progress
        A notebook shows it as a table, with a link to the next exercise of each lesson. It also
        names each lesson that is missing, and each notebook that cannot be read.

    Raises
    ------
    ValueError
        If there is no such folder.

    Examples
    --------
    >>> from p3ap_core.course import SAMPLE
    >>> progress(SAMPLE.parent)  # doctest: +ELLIPSIS
    01_latin_squares.ipynb: ... on the main path...
    """
    return read_progress(Path(folder), FORMER_NUMBERS)
