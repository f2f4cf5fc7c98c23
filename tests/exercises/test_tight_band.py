import numpy as np
import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("7.1", 12, "main one"),
    ("7.2", 2, "row 1 has only 3 cells"),
    ("7.3", np.zeros((5, 5, 2), int), "has offset 1"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_a_whole_float_will_do():
    assert check("7.2", 3.0).passed
