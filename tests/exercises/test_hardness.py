import numpy as np
import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("3.1", 38, "used once"),
    ("3.2", ([(1, 1), (2, 2), (3, 3)], [(1, 2), (2, 3), (3, 1)]), "do hold disjoint"),
    ("3.3", lambda costs: 0 * costs, "different amounts"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_the_grading_must_suit_any_array():
    def graded(step):
        return lambda c: c + step(c) * np.tensordot([1, -1, -1], np.indices(c.shape), 1)

    assert check("3.3", graded(lambda c: np.ptp(c) + 0.1)).passed
    assert not check("3.3", graded(lambda c: 1000)).passed
