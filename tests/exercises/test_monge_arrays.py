import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("2.1", "B", "Look at D"),
    ("2.2", 5, "can be larger"),
    ("2.3", lambda m: m[0][0] + m[1][1] <= m[0][1] + m[1][0], "every adjacent"),
    ("2.1", "B & E", "letters A to D"),
    ("2.2", 7, r"density at \(2, 2\) is negative"),
    ("2.4", 8, "Subtract the tables"),
    ("2.4", 4, "add the old cost"),
    ("2.5", [[0, 0, 4], [0, 1, 5], [2, 3, 7]], "minus a sum"),
    ("2.5", [[0, 0, -4], [0, 0, -4], [-2, -2, -6]], "every later layer"),
    ("2.5", [[0, 0, -4], [0, -1, -13], [-2, -3, -15]], r"entry \(2, 3\)"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


@pytest.mark.parametrize("answer", ["B and D", {"d", "b"}, "B & D", "b+d", "B AND D.", ["BD"]])
def test_other_ways_to_name_the_matrices(answer):
    assert check("2.1", answer).passed
