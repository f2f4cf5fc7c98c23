"""The widget in which the learner edits the density of the single-block example (§4.2).

As in `p3ap_core.single_block`, a *spike* is an entry of the density that is much larger than the
base density around it.
"""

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

# The two densities of §4.2 have their argument `printed` as their value.
_DENSITIES = [("repaired", False), ("as printed", True), ("any length", "long"), ("empty", "empty")]
_MOST_EXTRA_BLOCKS = 5
_SMALLEST_N = 6  # with p = 3, a block has at least 3 columns, and a cut needs two blocks
_LARGEST_N = 10 + 2 * _MOST_EXTRA_BLOCKS


class SingleBlockExplorer(Explorer):
    """Edit the density of the example of §4.2, and see whether its optimum stays one block.

    The picture shows the three layers of the density, an optimal solution, and what it would cost
    to force a cut after each column. The learner adds or removes a spike, which is one large entry
    of the density, by clicking its cell. Every change solves the instance again. It has p = 3.

    Parameters
    ----------
    a : int, default 10
        The parameter a of `single_block_example`, which weights the layers, from 2 to 100.
    extra_blocks : int, default 0
        How far to lengthen the example, from 0 to 5. It has n = 10 + 2 * extra_blocks.
    printed : bool, default False
        Whether to start with the density as the paper prints it, instead of the repaired one.
        Then `extra_blocks` must be 0.

    Attributes
    ----------
    density : Dropdown
        The starting density: False (repaired), True (as printed), "long" (an example of any
        length) or "empty".
    a, extra_blocks : IntSlider
        The current values of the parameters. They are disabled where they do not apply.
    n : IntSlider
        The size, which can be set for the densities "long" (from 8 to 20) and "empty" (from 6
        to 20).
    layer, row, column : BoundedIntText
    spike : Button
        An entry of the density, and the button that adds or removes a spike there.
    reset : Button
        Discards the learner's changes to the spikes.

    Examples
    --------
    >>> explorer = SingleBlockExplorer(extra_blocks=1)
    >>> explorer.n.value
    12
    >>> explorer.spike.click()  # switches the spike in row 3, column 3 of layer 2
    """

    def __init__(self, a: int = 10, extra_blocks: int = 0, printed: bool = False) -> None:
        self.density = menu("density", _DENSITIES, 190)
        self.density.value = bool(printed)
        self.a = slider("a", a, 2, 100, 300)
        self.extra_blocks = slider("extra blocks", extra_blocks, 0, _MOST_EXTRA_BLOCKS, 250)
        single_block_density(a, extra_blocks, printed)  # raises if the arguments conflict
        self.n = slider("n", SHORTEST_LONG_BLOCK, _SMALLEST_N, _LARGEST_N, 220)
        self.layer = _number_box("Q", 2, most=3)
        self.row = _number_box("row", 3)
        self.column = _number_box("column", 3)
        self.spike = button("Spike on/off", 110)
        self.reset = button("Reset")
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
        """Whether the density is that of §4.2, either as printed or repaired."""
        return isinstance(self.density.value, bool)

    def _restart(self) -> None:
        """Enable the settings that this density has, and forget the learner's spikes."""
        long = self.density.value == "long"
        set_range(self.n, SHORTEST_LONG_BLOCK if long else _SMALLEST_N, _LARGEST_N)
        self.n.disabled = self._from_paper
        self.a.disabled = not self._from_paper
        repaired = self.density.value is False
        self.extra_blocks.disabled = not repaired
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

    def _density_parts(self) -> tuple[Array, dict[Place, int], dict[Place, int]]:
        """The base density, the example's spikes, and a height for each place that was toggled."""
        a = self.a.value
        n = self.n.value
        if self._from_paper:
            settings = (a, self.extra_blocks.value, self.density.value)
            base = base_density(*settings)
            new = {place: _height_of_new_spike(base, a, place) for place in self._toggled}
            return base, spikes(*settings), new
        given = long_block_spikes(n) if self.density.value == "long" else {}
        new = {place: long_block_height(n, place[2]) for place in self._toggled}
        return np.zeros((n, n, 3), int), given, new

    def _solve(self) -> None:
        base, given, new = self._density_parts()
        # Toggling removes a spike that the example has, and adds one that it lacks.
        places = sorted(given.keys() ^ new.keys())
        heights = given | new
        self._spikes = {place: heights[place] for place in places}
        self._density = with_spikes(base, self._spikes)
        self._costs = distribution_array(self._density)
        self._survey = survey_cuts(self._costs)

    def _picture(self) -> Picture:
        return single_block(self._density, self._spikes, self._survey.solution, self._survey.cuts)

    def _describe(self) -> str:
        solution = self._survey.solution
        cuts = self._survey.cuts
        optima = self._survey.optima
        widths = [block.width for block in solution.blocks()]
        blocks = f"{count(len(widths), 'block')}: {' + '.join(map(str, widths))} columns. "
        if optima == 1:
            text = f"The optimum is unique, with {blocks}"
        elif min(cuts.values()) > 0:
            subject = f"Each of the {optima} optima" if optima else "Every optimum"
            text = f"{subject} has {blocks}"
        else:
            subject = f"One of the {optima} optima" if optima else "Some optimum"
            text = f"{subject} has {blocks}"
        column = min(cuts, key=lambda column: cuts[column])
        if cuts[column]:
            text += f"The cheapest cut, after column {column}, would add {short(cuts[column])}. "
        else:
            text += f"A cut after column {widths[0]} is free. "
        if self._from_paper and solution.n == PRINTED_RECTANGLE.n:
            gap = PRINTED_RECTANGLE.cost(self._costs) - solution.cost(self._costs)
            verdict = f"costs {short(gap, 15)} more" if gap else "is optimal"
            text += f"The paper’s rectangle L {verdict}. "
        return text + "Click a cell of Q₁, Q₂ or Q₃ to add or remove a spike."


def _number_box(name: str, value: int, most: int = _LARGEST_N) -> w.BoundedIntText:
    style = {"description_width": "initial"}
    layout = {"width": f"{75 + 8 * len(name)}px"}
    return w.BoundedIntText(value, 1, most, description=name, style=style, layout=layout)


def _height_of_new_spike(base: Array, a: int, place: Place) -> int:
    """The height of a spike that the learner adds to §4.2, like those of the repaired density."""
    i, j, k = place
    return 100 if k == 1 else a * base[i - 1, j - 1, k - 1]
