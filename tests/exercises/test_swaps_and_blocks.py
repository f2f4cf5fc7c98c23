from itertools import permutations

import pytest
from support import assert_hint

from p3ap_core import random_layered_monge, solve
from p3ap_core.exercises import check

WRONG = [
    ("4.C", [3, 4, 2, 5, 7], "not symbols"),
    ("4.C", [1, 5, 7, 4, 6], "column 1. Its bottom is 4"),
    ("4.C", [1, 6, 4], "column 4. Its bottom is 5"),
    ("4.C", [1, 6, 4, 7, 5, 2, 3], "Stop"),
    ("4.D", (1, 6), "share the symbol 4"),
    ("4.D", (1, 2), "long cycle"),
    ("4.D", (5, 6), "both the smaller top"),
    ("4.E", [5, 2, 4, 3, 8], r"best\(3\) again.*best\(1\) = ∞"),
    ("4.E", [5, 9, 9, 12, 17], r"best\(3\) \+ block\(4, 6\)"),
    ("4.B", [2, 5], "From column 3"),
    ("4.A", (1, 7, 1), "in order already"),
    ("4.F", lambda n: 2, "For 3 you return 2, not 12"),
    ("4.G", [[1, 2, 3, 4, 5], [2, 3, 4, 5, 1], [3, 4, 5, 1, 2]], r"SWAP\(\d, \d, \d\) is feasible"),
    ("4.G", [[1, 2, 3], [2, 3, 1], [3, 1, 2]], "five symbols"),
    ("4.G", [[1, 2, 3, 4, 5]] * 3, "[Cc]olumn 1"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_whole_floats_will_do():
    assert check("4.A", (3.0, 7.0, 1.0)).passed


@pytest.mark.parametrize("seed", range(5))
def test_an_optimum_of_strictly_monge_costs_is_stable(seed):
    assert check("4.G", solve(random_layered_monge(5, 3, seed)).solution).passed


def test_a_cycle_may_end_where_it_began():
    assert check("4.C", (1, 6, 4, 7, 5, 1)).passed


def test_every_pair_that_breaks_step_1_will_do():
    passing = {frozenset(pair) for pair in permutations(range(1, 8), 2) if check("4.D", pair)}
    # 3 over 4 with 2 over 5, and 2 over 5 with 7 over 3.
    assert passing == {frozenset({1, 4}), frozenset({4, 5})}
