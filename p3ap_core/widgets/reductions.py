"""The widget that follows a 0-1 instance through a reduction of §3 and back."""

from collections.abc import Callable
from functools import partial

import ipywidgets as w

from .. import reductions
from .._drawing.scenes.reductions import reduction
from .._drawing.shapes import Picture
from .._numerics.arrays import Array
from ..generators import seeded_rng
from ..monge import is_layered_monge, is_monge
from ..solvers import solve
from ._base.controls import menu, seed_box, set_range, slider
from ._base.explorer import Explorer

_PADDING = "The given costs are added to the top left quarter of the larger matrix M′."
# For each entry of the menu: the transformation, and the sentence that describes it.
_REDUCTIONS: dict[str, tuple[Callable[[Array], Array], str]] = {
    "layered Monge": (reductions.to_layered_monge, "We add −(i + j)² to every cost."),
    "Monge array": (
        lambda costs: reductions.to_monge(reductions.to_layered_monge(costs)),
        "We add −(i + j)², and then the fees −2R·k·(i + j), where R is the largest cost minus "
        "the smallest.",
    ),
    "triply graded": (
        reductions.to_triply_graded,
        "We add (i + j + k)·R, where R is the largest cost minus the smallest, so the costs "
        "never fall as i, j or k grows.",
    ),
    "padded, as printed": (partial(reductions.to_padded, printed=True), _PADDING),
    "padded, repaired": (reductions.to_padded, _PADDING),
}
_STAGES = ("1 Given", "2 Transform", "3 Solve", "4 Carry back")


class ReductionExplorer(Explorer):
    """Follow a random instance with costs 0 and 1 through a hardness reduction of §3.

    The picture shows one slice of the given n × n × n array beside the same slice of the
    transformed array. The learner chooses a reduction and goes through four stages: the given
    instance, its transformation, an optimal solution of the result, and that solution carried
    back. The last caption compares its cost with the optimum that brute force finds.

    Parameters
    ----------
    n : int, default 3
        The number of rows, columns and layers of the given instance, from 2 to 4.
    seed : int, default 0
        The seed of the random costs, from 0 to 10**9.

    Attributes
    ----------
    theorem : Dropdown
        The reduction: "layered Monge", "Monge array", "triply graded", "padded, as printed" or
        "padded, repaired".
    n : IntSlider
    seed : BoundedIntText
        The current values of the parameters.
    stage : ToggleButtons
        The stage on show. Its values are 0 to 3, and it starts at 1, the transformation.
    cut : Dropdown
        Whether the slice is one "layer" or one "job".
    layer : IntSlider
        The number of that layer or job, from 1 to n.

    Examples
    --------
    >>> explorer = ReductionExplorer(n=2)
    >>> explorer.theorem.value = "Monge array"
    >>> explorer.stage.value = 3  # carry the solution back
    """

    def __init__(self, n: int = 3, seed: int = 0) -> None:
        self.theorem = menu("target", list(_REDUCTIONS), 230)
        self.n = slider("n", n, 2, 4)
        self.seed = seed_box(seed)
        self.stage = w.ToggleButtons(
            options=[(name, index) for index, name in enumerate(_STAGES)],
            value=1,
            style={"button_width": "115px"},
        )
        self.cut = menu("show", ["layer", "job"], 125)
        self.layer = slider("number", 1, 1, n, 190)
        self._reduce()
        super().__init__(
            [self.theorem, self.n, self.seed],
            [self.stage, self.cut, self.layer],
            stepped_by=self.stage,
        )
        self._on(self.theorem, self.n, self.seed, do=self._reduce)
        self._on(self.stage, self.cut, self.layer)

    def _reduce(self) -> None:
        """Compute all four stages for the current settings."""
        n = self.n.value
        set_range(self.layer, 1, n)
        self._given = seeded_rng(self.seed.value).integers(0, 2, (n, n, n))
        transform, _ = _REDUCTIONS[self.theorem.value]
        self._transformed = transform(self._given)
        self._solved = solve(self._transformed)
        found = self._solved.solution
        self._carried_back = found if found.n == n else reductions.unpad_solution(found)
        self._optimum = solve(self._given, "brute_force").cost

    def _picture(self) -> Picture:
        stage = self.stage.value
        costs = (self._given, self._transformed if stage >= 1 else None)
        solutions = (
            self._carried_back if stage == 3 else None,
            self._solved.solution if stage >= 2 else None,
        )
        return reduction(costs, solutions, self.layer.value, of_job=self.cut.value == "job")

    def _describe(self) -> str:
        n = self.n.value
        cost = self._carried_back.cost(self._given)
        _, description = _REDUCTIONS[self.theorem.value]
        verdict = "The layers are not all Monge. Red frames show where the inequality fails."
        if is_monge(self._transformed):
            verdict = "Every layer is Monge, and so is the whole array."
        elif is_layered_monge(self._transformed):
            verdict = "Every layer is Monge, but the whole array is not."
        captions = (
            f"A random {n} × {n} × {n} instance with costs 0 and 1.",
            f"{description} {verdict}",
            f"The transformed instance has optimum {self._solved.cost}, over all {n} layers.",
            f"The same cells cost {cost} in the given instance; brute force finds the optimum "
            f"{self._optimum}. The reduction shifted the cost by {self._solved.cost - cost}.",
        )
        return captions[self.stage.value]
