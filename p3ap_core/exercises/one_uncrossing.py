"""The algorithm exercise of notebook 02: the learner writes one uncrossing."""

from collections.abc import Sequence
from itertools import combinations, permutations
from typing import Any

from .._drawing.scenes.uncrossing_steps import Stage, stages_of_a_day
from .._drawing.shapes import Picture
from .feedback import WrongOnExample, as_list, as_whole, call, require, show

# Day 1 of the story, and the plan that notebook 02 uncrosses.
HOURS_PER_UNIT = (9, 7, 5, 4, 3, 2)
UNITS_OF_WORK = (1, 3, 5, 6, 7, 10)
_START = (6, 2, 1, 3, 4, 5)


def one_uncrossing(function: Any) -> str:
    """2.E: Write a function that uncrosses any one crossed pair."""
    require(callable(function), "Pass the function itself, without calling it.")
    for n in range(2, len(_START) + 1):
        for jobs in sorted(permutations(range(1, n + 1)), key=_count_crossed_pairs):
            if _count_crossed_pairs(jobs):
                _checked_step(function, list(jobs))
    return f"Your function uncrosses one pair in every crossed plan for up to {len(_START)} crews."


def uncross_to_the_identity(function: Any) -> tuple[str, Picture]:
    """Apply the learner's uncrossing to the notebook's example until no pair is crossed."""
    jobs = list(_START)
    stages = []
    while _count_crossed_pairs(jobs):
        after = _checked_step(function, jobs)
        stages.append(Stage(_count_and_cost(jobs), jobs, _changed_crews(jobs, after)))
        jobs = after
    message = (
        f"Your function reaches the identity in {len(stages)} uncrossings, and the cost falls "
        f"from {_cost(_START)} to {_cost(jobs)}."
    )
    stages.append(Stage(_count_and_cost(jobs), jobs))
    return message, stages_of_a_day(stages, "the pair that your function uncrosses next")


def _checked_step(function: Any, jobs: list[int]) -> list[int]:
    """Return the learner's result for this plan, or draw the rule that it breaks."""
    after = _result(function, jobs)
    changed = _changed_crews(jobs, after)
    sharing = [crew for crew, job in enumerate(after, 1) if after.count(job) > 1]
    if sharing:
        marked, meaning = sharing, "the crews that share a job"
        hint = (
            f"Job {after[sharing[0] - 1]} now has more than one crew. Did you overwrite one job "
            "before you read it?"
        )
    elif not changed:
        marked, meaning = list(_crossed_pairs(jobs)[0]), "a pair that is still crossed"
        hint = (
            f"Nothing has changed, though crews {marked[0]} and {marked[1]} are crossed. Do your "
            "loops reach this pair, and do you return the changed list?"
        )
    elif len(changed) > 2:
        marked, meaning = changed, "the crews that changed jobs"
        hint = f"{len(changed)} crews have new jobs. Exchange the jobs of one pair, and then stop."
    elif tuple(changed) not in _crossed_pairs(jobs):
        marked, meaning = changed, "a pair that was in order"
        hint = (
            f"Crews {changed[0]} and {changed[1]} were in order, and you crossed them. In a "
            "crossed pair, the lower crew has the higher job."
        )
    else:
        return after
    stages = [Stage("given", jobs, marked), Stage("your result", after, marked)]
    raise WrongOnExample(f"For {jobs} you return {after}. {hint}", stages_of_a_day(stages, meaning))


def _result(function: Any, jobs: list[int]) -> list[int]:
    """Run the learner's function, and read its result as one job for each crew."""
    n = len(jobs)
    try:
        result = call(function, jobs)
    except ValueError as error:
        hint = str(error)
        if not hint.startswith("For "):
            hint = f"Look at {jobs}. {hint} Do your loops reach every pair of crews?"
    else:
        try:
            after = [as_whole(job) for job in as_list(result, "", n)]
        except (TypeError, ValueError):
            after = []
        if after and all(1 <= job <= n for job in after):
            return after
        hint = (
            f"For {jobs} you return {show(result):.200}. Return a list with the jobs of all {n} "
            f"crews, which are numbers from 1 to {n}."
        )
    given = Stage("given", jobs, _crossed_pairs(jobs)[0])
    raise WrongOnExample(hint, stages_of_a_day([given], "a pair that you could uncross"))


def _crossed_pairs(jobs: Sequence[int]) -> list[tuple[int, int]]:
    pairs = combinations(range(1, len(jobs) + 1), 2)
    return [(lower, higher) for lower, higher in pairs if jobs[lower - 1] > jobs[higher - 1]]


def _count_crossed_pairs(jobs: Sequence[int]) -> int:
    return len(_crossed_pairs(jobs))


def _changed_crews(before: list[int], after: list[int]) -> list[int]:
    return [crew for crew, job in enumerate(before, 1) if after[crew - 1] != job]


def _cost(jobs: Sequence[int]) -> int:
    crews = zip(HOURS_PER_UNIT, jobs, strict=True)
    return sum(hours * UNITS_OF_WORK[job - 1] for hours, job in crews)


def _count_and_cost(jobs: Sequence[int]) -> str:
    return f"crossed pairs: {_count_crossed_pairs(jobs)}, cost: {_cost(jobs)}"
