"""The widget that solves an instance within narrower and narrower bands (Theorem 4.3)."""

from .._drawing.scenes.experiments import narrowed_band
from .._drawing.shapes import Picture
from ..generators import random_layered_monge
from ..solvers import solve_within
from ..tight_band import tight_band_example
from ._base.controls import menu, seed_box, set_range, slider
from ._base.explorer import Explorer

_RANDOM_N = 10


class BandExplorer(Explorer):
    """Show how the least cost rises when the band around the diagonal is narrowed.

    The picture shows the best solution whose filled cells (i, j) all have an offset |i - j| within
    the allowed one, beside the least cost for each allowed offset. The learner chooses an instance
    and moves the allowed offset. Theorem 4.3 says that the offset 2p - 2 is always enough.

    Parameters
    ----------
    p : int, default 3
        The number of layers, from 2 to 4. The size n cannot be set: it is 3(p - 1) for the tight
        and the distribution instance, 6(p - 1) for the mirrored one, and 10 for the random one.

    Attributes
    ----------
    instance : Dropdown
        "tight", "mirrored" or "distribution" for the variants of `tight_band_example`, or
        "random" for a random layered Monge array.
    p : IntSlider
        The number of layers.
    seed : BoundedIntText
        The seed of the random instance. It is disabled for the other instances.
    offset : IntSlider
        The largest offset allowed, from p - 1 to 2p - 1. It starts at 2p - 2.

    Examples
    --------
    >>> explorer = BandExplorer(p=2)
    >>> explorer.offset.value
    2
    >>> explorer.offset.value = 1  # as if the learner had narrowed the band
    """

    def __init__(self, p: int = 3) -> None:
        self.instance = menu("instance", ["tight", "mirrored", "distribution", "random"], 190)
        self.p = slider("p", p, 2, 4, 170)
        self.seed = seed_box(0)
        self.offset = slider("offset allowed", 1, 1, 2, 280)
        self._solve()
        super().__init__([self.instance, self.p, self.seed, self.offset], stepped_by=self.offset)
        self._on(self.instance, self.p, self.seed, do=self._solve)
        self._on(self.offset)

    def _solve(self) -> None:
        """Build the instance, and solve it for every offset that the slider offers."""
        p = self.p.value
        kind = self.instance.value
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
        offset = self.offset.value
        show_groups = self.instance.value != "random"
        solution = self._results[offset].solution
        return narrowed_band(solution, self._costs, offset, optima, show_groups)

    def _describe(self) -> str:
        offset = self.offset.value
        bound = 2 * self.p.value - 2
        cost = self._results[offset].cost
        optimum = self._results[bound].cost
        needed = min(allowed for allowed, result in self._results.items() if result.cost == optimum)
        if cost == optimum:
            verdict = "that is the optimum"
        else:
            verdict = f"{cost - optimum} above the optimum"
        return (
            f"Within offset {offset} the least cost is {cost}: {verdict}. This instance needs "
            f"offset {needed}; the band theorem says that none needs more than 2p − 2 = {bound}."
        )
