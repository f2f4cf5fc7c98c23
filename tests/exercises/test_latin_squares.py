import pytest
from support import assert_hint

WRONG = [
    ("1.1", 21, "How many stay empty"),
    ("1.2", [3, 1, 2, 4, 5], "column 4 holds 4 twice"),
    ("1.3", lambda rows: rows, r"For \[\[\d, \d\]\] you return"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)
