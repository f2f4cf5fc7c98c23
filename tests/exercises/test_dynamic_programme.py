import pytest
from support import assert_hint

WRONG = [
    ("8.1", 4, "leftmost column"),
    ("8.2", [(2, 1), (1, 3)], "Layer 1 must use"),
    ("8.3", lambda two, three: sum(two[::2]), "builds on"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)
