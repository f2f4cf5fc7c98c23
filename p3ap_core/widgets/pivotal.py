"""The widget that steps through the pivotal moves of Theorem 4.3 (Figure 2)."""

from __future__ import annotations

from typing import Any

import ipywidgets as w
from numpy.typing import ArrayLike

from .._drawing.scenes.pivot import pivot_step
from .._drawing.shapes import Picture
from .._numerics import limits
from .._numerics.arrays import Array
from .._numerics.validation import as_sizes
from ..pivotal import Candidate, band_reach, find_pivot, make_move, push_to_band
from ..solution import Solution
from ..tight_band import tight_band_solution
from ._base.controls import count, menu, refuse_example, seed_box, slider
from ._base.stepper import Stepper
from ._base.totals import effect_on_cost, in_caption, saving, total
from .pivotal_round import PivotalRound
from .plan_example import EDIT_HELP, KEYWORDS, PlanExample, write_example

_LARGEST = (limits.STEPPED_N, 5)  # n and p
_NONE_CHOSEN = ("none chosen", ())  # a value of None would leave the menu blank


class PivotalStepper(Stepper):
    """Step through the pivotal moves that push a solution into the band (Theorem 4.3).

    The picture shows the partial Latin square with its pivot, the candidates and the band
    |i - j| <= 2p - 2, beside the cost after each move. The learner steps through the moves, and
    may choose another candidate by a click or from the menu. A free candidate changes the rest of
    the run; for a blocked one, the caption says what blocks it. In the mode "Your turn", the
    learner clicks the pivot, a free candidate, and the two cells that the move fills.

    Parameters
    ----------
    n : int, default 12
        The number of rows and columns, from 2 to 24.
    p : int, default 2
        The number of layers, from 1 to 5 and at most n. The optimum is shown only for p <= 3,
        and only if it is proved within a few seconds.
    seed : int, default 0
        The seed of the random costs and of the starting solution, from 0 to 10**9.
    blocked : bool, default False
        Whether to start from a solution of offset 2p - 2 in which every candidate is blocked.
        Then p is raised to 2 if it is 1, and n becomes 3(p - 1).
    your_turn : bool, default False
        Whether to open in the mode "Your turn". It overrides `blocked`, and raises n to 2p if n
        is smaller. With your own solution, the round starts from that solution.
    solution : Solution or array_like of shape (p, n), optional
        Your own solution to start from, or the rows of its rectangle.
    costs : array_like of shape (n, n, p), optional
        Your own costs. They need not be Monge, but must be finite and at most 1e100 in size. If you
        give `solution` or `costs`, the sizes come from it, and the seed makes the other one.

    Attributes
    ----------
    solution : Solution
        The solution on show. It is read-only.
    costs : ndarray
        A copy of the costs. It is read-only.
    edit, drop_example : Button
        They open the rectangle and the costs as text, and go back to the random examples.
    n, p : IntSlider
    seed : BoundedIntText
    your_turn : ToggleButton
        The current values of the parameters. Changing one starts a new run.
    start : Dropdown
        The current value of `blocked`.
    step : IntSlider
        How many moves have been made.
    candidate : Dropdown
        The selected candidate of the current pivot.
    first, back, next, last : Button
        The buttons that move through the steps.
    show_me, new_round : Button
        In the mode "Your turn", they give the right answer and start a round with the next seed.

    Examples
    --------
    >>> stepper = PivotalStepper(n=6, p=2)
    >>> stepper.next.click()
    >>> stepper.step.value
    1
    >>> stepper = PivotalStepper(solution=[[3, 2, 1]])
    >>> stepper.last.click()
    >>> stepper.solution
    Solution.from_rectangle([[1, 2, 3]])
    """

    _EDIT_HELP = EDIT_HELP

    def __init__(
        self,
        n: int = 12,
        p: int = 2,
        seed: int = 0,
        *,
        blocked: bool = False,
        your_turn: bool = False,
        solution: Solution | ArrayLike | None = None,
        costs: ArrayLike | None = None,
    ) -> None:
        for name, value in (("n", n), ("p", p)):
            refuse_example(value, name, KEYWORDS)
        self._own = PlanExample.checked(solution, costs, _LARGEST)
        if blocked and self._own.sizes:
            raise ValueError(f"blocked=True makes an example itself, so it takes no {KEYWORDS}.")
        n, p = self._own.sizes or as_sizes(n, p)
        self.n = slider("n", n, 2, limits.STEPPED_N, 165)
        self.p = slider("p", p, 1, _LARGEST[1], 140)
        self.seed = seed_box(seed)
        self.start = menu(
            "start", [("a random solution", False), ("every candidate blocked", True)], 240
        )
        self.start.value = bool(blocked)
        self.candidate = menu("candidate", [], 230)
        settings = [self.n, self.p, self.seed, self.start]
        super().__init__(settings, self.candidate, your_turn, generating=settings)
        self._on(self.candidate, do=self._choose)

    @property
    def solution(self) -> Solution:
        """The solution on show."""
        if isinstance(self._round, PivotalRound):
            return self._round.position
        return self._position(self.step.value)

    @property
    def costs(self) -> Array:
        """A copy of the costs."""
        return self._costs.copy()

    def _example_as_text(self) -> str:
        return write_example(self.solution, self._costs)

    def _take_text(self, text: str) -> None:
        self._own, self._notice = self._own.edited(text, self.solution, self._costs, _LARGEST)
        self._restart()

    def _has_own_example(self) -> bool:
        return self._own.sizes is not None

    def _drop_own_example(self) -> None:
        self._own = PlanExample()
        self._restart()

    def _applies(self, control: w.Widget) -> bool:
        return self._own.needs_seed if control is self.seed else super()._applies(control)

    def _start(self) -> None:
        if self._own.sizes:
            self.start.value = False
            self.n.value, self.p.value = self._own.sizes
        elif self.your_turn.value:
            self.start.value = False
            if self.n.value < 2 * self.p.value:
                self.n.value = 2 * self.p.value
                self._notice = f"A smaller square needs no move, so n is now {self.n.value}."
        blocked = self.start.value
        self.n.disabled = blocked
        self.start.disabled = self.your_turn.value
        if blocked:
            self.p.value = max(2, self.p.value)
            self._initial_solution = tight_band_solution(self.p.value)
            self.n.value = self._initial_solution.n
        else:
            self._limit_layers(self.n, self.p)
            self._initial_solution = self._own.start(self.n.value, self.p.value, self.seed.value)
        self._costs, best = self._own.costs_and_best(self.n.value, self.p.value, self.seed.value)
        self._optimum = None if best is None else total(best, self._costs)
        self._moves = push_to_band(self._initial_solution)

    def _draw_round(self) -> PivotalRound:
        if self._own.solution or self.n.value < 2 * self.p.value:
            return PivotalRound(self._costs, self._initial_solution)
        return PivotalRound.random(self._costs, self.seed.value)

    def _next_seed(self) -> None:
        """A new round on the learner's own solution starts from it again, with the same costs."""
        if self._own.solution:
            self._restart()
        else:
            super()._next_seed()

    def _last_step(self) -> int:
        return len(self._moves)

    def _position(self, step: int) -> Solution:
        """The solution after this many moves."""
        return self._moves[step - 1].after if step else self._initial_solution

    def _choice(self) -> Candidate | None:
        return self.candidate.value or None

    def _usual_choice(self, step: int) -> Candidate | None:
        """The candidate that the current run moves at this step, or None at its end."""
        return self._moves[step].chosen if step < len(self._moves) else None

    def _arrive(self) -> None:
        """Fill the menu with this step's candidates, and select the one that the run moves."""
        usual = self._usual_choice(self.step.value)
        options: list[tuple[str, Any]] = [
            (f"({c.row}, {c.column}) {'free' if c.free else 'blocked'}", c)
            for c in find_pivot(self._position(self.step.value)).candidates
        ]
        self.candidate.options = options if usual else [_NONE_CHOSEN, *options]
        self.candidate.index = [value for _, value in self.candidate.options].index(usual or ())

    def _choose(self) -> None:
        """A free candidate replaces the rest of the run; a blocked one is only explained."""
        step = self.step.value
        chosen = self._choice()
        if chosen and chosen.free and chosen != self._usual_choice(step):
            position = self._position(step)
            move = make_move(position, find_pivot(position), chosen)
            self._moves = [*self._moves[:step], move, *push_to_band(move.after)]
            self._run_changed(step)

    def _click_in_step(self, row: int, column: int) -> None:
        for _, candidate in self.candidate.options:
            if candidate and (candidate.row, candidate.column) == (row, column):
                self.candidate.value = candidate
        self._choose()

    def _picture_of(self, step: int, choice: Any) -> Picture:
        history = [total(self._position(moves), self._costs) for moves in range(step + 1)]
        position = self._position(step)
        return pivot_step(position, choice, self._costs, history, len(self._moves), self._optimum)

    def _describe(self) -> str:
        text = super()._describe()
        needs_no_move = not self._moves and self.solution == self._initial_solution
        if self._round and self._has_own_example() and needs_no_move:
            text = "Every cell is in the blue band already, so there is no move to make."
        return text if self._own.is_monge else f"The costs are not layered Monge. {text}"

    def _describe_step(self) -> str:
        step = self.step.value
        chosen = self._choice()
        position = self._position(step)
        pivot = find_pivot(position)
        bound = band_reach(position.p)
        free = sum(candidate.free for candidate in pivot.candidates)
        text = (
            f"After {count(step, 'move')}, the pivot ({pivot.row}, {pivot.column}) holds "
            f"{pivot.layer} at offset {pivot.offset}: {count(pivot.offset, 'candidate')}, "
            f"{free} free. "
        )
        if chosen is None:
            text += f"Every cell is within 2p − 2 = {bound}, so the proof stops. "
            rise = saving(position, self._initial_solution, self._costs)
            if rise > 0:
                text += f"The moves have raised the cost by {in_caption(rise)}. "
            if free:
                return text + "You can still choose a free candidate."
            return text + "It has to: no move is possible with this pivot."
        name = f"Candidate ({chosen.row}, {chosen.column})"
        if not chosen.free:
            filled = " and ".join(
                f"{cell} already holds {position.square[cell.row - 1, cell.column - 1]}"
                for cell in chosen.blocked_by
            )
            return f"{text}{name} is blocked: {filled}. Choose another, or go on with Next."
        effect = effect_on_cost(position, self._position(step + 1), self._costs)
        return (
            f"{text}{name} is free, since ({pivot.row}, {chosen.column}) and ({chosen.row}, "
            f"{pivot.column}) are empty. Next moves both cells there and {effect}."
        )
