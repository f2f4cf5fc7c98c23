"""Follow a 0-1 instance through a reduction of §3 and back."""

from collections.abc import Callable
from functools import partial

import ipywidgets as w

from .. import reductions
from ..arrays import Array
from ..generators import random_numbers
from ..monge import is_layered_monge
from ..pictures.reductions import reduction
from ..pictures.shapes import Picture
from ..solvers import solve
from .controls import menu, seed_box, set_range, slider
from .explorer import Explorer

_PADDING = "The instance sits on the top left of the padded matrix M′."
_REDUCTIONS: dict[str, tuple[Callable[[Array], Array], str]] = {
    "3.2: layered Monge": (reductions.to_layered_monge, "Every layer gains −(i + j)²."),
    "3.1: triply graded": (
        reductions.to_triply_graded,
        "Every entry gains (i + j + k)·m, so no line falls any more.",
    ),
    "3.3: padded, as printed": (partial(reductions.to_padded, printed=True), _PADDING),
    "3.3: padded, repaired": (reductions.to_padded, _PADDING),
}
_STAGES = ("1 Given", "2 Transform", "3 Solve", "4 Carry back")


class ReductionExplorer(Explorer):
    """Transform a random 0-1 instance, solve the result, and carry the solution back."""

    def __init__(self, n: int = 3, seed: int = 0) -> None:
        self.theorem = menu("Theorem", list(_REDUCTIONS), 260)
        self.n, self.seed = slider("n", n, 2, 4), seed_box(seed)
        self.stage = w.ToggleButtons(
            options=[(name, at) for at, name in enumerate(_STAGES)],
            value=1,
            style={"button_width": "115px"},
        )
        self.layer = slider("layer k", 1, 1, n, 220)
        self._reduce()
        super().__init__(
            [self.theorem, self.n, self.seed], [self.stage, self.layer], stepped_by=self.stage
        )
        self._on(self.theorem, self.n, self.seed, do=self._reduce)
        self._on(self.stage, self.layer)

    def _reduce(self) -> None:
        n = self.n.value
        set_range(self.layer, 1, n)
        self._given = random_numbers(self.seed.value).integers(0, 2, (n, n, n))
        self._image = _REDUCTIONS[self.theorem.value][0](self._given)
        self._solved = solve(self._image)
        found = self._solved.solution
        self._back = found if found.n == n else reductions.unpad_solution(found)
        self._optimum = solve(self._given, "brute_force").cost

    def _picture(self) -> Picture:
        stage = self.stage.value
        costs = self._given, self._image if stage >= 1 else None
        solutions = (
            self._back if stage == 3 else None,
            self._solved.solution if stage >= 2 else None,
        )
        return reduction(costs, solutions, self.layer.value)

    def _describe(self) -> str:
        n, cost = self.n.value, self._back.cost(self._given)
        verdict = "Every layer is Monge."
        if not is_layered_monge(self._image):
            verdict = "The layers are not all Monge: red frames show where the inequality fails."
        return (
            f"A random {n} × {n} × {n} instance with costs 0 and 1. Such instances are NP-hard.",
            f"{_REDUCTIONS[self.theorem.value][1]} {verdict}",
            f"The transformed instance has optimum {self._solved.cost}, over all {n} layers.",
            f"The same cells cost {cost} in the given instance; brute force finds the optimum "
            f"{self._optimum}. The reduction shifted the cost by {self._solved.cost - cost}. "
            "Change the seed: does the shift change?",
        )[self.stage.value]
