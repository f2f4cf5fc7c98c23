"""What the checks of all exercises share: reading an answer, judging it, and showing the verdict.

A *check* is a function of the learner's answer. If the answer is right, it returns a sentence on
what the exercise teaches. Otherwise it raises a ValueError or a TypeError, whose message becomes
the hint. So a check may pass the answer to a function of the package, and let that function's
input validation write the hint.
"""

import copy
import html
import re
import textwrap
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._numerics.validation import as_integer

Check = Callable[[Any], str]

_COLOURS = {"Right": "#009E73", "Not yet": "#D55E00", "Waiting": "#8A8A94"}


class _Unanswered(Exception):
    """The answer, or the result of the learner's function, is still the placeholder ``...``."""


class _NoAnswer:
    """The default answer of `check`, which shows that the learner gave none."""

    def __repr__(self) -> str:
        return "<no answer>"


NO_ANSWER = _NoAnswer()


@dataclass(frozen=True, repr=False)
class Feedback:
    """The result of `check`: the verdict "Right", "Not yet" or "Waiting", and a message."""

    exercise: str
    verdict: str
    message: str

    @property
    def passed(self) -> bool:
        return self.verdict == "Right"

    def __repr__(self) -> str:
        return f"{self.exercise} {self.verdict}. {self.message}"

    def _repr_html_(self) -> str:
        style = f"border-left:5px solid {_COLOURS[self.verdict]};padding:4px 10px"
        return f'<div style="{style}"><b>{self.verdict}.</b> {html.escape(self.message)}</div>'


def judge(exercise: str, check: Check, answer: Any, extra: tuple[Any, ...] = ()) -> Feedback:
    """Run a check, and turn its result or its error into feedback.

    `extra` holds any values that the learner passed after the answer.
    """
    if answer is NO_ANSWER:
        hint = f'Put your answer after the number, in place of the dots: check("{exercise}", ...).'
        return Feedback(exercise, "Waiting", hint)
    if extra:
        parts = textwrap.shorten(show(answer, *extra), 200, placeholder=" ...")
        hint = f"Give one answer. If it has several parts, put brackets around them: ({parts})."
        return Feedback(exercise, "Not yet", hint)
    try:
        if answer is ...:
            raise _Unanswered
        return Feedback(exercise, "Right", check(answer))
    except _Unanswered:
        return Feedback(exercise, "Waiting", "Put your answer in place of ... and run the cell.")
    except (ValueError, TypeError) as hint:
        return Feedback(exercise, "Not yet", str(hint))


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
    items = _plain(list(answer) if isinstance(answer, range) else answer, keep_tuples=True)
    fits = isinstance(items, list | tuple | set) and length in (None, len(items))
    require(fits, f"Give your answer in the form {form}.")
    return list(items)


def as_letters(answer: Any, example: str) -> set[str]:
    """Read a multiple-choice answer such as "BD", "b and d" or {"B", "D"} as capital letters."""
    text = answer if isinstance(answer, str) else " ".join(map(str, as_list(answer, example)))
    return set(re.findall(r"\w", text.upper().replace("AND", "")))


def call(function: Any, *arguments: Any) -> Any:
    """Run the learner's function on a copy of the arguments."""
    require(callable(function), "Pass the function itself, without calling it.")
    try:
        result = function(*copy.deepcopy(arguments))
    except Exception as error:
        raise ValueError(
            f"For {show(*arguments)} your function raised {type(error).__name__}: {error}"
        ) from None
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
