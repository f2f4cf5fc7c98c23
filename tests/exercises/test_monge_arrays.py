from itertools import combinations

import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("2.A", -20, "the other way"),
    ("2.A", 45, "two totals"),
    ("2.A", 4, "rows 2 and 5"),
    ("2.D", -25, "positive number"),
    ("2.D", 24, "One more"),
    ("2.D", 13, "each line of case 3"),
    ("2.D", 79, "case 2"),
    ("2.D", 1, "three cases"),
    ("2.F", 10, "but y gains"),
    ("2.F", 15, "but y gains"),
    ("2.G", "B", "Look at D"),
    ("2.B", 5, "can be larger"),
    ("2.C", lambda m: m[0][0] + m[1][1] <= m[0][1] + m[1][0], "every adjacent"),
    ("2.G", "B & E", "letters A to D"),
    ("2.B", 7, r"density at \(2, 2\) is negative"),
    ("2.F", 8, "Subtract the tables"),
    ("2.F", 4, "add the old cost"),
    ("2.H", [[0, 0, 4], [0, 1, 5], [2, 3, 7]], "minus a sum"),
    ("2.H", [[0, 0, -4], [0, 0, -4], [-2, -2, -6]], "every later layer"),
    ("2.H", [[0, 0, -4], [0, -1, -13], [-2, -3, -15]], r"entry \(2, 3\)"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


@pytest.mark.parametrize("answer", ["B and D", {"d", "b"}, "B & D", "b+d", "B AND D.", ["BD"]])
def test_other_ways_to_name_the_matrices(answer):
    assert check("2.G", answer).passed


def test_the_answer_to_2_d_is_the_fall_in_a_real_plan():
    between = [*range(1, 18), *range(21, 33), *range(81, 91)]
    others = [job for job in range(1, 101) if job not in [*between, 20, 80]]
    before = [*others[:9], 80, *between, 20, *others[9:]]
    after = [*others[:9], 20, *between, 80, *others[9:]]
    assert (before[10 - 1], before[50 - 1]) == (80, 20)
    counts = [sum(a > b for a, b in combinations(jobs, 2)) for jobs in (before, after)]
    assert check("2.D", counts[0] - counts[1]).passed
