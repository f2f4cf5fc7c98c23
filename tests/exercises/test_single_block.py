import numpy as np
import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("5.1", 10, "smaller one. Lower a"),
    ("5.1", 8, "Raise a"),
    ("5.2", (7, 7, 1), "every cut still adds.*keep day 2"),
    ("5.2", np.array([1, 2, 3]), r"no spike at \(1, 2, 3\)"),
    ("5.2", {10, 9, 2}, "no order"),
    ("5.3", lambda rows: [len(rows[0])], "by hand"),
    ("5.3", lambda rows: len(rows[0]), "in the form"),
    ("5.4", [(5, 5, 2), (5, 5, 2)], "after column 4\\."),
    ("5.4", [(4, 4, 3), (5, 5, 3)], "still has a cut"),
    ("5.4", [(4, 4, 1), (5, 5, 2), (6, 6, 2)], "in the form"),
    ("5.4", [(4, 4, 1), (9, 9, 2)], r"without \(9, 9, 2\)"),
    ("5.4", [(4, 4, 0), (5, 5, 1)], "Counting starts at 1"),
    ("5.5", 17, "more than one"),
    ("5.5", 4, "multiply by the height"),
]


def ends(rows):
    return (m for m in range(1, len(rows[0]) + 1) if np.array(rows)[:, :m].max() == m)


RIGHT = [
    ("5.1", 9.0),
    ("5.2", np.array([8.0, 8.0, 2.0])),
    ("5.3", ends),
    ("5.3", lambda rows: set(ends(rows))),
    ("5.3", lambda rows: np.fromiter(ends(rows), float)),
    ("5.4", {(5, 5, 1), (6, 6, 2)}),
    ("5.4", np.array([[4, 4, 2], [5, 5, 1]])),
    ("5.5", 2 * 1 + 2 * 8),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


@pytest.mark.parametrize(("exercise", "answer"), RIGHT)
def test_a_right_answer_in_any_form_will_do(exercise, answer):
    assert check(exercise, answer).passed
