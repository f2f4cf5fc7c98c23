"""The widget that solves an instance within narrower and narrower bands (Theorem 4.3)."""

from __future__ import annotations

from numpy.typing import ArrayLike

from .._drawing.scenes.experiments import narrowed_band
from .._drawing.shapes import Picture
from .._numerics.arrays import Array
from .._numerics.decimals import written_sum
from ..generators import random_layered_monge
from ..monge import is_layered_monge
from ..pivotal import band_reach
from ..solution import Solution
from ..solvers.experiments import best_by_offset
from ..tight_band import tight_band_example
from ._base.controls import menu, refuse_example, seed_box, set_range, slider
from ._base.editable import EditableExplorer
from ._base.example_text import read_layers, write_layers
from ._base.own_costs import as_own_costs, require_same_size
from ._base.totals import gap_to, in_caption, total

_RANDOM_N = 10
_LARGEST_N, _LARGEST_P = 18, 4  # the size of the largest mirrored instance
_SECONDS = 15  # for all the offsets of the learner's own costs together


class BandExplorer(EditableExplorer):
    """Show how the least cost rises when the band around the diagonal is narrowed.

    The picture shows the best solution whose filled cells (i, j) all have an offset |i - j| within
    the allowed one, beside the least cost for each allowed offset. The learner chooses an instance
    and moves the allowed offset. Theorem 4.3 says that the offset 2p - 2 is always enough.

    Your own costs can be passed as `costs`, or typed in after pressing Edit. If their layers are
    not Monge, the theorem does not apply, and the allowed offset goes on as far as an optimum
    needs. They are solved for about 15 seconds at most; the caption says if that was too short.

    Parameters
    ----------
    p : int, default 3
        The number of layers, from 2 to 4. The size n cannot be set: it is 3(p - 1) for the tight
        and the distribution instance, 6(p - 1) for the mirrored one, and 10 for the random one.
    costs : array_like of shape (n, n, p), optional
        Your own costs, with n up to 18, p from 1 to 4, and no forbidden cell.

    Attributes
    ----------
    costs : ndarray of shape (n, n, p)
        A copy of the costs on show.
    solution : Solution
        The plan on show, which is the best within the allowed offset.
    instance : Dropdown
        "tight", "mirrored" or "distribution" for the variants of `tight_band_example`, or
        "random" for a random layered Monge array.
    p : IntSlider
        The number of layers.
    seed : BoundedIntText
        The seed of the random instance. It is disabled for the other instances.
    offset : IntSlider
        The largest offset allowed, from p - 1 to at least 2p - 1. It starts at 2p - 2.

    Examples
    --------
    >>> explorer = BandExplorer(p=2)
    >>> explorer.offset.value
    2
    >>> explorer.offset.value = 1  # as if the learner had narrowed the band
    >>> own = BandExplorer(costs=[[[5], [1]], [[1], [5]]])  # not Monge
    >>> own.offset.value = 1
    >>> own.solution.cost(own.costs)
    2
    """

    _EDIT_HELP = (
        f"The costs, as one table for each day, with n ≤ {_LARGEST_N} and p ≤ {_LARGEST_P}."
    )
    _WAY_BACK = "Course examples"

    def __init__(self, p: int = 3, *, costs: ArrayLike | None = None) -> None:
        refuse_example(p, "p", "costs=")
        own = None if costs is None else _as_band_costs(costs)
        if own is not None:
            require_same_size("p", p, 3, own.shape[2])
        self.instance = menu("instance", ["tight", "mirrored", "distribution", "random"], 180)
        self.p = slider("p", p if own is None else 2, 2, _LARGEST_P, 140)
        self.seed = seed_box(0)
        self.offset = slider("offset allowed", 1, 1, 2, 260)
        self._solve(own)
        generating = [self.instance, self.p, self.seed]
        super().__init__([*generating, self.offset], generating=generating, stepped_by=self.offset)
        self._on(*generating, do=self._solve)
        self._on(self.offset)

    @property
    def costs(self) -> Array:
        return self._costs.copy()

    @property
    def solution(self) -> Solution:
        return self._results[self.offset.value].solution

    def _example_as_text(self) -> str:
        return write_layers(self._costs)

    def _take_text(self, text: str) -> None:
        instance = read_layers(text, (_LARGEST_N, _LARGEST_P))
        own = _as_band_costs(instance.costs)
        self._show(f"Solving your costs. This may take up to {_SECONDS} s…")
        self._solve(own)
        self._notice = " ".join(instance.notes)

    def _has_own_example(self) -> bool:
        return self._is_own

    def _drop_own_example(self) -> None:
        self._solve()

    def _course_example(self) -> Array:
        p = self.p.value
        kind = self.instance.value
        if kind == "random":
            return random_layered_monge(_RANDOM_N, p, self.seed.value, density="spread")
        return tight_band_example(
            p, mirrored=kind == "mirrored", distribution=kind == "distribution"
        )

    def _solve(self, own: Array | None = None) -> None:
        """Solve these costs, or else those of the controls, for every offset of the slider."""
        costs = self._course_example() if own is None else own
        self._results = best_by_offset(costs, None if own is None else _SECONDS)
        self._costs = costs
        self._is_own = own is not None
        self._is_monge = is_layered_monge(costs)
        self.seed.disabled = self.instance.value != "random"
        p = self.p.value = costs.shape[2]
        set_range(self.offset, p - 1, max(self._results))
        self.offset.value = band_reach(p)

    def _picture(self) -> Picture:
        optima = {
            offset: written_sum(self._costs[result.solution.cells])
            for offset, result in self._results.items()
        }
        show_groups = not self._is_own and self.instance.value != "random"
        return narrowed_band(self.solution, self._costs, self.offset.value, optima, show_groups)

    def _describe(self) -> str:
        costs = self._costs
        offset = self.offset.value
        bound = band_reach(costs.shape[2])
        plans = {allowed: result.solution for allowed, result in self._results.items()}
        best = min(plans.values(), key=lambda plan: total(plan, costs))
        gaps = {allowed: gap_to(best, plan, costs) for allowed, plan in plans.items()}
        cost, optimum = (in_caption(total(plan, costs)) for plan in (self.solution, best))
        if not all(result.optimal for result in self._results.values()):
            return (
                f"Within offset {offset} the best plan found costs {cost}, and the best of all "
                f"found costs {optimum}. Not all costs in the chart could be proved least."
                + ("" if self._is_monge else " The layers are not all Monge.")
            )
        needed = min(allowed for allowed, gap in gaps.items() if not gap)
        verdict = "that is the optimum"
        if gaps[offset]:
            which = "the optimum" if self._is_monge else f"the true optimum, {optimum}"
            verdict = f"{in_caption(gaps[offset])} above {which}"
        theorem = (
            f"the band theorem says that none needs more than 2p − 2 = {bound}"
            if self._is_monge
            else "its layers are not all Monge, so the band theorem does not apply"
        )
        return (
            f"Within offset {offset} the least cost is {cost}: {verdict}. This instance needs "
            f"offset {needed}; {theorem}."
        )


def _as_band_costs(costs: ArrayLike) -> Array:
    return as_own_costs(costs, n=(1, _LARGEST_N), p=(1, _LARGEST_P))
