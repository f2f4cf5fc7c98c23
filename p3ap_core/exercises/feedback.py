"""How an answer is judged and how the verdict is shown."""

import copy
import html
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._numerics.validation import as_integer

Check = Callable[[Any], str]  # returns why the answer is right, or raises ValueError with a hint

_COLOURS = {"Right": "#009E73", "Not yet": "#D55E00", "Waiting": "#8A8A94"}


class _Unanswered(Exception):
    pass


@dataclass(frozen=True, repr=False)
class Feedback:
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


def judge(exercise: str, check: Check, answer: Any) -> Feedback:
    try:
        if answer is ...:
            raise _Unanswered
        return Feedback(exercise, "Right", check(answer))
    except _Unanswered:
        return Feedback(exercise, "Waiting", "Put your answer in place of ... and run the cell.")
    except (ValueError, TypeError) as hint:
        return Feedback(exercise, "Not yet", str(hint))


def require(condition: Any, hint: str) -> None:
    if not condition:
        raise ValueError(hint)


def as_whole(answer: Any, name: str = "The answer", least: int = -(10**99)) -> int:
    """The answer as an integer; 3.0 and np.array(3.0) will do."""
    return as_integer(_plain(answer), name, least)


def require_number(answer: Any, right: Any, hint: str) -> None:
    require(as_whole(answer) == right, hint)


def as_list(answer: Any, form: str, length: int | None = None) -> list[Any]:
    """The answer as a list of plain values, or a hint that it should have this `form`."""
    items = _plain(list(answer) if isinstance(answer, range) else answer, keep_tuples=True)
    fits = isinstance(items, list | tuple | set) and length in (None, len(items))
    require(fits, f"Give your answer in the form {form}.")
    return list(items)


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
    """Try (arguments, right result) pairs in order, so that the failing case shown is small."""
    for arguments, right in cases:
        result = call(function, *arguments)
        require(
            _plain(result) == _plain(right),
            f"For {show(*arguments)} you return {show(result):.200}, not {show(right)}. {hint}",
        )


def show(*values: Any) -> str:
    return ", ".join(repr(_plain(value)) for value in values)


def _plain(value: Any, keep_tuples: bool = False) -> Any:
    """The value without NumPy's types, and with whole floats as integers, at any depth."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float | np.floating):  # a long double survives `tolist`
        return int(value) if value.is_integer() else float(value)
    if isinstance(value, set):
        return {_plain(item, True) for item in value}
    if isinstance(value, dict):
        return {_plain(key, True): _plain(item, keep_tuples) for key, item in value.items()}
    if isinstance(value, list | tuple):
        items = [_plain(item, keep_tuples) for item in value]
        return tuple(items) if keep_tuples and isinstance(value, tuple) else items
    return value
