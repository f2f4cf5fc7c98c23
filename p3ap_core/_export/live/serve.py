"""Answer the requests of a page. This runs in the browser's worker. python.js has the formats."""

import ast
import io
import json
import traceback
from contextlib import redirect_stderr, redirect_stdout
from typing import TYPE_CHECKING, Any

from .lesson import CELL, Lesson

if TYPE_CHECKING:
    from ...widgets._base.explorer import Explorer

_MOST_LETTERS = 5000  # of what a cell prints, and of its value

# By its address, each running explorer, with its actions so far and whether each was possible.
_explorers: dict[str, tuple["Explorer", list[tuple[str, bool]]]] = {}


def answer(request: str) -> str:
    asked = json.loads(request)
    return json.dumps(_work_explorer(**asked) if "explorer" in asked else _run_cell(**asked))


def _work_explorer(explorer: str, cells: list[str], actions: list[str]) -> dict[str, Any]:
    """The view after these actions from the start. The last of the `cells` shows the explorer."""
    widget, taken = _explorers.pop(explorer, (None, []))
    if widget is None or [action for action, _ in taken] != actions[: len(taken)]:
        if widget is not None:
            widget.close()
        widget, taken = Lesson.after(cells).last_value(), []
    taken += [(action, widget.take_action(action)) for action in actions[len(taken) :]]
    _explorers[explorer] = widget, taken
    return widget.current_view() | {"skipped": not all(was_possible for _, was_possible in taken)}


def _run_cell(cells: list[str]) -> dict[str, Any]:
    """Run the last of the cells. Only the `html` of our own feedback is not plain text."""
    from ...exercises.feedback import Feedback

    printed = _Printed()
    result: dict[str, Any] = {}
    try:
        with redirect_stdout(printed), redirect_stderr(printed):
            value = Lesson.after(cells[:-1]).run(ast.parse(cells[-1], CELL).body)
            if type(value) is Feedback:
                result = {name: getattr(value, name) for name in ("exercise", "verdict", "message")}
                result["html"] = value._repr_html_()
            elif value is not None:
                print(repr(value))
    except BaseException as error:  # The learner's code may even call exit().
        result = {"error": _describe(error)}
    return result | {"printed": printed.getvalue()}


def _describe(error: BaseException) -> str:
    text = "".join(traceback.format_exception_only(error)).replace(f'  File "{CELL}", l', "L")
    frames = traceback.extract_tb(error.__traceback__)
    if lines := [frame.lineno for frame in frames if frame.filename == CELL]:
        text = f"Line {lines[-1]}: {text}"
    if isinstance(error, ModuleNotFoundError):
        text += "This page has NumPy and p3ap's mathematics. Plots and solvers need the notebooks."
    return text[:_MOST_LETTERS].rstrip()


class _Printed(io.StringIO):
    """Keeps only the beginning, so that a loop that prints cannot fill the memory."""

    def write(self, text: str) -> int:
        room = _MOST_LETTERS - self.tell()
        if room >= 0:
            super().write(text if len(text) <= room else text[:room] + "\n…")
        return len(text)
