import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("5.1", 10, "smaller one"),
    ("5.2", (7, 7, 1), "every cut still adds"),
    ("5.3", lambda rows: [len(rows[0])], "largest symbol"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_a_whole_float_will_do():
    assert check("5.1", 9.0).passed
