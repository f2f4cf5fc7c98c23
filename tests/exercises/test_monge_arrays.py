import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("2.1", "B", "Look at D"),
    ("2.2", 5, "can be larger"),
    ("2.3", lambda m: m[0][0] + m[1][1] <= m[0][1] + m[1][0], "every adjacent"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


@pytest.mark.parametrize("answer", ["B and D", {"d", "b"}])
def test_other_ways_to_name_the_matrices(answer):
    assert check("2.1", answer).passed
