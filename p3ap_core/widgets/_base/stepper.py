"""An explorer that walks through numbered steps, or hands them to the learner as a round."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Protocol, Self

import ipywidgets as w

from ..._drawing.scenes.rounds import Verdict
from ..._drawing.shapes import Picture
from ...plots.animation import save_animation
from .controls import button, set_range, slider
from .explorer import Explorer, Refusal


class Round(Protocol):
    """Where a learner stands in "your turn". An answer is a click, and gives a new Round."""

    def picture(self, verdict: Verdict | None) -> Picture: ...

    def question(self) -> str: ...

    def answer(self, row: int, column: int) -> tuple[Self, Verdict | None]: ...

    def right_answer(self) -> tuple[int, int] | None:
        """One of the right cells, or None once the round is over."""


class Stepper(Explorer):
    """At each step the learner may make a choice, such as a candidate or a state."""

    seed: w.BoundedIntText
    _round: Round | None = None

    def __init__(
        self, settings: Sequence[w.Widget], beside_steps: w.Widget, your_turn: bool
    ) -> None:
        self.first, self.back, self.next, self.last = (
            button(label, 58) for label in ("First", "Back", "Next", "Last")
        )
        self.step = slider("step", 0, 0, 1, width=260)
        self.your_turn = w.ToggleButton(
            bool(your_turn), description="Your turn", layout={"width": "90px"}
        )
        self.show_me, self.new_round = button("Show me", 100), button("New round", 100)
        self._walking = [self.first, self.back, self.next, self.last, self.step, beside_steps]
        self._restart()
        below = [*self._walking, self.show_me, self.new_round]
        super().__init__([*settings, self.your_turn], below, stepped_by=self.step)
        self._on(*settings, self.your_turn, do=self._restart)
        self._on(self.step, do=lambda: self._go(self.step.value))
        self._on(self.first, do=lambda: self._go(0))
        self._on(self.back, do=lambda: self._go(self.step.value - 1))
        self._on(self.next, do=lambda: self._go(self.step.value + 1))
        self._on(self.last, do=lambda: self._go(self._last_step()))
        self._on(self.show_me, do=self._show_me)
        self._on(self.new_round, do=self._next_seed)

    def save_run(self, path: str | os.PathLike[str], *, glide: bool = False) -> None:
        """Save every step as an animated .gif. With `glide`, the cells move between the steps."""
        steps = range(self._last_step() + 1)
        save_animation((self._picture_of(s, self._usual_choice(s)) for s in steps), path, glide)

    def _start(self) -> None:
        """Compute the run from the settings."""
        raise NotImplementedError

    def _last_step(self) -> int:
        raise NotImplementedError

    def _arrive(self) -> None:
        """Reset the choice that the learner can make at each step."""
        raise NotImplementedError

    def _choice(self) -> Any:
        raise NotImplementedError

    def _usual_choice(self, step: int) -> Any:
        raise NotImplementedError

    def _picture_of(self, step: int, choice: Any) -> Picture:
        raise NotImplementedError

    def _describe_step(self) -> str:
        raise NotImplementedError

    def _click_in_step(self, row: int, column: int) -> None:
        raise NotImplementedError

    def _draw_round(self) -> Round:
        """A round for these settings."""
        raise NotImplementedError

    def _picture(self) -> Picture:
        if self._round:
            return self._round.picture(self._verdict)
        return self._picture_of(self.step.value, self._choice())

    def _describe(self) -> str:
        return self._round.question() if self._round else self._describe_step()

    def _click(self, panel: str, row: int, column: int) -> None:
        if self._round:
            self._judge(*self._round.answer(row, column))
        else:
            self._click_in_step(row, column)

    def _can_play_on(self) -> bool | None:
        if self._round or not self._last_step():
            return None
        return self.step.value < self._last_step()

    def _step(self, by: int, wrap: bool) -> None:
        step = self.step.value + by
        if self._round:
            self._handle(self._show_me if by > 0 else _refuse_to_go_back)
        else:
            self._handle(lambda: self._go(0 if wrap and step > self._last_step() else step))

    def _show_me(self) -> None:
        if not self._round or not (cell := self._round.right_answer()):
            raise Refusal("There is nothing left to show.")
        after, verdict = self._round.answer(*cell)
        self._judge(after, verdict and replace(verdict, kind="shown"))

    def _judge(self, after: Round, verdict: Verdict | None) -> None:
        self._round, self._verdict = after, verdict
        self.show_me.disabled = after.right_answer() is None
        if verdict and self._tally:
            self._tally = self._tally | {verdict.kind: self._tally[verdict.kind] + 1}

    def _next_seed(self) -> None:
        self.seed.value = (self.seed.value + 1) % (self.seed.max + 1)
        self._restart()

    def _restart(self) -> None:
        self._start()
        self._run_changed(0)
        playing = self.your_turn.value
        self._round = self._draw_round() if playing else None
        self._tally = {"right": 0, "wrong": 0, "shown": 0} if playing else None
        self.show_me.disabled = False
        for control in self._walking:
            control.layout.display = "none" if playing else None
        for control in (self.show_me, self.new_round):
            control.layout.display = None if playing else "none"

    def _run_changed(self, step: int) -> None:
        set_range(self.step, 0, self._last_step())
        self._go(step)

    def _go(self, step: int) -> None:
        last = self._last_step()
        self.step.value = step = max(0, min(step, last))
        self.first.disabled = self.back.disabled = step == 0
        self.next.disabled = self.last.disabled = step == last
        self._arrive()


def _refuse_to_go_back() -> None:
    raise Refusal("A round goes forwards only.")
