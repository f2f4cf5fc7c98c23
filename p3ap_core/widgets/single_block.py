"""A density whose spikes come and go, solved again on every change."""

import ipywidgets as w
import numpy as np

from .._drawing.scenes.single_block import single_block
from .._drawing.shapes import Picture
from .._drawing.style import short
from .._numerics.arrays import Array
from ..generators import distribution_array
from ..single_block import (
    PRINTED_RECTANGLE,
    SHORTEST_LONG_BLOCK,
    Place,
    base_density,
    long_block_height,
    long_block_spikes,
    single_block_density,
    spikes,
    with_spikes,
)
from ..solvers.cuts import survey_cuts
from ._base.controls import button, count, menu, set_range, slider
from ._base.explorer import Explorer, Refusal

_DENSITIES = [("repaired", False), ("as printed", True), ("any length", "long"), ("empty", "empty")]
_EXTRA_BLOCKS = 5
_SHORTEST_TO_CUT, _LONGEST = 6, 10 + 2 * _EXTRA_BLOCKS


class SingleBlockExplorer(Explorer):
    """Click a cell of the density to add or remove a spike, and watch the block hold or split."""

    def __init__(self, a: int = 10, extra_blocks: int = 0, printed: bool = False) -> None:
        self.density = menu("density", _DENSITIES, 190)
        self.density.value = bool(printed)
        self.a = slider("a", a, 2, 100, 300)
        self.extra_blocks = slider("extra blocks", extra_blocks, 0, _EXTRA_BLOCKS, 250)
        single_block_density(a, extra_blocks, printed)  # refuses what has no density
        self.n = slider("n", SHORTEST_LONG_BLOCK, _SHORTEST_TO_CUT, _LONGEST, 220)
        self.layer, self.row, self.column = _box("Q", 2, 3), _box("row", 3), _box("column", 3)
        self.spike, self.reset = button("Spike on/off", 110), button("Reset")
        self._restart()
        super().__init__(
            [self.density, self.extra_blocks, self.n, self.reset],
            [self.a, self.layer, self.row, self.column, self.spike],
            stepped_by=self.a,
        )
        self._on(self.density, self.extra_blocks, self.n, self.reset, do=self._restart)
        self._on(self.a, do=self._solve)
        self._on(
            self.spike,
            do=lambda: self._toggle((self.row.value, self.column.value, self.layer.value)),
        )

    @property
    def _from_paper(self) -> bool:
        return isinstance(self.density.value, bool)

    def _restart(self) -> None:
        """Enable the settings that this density has, and forget the learner's spikes."""
        long = self.density.value == "long"
        set_range(self.n, SHORTEST_LONG_BLOCK if long else _SHORTEST_TO_CUT, _LONGEST)
        self.n.disabled, self.a.disabled = self._from_paper, not self._from_paper
        self.extra_blocks.disabled = self.density.value is not False
        if self.extra_blocks.disabled:
            self.extra_blocks.value = 0
        if self._from_paper:
            self.n.value = 10 + 2 * self.extra_blocks.value
        self._toggled: frozenset[Place] = frozenset()
        self._solve()

    def _click(self, panel: str, row: int, column: int) -> None:
        self._toggle((row, column, int(panel.removeprefix("Q"))))

    def _toggle(self, place: Place) -> None:
        if max(place[:2]) > self.n.value:
            raise Refusal(f"The rows and columns of this density end at {self.n.value}.")
        self._toggled = self._toggled ^ {place}
        self._solve()

    def _step(self, by: int, wrap: bool) -> None:
        (self.a if self._from_paper else self.n).value += by

    def _example(self) -> tuple[Array, dict[Place, int], dict[Place, int]]:
        """The level ground, the example's spikes, and heights for the learner's."""
        a, n = self.a.value, self.n.value
        if self._from_paper:
            level = base_density(*(settings := (a, self.extra_blocks.value, self.density.value)))
            new = {place: _height_of_new_spike(level, a, place) for place in self._toggled}
            return level, spikes(*settings), new
        given = long_block_spikes(n) if self.density.value == "long" else {}
        new = {place: long_block_height(n, place[2]) for place in self._toggled}
        return np.zeros((n, n, 3), int), given, new

    def _solve(self) -> None:
        level, given, new = self._example()
        self._spikes = {at: (given | new)[at] for at in sorted(given.keys() ^ new.keys())}
        self._density = with_spikes(level, self._spikes)
        self._costs = distribution_array(self._density)
        self._survey = survey_cuts(self._costs)

    def _picture(self) -> Picture:
        return single_block(self._density, self._spikes, self._survey.solution, self._survey.cuts)

    def _describe(self) -> str:
        solution, cuts, optima = self._survey.solution, self._survey.cuts, self._survey.optima
        widths = [block.width for block in solution.blocks()]
        blocks = f"{count(len(widths), 'block')}: {' + '.join(map(str, widths))} columns. "
        if optima == 1:
            text = f"The optimum is unique, with {blocks}"
        elif min(cuts.values()) > 0:
            text = f"{f'Each of the {optima} optima' if optima else 'Every optimum'} has {blocks}"
        else:
            text = f"{f'One of the {optima} optima' if optima else 'Some optimum'} has {blocks}"
        column = min(cuts, key=cuts.__getitem__)
        if cuts[column]:
            text += f"The cheapest cut, after column {column}, would add {short(cuts[column])}. "
        else:
            text += f"A cut after column {widths[0]} is free. "
        if self._from_paper and solution.n == PRINTED_RECTANGLE.n:
            gap = PRINTED_RECTANGLE.cost(self._costs) - solution.cost(self._costs)
            verdict = f"costs {short(gap, 15)} more" if gap else "is optimal"
            text += f"The paper’s rectangle L {verdict}. "
        return text + "Click a cell of Q₁, Q₂ or Q₃ to add or remove a spike."


def _box(name: str, value: int, most: int = _LONGEST) -> w.BoundedIntText:
    style, layout = {"description_width": "initial"}, {"width": f"{75 + 8 * len(name)}px"}
    return w.BoundedIntText(value, 1, most, description=name, style=style, layout=layout)


def _height_of_new_spike(base: Array, a: int, place: Place) -> int:
    """A height for a new spike in the density of §4.2, to match those of the repair."""
    i, j, k = place
    return 100 if k == 1 else a * base[i - 1, j - 1, k - 1]
