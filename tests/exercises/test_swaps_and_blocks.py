import pytest
from support import assert_hint

WRONG = [
    ("4.1", [2, 5], "From column 3"),
    ("4.2", (1, 7, 1), "in order already"),
    ("4.3", lambda n: 2, "For 3 you return 2, not 12"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)
