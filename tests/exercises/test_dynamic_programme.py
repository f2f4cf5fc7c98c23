import pytest
from support import assert_hint

WRONG = [
    ("8.A", [(2, 1), (1, 3)], "put day 1 in the columns 1 and 3"),
    ("8.A", [(1, 1), (3, 2)], "same job on both days"),
    ("8.A", [(1, 2), (3, 1)], "the given rows"),
    ("8.B", [[1, 2], [1, 2], [1], [2]], "starts at column 3"),
    ("8.B", [{1}, {2}, {1}, {}], "column 5"),
    ("8.C", [(4, 3), (4, 6)], "Column 3 would leave"),
    ("8.C", [(5, 3)], "holds day 1 twice"),
    ("8.C", [(8, 3)], "outside the band"),
    ("8.C", [(4, 3), (6, 3)], "1 more"),
    ("8.E", (7, 8), "full columns to the left"),
    ("8.E", (4, 1680), "order does not matter"),
    ("8.F", 4, "leftmost column"),
    ("8.G", lambda two, three: sum(two) + sum(three), "builds on"),
    ("8.G", lambda two, three: min(two + three), "single column cannot be covered"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)
