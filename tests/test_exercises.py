import re

import nbformat
import numpy as np
import pytest
from support import NOTEBOOKS

from p3ap_core.exercises import CHECKS, check


def folded_solutions():
    """exercise -> the notebook's imports, the cell to fill in, and the folded solution."""
    found = {}
    for path in NOTEBOOKS:
        cells = nbformat.read(path, 4).cells
        imports = next(c.source for c in cells if c.cell_type == "code").split("\n", 1)[1]
        for before, cell in zip(cells, cells[1:], strict=False):
            if code := re.search(r"<details>.*```python\n(.*?)```", cell.source, re.DOTALL):
                found[re.search(r'check\("(.*?)"', code[1])[1]] = imports, before.source, code[1]
    return found


SOLUTIONS = folded_solutions()
WRONG = {
    "1.1": (21, "How many stay empty"),
    "1.2": ([3, 1, 2, 4, 5], "column 4 holds 4 twice"),
    "1.3": (lambda rows: rows, r"For \[\[\d, \d\]\] you return"),
    "2.1": ("B", "Look at D"),
    "2.2": (5, "can be larger"),
    "2.3": (lambda m: m[0][0] + m[1][1] <= m[0][1] + m[1][0], "every adjacent"),
    "3.1": (38, "used once"),
    "3.2": (([(1, 1), (2, 2), (3, 3)], [(1, 2), (2, 3), (3, 1)]), "do hold disjoint"),
    "3.3": (lambda costs: 0 * costs, "different amounts"),
    "4.1": ([2, 5], "From column 3"),
    "4.2": ((1, 7, 1), "in order already"),
    "4.3": (lambda n: 2, "For 3 you return 2, not 12"),
    "5.1": (10, "smaller one"),
    "5.2": ((7, 7, 1), "every cut still adds"),
    "5.3": (lambda rows: [len(rows[0])], "largest symbol"),
    "6.1": (9, "strips"),
    "6.2": ([(3, 3), (2, 1)], r"blocked by \(2, 6\)"),
    "6.3": (lambda rows: sum((np.diff(row) < 0).sum() for row in rows), "not only neighbours"),
    "7.1": (12, "main one"),
    "7.2": (2, "row 1 has only 3 cells"),
    "7.3": (np.zeros((5, 5, 2), int), "has offset 1"),
    "8.1": (4, "leftmost column"),
    "8.2": ([(2, 1), (1, 3)], "Layer 1 must use"),
    "8.3": (lambda two, three: sum(two[::2]), "builds on"),
}


def run(imports, code):
    *body, last = code.strip().splitlines()
    exec("\n".join([imports, *body]), names := {})
    return eval(last, names)


def test_three_exercises_in_each_of_01_to_08():
    expected = {f"{notebook}.{number}" for notebook in range(1, 9) for number in (1, 2, 3)}
    assert set(SOLUTIONS) == set(CHECKS) == set(WRONG) >= expected


@pytest.mark.parametrize("exercise", CHECKS)
def test_unanswered_waits_and_the_solution_passes(exercise):
    imports, blank, solution = SOLUTIONS[exercise]
    assert repr(run(imports, blank)).startswith(f"{exercise} Waiting")
    assert repr(run(imports, solution)).startswith(f"{exercise} Right")


@pytest.mark.parametrize("exercise", CHECKS)
def test_a_wrong_answer_gets_a_hint(exercise):
    answer, hint = WRONG[exercise]
    feedback = check(exercise, answer)
    assert not feedback.passed and re.search(hint, feedback.message)


def test_other_ways_to_write_a_right_answer():
    for exercise, answer in (("2.1", "B and D"), ("2.1", {"d", "b"}), ("5.1", 9.0), ("7.2", 3.0)):
        assert check(exercise, answer).passed


def test_the_grading_must_suit_any_array():
    def graded(step):
        return lambda c: c + step(c) * np.tensordot([1, -1, -1], np.indices(c.shape), 1)

    assert check("3.3", graded(lambda c: np.ptp(c) + 0.1)).passed
    assert not check("3.3", graded(lambda c: 1000)).passed


@pytest.mark.parametrize("exercise", CHECKS)
def test_nonsense_is_answered_not_raised(exercise):
    for answer in (None, "<b>", [], [[]], -1, 0.5, {}, lambda *_: 1 / 0, lambda *_: "<b>"):
        feedback = check(exercise, answer)
        assert feedback.verdict == "Not yet" and feedback._repr_html_().count("<b>") == 1
