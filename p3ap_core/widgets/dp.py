"""§5 for p = 2, a row at a time."""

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
    """Fill the square row by row, look at any state, then follow the way back.

    With ``your_turn=True`` the learner reads the states, and says which offers are kept.
    """

    def __init__(self, n: int = 8, seed: int = 0, *, your_turn: bool = False) -> None:
        self.n, self.seed = slider("n", n, 3, limits.EDITED_N), seed_box(seed)
        self.state = slider("state", 1, 1, 2, width=230)
        super().__init__([self.n, self.seed], self.state, your_turn)
        self._on(self.state)

    def _start(self) -> None:
        self._costs = random_layered_monge(self.n.value, 2, self.seed.value)
        self._stages = fill_rows(self._costs)

    def _draw_round(self) -> DPRound:
        return DPRound.drawn(self._stages, self.seed.value)

    def _last_step(self) -> int:
        return 2 * self.n.value

    def _row(self, step: int) -> int:
        return min(step, self.n.value)

    def _choice(self) -> int:
        return min(self.state.value, len(self._stages[self._row(self.step.value)]))

    def _usual_choice(self, step: int) -> int:
        """The cheapest state in which offers merge, if there is one."""
        states = enumerate(self._stages[self._row(step)].values(), 1)
        return next((rank for rank, offers in states if len(offers) > 1), 1)

    def _arrive(self) -> None:
        set_range(self.state, 1, len(self._stages[self._row(self.step.value)]))
        self.state.value = self._usual_choice(self.step.value)

    def _picture_of(self, step: int, choice: Any) -> Picture:
        back_to = self._last_step() - step if step > self.n.value else None
        return dp_step(self._stages, self._row(step), choice, back_to, Labels(self._costs))

    def _describe_step(self) -> str:
        step, n = self.step.value, self.n.value
        stage = self._stages[self._row(step)]
        kept, *beaten = list(stage.values())[self._choice() - 1]
        if step == 0:
            return (
                "The square is empty: one state, at cost 0. Press Next to fill row 1 in every way."
            )
        if step > n:
            row = 2 * n - step + 1
            first, second = (column + 1 for column in kept.rows[row - 1])
            done = f" That completes an optimal solution, of cost {kept.cost}." if row == 1 else ""
            return (
                f"The way back, row {row}: the kept move put layer 1 in column {first} and layer 2 "
                f"in column {second}.{done}"
            )
        offers = sum(map(len, stage.values()))
        text = (
            f"Row {step}: {count(offers, 'offer')} reach {count(len(stage), 'state')}, so "
            f"{offers - len(stage)} can be dropped. State {self._choice()} got "
            f"{count(1 + len(beaten), 'offer')}"
        )
        if beaten:
            text += f"; they agree inside the window, so only the cheapest, {kept.cost}, is kept"
        return text + (". Next follows the way back." if step == n else ".")
