"""The widget that follows a 0-1 instance through a reduction of §3 and back."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import ipywidgets as w
import numpy as np
from numpy.typing import ArrayLike

from .. import reductions
from .._drawing.scenes.reductions import reduction
from .._drawing.shapes import Picture
from .._numerics.arrays import Array, format_index
from ..generators import seeded_rng
from ..monge import is_layered_monge, is_monge
from ..solvers import solve
from ._base.controls import menu, refuse_example, seed_box, set_range, slider
from ._base.editable import EditableExplorer
from ._base.example_text import read_layers, write_layers
from ._base.own_costs import as_own_costs, require_same_size
from ._base.totals import in_caption

_SIZES = 2, 4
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


class ReductionExplorer(EditableExplorer):
    """Follow an instance with costs 0 and 1 through a hardness reduction of §3.

    The picture shows one slice of the given n × n × n array beside the same slice of the
    transformed array. The learner chooses a reduction and goes through four stages: the given
    instance, its transformation, an optimal solution of the result, and that solution carried
    back. The last caption compares its cost with the optimum that brute force finds.
    The instance is random, unless it is passed as `costs` or typed in after pressing Edit.

    Parameters
    ----------
    n : int, default 3
        The number of rows, columns and layers of the given instance, from 2 to 4.
    seed : int, default 0
        The seed of the random costs, from 0 to 10**9.
    costs : array_like of shape (n, n, n), optional
        Your own instance, of zeros and ones, with n from 2 to 4.

    Attributes
    ----------
    costs : ndarray of shape (n, n, n)
        A copy of the given instance, before it is transformed.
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
    >>> own = ReductionExplorer(costs=[[[0, 1], [1, 0]], [[1, 1], [0, 1]]])
    >>> own.costs[:, :, 0].tolist()
    [[0, 1], [1, 0]]
    """

    _EDIT_HELP = "The costs, 0 or 1, as n tables of n rows and n columns, with n from 2 to 4."

    def __init__(self, n: int = 3, seed: int = 0, *, costs: ArrayLike | None = None) -> None:
        refuse_example(n, "n", "costs=")
        self._own = None if costs is None else _as_zeros_and_ones(costs)
        if self._own is not None:
            require_same_size("n", n, 3, len(self._own))
        self.theorem = menu("target", list(_REDUCTIONS), 230)
        self.n = slider("n", n, *_SIZES)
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
            generating=[self.n, self.seed],
            stepped_by=self.stage,
        )
        self._on(self.theorem, self.n, self.seed, do=self._reduce)
        self._on(self.stage, self.cut, self.layer)

    @property
    def costs(self) -> Array:
        return self._given.copy()

    def _example_as_text(self) -> str:
        return write_layers(self._given)

    def _take_text(self, text: str) -> None:
        instance = read_layers(text, (_SIZES[1], _SIZES[1]))
        self._own = _as_zeros_and_ones(instance.costs)
        self._reduce()
        self._notice = " ".join(instance.notes)

    def _has_own_example(self) -> bool:
        return self._own is not None

    def _drop_own_example(self) -> None:
        self._own = None
        self._reduce()

    def _reduce(self) -> None:
        """Compute all four stages for the current settings."""
        if self._own is None:
            self._given = seeded_rng(self.seed.value).integers(0, 2, (self.n.value,) * 3)
        else:
            self._given = self._own
        n = self.n.value = len(self._given)
        set_range(self.layer, 1, n)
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
        whose = "Your" if self._has_own_example() else "A random"
        captions = (
            f"{whose} {n} × {n} × {n} instance with costs 0 and 1.",
            f"{description} {verdict}",
            f"The transformed instance has optimum {self._solved.cost}, over all {n} layers.",
            f"The same cells cost {cost} in the given instance; brute force finds the optimum "
            f"{self._optimum}. The reduction shifted the cost by {self._solved.cost - cost}.",
        )
        return captions[self.stage.value]


def _as_zeros_and_ones(costs: ArrayLike) -> Array:
    array = as_own_costs(costs, n=_SIZES, p=(1, _SIZES[1]))
    n, _, p = array.shape
    if p != n:
        raise ValueError(f"The reductions need as many days as crews, but p = {p} and n = {n}.")
    for index in np.ndindex(array.shape):
        if array[index] not in (0, 1):
            raise ValueError(
                f"The reductions need costs that are all 0 or 1, but the cell "
                f"{format_index(index)} costs {in_caption(array.item(index))}."
            )
    return array.astype(np.int64)
