"""The widget in which the learner edits the weights of the single-block example (§4.2).

As in `p3ap_core.single_block`, a *spike* is an entry of the weights that is much larger than the
weights around it. Names in the code follow the paper, which calls the weights a density.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import ipywidgets as w
import numpy as np
from numpy.typing import ArrayLike

from .._drawing.scenes.single_block import single_block
from .._drawing.shapes import Picture
from .._drawing.style import short
from .._numerics.arrays import Array, Number, widen
from .._numerics.decimals import as_multiples, from_multiples
from ..generators import distribution_array
from ..single_block import (
    PRINTED_RECTANGLE,
    SHORTEST_LONG_BLOCK,
    Place,
    base_density,
    find_spikes,
    long_block_height,
    long_block_spikes,
    single_block_density,
    spikes,
    with_spikes,
)
from ..solution import Solution
from ..solvers.cuts import survey_cuts
from ._base.controls import button, count, menu, refuse_example, set_range, slider
from ._base.editable import EditableExplorer
from ._base.example_text import read_layers, write_layers
from ._base.explorer import Refusal
from ._base.own_tables import own_weights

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


class SingleBlockExplorer(EditableExplorer):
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
    weights : array_like of shape (n, n, 3), optional
        Your own weights, with n from 6 to 20 and no negative entry. They take the place of the
        built-in ones, and cannot be combined with `experiment`. The button Edit takes them as
        text. A weight counts as a spike if it exceeds the least weight of its column, and most of
        the column has that least weight.

    Attributes
    ----------
    weights, costs : ndarray of shape (n, n, 3)
        Copies of the weights on show, and of their distribution array.
    solution : Solution
        The optimum on show.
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
    >>> weights = np.zeros((6, 6, 3))
    >>> weights[2, 2, 1] = 0.5
    >>> [block.width for block in SingleBlockExplorer(weights=weights).solution.blocks()]
    [6]
    """

    _EDIT_HELP = "Three square tables of weights, one for each day, with 6 to 20 rows each."
    _WAY_BACK = "Built-in weights"

    def __init__(
        self,
        a: int = 10,
        extra_blocks: int = 0,
        printed: bool = False,
        *,
        experiment: str | None = None,
        weights: ArrayLike | None = None,
    ) -> None:
        refuse_example(a, "a", "weights=")
        _require_experiment(experiment, extra_blocks, printed)
        if experiment is not None and weights is not None:
            raise ValueError("An experiment has its own weights; leave out experiment or weights.")
        self._own = None if weights is None else _checked(weights)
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
        settings = [self.density, self.extra_blocks, self.n]
        generating = [*settings, self.a] if experiment is None else []
        super().__init__(*rows, generating=generating, stepped_by=stepped_by)
        if experiment is not None:
            self.edit.layout.display = "none"
        self._on(*settings, do=self._drop_own_example)
        self._on(self.reset, do=self._restart)
        self._on(self.a, do=self._solve)
        self._on(
            self.spike,
            do=lambda: self._toggle((self.row.value, self.column.value, self.layer.value)),
        )

    @property
    def weights(self) -> Array:
        """A copy of the weights on show."""
        return self._density.copy()

    @property
    def costs(self) -> Array:
        """A copy of the distribution array of the weights on show."""
        return self._costs.copy()

    @property
    def solution(self) -> Solution:
        """The optimum on show."""
        return self._survey.solution

    def _example_as_text(self) -> str:
        return write_layers(self._density)

    def _take_text(self, text: str) -> None:
        instance = read_layers(text, (_LARGEST_N, 3))
        self._own = _checked(instance.costs)
        self._restart()
        self._notice = " ".join(instance.notes)

    def _has_own_example(self) -> bool:
        return self._own is not None

    def _drop_own_example(self) -> None:
        self._own = None
        self._restart()

    @property
    def _from_paper(self) -> bool:
        """Whether the weights are those of §4.2, either as printed or repaired."""
        return self._own is None and isinstance(self.density.value, bool)

    def _restart(self) -> None:
        """Enable the settings that these weights have, and forget the learner's spikes."""
        long = self._own is None and self.density.value == "long"
        set_range(self.n, SHORTEST_LONG_BLOCK if long else _SMALLEST_N, _LARGEST_N)
        self.n.disabled = self._from_paper
        self.a.disabled = not self._from_paper
        repaired = self.density.value is False
        self.extra_blocks.disabled = not repaired
        if self.extra_blocks.disabled:
            self.extra_blocks.value = 0
        if self._from_paper:
            self.n.value = 10 + 2 * self.extra_blocks.value
        elif self._own is not None:
            self.n.value = len(self._own)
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
        if self._stepped_by is not None and self._own is None:
            (self.a if self._from_paper else self.n).value += by

    def _density_parts(self) -> tuple[Array, Mapping[Place, Number], Mapping[Place, Number]]:
        """The base weights, the example's spikes, and a height for each place that was toggled."""
        a = self.a.value
        n = self.n.value
        if self._own is not None:
            base, found = find_spikes(self._own)
            return base, found, {at: _height_in_own_weights(self._own, at) for at in self._toggled}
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
        heights = {**new, **given}
        self._spikes = {place: heights[place] for place in places}
        # A new spike may be too tall for 64-bit integers.
        wide = base if base.dtype.kind == "f" else base.astype(object)
        self._density = widen(with_spikes(wide, self._spikes), terms=1)
        integers, unit = as_multiples(self._density)  # so that rounding hides no tie
        costs = distribution_array(integers)
        survey = survey_cuts(costs)
        added = from_multiples(np.array(list(survey.cuts.values()), object), unit).tolist()
        self._costs = from_multiples(costs, unit)
        self._survey = replace(survey, cuts=dict(zip(survey.cuts, added, strict=True)))

    def _picture(self) -> Picture:
        clicks = self._experiment is None or _EXPERIMENTS[self._experiment].slider is None
        survey = self._survey
        own = self._has_own_example()
        return single_block(self._density, self._spikes, survey.solution, survey.cuts, clicks, own)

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


def _checked(values: ArrayLike) -> Array:
    weights = own_weights(values, (_LARGEST_N, 3))
    n, _, p = weights.shape
    if p != 3:
        raise ValueError(
            f"This explorer needs three layers of weights, not {p}. WeightExplorer takes fewer."
        )
    if n < _SMALLEST_N:
        raise ValueError(
            f"This explorer needs n ≥ {_SMALLEST_N}, not n = {n}, since a cut has at least three "
            "columns on each side. WeightExplorer takes smaller weights."
        )
    return weights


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


def _height_in_own_weights(weights: Array, place: Place) -> Number:
    """A new spike is ten times the weight under it, and no lower than any weight of its layer."""
    i, j, k = place
    layer = weights[:, :, k - 1]
    tenfold = math.ceil(10 * layer.item(i - 1, j - 1))
    return max(tenfold, *layer.ravel().tolist(), long_block_height(len(weights), k))


def _height_of_new_spike(base: Array, a: int, place: Place) -> int:
    """The height of a spike that the learner adds to §4.2, like those of the repaired weights."""
    i, j, k = place
    return 100 if k == 1 else a * base[i - 1, j - 1, k - 1]
