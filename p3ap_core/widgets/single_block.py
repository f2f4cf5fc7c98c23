"""The widget in which the learner edits the weights of the single-block example (§4.2).

As in `p3ap_core.single_block`, a *spike* is an entry of the weights that is much larger than the
weights around it. Names in the code follow the paper, which calls the weights a density.
"""

from typing import NamedTuple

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

# The two sets of weights of §4.2 have their argument `printed` as their value.
_DENSITIES = [("repaired", False), ("as printed", True), ("any length", "long"), ("empty", "empty")]
_MOST_EXTRA_BLOCKS = 5
_SMALLEST_N = 6  # with p = 3, a block has at least 3 columns, and a cut needs two blocks
_LARGEST_N = 10 + 2 * _MOST_EXTRA_BLOCKS


class _Experiment(NamedTuple):
    """A small version of the explorer. It has either one slider or cells to click on."""

    density: bool | str  # a value of the menu
    n: int
    slider: str | None  # the name of the one control on show
    instruction: str  # ends the caption


_EXPERIMENTS = {
    "add a spike": _Experiment("empty", _SMALLEST_N, None, "Click a cell to put the spike there."),
    "remove a spike": _Experiment(
        False, PRINTED_RECTANGLE.n, None, "Click a spike to remove it, and again to put it back."
    ),
    "change a": _Experiment(False, PRINTED_RECTANGLE.n, "a", "Move the slider to change a."),
    "change n": _Experiment("long", SHORTEST_LONG_BLOCK, "n", "Move the slider to change n."),
}


