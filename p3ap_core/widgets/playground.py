"""The widget that runs every solution method on the learner's own instance."""

from __future__ import annotations

import html
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import ipywidgets as w
from numpy.typing import ArrayLike

from .._drawing.labels import Labels
from .._drawing.palette import OWN_COLOURS
from .._drawing.scenes.experiments import methods
from .._drawing.shapes import Picture
from .._numerics import limits
from .._numerics.arrays import Array
from .._numerics.validation import as_costs
from ..files import Instance, read_instance
from ..files.instance import BadShape
from ..files.roster import names, printable, roster
from ..monge import is_layered_monge
from ..solution import Solution
from ..solvers import METHODS, Result
from ..solvers.experiments import compare_methods
from ._base.controls import menu, text_box
from ._base.editable import EditableExplorer
from ._base.example_text import read_layers, write_instance
from ._base.explorer import Refusal
from ._base.upload import Upload

_SECONDS_PER_METHOD = 5
_LARGEST = limits.LISTED_N, OWN_COLOURS
_TEXT = "the text"  # the name of what was typed or pasted
_LETTERS_PER_LINE = 100  # of the plan's table, in a notebook on a screen 1280 pixels wide


class _Source(NamedTuple):
    """An uploaded file, or pasted text."""

    name: str
    content: Callable[[], bytes | str]


class Playground(EditableExplorer):
    """Solve an instance of your own with every method, and compare the methods.

    The picture shows a solution and how each method fared, and a table below it gives the plan by
    name. The learner uploads a file or edits the costs as text, and chooses a method to see its
    solution, or the reason why it does not apply. Each method has a time limit of 5 seconds. If a
    file cannot be used, the widget says why, and which costs are still on show.

    Parameters
    ----------
    costs : array_like of shape (n, n, p), or Instance
        The first instance, with n up to 60, and p up to 8 and at most n. The costs need not be
        Monge, and they are copied. An `Instance` also brings the names of its crews, jobs and days.

    Attributes
    ----------
    costs : ndarray of shape (n, n, p)
        A copy of the costs on show. To change them, upload others or press Edit.
    solution : Solution
        The plan on show.
    instance : Instance
        The same costs, with the names from their file.
    upload : Upload
        The button that takes a file of up to 50 MB.
    paste : Textarea
    read : Button
        The box that Edit opens, and the button that reads it.
    cells : Text
        Where the costs are, as spreadsheet ranges such as ``B2:D4``; if it is empty, they are
        looked for. Changing it reads the last file or text again, even one that was refused. A
        file with another name empties it.
    method : Dropdown
        The method whose result is on show.
    plan : HTML
        The table of the plan.

    Examples
    --------
    >>> playground = Playground([[[1]]])
    >>> playground.paste.value = "1 2\\n3 4"
    >>> playground.read.click()
    >>> playground.costs.shape
    (2, 2, 1)
    """

    _EDIT_HELP = "The costs, as one table for each day. Crews and jobs may have names."
    _WAY_BACK = "First example"

    def __init__(self, costs: ArrayLike | Instance) -> None:
        self.upload = Upload(120)
        self.cells = text_box("cells", "B2:D4", 150)
        self.method = menu("explain", METHODS[1:], 190)
        self.plan = w.HTML(layout={"margin": "0"})
        self._source: _Source | None = None  # the last one, kept so that it can be read again
        self._name_on_show = ""  # empty for the first instance
        self._refused = False  # whether the last action was to refuse a source
        given = costs if isinstance(costs, Instance) else Instance(as_costs(costs))
        self._first = replace(given, costs=as_costs(given.costs).copy())
        self._set_instance(self._first)
        super().__init__([self.upload, self.cells, self.method], stepped_by=self.method)
        self.paste, self.read = self.edit_text, self.use_text
        self.children = (*self.children, self.plan)
        self._on(self.upload, do=self._uploaded)
        self._on(self.cells, do=self._read_source)
        self._on(self.method, do=self._forget_refusal)

    @property
    def costs(self) -> Array:
        return self._instance.costs.copy()

    @property
    def instance(self) -> Instance:
        return replace(self._instance, costs=self.costs)

    @property
    def solution(self) -> Solution:
        return self._result_on_show().solution

    def _uploaded(self) -> None:
        if file := self.upload.value:
            self.upload.value = None  # so that only `_source` holds the file's bytes
            self._close_editor()
            self._load(_Source(file.name, file.read))

    def _example_as_text(self) -> str:
        if self._source and self._source.name == _TEXT and self.cells.value.strip():
            return str(self._source.content())  # the cells refer to that text
        return write_instance(self._instance, _LARGEST)

    def _take_text(self, text: str) -> None:
        self._load(_Source(_TEXT, lambda: text))
        if self._refused:
            raise Refusal(self._notice)

    def _has_own_example(self) -> bool:
        return bool(self._name_on_show)

    def _drop_own_example(self) -> None:
        self._set_instance(self._first)
        self._source = None
        self._name_on_show = self.cells.value = ""
        self._refused = False

    def _load(self, source: _Source) -> None:
        """Read a new source, but not with the cells of another: they might cut its table short."""
        earlier, self._source = self._source, source
        remark = ""
        if earlier and earlier.name != source.name and (cells := self.cells.value.strip()):
            self.cells.value = ""
            remark = f" The cells {cells} were meant for {earlier.name}, so the field was emptied."
        self._read_source()
        self._notice += remark

    def _read_source(self) -> None:
        if self._source is None:
            self._notice = "Now upload a file, or press Edit and paste a table."
            return
        cells = self.cells.value.strip()
        name = f"{cells} of {self._source.name}" if cells else self._source.name
        seconds = 2 * _SECONDS_PER_METHOD
        self._show(f"Reading and solving {name}. This may take up to {seconds} s…")
        try:
            content = self._source.content()
            if isinstance(content, str):
                self._set_instance(read_layers(content, _LARGEST, cells))
            else:
                self._set_instance(read_instance(content, cells=cells, largest=_LARGEST))
        except (ValueError, TypeError) as error:
            self._refused = True
            self._notice = f"Could not use {name}. {_reason(error)}"
        else:
            self._refused = False
            self._name_on_show = name
            self._notice = f"Read {name}."
            self._close_editor()

    def _forget_refusal(self) -> None:
        self._refused = False

    def _set_instance(self, instance: Instance) -> None:
        """Run every method on the instance, and show it only if one of them succeeds."""
        _, n, p = instance.costs.shape
        if n > _LARGEST[0] or p > _LARGEST[1]:
            raise ValueError(
                f"The playground shows up to n = {_LARGEST[0]} and p = {_LARGEST[1]}, not n = {n} "
                f"and p = {p}. Use solve(costs).solution.rectangle to get the numbers."
            )
        attempts = compare_methods(instance.costs, _SECONDS_PER_METHOD)
        results = [attempt.result for attempt in attempts.values() if attempt.result]
        if not results:
            # The integer program accepts any costs, so its reason is the one that matters.
            raise ValueError(attempts["ilp"].refusal)
        self._instance = instance
        self._attempts = attempts
        self._best = min(results, key=lambda result: (result.cost, not result.optimal))
        self.method.value = self._best.method

    def _result_on_show(self) -> Result:
        """The result of the selected method, or the best result if that method has none."""
        return self._attempts[self.method.value].result or self._best

    def _picture(self) -> Picture:
        labels = Labels(self._instance.costs, "", *names(self._instance, *self.costs.shape[1:]))
        return methods(self._result_on_show(), self._attempts, labels)

    def _refresh(self) -> None:
        # Under a refusal, the notes on the earlier file would seem to be further reasons.
        instance = replace(self._instance, notes=()) if self._refused else self._instance
        self.plan.value = _plan_html(instance, self._result_on_show())
        super()._refresh()

    def _describe(self) -> str:
        name = self._name_on_show
        if self._refused:  # a word about an optimum here would seem to be about the refused file
            earlier = f"{name}, as read earlier" if name else "the costs from the start"
            return f"Still on show: {earlier}."
        attempt = self._attempts[self.method.value]
        text = f"The layers of {name}" if name else "The layers"
        text += f" are {'' if is_layered_monge(self.costs) else 'not all '}Monge. "
        if attempt.result is None:
            return text + attempt.refusal
        proof = "proved it optimal" if attempt.result.optimal else "could not prove it optimal"
        return text + (
            f'Method "{self.method.value}" found this plan in {1000 * attempt.seconds:.1f} ms '
            f"and {proof}."
        )


