import numpy as np
import pytest
from support import all_costs, assert_hint

from p3ap_core import Solution, distribution_array
from p3ap_core.exercises import check

WRONG = [
    ("2b.A", [[-1, 0, -2], [0, -3, 0], [-2, 0, -1]], "No weight is negative"),
    ("2b.A", [[0, 0, 0], [0, 3, 0], [0, 0, 1]], r"at \(1, 1\), not -1. In row 1"),
    ("2b.A", [[1, 0, 2], [0, 4, 0], [2, 0, 1]], r"-5 at \(2, 2\).*is a density"),
    ("2b.A", [1, 0, 2], "in the form"),
    ("2b.B", 5, "Add the constant"),
    ("2b.B", 115, "is positive"),
    ("2b.B", -168, "Which days"),
    ("2b.B", -135, "bottom left"),
    ("2b.B", -113, "How many jobs"),
    ("2b.C", [(2, 2, 2), (3, 3, 2), (4, 4, 2)], "one of 9 best plans"),
    ("2b.C", [(3, 2, 1), (2, 2, 1), (2, 3, 1)], "one of 12 best plans"),
    ("2b.C", [(1, 1, 2), (2, 2, 1), (3, 3, 2)], "only a fee"),
    ("2b.C", [(2, 2, 3), (3, 3, 1), (4, 4, 2)], "layer must be between 1 and 2"),
    ("2b.C", [(2, 2, 2), (3, 3, 1)], "in the form"),
    ("2b.D", (5, 10), r"x = 5, the density at \(2, 3\)"),
    ("2b.D", (6, 10), r"x = 10, the density at \(2, 2\)"),
    ("2b.D", (6, 10**30), "is lower on day 2"),
    ("2b.D", (7, 9), "can be smaller"),
    ("2b.D", (6, 8), "can be larger"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def test_the_answer_to_2b_b_is_the_cost_of_a_real_plan():
    # Shifting the crews by s puts s of the crews 1 to 30 on the last s jobs.
    plan = Solution([np.roll(np.arange(1, 101), -shift) for shift in (7, 3, 2)])
    assert (plan.rectangle[:, 40:] <= 30).sum(axis=1).tolist() == [7, 3, 2]
    weights = np.zeros((100, 100, 3), int)
    weights[30, 40, 1] = 1
    assert check("2b.B", plan.cost(distribution_array(weights))).passed


@pytest.mark.parametrize("seed", range(10))
def test_the_plan_of_2b_c_is_an_optimum_for_any_weights(seed):
    weights = np.random.default_rng(seed).choice([0, 0, 0, 1, 9], (4, 4, 2))
    costs = distribution_array(weights)
    assert Solution([[2, 1, 4, 3], [1, 2, 3, 4]]).cost(costs) == min(all_costs(costs))
