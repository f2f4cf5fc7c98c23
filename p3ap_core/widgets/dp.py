"""The widget that steps through the dynamic programme of §5 for p = 2.

The steps 1 to n each fill one row. The steps n + 1 to 2n trace the optimal solution back, from the
last row to the first. The captions call a partial square that reaches a state an "offer".
"""

from typing import Any

from .._drawing.labels import Labels
from .._drawing.scenes.window import dp_step
from .._drawing.shapes import Picture
from .._numerics import limits
from ..dynamic_programme import fill_rows
from ..generators import random_layered_monge
from ._base.controls import count, seed_box, set_range, slider
from ._base.stepper import Stepper
from .dp_round import DPRound


class DPStepper(Stepper):
    """Step through the dynamic programme of §5 on a random instance with p = 2.

    The picture shows the partial squares that reach one state, of which only the cheapest is kept,
    beside the states of all rows so far. The learner fills the square row by row, looks at any
    state of a row, and then traces the optimal solution back. In the mode "Your turn", the learner
    reads the state of a partial square, and says which of two must be kept.

    Parameters
    ----------
    n : int, default 8
        The number of rows and columns, from 3 to 12.
    seed : int, default 0
        The seed of the random costs, from 0 to 10**9.
    your_turn : bool, default False
        Whether to open in the mode "Your turn".

    Attributes
    ----------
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
    """

    def __init__(self, n: int = 8, seed: int = 0, *, your_turn: bool = False) -> None:
        self.n = slider("n", n, 3, limits.EDITED_N)
        self.seed = seed_box(seed)
        self.state = slider("state", 1, 1, 2, width=230)
        super().__init__([self.n, self.seed], self.state, your_turn)
        self._on(self.state)

    def _start(self) -> None:
        self._costs = random_layered_monge(self.n.value, 2, self.seed.value)
        self._stages = fill_rows(self._costs)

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
        return dp_step(self._stages, self._row(step), choice, back_to, Labels(self._costs))

    def _describe_step(self) -> str:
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
            done = f" That completes a best plan, of cost {kept.cost}." if row == 1 else ""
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
            text += f"; they agree inside the window, so only the cheapest, {kept.cost}, is kept"
        return text + (". Press Next to follow the way back." if step == n else ".")
