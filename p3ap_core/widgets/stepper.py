"""An explorer that walks through numbered steps: first, back, next, last, play and a slider."""

import os
from collections.abc import Callable, Hashable, Sequence

import ipywidgets as w

from ..plots.saving import save_animation
from .controls import button, set_range, slider
from .explorer import Explorer
from .screen import Frame, Scene

_KEPT_FRAMES = 64


class Stepper(Explorer):
    """Frames are kept, and the next one is drawn while the learner looks at this one."""

    def __init__(self, settings: Sequence[w.Widget], beside_steps: w.Widget) -> None:
        self.first, self.back, self.next, self.last = (
            button(label, 58) for label in ("First", "Back", "Next", "Last")
        )
        # Play is only a metronome: the step slider alone says where we are.
        self.play = w.Play(max=10**9, interval=1200, show_repeat=False, layout={"width": "84px"})
        self.step = slider("step", 0, 0, 1, width=215)
        self._frames: dict[Hashable, Frame] = {}
        self._restart()
        super().__init__(
            settings,
            [self.first, self.back, self.next, self.last, self.play, self.step, beside_steps],
        )
        self._on(*settings, do=self._restart)
        self.step.observe(lambda _: self._handle(lambda: self._go(self.step.value)), "value")
        self.first.on_click(lambda _: self._walk(lambda: 0))
        self.back.on_click(lambda _: self._walk(lambda: self.step.value - 1))
        self.next.on_click(lambda _: self._walk(lambda: self.step.value + 1))
        self.last.on_click(lambda _: self._walk(self._last_step))
        self.play.observe(self._tick, "value")
        self._look_ahead()

    def save_run(self, path: str | os.PathLike[str]) -> None:
        """Save every step as an animated .gif. This takes about a second for ten steps."""
        steps = range(self._last_step() + 1)
        save_animation((self._frame_of(step, self._usual_choice(step)).png for step in steps), path)

    def _start(self) -> None:
        """Compute the run from the settings."""
        raise NotImplementedError

    def _last_step(self) -> int:
        raise NotImplementedError

    def _arrive(self) -> None:
        """Reset the choice that the learner can make at each step."""
        raise NotImplementedError

    def _choice(self) -> Hashable:
        raise NotImplementedError

    def _usual_choice(self, step: int) -> Hashable:
        raise NotImplementedError

    def _scene_of(self, step: int, choice: Hashable) -> Scene:
        raise NotImplementedError

    def _scene(self) -> Scene:
        return self._scene_of(self.step.value, self._choice())

    def _render(self) -> Frame:
        return self._frame_of(self.step.value, self._choice())

    def _frame_of(self, step: int, choice: Hashable) -> Frame:
        frame = self._frames.pop((step, choice), None)
        self._frames[step, choice] = frame = frame or self._screen.render(
            self._scene_of(step, choice)
        )
        if len(self._frames) > _KEPT_FRAMES:
            del self._frames[next(iter(self._frames))]
        return frame

    def _restart(self) -> None:
        self.play.playing = False
        self._start()
        self._run_changed(0)

    def _run_changed(self, step: int) -> None:
        self._frames.clear()
        set_range(self.step, 0, self._last_step())
        self._go(step)

    def _go(self, step: int) -> None:
        last = self._last_step()
        self.step.value = step = max(0, min(step, last))
        self.first.disabled = self.back.disabled = step == 0
        self.next.disabled = self.last.disabled = step == last
        self.play.disabled = last == 0
        if step == last:
            self.play.playing = False
        self._arrive()

    def _walk(self, to: Callable[[], int]) -> None:
        self._handle(lambda: self._go(to()))
        self._handle(self._look_ahead)

    def _tick(self, change: dict[str, int]) -> None:
        if change["new"] == 0:  # the stop button
            self._walk(lambda: 0)
        elif self.play.playing:
            self._walk(lambda: (self.step.value + 1) % (self._last_step() + 1))

    def _look_ahead(self) -> None:
        if (step := self.step.value + 1) <= self._last_step():
            self._frame_of(step, self._usual_choice(step))
