import numpy as np
import pytest
from support import assert_hint

from p3ap_core.exercises import check
from p3ap_core.solvers import solve, solve_within

GROUPS_FULL = [[1, 2, 3, 4, 5, 6, 7, 8], [2, 1, 4, 3, 6, 5, 8, 7]]
ONE_BUMP = np.zeros((5, 5, 2), int)
ONE_BUMP[0, 4, 1] = -1
WRONG = [
    ("7.A", 2, "no job beyond job 3"),
    ("7.A", 6, "any plan will do"),
    ("7.B", ([2, 3, 4], [6, 7, 8]), "Crew 6 has more jobs"),
    ("7.B", ([2, 3, 4, 5], [6, 7, 8]), "Job 5 is in crew 6's group"),
    ("7.B", ([2, 3, 4, 9, 10, 11, 12], [5, 6, 7, 8]), "Crew 10 would pay 1 for job 5"),
    ("7.B", ([0], [6]), "numbered 1 to 12"),
    ("7.C", [*GROUPS_FULL, [3, 4, 5, 6, 7, 8, 1, 2]], "has offset 6"),
    ("7.C", [*GROUPS_FULL, [4, 3, 1, 2, 7, 8, 5, 6]], "Crew 4 pays for job 1 on day 3"),
    ("7.C", [[3, 4, 1, 2, 7, 8, 5, 6], *GROUPS_FULL], "in its group"),
    ("7.C", GROUPS_FULL, "in the form"),
    ("7.D", 12, "main one"),
    ("7.E", np.zeros((5, 5, 2), int), "has offset 1"),
    ("7.E", ONE_BUMP, "^Day 2 is not Monge: crews 1 and 2 do jobs 4 and 5 more cheaply crossed"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_a_whole_float_will_do():
    assert check("7.A", 3.0).passed


@pytest.mark.parametrize("weight", [0, 1, 2, 3, 5, 0.25])
def test_the_verdict_on_an_instance_agrees_with_the_integer_program(weight):
    i, j = np.indices((5, 5))
    costs = np.dstack([weight * abs(i - j), (i - j) ** 2])
    needs_two = solve_within(costs, 1).cost > solve(costs, "ilp").cost
    assert check("7.E", costs).passed == needs_two
