"""The widget that steps through the dynamic programme of §5 for p = 2.

The steps 1 to n each fill one row. The steps n + 1 to 2n trace the optimal solution back, from the
last row to the first. The captions call a partial square that reaches a state an "offer".
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from numpy.typing import ArrayLike

from .._drawing.labels import Labels
from .._drawing.scenes.window import dp_step
from .._drawing.shapes import Picture
from .._numerics import limits
from .._numerics.arrays import Array
from .._numerics.decimals import as_multiples, as_number
from ..dynamic_programme import Stage, fill_rows
from ..generators import random_layered_monge
from ..monge import is_layered_monge
from ..solution import Solution
from ..solvers import Result, solve
from ._base.controls import count, refuse_example, seed_box, set_range, slider
from ._base.example_text import read_layers, write_layers
from ._base.own_costs import as_own_costs, require_same_size
from ._base.stepper import Stepper
from ._base.totals import gap_to, in_caption, total
from .dp_round import DPRound

_SIZES = 3, limits.EDITED_N
_SECONDS = 5  # to find the true optimum of costs that are not Monge


class DPStepper(Stepper):
    """Step through the dynamic programme of §5 on an instance with p = 2.

    The picture shows the partial squares that reach one state, of which only the cheapest is kept,
    beside the states of all rows so far. The learner fills the square row by row, looks at any
    state of a row, and then traces the optimal solution back. In the mode "Your turn", the learner
    reads the state of a partial square, and says which of two must be kept.

    The costs are random, unless they are passed as `costs` or typed in after pressing Edit. If
    their layers are not Monge, the programme finds only the best plan within the band. The way
    back then shows the true optimum beside it.

    Parameters
    ----------
    n : int, default 8
        The number of rows and columns, from 3 to 12.
    seed : int, default 0
        The seed of the random costs, from 0 to 10**9.
    your_turn : bool, default False
        Whether to open in the mode "Your turn".
    costs : array_like of shape (n, n, 2), optional
        Your own costs, with n from 3 to 12 and no forbidden cell.

    Attributes
    ----------
    costs : ndarray of shape (n, n, 2)
        A copy of the costs on show.
    solution : Solution
        The plan that the programme ends with. It is the best within the band, and so an optimum
        if the layers are Monge.
    n : IntSlider
    seed : BoundedIntText
    your_turn : ToggleButton
        The current values of the parameters. Changing one starts a new run.
    step : IntSlider
        The step on show, from 0 to 2n.
    state : IntSlider
        Which of the current row's states is on show, counted from 1.
    first, back, next, last : Button
        The buttons that move through the steps.
    show_me, new_round : Button
        In the mode "Your turn", they give the right answer and start a round with the next seed.

    Examples
    --------
    >>> stepper = DPStepper(n=4)
    >>> stepper.last.click()
    >>> stepper.step.value
    8
    >>> from p3ap_core import tight_band_example
    >>> own = DPStepper(costs=tight_band_example(2))
    >>> own.solution.cost(own.costs)
    0
    """

    _EDIT_HELP = f"The costs, as two tables, one for each day, with n from 3 to {limits.EDITED_N}."

    def __init__(
        self, n: int = 8, seed: int = 0, *, your_turn: bool = False, costs: ArrayLike | None = None
    ) -> None:
        refuse_example(n, "n", "costs=")
        self._own: Array | None = None
        self._true_optimum: Result | None = None  # only where the band theorem does not apply
        if costs is not None:
            require_same_size("n", n, 8, len(self._take_costs(costs)))
        self.n = slider("n", n, *_SIZES)
        self.seed = seed_box(seed)
        self.state = slider("state", 1, 1, 2, width=230)
        super().__init__([self.n, self.seed], self.state, your_turn, generating=[self.n, self.seed])
        self._on(self.state)

    @property
    def costs(self) -> Array:
        return self._costs.copy()

    @property
    def solution(self) -> Solution:
        (squares,) = self._stages[-1].values()
        columns_by_day = zip(*squares[0].rows, strict=True)
        jobs = range(len(self._costs))
        return Solution([[columns.index(j) + 1 for j in jobs] for columns in columns_by_day])

    def _take_costs(self, costs: ArrayLike) -> Array:
        own = as_own_costs(costs, n=_SIZES, p=(2, 2))
        self._true_optimum = None if is_layered_monge(own) else solve(own, time_limit=_SECONDS)
        self._own = own
        return own

    def _example_as_text(self) -> str:
        return write_layers(self._costs)

    def _take_text(self, text: str) -> None:
        instance = read_layers(text, (limits.EDITED_N, 2))
        self._take_costs(instance.costs)
        self._restart()
        self._notice = " ".join(instance.notes)

    def _has_own_example(self) -> bool:
        return self._own is not None

    def _drop_own_example(self) -> None:
        self._own = self._true_optimum = None
        self._restart()

    def _start(self) -> None:
        if self._own is None:
            self._costs = random_layered_monge(self.n.value, 2, self.seed.value)
        else:
            self._costs = self._own
        self.n.value = len(self._costs)
        self._stages = _fill_rows_exactly(self._costs)

    def _draw_round(self) -> DPRound:
        return DPRound.random(self._stages, self.seed.value)

    def _last_step(self) -> int:
        return 2 * self.n.value

    def _row(self, step: int) -> int:
        """How many rows are filled at this step."""
        return min(step, self.n.value)

    def _choice(self) -> int:
        return min(self.state.value, len(self._stages[self._row(self.step.value)]))

    def _usual_choice(self, step: int) -> int:
        """The rank of the cheapest state that several partial squares reach, or 1 if none does."""
        states = enumerate(self._stages[self._row(step)].values(), 1)
        return next((rank for rank, squares in states if len(squares) > 1), 1)

    def _arrive(self) -> None:
        set_range(self.state, 1, len(self._stages[self._row(self.step.value)]))
        self.state.value = self._usual_choice(self.step.value)

    def _picture_of(self, step: int, choice: Any) -> Picture:
        back_to = self._last_step() - step if step > self.n.value else None
        beside = None
        if result := self._true_optimum:
            name = "true optimum" if result.optimal else "best found"
            beside = name, result.solution, total(result.solution, self._costs)
        return dp_step(self._stages, self._row(step), choice, back_to, Labels(self._costs), beside)

    def _describe_step(self) -> str:
        text = self._describe_programme()
        result = self._true_optimum
        if result is None:
            return text
        if self.step.value < self._last_step():
            return f"{text} The layers are not all Monge, so the band may miss the optimum."
        optimum = in_caption(total(result.solution, self._costs))
        gap = gap_to(result.solution, self.solution, self._costs)
        if not result.optimal:
            verdict = f"a search outside it found {optimum}, which is not proved optimal"
        elif gap:
            verdict = f"the true optimum is {optimum}, which is {in_caption(gap)} less"
        else:
            verdict = f"yet here the true optimum is {optimum} too"
        return (
            f"The way back is complete, at cost {in_caption(total(self.solution, self._costs))}. "
            f"The layers are not all Monge, so that is only the best within the band; {verdict}."
        )

    def _describe_programme(self) -> str:
        step = self.step.value
        n = self.n.value
        stage = self._stages[self._row(step)]
        kept, *dropped = list(stage.values())[self._choice() - 1]
        if step == 0:
            return (
                "The square is empty: one state, at cost 0. Press Next to fill row 1 in every way."
            )
        if step > n:
            row = 2 * n - step + 1
            first, second = (column + 1 for column in kept.rows[row - 1])
            done = (
                f" That completes a best plan, of cost {in_caption(kept.cost)}." if row == 1 else ""
            )
            return (
                f"The way back, row {row}: the kept choice put day 1 in column {first} and day 2 "
                f"in column {second}.{done}"
            )
        total = sum(len(squares) for squares in stage.values())
        text = (
            f"Row {step}: {count(total, 'offer')} reach {count(len(stage), 'state')}, so "
            f"{total - len(stage)} can be dropped. State {self._choice()} got "
            f"{count(1 + len(dropped), 'offer')}"
        )
        if dropped:
            cost = in_caption(kept.cost)
            text += f"; they agree inside the window, so only the cheapest, {cost}, is kept"
        return text + (". Press Next to follow the way back." if step == n else ".")


def _fill_rows_exactly(costs: Array) -> list[Stage]:
    """Run the programme in integers, so that rounding cannot break a tie between decimals."""
    integers, unit = as_multiples(costs)
    stages = fill_rows(integers)
    if unit == 1:
        return stages
    return [
        {
            state: [replace(square, cost=as_number(int(square.cost) * unit)) for square in squares]
            for state, squares in stage.items()
        }
        for stage in stages
    ]
