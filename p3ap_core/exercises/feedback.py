"""What the checks of all exercises share: reading an answer, judging it, and showing the verdict.

A *check* is a function of the learner's answer. If the answer is right, it returns a sentence on
what the exercise teaches. Otherwise it raises a ValueError or a TypeError, whose message becomes
the hint. So a check may pass the answer to a function of the package, and let that function's
input validation write the hint. To show a picture with the hint, it raises `WrongOnExample`.

A *run* is a function of the learner's step of an algorithm, once that has passed its check. It runs
the whole algorithm on that step, and returns a sentence and a picture.
"""

import copy
import html
import re
import textwrap
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

import numpy as np

from .._drawing.shapes import Picture
from .._drawing.svg import dark_theme, to_svg
from .._numerics.validation import as_integer

Check = Callable[[Any], str]
Run = Callable[[Any], tuple[str, Picture]]

_COLOURS = {"Right": "#009E73", "Not yet": "#D55E00", "Waiting": "#8A8A94"}
_PIXELS_PER_INCH = 100
_IN_THE_DARK = ':is([data-jp-theme-light="false"], .p3ap-dark) .p3ap-feedback'
_HAS_SHORT_INTEGERS = np.dtype(int).itemsize < 8  # as in a web page
_WIDEN_ADVICE = ". Here NumPy's integers have 32 bits, unless you ask for dtype=np.int64."
_MOST_ITEMS = 100_000  # far more than any right answer has; a generator may never end
_FAILURES = (Exception, SystemExit)  # all that a learner's code raises, except an interrupt


class WrongOnExample(ValueError):
    """A hint, with a picture of the example on which the learner's function fails."""

    def __init__(self, hint: str, picture: Picture) -> None:
        super().__init__(hint)
        self.picture = picture


class _Unanswered(Exception):
    """The answer, or the result of the learner's function, is still the placeholder ``...``."""


class _NoAnswer:
    """The default answer of `check`, which shows that the learner gave none."""

    def __repr__(self) -> str:
        return "<no answer>"


NO_ANSWER = _NoAnswer()


@dataclass(frozen=True, repr=False)
class Feedback:
    """The result of `check`: the verdict "Right", "Not yet" or "Waiting", and a message.

    It is true only if the answer is right, so ``assert check(...)`` tests an answer.
    """

    exercise: str
    verdict: str
    message: str
    _picture: Picture | None = field(default=None, compare=False)

    @property
    def passed(self) -> bool:
        return self.verdict == "Right"

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{self.exercise} {self.verdict}. {self.message}"

    def _repr_html_(self) -> str:
        style = f"border-left:5px solid {_COLOURS[self.verdict]};padding:4px 10px"
        text = f"<b>{self.verdict}.</b> {html.escape(self.message)}"
        if self._picture is None:
            return f'<div style="{style}">{text}</div>'
        width = round(_PIXELS_PER_INCH * self._picture.size[0])
        drawing = f'<div style="max-width:{width}px">{to_svg(self._picture)}</div>'
        theme = f"<style>{dark_theme(_IN_THE_DARK)}</style>"
        return f'<div class="p3ap-feedback" style="{style}">{text}{theme}{drawing}</div>'


def judge(exercise: str, check: Check | Run, answer: Any, extra: tuple[Any, ...] = ()) -> Feedback:
    """Run a check or a run, and turn its result or its error into feedback.

    `extra` holds any values that the learner passed after the answer.
    """
    if answer is NO_ANSWER:
        hint = f'Put your answer after the number, in place of the dots: check("{exercise}", ...).'
        return Feedback(exercise, "Waiting", hint)
    try:
        if extra:
            parts = textwrap.shorten(show(answer, *extra), 200, placeholder=" ...")
            raise ValueError(
                f"Give one answer. If it has several parts, put brackets around them: ({parts})."
            )
        if answer is ...:
            raise _Unanswered
        result = check(answer)
        message, picture = (result, None) if isinstance(result, str) else result
        return Feedback(exercise, "Right", message, picture)
    except WrongOnExample as error:
        return Feedback(exercise, "Not yet", str(error), error.picture)
    except _Unanswered:
        return Feedback(exercise, "Waiting", "Put your answer in place of ... and run the cell.")
    except _FAILURES as error:
        hint = _message_of(error) if isinstance(error, ValueError | TypeError) else ""
        return Feedback(
            exercise, "Not yet", hint or f"Checking your answer raised {_describe(error)}"
        )


