from itertools import combinations, product

import numpy as np
import pytest
from support import assert_hint

from p3ap_core import Solution, solve
from p3ap_core.exercises import check

WRONG = [
    ("1.A", [4, 2, 1, 1], "each of the jobs"),
    ("1.A", [4, 2, 3, 1], "Crew 3 already does job 3 on day 1"),
    ("1.B", [2, 4, 1, 3], "the crew of each job"),
    ("1.B", [3, 1, 2, 4], "Column 3"),
    ("1.D", lambda rows: rows, "needs 2 rows of 2"),
    ("1.D", lambda rows: Solution(rows).square.T, "Your rows are jobs"),
    ("1.D", lambda rows: np.maximum(Solution(rows).square - 1, 0), "days count from 0"),
    ("1.D", lambda rows: [[1, 1]] * 2, "repeats one list"),
    ("1.D", lambda rows: 2 * Solution(rows).square, "has day k in row i"),
    ("1.E", 21, "How many stay empty"),
    ("1.C", [3, 1, 2, 4, 5], "column 4 holds 4 twice"),
    ("1.D", lambda rows: rows, r"For \[\[\d, \d\]\] you return"),
    ("1.F", [[1, 0, 0], [0, 2, 0], [0, 0, 0]], "three cells, not 2"),
    ("1.F", [[1, 0, 0], [0, 2, 0], [1, 0, 0]], "Column 1 holds a day twice"),
    ("1.F", [[1, 0, 0], [0, 1, 0], [0, 0, 3]], "days 1 and 2"),
    ("1.F", np.eye(3), r"can be finished, as \[\[1, "),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_the_dead_ends_are_those_that_the_solver_cannot_finish():
    verdicts = set()
    for cells in combinations(np.ndindex(3, 3), 3):
        for days in product((1, 2), repeat=3):
            square, rewards = np.zeros((3, 3), int), np.zeros((3, 3, 2), int)
            for cell, day in zip(cells, days, strict=True):
                square[cell], rewards[*cell, day - 1] = day, -1
            if "twice" not in (feedback := check("1.F", square)).message:
                assert feedback.passed == (solve(rewards, "brute_force").cost > -3)
                verdicts.add(feedback.passed)
    assert verdicts == {True, False}
