import pytest
from support import assert_hint


@pytest.mark.parametrize(
    ("exercise", "answer", "hint"),
    [
        ("10.A", [(1, 1), (1, 2), (2, 2)], r"\(1, 1\) is not in the table"),
        ("10.A", [(1, 2), (1, 3), (2, 2), (2, 3)], "does not overshoot the target 6"),
        ("10.A", [(1, 2), (1, 3)], "missing in row 2"),
        ("10.B", (1, 5, 2), "triple's own cell"),
        ("10.B", (2, 3, 2), "not job j"),
        ("10.B", (2, 5, 3), "number of the day"),
        ("10.C", -2, "unit alone"),
        ("10.C", -5, "need not be 1"),
        ("10.C", -10, "add up to its target"),
        ("10.C", -30, "3 overshoot"),
        ("10.D", (16, 16, 5), "top left by its columns"),
        ("10.D", (20, 20, 25), "one cell for each day"),
        (
            "10.F",
            [[3, 1, 0, 2, 0], [3, 2, 0, 0, 1], [1, 2, 3, 0, 0], [0] * 5, [0] * 5],
            "Column 1 holds day 3 twice. Step 3",
        ),
        ("10.C", 6, "F is negative"),
        ("10.C", -4, "Rule A's unit"),
        (
            "10.F",
            [[(j - i) % 5 + 1 if (j - i) % 5 < 3 else 0 for j in range(5)] for i in range(5)],
            "Rule A",
        ),
        (
            "10.F",
            [[2, 3, 1, 0, 0], [3, 1, 0, 2, 0], [1, 2, 0, 0, 3], [0, 0, 2, 3, 1], [0, 0, 3, 1, 2]],
            r"6 \+ 8 overshoots the target 9",
        ),
        ("10.E", [[1, 2, 0], [0, 1, 2], [2, 0, 1]], r"Day 2 breaks Rule B at \(1, 2\)"),
        ("10.E", [[1, 2, 0], [0, 1, 2], [2, 0, 1]], "may row 1 use"),
        ("10.E", [[2, 1, 0], [1, 0, 2], [0, 2, 1]], r"at \(2, 3\). Which cells may row 2 use"),
        (
            "10.F",
            [[0, 0, 0, 2, 0], [0, 0, 0, 0, 1], [0, 0, 3, 0, 0], [0] * 5, [0] * 5],
            "Day 1 is missing from column 1. Step 3 shows",
        ),
        ("10.F", [[0] * 5] * 5, "Day 1 is missing from column 1. Step 3 shows"),
        ("10.E", [[1, 0, 0], [0, 1, 0], [0, 0, 1]], "Day 2 is missing from column 1. A plan"),
        ("10.E", [[1, 2, 3], [2, 3, 1], [3, 1, 2]], "needs two days, not 3"),
        ("10.G", [11, 22, 33], "can be matched"),
        ("10.G", [10, 23, 33], "target 10 is not"),
        ("10.G", [11, 21, 31], "totals must be equal"),
    ],
)
def test_a_wrong_answer_gets_its_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)
