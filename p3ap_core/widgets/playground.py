"""The widget that runs every solution method on the learner's own instance."""

import html
from collections.abc import Callable
from dataclasses import replace

import ipywidgets as w
from numpy.typing import ArrayLike

from .._drawing.grid import require_drawable
from .._drawing.labels import Labels
from .._drawing.scenes.experiments import methods
from .._drawing.shapes import Picture
from .._numerics.arrays import Array
from .._numerics.validation import as_costs
from ..files import Instance, read_instance
from ..files.roster import names, printable, roster
from ..monge import is_layered_monge
from ..solvers import METHODS, Result
from ..solvers.experiments import compare_methods
from ._base.controls import button, menu
from ._base.explorer import Explorer, Refusal
from ._base.upload import Upload

_SECONDS_PER_METHOD = 5
_PLAN_TEMPLATE = """<style>
.p3ap-plan {{ height: 100px; overflow: auto; font-size: 14px; line-height: 20px; }}
.p3ap-plan table {{ border-collapse: collapse; white-space: nowrap; }}
.p3ap-plan :is(th, td) {{ padding: 0 8px; text-align: left; border: 1px solid #8886; }}
</style><div class="p3ap-plan" role="region" aria-label="The plan by name" tabindex="0">{}</div>"""


class Playground(Explorer):
    """Solve an instance of your own with every method, and compare the methods.

    The picture shows a solution and how each method fared, and a table below it gives the plan by
    name. The learner uploads a file or pastes the costs as text, and chooses a method to see its
    solution, or the reason why it does not apply. Each method has a time limit of 5 seconds. If a
    file cannot be used, the widget says why and keeps the instance that it had.

    Parameters
    ----------
    costs : array_like of shape (n, n, p), or Instance
        The first instance, with n up to 60, and p up to 8 and at most n. The costs need not be
        Monge, and they are copied. An `Instance` also brings the names of its crews, jobs and days.

    Attributes
    ----------
    costs : ndarray of shape (n, n, p)
        A copy of the costs on show. To change them, upload or paste others.
    instance : Instance
        The same costs, with the names from their file.
    upload : Upload
        The button that takes a file of up to 50 MB.
    paste : Textarea
    read : Button
        The box for pasted costs, and the button that reads them.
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

    children: tuple[w.Widget, ...]

    def __init__(self, costs: ArrayLike | Instance) -> None:
        self.upload = Upload(120)
        self.paste = w.Textarea(
            placeholder="or paste the layers here, one under another",
            layout={"width": "330px", "height": "52px"},
        )
        self.read = button("Read the text", 110)
        self.method = menu("explain", METHODS[1:], 190)
        self.plan = w.HTML(layout={"margin": "0"})
        given = costs if isinstance(costs, Instance) else Instance(as_costs(costs))
        self._set_instance(replace(given, costs=as_costs(given.costs).copy()))
        super().__init__([self.upload, self.paste, self.read, self.method], stepped_by=self.method)
        self.children = (*self.children, self.plan)
        self._on(self.upload, do=self._uploaded)
        self._on(self.read, do=lambda: self._load("the text", lambda: self.paste.value))
        self._on(self.method)

    @property
    def costs(self) -> Array:
        return self._instance.costs.copy()

    @property
    def instance(self) -> Instance:
        return replace(self._instance, costs=self.costs)

    def _uploaded(self) -> None:
        if file := self.upload.value:
            self.upload.value = None  # so that the file's bytes can be freed
            self._load(file.name, file.read)

    def _load(self, name: str, content: Callable[[], bytes | str]) -> None:
        seconds = 2 * _SECONDS_PER_METHOD
        self._show(f"Reading and solving {name}. This may take up to {seconds} s…")
        try:
            self._set_instance(read_instance(content()))
        except (ValueError, TypeError) as error:
            raise Refusal(f"Could not use {name}. {error}") from None
        self._notice = f"Read {name}."

    def _set_instance(self, instance: Instance) -> None:
        """Run every method on the instance, and show it only if one of them succeeds."""
        require_drawable(*instance.costs.shape[1:])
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
        self.plan.value = _plan_html(self._instance, self._result_on_show())
        super()._refresh()

    def _describe(self) -> str:
        attempt = self._attempts[self.method.value]
        text = f"The layers are {'' if is_layered_monge(self.costs) else 'not all '}Monge. "
        if attempt.result is None:
            return text + attempt.refusal
        proof = "proved it optimal" if attempt.result.optimal else "could not prove it optimal"
        return text + (
            f'Method "{self.method.value}" found this plan in {1000 * attempt.seconds:.1f} ms '
            f"and {proof}."
        )


def _plan_html(instance: Instance, result: Result) -> str:
    """Write the notes on how the file was read, and then the plan as a table.

    The space for it is wide and low, so the roster is transposed to have one row for each day.
    """
    table = [map(html.escape, row) for row in roster(instance, result.solution)]
    (_, *crews), *days = zip(*table, strict=True)
    rows = ["<td></td>" + "".join(f'<th scope="col">{crew}</th>' for crew in crews)]
    for day, *jobs in days:
        rows.append(f'<th scope="row">{day}</th>' + "".join(f"<td>{job}</td>" for job in jobs))
    notes = html.escape(printable(" ".join(instance.notes)))
    return _PLAN_TEMPLATE.format(
        f"{notes}<table>{''.join(f'<tr>{row}</tr>' for row in rows)}</table>"
    )
