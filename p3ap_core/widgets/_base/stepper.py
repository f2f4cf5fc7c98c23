"""The base class of the explorers that step through a run of an algorithm.

In the mode "your turn", the learner performs the steps instead. One such exercise is a *round*.
"""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Protocol, Self

import ipywidgets as w

from ..._drawing.scenes.rounds import Verdict
from ..._drawing.shapes import Picture
from .controls import button, set_range, slider
from .editable import EditableExplorer
from .explorer import Refusal


class Round(Protocol):
    """The state of a round. It is immutable: an answer, which is a click, gives a new Round."""

    def picture(self, verdict: Verdict | None) -> Picture:
        """The picture of the question, with the verdict on the last answer."""

    def question(self) -> str:
        """The caption, which tells the learner what to click."""

    def answer(self, row: int, column: int) -> tuple[Self, Verdict | None]:
        """The round after a click on this cell, and the verdict if the click is judged."""

    def right_answer(self) -> tuple[int, int] | None:
        """One of the right cells, or None once the round is over."""


class Stepper(EditableExplorer):
    """An explorer with the buttons First, Back, Next and Last, and with the mode "your turn".

    At each step the learner may make a *choice*, such as a candidate or a state, with the control
    `beside_steps`. A change of one of the `settings` starts a new run. Those of them that make the
    random example are also listed in `generating`. A subclass implements the methods that raise
    NotImplementedError, here and in `EditableExplorer`, and calls `_restart` once it has taken or
    dropped an example.
    """

    seed: w.BoundedIntText
    _round: Round | None = None

    def __init__(
        self,
        settings: Sequence[w.Widget],
        beside_steps: w.Widget,
        your_turn: bool,
        generating: Sequence[w.Widget] = (),
    ) -> None:
        self.first, self.back, self.next, self.last = (
            button(label, 58) for label in ("First", "Back", "Next", "Last")
        )
        self.step = slider("step", 0, 0, 1, width=260)
        self.your_turn = w.ToggleButton(
            bool(your_turn), description="Your turn", layout={"width": "90px"}
        )
        self.show_me, self.new_round = button("Show me", 100), button("New round", 100)
        self._step_controls = [self.first, self.back, self.next, self.last, self.step, beside_steps]
        self._restart()
        below = [*self._step_controls, self.show_me, self.new_round]
        above = [*settings, self.your_turn]
        super().__init__(above, below, generating=generating, stepped_by=self.step)
        self._on(*settings, self.your_turn, do=self._restart)
        self._on(self.step, do=lambda: self._go(self.step.value))
        self._on(self.first, do=lambda: self._go(0))
        self._on(self.back, do=lambda: self._go(self.step.value - 1))
        self._on(self.next, do=lambda: self._go(self.step.value + 1))
        self._on(self.last, do=lambda: self._go(self._last_step()))
        self._on(self.show_me, do=self._show_me)
        self._on(self.new_round, do=self._next_seed)

    def save_run(self, path: str | os.PathLike[str], *, glide: bool = False) -> None:
        """Save the whole run as an animated GIF, or as a PDF with one page for each step.

        Parameters
        ----------
        path : str or path-like
            The file to write, ending in ``.gif`` or ``.pdf``. An existing one is replaced. The
            pages of a PDF follow your matplotlib style, and can be the overlays of a slide.
        glide : bool, default False
            Whether a GIF gets frames between the steps, in which the cells move to their places.

        Raises
        ------
        ValueError
            If the path has another suffix, or if a PDF is to glide.

        Examples
        --------
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> from p3ap_core.widgets import PivotalStepper
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "run.gif")
        ...     PivotalStepper(n=4).save_run(path)
        ...     path.read_bytes()[:3]
        b'GIF'
        """
        from ...plots.animation import save_animation
        from ...plots.saving import save_pages

        steps = range(self._last_step() + 1)
        pictures = (self._picture_of(step, self._usual_choice(step)) for step in steps)
        kind = Path(path).suffix.lower()
        if kind == ".gif":
            save_animation(pictures, path, glide)
        elif kind != ".pdf":
            raise ValueError(f"Cannot save a run as {Path(path).name!r}; use .gif or .pdf.")
        elif glide:
            raise ValueError("A PDF has one page for each step. For glide=True, use .gif.")
        else:
            save_pages(pictures, path)

    def _start(self) -> None:
        """Compute the run from the settings."""
        raise NotImplementedError

    def _last_step(self) -> int:
        """The number of the last step. The first is 0."""
        raise NotImplementedError

    def _arrive(self) -> None:
        """Offer the choices of the step that has just been reached, and select the usual one."""
        raise NotImplementedError

    def _choice(self) -> Any:
        """The choice that is selected."""
        raise NotImplementedError

    def _usual_choice(self, step: int) -> Any:
        """The choice that is shown at this step unless the learner makes another."""
        raise NotImplementedError

    def _picture_of(self, step: int, choice: Any) -> Picture:
        """The picture of this step with this choice."""
        raise NotImplementedError

    def _describe_step(self) -> str:
        """The caption of the present step."""
        raise NotImplementedError

    def _click_in_step(self, row: int, column: int) -> None:
        """Handle a click outside the mode "your turn"."""
        raise NotImplementedError

    def _draw_round(self) -> Round:
        """Make a random round for the present settings."""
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
        """Give a right answer for the learner, and count it as shown."""
        cell = self._round.right_answer() if self._round else None
        if self._round is None or cell is None:
            raise Refusal("There is nothing left to show.")
        after, verdict = self._round.answer(*cell)
        self._judge(after, verdict and replace(verdict, kind="shown"))

    def _judge(self, after: Round, verdict: Verdict | None) -> None:
        """Go on to the round `after`, and count the verdict."""
        self._round = after
        self._verdict = verdict
        self.show_me.disabled = after.right_answer() is None
        if verdict and self._tally:
            self._tally = self._tally | {verdict.kind: self._tally[verdict.kind] + 1}

    def _next_seed(self) -> None:
        self.seed.value = (self.seed.value + 1) % (self.seed.max + 1)
        self._restart()

    def _restart(self) -> None:
        """Start a new run or round, and show the controls of that mode."""
        self._start()
        self._run_changed(0)
        playing = self.your_turn.value
        self._round = self._draw_round() if playing else None
        self._tally = {"right": 0, "wrong": 0, "shown": 0} if playing else None
        self.show_me.disabled = False
        for control in self._step_controls:
            control.layout.display = "none" if playing else None
        for control in (self.show_me, self.new_round):
            control.layout.display = None if playing else "none"

    def _run_changed(self, step: int) -> None:
        """Fit the slider to a new run, and go to this step of it."""
        set_range(self.step, 0, self._last_step())
        self._go(step)

    def _go(self, step: int) -> None:
        last = self._last_step()
        step = max(0, min(step, last))
        self.step.value = step
        self.first.disabled = self.back.disabled = step == 0
        self.next.disabled = self.last.disabled = step == last
        self._arrive()


def _refuse_to_go_back() -> None:
    raise Refusal("A round goes forwards only.")
