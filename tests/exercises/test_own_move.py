from functools import partial

import pytest

from p3ap_core.exercises import check, run_with


def move(square, order=1, forget=""):
    """A pivotal move with the first or the last pivot and candidate, which may forget one rule."""
    cells = list(square)[::order]
    i, j = max(cells, key=lambda cell: abs(cell[0] - cell[1]))
    if forget == "pivot":
        i, j = next(cell for cell in cells if cell[0] != cell[1])
    k = square[i, j]
    for row, column in cells:
        rules = {
            "day": square[row, column] == k,
            "crossed": (row - i) * (column - j) < 0,
            "row": (i, column) not in square,
            "column": (row, j) not in square,
        }
        rules.pop(forget, None)
        if all(rules.values()) and (forget != "below" or row > i):
            if forget != "empty":
                del square[i, j], square[row, column]
            square[i, column] = square[row, j] = 1 if forget == "k" else k
            return square
    return None


@pytest.mark.parametrize("order", [1, -1])
def test_any_pivot_and_any_free_candidate_reach_the_band(order):
    function = partial(move, order=order)
    assert check("6.E", function).passed
    assert "to 2. Every filled cell" in run_with("6.E", function).message


@pytest.mark.parametrize(
    ("function", "hint", "crews"),
    [
        (lambda square: square, "Nothing has moved", 2),
        (lambda square: dict.fromkeys(square, 0), "only the filled cells", 2),
        (lambda square: square[0, 0], "KeyError", 2),
        (partial(move, forget="empty"), "empties 0 and fills 2", 2),
        (partial(move, forget="below"), "below the diagonal", 3),
        (partial(move, forget="pivot"), "neither is a pivot", 4),
        (partial(move, forget="row"), "must be empty", 4),
        (partial(move, forget="column"), "must be empty", 4),
        (partial(move, forget="day"), "different days", 4),
        (partial(move, forget="k"), "must hold that day too", 4),
    ],
)
def test_a_wrong_move_is_drawn_on_a_smallest_square(function, hint, crews):
    feedback = check("6.E", function)
    assert feedback.verdict == "Not yet" and hint in feedback.message
    assert feedback._picture.panels[0].x.limits == (0.5, crews + 0.5)
    assert run_with("6.E", function).verdict == "Waiting"


def test_a_partner_that_is_not_crossed_is_refused():
    assert "not crossed" in check("6.E", partial(move, forget="crossed")).message