def require(condition: Any, hint: str) -> None:
    """Reject the answer with this hint unless the condition holds."""
    if not condition:
        raise ValueError(hint)


def as_whole(answer: Any, name: str = "The answer", least: int = -(10**99)) -> int:
    """Read the answer as an integer. Values such as 3.0 and np.array(3.0) are accepted."""
    return as_integer(_plain(answer), name, least)


def require_number(answer: Any, right: Any, hint: str) -> None:
    """Reject the answer with this hint unless it is the integer `right`."""
    require(as_whole(answer) == right, hint)


def as_list(answer: Any, form: str, length: int | None = None) -> list[Any]:
    """Read the answer as a list of Python values, or reject it with an example of its `form`."""
    items = _plain(_listed(answer) if isinstance(answer, range) else answer, keep_tuples=True)
    fits = isinstance(items, list | tuple | set) and length in (None, len(items))
    require(fits, f"Give your answer in the form {form}.")
    return list(items)


def as_letters(answer: Any, example: str) -> set[str]:
    """Read a multiple-choice answer such as "BD", "b and d" or {"B", "D"} as capital letters."""
    text = answer if isinstance(answer, str) else " ".join(map(str, as_list(answer, example)))
    return set(re.findall(r"\w", text.upper().replace("AND", "")))


def call(function: Any, *arguments: Any) -> Any:
    """Run the learner's function on a copy of the arguments. A generator is run to its end."""
    require(callable(function), "Pass the function itself, without calling it.")
    is_endless = False
    try:
        result = function(*copy.deepcopy(arguments))
        if isinstance(result, Iterator):
            result = list(islice(result, _MOST_ITEMS + 1))
            is_endless = len(result) > _MOST_ITEMS
    except _FAILURES as error:
        is_too_narrow = isinstance(error, OverflowError) and _HAS_SHORT_INTEGERS
        advice = _WIDEN_ADVICE if is_too_narrow else ""
        raise ValueError(
            f"For {show(*arguments)} your function raised {_describe(error)}{advice}"
        ) from None
    if is_endless:
        raise ValueError(f"For {show(*arguments)} your function keeps yielding. Does its loop end?")
    if result is ...:
        raise _Unanswered
    require(result is not None, "Your function returns nothing. Is a return statement missing?")
    return _plain(result) if isinstance(result, set) else result


def require_same(function: Any, cases: Iterable[tuple[tuple[Any, ...], Any]], hint: str) -> None:
    """Reject the learner's function at the first case in which its result is not the right one.

    A case is a pair (arguments, right result). Put small cases first, since the hint shows one.
    """
    for arguments, right in cases:
        result = call(function, *arguments)
        require(
            _plain(result) == _plain(right),
            f"For {show(*arguments)} you return {show(result):.200}, not {show(right)}. {hint}",
        )


def show(*values: Any) -> str:
    """Write values for a hint as the learner would type them, without NumPy's type names."""
    return ", ".join(repr(_plain(value)) for value in values)


def _listed(numbers: range) -> list[int]:
    require(not numbers[_MOST_ITEMS:], f"{numbers} has far too many numbers.")
    return list(numbers)


def _describe(error: BaseException) -> str:
    """The error as the last line of a traceback gives it."""
    message = _message_of(error)
    return f"{type(error).__name__}: {message}" if message else f"{type(error).__name__}."


def _message_of(error: BaseException) -> str:
    try:
        return str(error)
    except _FAILURES:  # the error's class may be the learner's own
        return ""


def _plain(value: Any, keep_tuples: bool = False) -> Any:
    """Convert NumPy values to Python values, and whole floats to integers, at any depth.

    Tuples become lists, so that the two compare equal, unless `keep_tuples` is set or they are
    members of a set or keys of a dict.
    """
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float | np.floating):  # `tolist` does not convert a long double
        return int(value) if value.is_integer() else float(value)
    if isinstance(value, set):
        return {_plain(item, keep_tuples=True) for item in value}
    if isinstance(value, dict):
        return {
            _plain(key, keep_tuples=True): _plain(item, keep_tuples) for key, item in value.items()
        }
    if isinstance(value, list | tuple):
        items = [_plain(item, keep_tuples) for item in value]
        return tuple(items) if keep_tuples and isinstance(value, tuple) else items
    return value
