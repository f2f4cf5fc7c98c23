import pytest
from support import assert_hint


@pytest.mark.parametrize(
    ("exercise", "answer", "hint"),
    [
        ("10.1", 6, "F is negative"),
        ("10.1", -4, "Rule A's unit"),
        (
            "10.2",
            [[(j - i) % 5 + 1 if (j - i) % 5 < 3 else 0 for j in range(5)] for i in range(5)],
            "Rule A",
        ),
        (
            "10.2",
            [[2, 3, 1, 0, 0], [3, 1, 0, 2, 0], [1, 2, 0, 0, 3], [0, 0, 2, 3, 1], [0, 0, 3, 1, 2]],
            r"6 \+ 8 overshoots the target 9",
        ),
        ("10.3", [[1, 2, 0], [0, 1, 2], [2, 0, 1]], r"Day 2 breaks Rule B at \(1, 2\)"),
        ("10.3", [[1, 2, 0], [0, 1, 2], [2, 0, 1]], "may row 1 use"),
        ("10.3", [[2, 1, 0], [1, 0, 2], [0, 2, 1]], r"at \(2, 3\). Which cells may row 2 use"),
        (
            "10.2",
            [[0, 0, 0, 2, 0], [0, 0, 0, 0, 1], [0, 0, 3, 0, 0], [0] * 5, [0] * 5],
            "Day 1 is missing from column 1. Step 3 shows",
        ),
        ("10.2", [[0] * 5] * 5, "Day 1 is missing from column 1. Step 3 shows"),
        ("10.3", [[1, 0, 0], [0, 1, 0], [0, 0, 1]], "Day 2 is missing from column 1. A plan"),
        ("10.3", [[1, 2, 3], [2, 3, 1], [3, 1, 2]], "needs two days, not 3"),
        ("10.4", [11, 22, 33], "can be matched"),
        ("10.4", [10, 23, 33], "target 10 is not"),
        ("10.4", [11, 21, 31], "totals must be equal"),
    ],
)
def test_a_wrong_answer_gets_its_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)