def _reason(error: Exception) -> str:
    """The error's message, with the field "cells" in place of the keyword and the flag."""
    if not isinstance(error, BadShape):
        return str(error)
    if error.likeliest:
        return f'{error.cause} If the costs are in {error.likeliest}, type that into "cells".'
    return f'{error.cause} If the costs stand in a square, type its range into "cells".'


def _plan_html(instance: Instance, result: Result) -> str:
    """Write the notes on how the file was read, and then the plan as a table.

    One row for each day leaves the most room for the picture. If that would be too wide, there is
    one row for each crew.
    """
    table = roster(instance, result.solution)
    if sum(max(map(len, row)) + 2 for row in table) <= _LETTERS_PER_LINE:
        table = [list(column) for column in zip(*table, strict=True)]
    (_, *headings), *body = ([html.escape(text) for text in row] for row in table)
    rows = ["<td></td>" + "".join(f'<th scope="col">{heading}</th>' for heading in headings)]
    for heading, *jobs in body:
        rows.append(f'<th scope="row">{heading}</th>' + "".join(f"<td>{job}</td>" for job in jobs))
    notes = html.escape(printable(" ".join(instance.notes)))
    return (
        '<div class="p3ap-plan" role="region" aria-label="The plan by name" tabindex="0">'
        f"{notes}<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table></div>"
    )
