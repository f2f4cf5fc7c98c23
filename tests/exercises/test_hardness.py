import numpy as np
import pytest
from support import assert_hint

from p3ap_core.exercises import check
from p3ap_core.reductions import padded_matrix

WRONG = [
    ("3.A", [[1, 2, 3, 4], [2, 1, 4, 3]], "day 2 you give job 4 to crew 3"),
    ("3.A", [[1, 2, 3, 4], [2, 1, 3, 4]], "[Cc]olumn 3"),
    ("3.C", 11, "still negative"),
    ("3.C", 18, "smaller number"),
    ("3.C", 10**30, "two densities"),
    ("3.E", 32, "Who does the jobs 3 and 4"),
    ("3.E", 4, "How much does each"),
    ("3.E", 256, "size of the cube"),
    ("3.F", -40.5, "both inside quarters"),
    ("3.F", 81, "sign"),
    ("3.G", ([(1, 1), (2, 2)], [(1, 1)]), "first list has no perfect matching. It needs three"),
    ("3.B", 38, "sign"),
    ("3.B", -76, "not on both"),
    ("3.B", -6, "from 1"),
    ("3.B", -20, "used once"),
    ("3.H", "AD", "Look at A.*must a reduction start from"),
    ("3.H", "BCE", "Look at C.*equal layers: are they hard or easy"),
    ("3.H", "BDE", "Look at D"),
    ("3.H", "B", "Look at E"),
    ("3.H", "BF", "A to E"),
    ("3.G", ([(1, 1), (2, 2), (3, 3)], [(1, 2), (2, 3), (3, 1)]), r"\(3, 1\)\] on day 2.*same job"),
    ("3.D", lambda costs: 0 * costs, "different amounts"),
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
    assert check("3.D", graded(step)).passed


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
    assert_hint("3.D", graded(step), "How far apart")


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
    assert_hint("3.D", lambda c: c + np.ptp(c) * np.tensordot(signs, np.indices(c.shape), 1), hint)


@pytest.mark.parametrize("multiplier", [1, 1000, 10**15])
def test_the_hint_for_a_fixed_multiplier_has_only_a_few_digits(multiplier):
    message = check("3.D", graded(lambda c: multiplier)).message
    assert "no fixed number" in message
    assert sum(letter.isdigit() for letter in message) <= 2


def test_right_answers_in_other_forms():
    pairs = np.array([[(1, 1), (2, 2), (3, 3)], [(1, 1), (2, 3), (3, 2)]], float)
    assert check("3.G", pairs).passed and check("3.G", tuple(pairs)).passed
    assert all(check("3.H", answer).passed for answer in ("e & b", "B and E", {"B", "E"}))


def test_the_surcharge_is_what_the_padded_matrix_adds():
    jobs = [5, 2, 7, 1, 3, 8, 4, 6]
    matrix = padded_matrix(4)
    added = sum(matrix[i - 1, j - 1] + (i + j) ** 2 for i, j in enumerate(jobs, 1))
    assert check("3.E", added).passed
