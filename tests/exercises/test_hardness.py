import numpy as np
import pytest
from support import assert_hint

from p3ap_core.exercises import check

WRONG = [
    ("3.1", 38, "sign"),
    ("3.1", -76, "not on both"),
    ("3.1", -6, "from 1"),
    ("3.1", -20, "used once"),
    ("3.4", "AD", "Look at A.*must a reduction start from"),
    ("3.4", "BCE", "Look at C.*equal layers: are they hard or easy"),
    ("3.4", "BDE", "Look at D"),
    ("3.4", "B", "Look at E"),
    ("3.4", "BF", "A to E"),
    ("3.2", ([(1, 1), (2, 2), (3, 3)], [(1, 2), (2, 3), (3, 1)]), "do hold disjoint"),
    ("3.3", lambda costs: 0 * costs, "different amounts"),
]


@pytest.mark.parametrize(("exercise", "answer", "hint"), WRONG)
def test_a_wrong_answer_gets_a_hint(exercise, answer, hint):
    assert_hint(exercise, answer, hint)


def graded(step):
    return lambda c: c + step(c) * np.tensordot([1, -1, -1], np.indices(c.shape) + 1, 1)


@pytest.mark.parametrize(
    "step",
    [np.ptp, lambda c: np.ptp(c) + 0.1, lambda c: 2 * abs(c).max(), lambda c: 100 * np.ptp(c)],
)
def test_any_step_as_large_as_the_range_will_do(step):
    assert check("3.3", graded(step)).passed


@pytest.mark.parametrize(
    "step",
    [
        lambda c: 2 * c.max(),
        lambda c: 2 * abs(c.max()) + 1,
        lambda c: np.ptp(c) - 1,
        lambda c: abs(c).max() + 1,
        lambda c: 10**9,
        lambda c: 10**15,
    ],
)
def test_a_step_that_is_too_small_for_some_array_is_refused(step):
    assert_hint("3.3", graded(step), "How far apart")


@pytest.mark.parametrize(
    ("signs", "hint"),
    [
        ([-1, -1, -1], "falls as i grows, but it must rise. Check the sign of i"),
        ([1, 1, 1], "rises as j grows, but it must fall. Check the sign of j"),
        ([1, -1, 1], "Check the sign of k"),
        ([1, -1, 0], "does not depend on k"),
    ],
)
def test_a_wrong_direction_is_not_blamed_on_the_size_of_the_step(signs, hint):
    assert_hint("3.3", lambda c: c + np.ptp(c) * np.tensordot(signs, np.indices(c.shape), 1), hint)


@pytest.mark.parametrize("multiplier", [1, 1000, 10**15])
def test_the_hint_for_a_fixed_multiplier_has_only_a_few_digits(multiplier):
    message = check("3.3", graded(lambda c: multiplier)).message
    assert "no fixed number" in message
    assert sum(letter.isdigit() for letter in message) <= 2


def test_right_answers_in_other_forms():
    pairs = np.array([[(1, 1), (2, 2), (3, 3)], [(1, 1), (2, 3), (3, 2)]], float)
    assert check("3.2", pairs).passed and check("3.2", tuple(pairs)).passed
    assert all(check("3.4", answer).passed for answer in ("e & b", "B and E", {"B", "E"}))
