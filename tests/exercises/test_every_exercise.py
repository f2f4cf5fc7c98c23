import re

import nbformat
import numpy as np
import pytest
from support import NOTEBOOKS

from p3ap_core.exercises import CHECKS, FORMER_NUMBERS, RUNS, check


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


def run(imports, code):
    *body, last = code.strip().splitlines()
    exec("\n".join([imports, *body]), names := {})
    return eval(last, names)


def test_the_notebooks_ask_every_exercise():
    assert set(SOLUTIONS) == set(CHECKS) >= set(FORMER_NUMBERS.values())


@pytest.mark.parametrize("exercise", RUNS)
def test_the_next_cell_waits_and_then_runs_the_whole_algorithm(exercise):
    imports, blank, solution = SOLUTIONS[exercise]
    (following,) = (
        cell.source
        for path in NOTEBOOKS
        for cell in nbformat.read(path, 4).cells
        if cell.cell_type == "code" and f'run_with("{exercise}"' in cell.source
    )
    assert run(imports, f"{blank}\n{following}").verdict == "Waiting"
    finished = run(imports, f"{solution}\n{following}")
    assert finished.passed and "<svg" in finished._repr_html_()


@pytest.mark.parametrize("exercise", CHECKS)
def test_unanswered_waits_and_the_solution_passes(exercise):
    imports, blank, solution = SOLUTIONS[exercise]
    assert repr(run(imports, blank)).startswith(f"{exercise} Waiting")
    assert repr(run(imports, solution)).startswith(f"{exercise} Right")


@pytest.mark.parametrize("exercise", CHECKS)
def test_nonsense_is_answered_not_raised(exercise):
    for answer in (None, "<b>", [], [[]], -1, 0.5, {}, lambda *_: 1 / 0, lambda *_: "<b>"):
        feedback = check(exercise, answer)
        assert feedback.verdict == "Not yet" and feedback._repr_html_().count("<b>") == 1


@pytest.mark.parametrize("exercise", CHECKS)
def test_no_hint_shows_a_numpy_type(exercise):
    one, two, three = np.arange(1, 4)
    rows = [(one, two), (two, three)]
    for answer in (np.float32(2.5), np.array(3), (one, two, three), rows, lambda *_: set(rows)):
        assert not re.search(r"np\.\w+\d\(|array\(", check(exercise, answer).message)


@pytest.mark.parametrize("exercise", CHECKS)
def test_a_missing_answer_or_missing_brackets_get_help(exercise):
    missing = check(exercise)
    assert missing.verdict == "Waiting" and f'check("{exercise}", ...)' in missing.message
    loose = check(exercise, 2, np.int64(3), 2)
    assert loose.verdict == "Not yet" and "brackets around them: (2, 3, 2)" in loose.message


class UnprintableError(ValueError):
    def __str__(self):
        raise RuntimeError


def answers_that_raise(error):
    def fail(*_, **__):
        raise error

    def generator(*_):
        yield fail()

    methods = ["__repr__", "__eq__", "__index__", "__len__", "__iter__", "__array__", "__bool__"]
    broken = type("Broken", (), dict.fromkeys(methods, fail))()
    nested = [[broken, broken], [broken, broken]]
    lazy = [generator, generator(), lambda *_: map(fail, [1])]
    return [fail, *lazy, broken, nested, lambda *_: broken, lambda *_: nested]


@pytest.mark.parametrize("exercise", CHECKS)
def test_an_answer_that_raises_gets_a_hint(exercise):
    for error in (KeyError("x"), SystemExit(), StopIteration(), UnprintableError()):
        for answer in answers_that_raise(error):
            for feedback in (check(exercise, answer), check(exercise, 1, answer)):
                assert feedback.verdict == "Not yet" and feedback.message
