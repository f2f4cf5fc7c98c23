from itertools import count

import numpy as np
import pytest

from p3ap_core.exercises import check
from p3ap_core.exercises.feedback import as_list, show

KINDS = [float, np.float32, np.longdouble, np.uint8, np.array, lambda x: np.array(float(x))]


@pytest.mark.parametrize("kind", KINDS)
def test_any_kind_of_whole_number_will_do(kind):
    assert check("1.1", kind(28)).passed
    assert "How many stay empty" in check("1.1", kind(27)).message
    nested = as_list([(kind(1), kind(2)), np.array([3.0, 4.0])], "")
    assert repr(nested) == "[(1, 2), [3, 4]]"


@pytest.mark.parametrize("answer", [np.float32(28.5), np.array(np.nan), np.inf, np.array([28, 1])])
def test_other_numbers_are_refused_in_plain_words(answer):
    message = check("1.1", answer).message
    assert "must be a whole number" in message and "np." not in message and "array" not in message


def test_a_list_is_asked_for_by_its_form():
    assert as_list(range(1, 3), "") == [1, 2]
    for answer in (np.array(3), "abc", [1, 2]):
        with pytest.raises(ValueError, match=r"in the form \(a, b, c\)"):
            as_list(answer, "(a, b, c)", 3)


def test_values_are_shown_without_numpy():
    one = np.int64(1)
    values = {(one, one)}, {one: np.float32(0.5)}, np.array([one], object)
    assert show(*values) == "{(1, 1)}, {1: 0.5}, [1]"


def test_a_right_answer_followed_by_more_values_does_not_pass():
    assert check("1.1", answer=28).passed
    feedback = check("1.1", 28, *range(1000))
    assert not feedback.passed and len(feedback.message) < 300


def test_feedback_is_true_only_for_a_right_answer():
    assert check("1.1", 28)
    assert not any([check("1.1", 21), check("1.1", ...), check("1.1"), check("1.1", 28, 1)])


def test_a_generator_that_raises_gets_a_hint():
    def cuts(rows):
        yield rows[99]

    assert "your function raised IndexError: list index" in check("5.3", cuts).message


def test_an_endless_answer_gets_a_hint():
    assert "Does its loop end?" in check("5.3", lambda rows: count()).message
    assert "too many numbers" in check("8.5", range(10**30)).message


def test_an_interrupt_still_stops_a_check():
    def interrupted(rows):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        check("5.3", interrupted)