class SingleBlockExplorer(Explorer):
    """Edit the weights of the example of §4.2, and see whether its optimum stays one block.

    The picture shows the three layers of the weights, an optimal solution, and what it would cost
    to force a cut after each column. The learner adds or removes a spike, which is one large entry
    of the weights, by clicking its cell. Every change solves the instance again. It has p = 3.

    Parameters
    ----------
    a : int, default 10
        The parameter a of `single_block_example`, which scales the layers, from 2 to 100.
    extra_blocks : int, default 0
        How far to lengthen the example, from 0 to 5. It has n = 10 + 2 * extra_blocks.
    printed : bool, default False
        Whether to start with the weights as the paper prints them, instead of the repaired ones.
        Then `extra_blocks` must be 0.
    experiment : {"add a spike", "remove a spike", "change a", "change n"}, optional
        Show one experiment, with only the control that it needs. "add a spike" places one spike on
        weights of 0 with n = 6. "remove a spike" takes one spike at a time out of the repaired
        weights. "change a" has those weights and the slider for a. "change n" has the weights of
        `long_block_example` and the slider for n. An experiment chooses its own weights, so
        `extra_blocks` and `printed` must keep their defaults. By default, all controls are shown.

    Attributes
    ----------
    density : Dropdown
        The starting weights: False (repaired), True (as printed), "long" (an example of any
        length) or "empty".
    a, extra_blocks : IntSlider
        The current values of the parameters. They are disabled where they do not apply.
    n : IntSlider
        The size, which can be set for the weights "long" (from 8 to 20) and "empty" (from 6
        to 20).
    layer, row, column : BoundedIntText
    spike : Button
        An entry of the weights, and the button that adds or removes a spike there.
    reset : Button
        Discards the learner's changes to the spikes.

    Examples
    --------
    >>> explorer = SingleBlockExplorer(extra_blocks=1)
    >>> explorer.n.value
    12
    >>> explorer.spike.click()  # switches the spike in row 3, column 3 of layer 2
    >>> SingleBlockExplorer(experiment="add a spike").n.value
    6
    """

    def __init__(
        self,
        a: int = 10,
        extra_blocks: int = 0,
        printed: bool = False,
        *,
        experiment: str | None = None,
    ) -> None:
        _require_experiment(experiment, extra_blocks, printed)
        self._experiment = experiment
        self.density = menu("weights", _DENSITIES, 190)
        self.density.value = bool(printed)
        self.a = slider("a", a, 2, 100, 300)
        self.extra_blocks = slider("extra blocks", extra_blocks, 0, _MOST_EXTRA_BLOCKS, 250)
        single_block_density(a, extra_blocks, printed)  # raises if the arguments conflict
        self.n = slider("n", SHORTEST_LONG_BLOCK, _SMALLEST_N, _LARGEST_N, 220)
        self.layer = _number_box("layer", 2, most=3)
        self.row = _number_box("row", 3)
        self.column = _number_box("column", 3)
        self.spike = button("Spike on/off", 110)
        self.reset = button("Reset")
        rows = (
            [self.density, self.extra_blocks, self.n, self.reset],
            [self.a, self.layer, self.row, self.column, self.spike],
        )
        stepped_by: w.IntSlider | None = self.a
        if experiment is not None:
            chosen = _EXPERIMENTS[experiment]
            self.density.value = chosen.density
            self.n.value = chosen.n
            stepped_by = getattr(self, chosen.slider) if chosen.slider else None
            for control in (*rows[0], *rows[1]):
                if control is not stepped_by:
                    control.layout.display = "none"
        self._restart()
        super().__init__(*rows, stepped_by=stepped_by)
        self._on(self.density, self.extra_blocks, self.n, self.reset, do=self._restart)
        self._on(self.a, do=self._solve)
        self._on(
            self.spike,
            do=lambda: self._toggle((self.row.value, self.column.value, self.layer.value)),
        )

    @property
    def _from_paper(self) -> bool:
        """Whether the weights are those of §4.2, either as printed or repaired."""
        return isinstance(self.density.value, bool)

    def _restart(self) -> None:
        """Enable the settings that these weights have, and forget the learner's spikes."""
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
            raise Refusal(f"The rows and columns of these weights end at {self.n.value}.")
        if self._experiment == "remove a spike" and place not in {*self._spikes, *self._toggled}:
            raise Refusal(f"There is no spike at {place}.")
        if self._experiment is None:
            self._toggled = self._toggled ^ {place}
        else:  # an experiment changes one cell at a time, so this undoes the change before it
            self._toggled = frozenset({place}) - self._toggled
        self._solve()

    def _step(self, by: int, wrap: bool) -> None:
        if self._stepped_by is not None:
            (self.a if self._from_paper else self.n).value += by

    def _density_parts(self) -> tuple[Array, dict[Place, int], dict[Place, int]]:
        """The base weights, the example's spikes, and a height for each place that was toggled."""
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
        clicks = self._experiment is None or _EXPERIMENTS[self._experiment].slider is None
        survey = self._survey
        return single_block(self._density, self._spikes, survey.solution, survey.cuts, clicks)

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
        if self._experiment is not None:
            for i, j, k in self._toggled:  # an experiment changes at most one spike
                change = "Added" if self._experiment == "add a spike" else "Removed"
                text = f"{change} the spike at ({i}, {j}) of layer {k}. {text}"
            return text + _EXPERIMENTS[self._experiment].instruction
        return text + "Click a cell of P₁, P₂ or P₃ to add or remove a spike."


def _require_experiment(experiment: object, extra_blocks: int, printed: bool) -> None:
    if experiment is None:
        return
    if not isinstance(experiment, str) or experiment not in _EXPERIMENTS:
        names = ", ".join(map(repr, _EXPERIMENTS))
        raise ValueError(f"There is no experiment {experiment!r}; choose from {names}.")
    if extra_blocks or printed:
        raise ValueError("An experiment has its own weights; leave out extra_blocks and printed.")


def _number_box(name: str, value: int, most: int = _LARGEST_N) -> w.BoundedIntText:
    style = {"description_width": "initial"}
    layout = {"width": f"{75 + 8 * len(name)}px"}
    return w.BoundedIntText(value, 1, most, description=name, style=style, layout=layout)


def _height_of_new_spike(base: Array, a: int, place: Place) -> int:
    """The height of a spike that the learner adds to §4.2, like those of the repaired weights."""
    i, j, k = place
    return 100 if k == 1 else a * base[i - 1, j - 1, k - 1]
