import pytest
from support import assert_hint

WRONG = [
    ("8.1", 4, "leftmost column"),
    ("8.2", [(2, 1), (1, 3)], "put day 1 in the columns 1 and 3"),
    ("8.2", [(1, 1), (3, 2)], "same job on both days"),
    ("8.2", [(1, 2), (3, 1)], "the given rows"),
    ("8.3", lambda two, three: sum(two[::2]), "builds on"),
    ("8.4", [[1, 2], [1, 2], [1], [2]], "starts at column 3"),
    ("8.4", [{1}, {2}, {1}, {}], "column 5"),
    ("8.5", [(4, 3), (4, 6)], "Column 3 would leave"),
    ("8.5", [(5, 3)], "holds day 1 twice"),
    ("8.5", [(8, 3)], "outside the band"),
    ("8.5", [(4, 3), (6, 3)], "1 more"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)
