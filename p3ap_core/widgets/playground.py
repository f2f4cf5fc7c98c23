"""An instance of your own, and every method on it."""

from functools import partial

import ipywidgets as w
from numpy.typing import ArrayLike

from ..arrays import Array, as_costs
from ..files import read_costs
from ..monge import is_layered_monge
from ..plots.grid import require_drawable
from ..plots.scenes import PLAYGROUND_SIZE, plot_methods
from ..solvers import METHODS
from ..solvers.experiments import compare_methods
from .controls import button, menu
from .explorer import Explorer, Refusal
from .screen import Scene

_SECONDS = 5


class Playground(Explorer):
    """Upload or paste costs and compare the methods. `costs` is the instance on show."""

    def __init__(self, costs: ArrayLike) -> None:
        self.upload = w.FileUpload(description="Upload", layout={"width": "120px"})
        self.paste = w.Textarea(
            placeholder="or paste the layers here, one under another",
            layout={"width": "330px", "height": "78px"},
        )
        self.read = button("Read the text", 110)
        self.method = menu("explain", METHODS[1:], 190)
        self._adopt(as_costs(costs).copy())
        super().__init__([self.upload, self.paste, self.read, self.method], size=PLAYGROUND_SIZE)
        self._on(self.upload, do=self._uploaded)
        self._on(self.read, do=lambda: self._load("the text", self.paste.value))
        self._on(self.method)

    @property
    def costs(self) -> Array:
        return self._costs.copy()

    def _uploaded(self) -> None:
        for file in self.upload.value:
            self.upload.value = ()  # so that the same file, mended, can be sent again
            self._load(file["name"], bytes(file["content"]))

    def _load(self, name: str, content: bytes | str) -> None:
        self._show(f"Reading and solving {name}. This may take up to {2 * _SECONDS} s…")
        try:
            self._adopt(read_costs(content))
        except (ValueError, TypeError) as error:
            raise Refusal(f"Could not use {name}. {error}") from None
        self._notice = f"Read {name}."

    def _adopt(self, costs: Array) -> None:
        require_drawable(len(costs), costs.shape[2])
        attempts = compare_methods(costs, _SECONDS)
        if not (results := [attempt.result for attempt in attempts.values() if attempt.result]):
            raise ValueError(
                f"No method found a solution in {_SECONDS} s. Use solve with a time_limit."
            )
        self._costs, self._attempts = costs, attempts
        self._best = min(results, key=lambda result: (result.cost, not result.optimal))
        self.method.value = self._best.method

    def _scene(self) -> Scene:
        shown = self._attempts[self.method.value].result or self._best
        return partial(plot_methods, shown, self._attempts)

    def _describe(self) -> str:
        attempt = self._attempts[self.method.value]
        text = f"The layers are {'' if is_layered_monge(self._costs) else 'not all '}Monge. "
        if attempt.result is None:
            return text + attempt.refusal
        proof = "proved it optimal" if attempt.result.optimal else "could not prove it optimal"
        return text + (
            f'Method "{self.method.value}" found this solution in {1000 * attempt.seconds:.1f} ms '
            f"and {proof}."
        )
