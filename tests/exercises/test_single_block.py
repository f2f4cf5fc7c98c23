import numpy as np
import pytest
from support import assert_hint

from p3ap_core import Solution, distribution_array
from p3ap_core.exercises import check

WRONG = [
    ("5.A", 3, "What does each pay"),
    ("5.A", 10, "every later day"),
    ("5.A", 20, "not charge day 1"),
    ("5.B", [3, 5, 8], "Days 1 and 3 both split after 5"),
    ("5.B", [3, 4, 5, 6, 8, 9], "cut after 9"),
    ("5.B", [3, 4, 5, 6, 8, 10], "3 to 9"),
    ("5.C", lambda rows: [m - 1 for m in ends(rows)], "1 too small"),
    ("5.C", lambda rows: list(ends(rows))[:-1], "reach m = 4"),
    ("5.C", lambda rows: ends(rows[:1]), "m = 1, row 2 has the symbol 2"),
    ("5.C", lambda rows: ends(rows[:2]), "row 3 has"),
    ("5.C", lambda rows: [0, *ends(rows)], "only from 1 to 4"),
    ("5.D", 18 + 8 * 3, "not day 1"),
    ("5.D", 26, "8 here"),
    ("5.D", 16, "Add the spike of P₁"),
    ("5.D", 5, "Count the symbols above 4"),
    ("5.F", 10, "smaller one. Lower a"),
    ("5.F", 8, "Raise a"),
    ("5.G", (7, 7, 1), "every cut still adds.*keep day 2"),
    ("5.G", np.array([1, 2, 3]), r"no spike at \(1, 2, 3\)"),
    ("5.G", {10, 9, 2}, "no order"),
    ("5.C", lambda rows: [len(rows[0])], "You miss m = 2"),
    ("5.C", lambda rows: len(rows[0]), "in the form"),
    ("5.E", [(5, 5, 2), (5, 5, 2)], "after column 4\\."),
    ("5.E", [(4, 4, 3), (5, 5, 3)], "still has a cut"),
    ("5.E", [(4, 4, 1), (5, 5, 2), (6, 6, 2)], "in the form"),
    ("5.E", [(4, 4, 1), (9, 9, 2)], r"without \(9, 9, 2\)"),
    ("5.E", [(4, 4, 0), (5, 5, 1)], "Counting starts at 1"),
    ("5.D", 17, "more than one"),
    ("5.D", 4, "multiply by the height"),
]


def ends(rows):
    return (m for m in range(1, len(rows[0]) + 1) if np.array(rows)[:, :m].max() == m)


RIGHT = [
    ("5.F", 9.0),
    ("5.G", np.array([8.0, 8.0, 2.0])),
    ("5.C", ends),
    ("5.C", lambda rows: set(ends(rows))),
    ("5.C", lambda rows: np.fromiter(ends(rows), float)),
    ("5.E", {(5, 5, 1), (6, 6, 2)}),
    ("5.E", np.array([[4, 4, 2], [5, 5, 1]])),
    ("5.D", 2 * 1 + 2 * 8),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


@pytest.mark.parametrize(("exercise", "answer"), RIGHT)
def test_a_right_answer_in_any_form_will_do(exercise, answer):
    assert check(exercise, answer).passed


def test_the_penalty_of_one_spike_is_the_cost_above_the_diagonal():
    weights = np.zeros((6, 6, 3), int)
    weights[3, 3, 1] = 5
    costs = distribution_array(weights)
    plan = Solution([[4, 1, 2, 3, 6, 5], [5, 6, 1, 2, 3, 4], [2, 3, 4, 5, 1, 6]])
    assert check("5.A", plan.cost(costs) - costs.trace().sum()).passed
