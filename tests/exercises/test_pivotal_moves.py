import numpy as np
import pytest
from support import assert_hint

WRONG = [
    ("6.1", 9, "strips"),
    ("6.2", [(3, 3), (2, 1)], r"blocked by \(2, 6\)"),
    ("6.3", lambda rows: sum((np.diff(row) < 0).sum() for row in rows), "not only neighbours"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)
