"""Narrow the band and see the optimum get worse."""

from .._drawing.scenes.experiments import narrowed_band
from .._drawing.shapes import Picture
from ..generators import random_layered_monge
from ..solvers import solve_within
from ..tight_band import tight_band_example
from ._base.controls import menu, seed_box, set_range, slider
from ._base.explorer import Explorer

_RANDOM_N = 10


class BandExplorer(Explorer):
    """Solve the tight family, a variant of it or a random instance within a chosen offset."""

    def __init__(self, p: int = 3) -> None:
        self.instance = menu("instance", ["tight", "mirrored", "distribution", "random"], 190)
        self.p, self.seed = slider("p", p, 2, 4, 170), seed_box(0)
        self.offset = slider("offset allowed", 1, 1, 2, 280)
        self._solve()
        super().__init__([self.instance, self.p, self.seed, self.offset], stepped_by=self.offset)
        self._on(self.instance, self.p, self.seed, do=self._solve)
        self._on(self.offset)

    def _solve(self) -> None:
        p, kind = self.p.value, self.instance.value
        self.seed.disabled = kind != "random"
        if kind == "random":
            costs = random_layered_monge(_RANDOM_N, p, self.seed.value, density="spread")
        else:
            costs = tight_band_example(
                p, mirrored=kind == "mirrored", distribution=kind == "distribution"
            )
        self._costs = costs
        self._results = {offset: solve_within(costs, offset) for offset in range(p - 1, 2 * p)}
        set_range(self.offset, p - 1, 2 * p - 1)
        self.offset.value = 2 * p - 2

    def _picture(self) -> Picture:
        optima = {offset: result.cost for offset, result in self._results.items()}
        offset, groups = self.offset.value, self.instance.value in ("tight", "distribution")
        return narrowed_band(self._results[offset].solution, self._costs, offset, optima, groups)

    def _describe(self) -> str:
        offset, bound = self.offset.value, 2 * self.p.value - 2
        cost, best = self._results[offset].cost, self._results[bound].cost
        needed = min(at for at, result in self._results.items() if result.cost == best)
        verdict = "that is the optimum" if cost == best else f"{cost - best} above the optimum"
        return (
            f"Within offset {offset} the least cost is {cost}: {verdict}. This instance needs "
            f"offset {needed}; Theorem 4.3 says that none needs more than 2p − 2 = {bound}."
        )
