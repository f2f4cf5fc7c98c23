from itertools import combinations

import numpy as np
import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("6.A", [(1, 6)], r"^\(1, 6\) is indeed the pivot. There are 3 more"),
    ("6.A", [(1, 6), (3, 3), (5, 5)], "There is 1 more"),
    ("6.A", [(3, 3), (2, 1)], r"blocked by \(2, 6\)"),
    ("6.A", np.array([(3, 3), (4, 4)]), r"^\(4, 4\) is no candidate"),
    ("6.B", (3, 1, 2, 5), "right above"),
    ("6.B", (4, 0, 2, 6), "rows lie above"),
    ("6.B", (3, 0, 3, 6), "columns lie to the right"),
    ("6.B", (3, 0, 2, 7), "the pivot itself"),
    ("6.C", 9, "all candidates"),
    ("6.C", 7, "one strip"),
    ("6.C", 4, "How many are left"),
    ("6.C", 3, "blocks nothing"),
    ("6.C", 0, "First count the candidates"),
    ("6.D", (3, 1), "before the move"),
    ("6.D", (8, 7), "other pairs besides its own"),
    ("6.F", lambda rows: sum((np.diff(row) < 0).sum() for row in rows), "not only adjacent"),
    ("6.F", lambda rows: sum(a > b for r in rows[:2] for a, b in combinations(r, 2)), "every row"),
    ("6.G", [[3, 6, 1, 2, 5, 4], [1, 3, 2, 6, 4, 5]], "exactly two"),
    ("6.G", [[2, 6, 1, 3, 5, 4], [1, 3, 2, 6, 4, 5]], "leaves the pivot"),
    ("6.G", [[6, 3, 1, 2, 5, 4], [1, 3, 2, 6, 4, 5]], "twice|repeat"),
    ("6.G", [[3, 2, 1, 6, 5, 4], [1, 3, 2, 6, 4, 5]], "twice|repeat"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_the_pivot_may_be_listed_with_its_free_candidates():
    assert check("6.A", [(1, 6), (3, 3), (5, 5), (6, 4)]).passed
