import random
from itertools import combinations

import numpy as np
import pytest

from p3ap_core.exercises import check, run_with


def crossed(jobs):
    return [(a, b) for a, b in combinations(range(len(jobs)), 2) if jobs[a] > jobs[b]]


def exchange(jobs, a, b):
    jobs[a], jobs[b] = jobs[b], jobs[a]
    return jobs


def overwrites(jobs):
    a, b = crossed(jobs)[0]
    jobs[a] = jobs[b]
    jobs[b] = jobs[a]
    return jobs


def misses_the_last_of_three(jobs):
    for a, b in crossed(jobs[:2]):
        return exchange(jobs, a, b)


RIGHT = [
    lambda jobs: exchange(jobs, *crossed(jobs)[0]),
    lambda jobs: tuple(exchange(jobs, *crossed(jobs)[-1])),
    lambda jobs: np.array(exchange(jobs, *random.Random(str(jobs)).choice(crossed(jobs)))),
]

WRONG = [
    (overwrites, "For [2, 1] you return [1, 1]. Job 1 now has more than one crew"),
    (lambda jobs: jobs, "For [2, 1] you return [2, 1]. Nothing has changed"),
    (sorted, "For [2, 3, 1] you return [1, 2, 3]. 3 crews have new jobs"),
    (lambda jobs: exchange(jobs, 0, 1), "For [1, 3, 2] you return [3, 1, 2]. Crews 1 and 2 were"),
    (lambda jobs: crossed(jobs)[0], "For [2, 1] you return [0, 1]. Return a list"),
    (lambda jobs: exchange(jobs, 1, 2), "For [2, 1] your function raised IndexError"),
    (misses_the_last_of_three, "Look at [1, 3, 2]. Your function returns nothing"),
]


@pytest.mark.parametrize("function", RIGHT)
def test_any_choice_of_a_crossed_pair_passes_and_reaches_the_identity(function):
    assert check("2.E", function).passed
    run = run_with("2.E", function)
    assert run.passed and "from 168 to 120" in run.message
    assert "crossed pairs: 0, cost: 120: the jobs are [1, 2, 3, 4, 5, 6]" in run._repr_html_()


@pytest.mark.parametrize(("function", "hint"), WRONG)
def test_a_wrong_function_is_shown_its_smallest_failure(function, hint):
    feedback = check("2.E", function)
    assert feedback.verdict == "Not yet" and feedback.message.startswith(hint)
    assert "<svg" in feedback._repr_html_()
    assert run_with("2.E", function).verdict == "Waiting"
