"""An explorer that walks through numbered steps: first, back, next, last, play and a slider."""

import os
from collections.abc import Sequence
from typing import Any

import ipywidgets as w

from ..pictures.shapes import Picture
from ..plots.animation import save_animation
from .controls import button, set_range, slider
from .explorer import Explorer


class Stepper(Explorer):
    """At each step the learner may make a choice, such as a candidate or a state."""

    def __init__(self, settings: Sequence[w.Widget], beside_steps: w.Widget) -> None:
        self.first, self.back, self.next, self.last = (
            button(label, 58) for label in ("First", "Back", "Next", "Last")
        )
        self.step = slider("step", 0, 0, 1, width=260)
        self._restart()
        walking = [self.first, self.back, self.next, self.last, self.step, beside_steps]
        super().__init__(settings, walking, stepped_by=self.step)
        self._on(*settings, do=self._restart)
        self._on(self.step, do=lambda: self._go(self.step.value))
        self._on(self.first, do=lambda: self._go(0))
        self._on(self.back, do=lambda: self._go(self.step.value - 1))
        self._on(self.next, do=lambda: self._go(self.step.value + 1))
        self._on(self.last, do=lambda: self._go(self._last_step()))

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

    def _picture(self) -> Picture:
        return self._picture_of(self.step.value, self._choice())

    def _can_play_on(self) -> bool | None:
        return self.step.value < self._last_step() if self._last_step() else None

    def _step(self, by: int, wrap: bool) -> None:
        step = self.step.value + by
        self._handle(lambda: self._go(0 if wrap and step > self._last_step() else step))

    def _restart(self) -> None:
        self._start()
        self._run_changed(0)

    def _run_changed(self, step: int) -> None:
        set_range(self.step, 0, self._last_step())
        self._go(step)

    def _go(self, step: int) -> None:
        last = self._last_step()
        self.step.value = step = max(0, min(step, last))
        self.first.disabled = self.back.disabled = step == 0
        self.next.disabled = self.last.disabled = step == last
        self._arrive()
