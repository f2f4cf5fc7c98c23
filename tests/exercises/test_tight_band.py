import numpy as np
import pytest
from support import assert_hint

from p3ap_core.exercises import check

GROUPS_FULL = [[1, 2, 3, 4, 5, 6, 7, 8], [2, 1, 4, 3, 6, 5, 8, 7]]
ONE_BUMP = np.zeros((5, 5, 2), int)
ONE_BUMP[0, 4, 1] = -1
WRONG = [
    ("7.1", 12, "main one"),
    ("7.2", 2, "row 1 has only 3 cells"),
    ("7.3", np.zeros((5, 5, 2), int), "has offset 1"),
    ("7.3", ONE_BUMP, "^Day 2 is not Monge: crews 1 and 2 do jobs 4 and 5 more cheaply crossed"),
    ("7.4", [*GROUPS_FULL, [3, 4, 5, 6, 7, 8, 1, 2]], "has offset 6"),
    ("7.4", [*GROUPS_FULL, [4, 3, 1, 2, 7, 8, 5, 6]], "Crew 4 pays for job 1 on day 3"),
    ("7.4", [[3, 4, 1, 2, 7, 8, 5, 6], *GROUPS_FULL], "in its group"),
    ("7.4", GROUPS_FULL, "in the form"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_a_whole_float_will_do():
    assert check("7.2", 3.0).passed
