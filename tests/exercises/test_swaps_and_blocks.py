import pytest
from support import assert_hint

from p3ap_core import random_layered_monge, solve
from p3ap_core.exercises import check

WRONG = [
    ("4.1", [2, 5], "From column 3"),
    ("4.2", (1, 7, 1), "in order already"),
    ("4.3", lambda n: 2, "For 3 you return 2, not 12"),
    ("4.4", [[1, 2, 3, 4, 5], [2, 3, 4, 5, 1], [3, 4, 5, 1, 2]], r"SWAP\(\d, \d, \d\) is feasible"),
    ("4.4", [[1, 2, 3], [2, 3, 1], [3, 1, 2]], "five symbols"),
    ("4.4", [[1, 2, 3, 4, 5]] * 3, "[Cc]olumn 1"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_whole_floats_will_do():
    assert check("4.2", (3.0, 7.0, 1.0)).passed


@pytest.mark.parametrize("seed", range(5))
def test_an_optimum_of_strictly_monge_costs_is_stable(seed):
    assert check("4.4", solve(random_layered_monge(5, 3, seed)).solution).passed
