"""The widget in which the learner improves a solution by the swaps of §4.1."""

from __future__ import annotations

import ipywidgets as w
from numpy.typing import ArrayLike

from .._drawing.scenes.swaps import swap_board
from .._drawing.shapes import Cell, Picture
from .._numerics import limits
from .._numerics.arrays import Array, Number
from .._numerics.validation import as_sizes
from ..solution import Solution, swap_blockers
from ..swaps import Swap, improving_swaps
from ._base.controls import button, count, refuse_example, seed_box, set_range, slider
from ._base.editable import EditableExplorer
from ._base.explorer import Refusal
from ._base.totals import in_caption, saving, total
from .plan_example import EDIT_HELP, KEYWORDS, PlanExample, write_example

_LARGEST = (limits.EDITED_N, limits.DP_LAYERS)  # n and p


class SwapGame(EditableExplorer):
    """Try to reach the optimum of an instance by swaps alone (§4.1).

    The picture shows a Latin rectangle, its square, and the cost after each swap. The move
    SWAP(r, q, k) exchanges the symbols r and q in row k. The learner makes one by clicking two
    entries of a row, or by setting r, q and k and pressing Swap. If a column would then hold a
    symbol twice, the swap is refused and the entries that block it are marked. The game can get
    stuck above the optimum, at a solution that no single swap improves.

    Parameters
    ----------
    n : int, default 7
        The number of columns, from 2 to 12.
    p : int, default 2
        The number of rows of the rectangle, from 1 to 3 and at most n.
    seed : int, default 0
        The seed of the random costs and of the starting solution, from 0 to 10**9.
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
        The current values of the parameters. Changing one starts a new game.
    r, q, k : IntSlider
        The two symbols and the row of the next swap.
    swap, undo, restart : Button
        They make that swap, take back the last swap, and take back all swaps.
    hint : Button
        Sets r, q and k to a swap that lowers the cost, if there is one.

    Examples
    --------
    >>> game = SwapGame(n=7, p=2, seed=1)
    >>> game.hint.click()
    >>> game.swap.click()
    >>> game.undo.disabled
    False
    >>> game = SwapGame(solution=[[2, 1]], costs=[[[0], [3]], [[4], [0]]])
    >>> game.swap.click()
    >>> game.solution
    Solution.from_rectangle([[1, 2]])
    """

    _EDIT_HELP = EDIT_HELP

    def __init__(
        self,
        n: int = 7,
        p: int = 2,
        seed: int = 0,
        *,
        solution: Solution | ArrayLike | None = None,
        costs: ArrayLike | None = None,
    ) -> None:
        for name, value in (("n", n), ("p", p)):
            refuse_example(value, name, KEYWORDS)
        self._own = PlanExample.checked(solution, costs, _LARGEST)
        n, p = self._own.sizes or as_sizes(n, p)
        self.n = slider("n", n, 2, limits.EDITED_N)
        self.p = slider("p", p, 1, limits.DP_LAYERS)
        self.seed = seed_box(seed)
        self.restart = button("Restart")
        self.r = slider("r", 1, 1, 2, 170)
        self.q = slider("q", 2, 1, 2, 170)
        self.k = slider("k", 1, 1, 2, 170)
        self.swap = button("Swap")
        self.undo = button("Undo")
        self.hint = button("Hint")
        self._restart()
        generating = [self.n, self.p, self.seed]
        settings = [*generating, self.restart]
        playing = [self.r, self.q, self.k, self.swap, self.undo, self.hint]
        super().__init__(settings, playing, generating=generating, stepped_by=self.swap)
        self._on(*settings, do=self._restart)
        self._on(self.r, self.q, self.k, do=self._mark_selected)
        self._on(self.swap, do=self._swap)
        self._on(self.undo, do=self._undo)
        self._on(self.hint, do=self._hint)

    @property
    def solution(self) -> Solution:
        """The solution on show."""
        return self._history[-1]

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

    def _restart(self) -> None:
        if self._own.sizes:
            self.n.value, self.p.value = self._own.sizes
        self._limit_layers(self.n, self.p)
        n, p, seed = self.n.value, self.p.value, self.seed.value
        for control, most in ((self.r, n), (self.q, n), (self.k, p)):
            set_range(control, 1, most)
        self._costs, self._best = self._own.costs_and_best(n, p, seed)
        self._set_history([self._own.start(n, p, seed)])

    def _set_history(self, history: list[Solution]) -> None:
        """Replace the list of solutions so far, whose last is on show, and reset the sliders."""
        self._history = history
        self.r.value, self.q.value, self.k.value = 1, 2, 1
        self._clear_marks()

    def _clear_marks(self) -> None:
        """Unmark all entries, and enable Undo if there is a swap to take back."""
        self._picked: list[Cell] = []
        self._blockers: list[Cell] = []
        self.undo.disabled = len(self._history) == 1

    def _mark_selected(self) -> None:
        """Mark the two entries that the sliders name."""
        row = self._history[-1].rectangle[self.k.value - 1].tolist()
        symbols = self.r.value, self.q.value
        self._picked = [(self.k.value, row.index(symbol) + 1) for symbol in symbols]
        self._blockers = []

    def _click(self, panel: str, k: int, j: int) -> None:
        """Pick an entry, unpick it, or swap it with the one already picked in its row."""
        symbol = int(self._history[-1].rectangle[k - 1, j - 1])
        earlier = self._picked
        self._clear_marks()
        if earlier == [(k, j)]:
            self._notice = "Nothing is picked."
        elif len(earlier) == 1 and earlier[0][0] == k:
            self.r.value, self.q.value = sorted((self.r.value, symbol))
            self._swap()
        else:
            self._picked = [(k, j)]
            self.k.value = k
            self.r.value = self.q.value = symbol
            self._notice = f"You picked {symbol} in row {k}. Click another entry of that row."

    def _swap(self) -> None:
        before = self._history[-1]
        swap = (self.r.value, self.q.value, self.k.value)
        try:
            self._history = [*self._history, before.swap(*swap)]
        except ValueError as error:
            self._mark_selected()
            self._blockers = swap_blockers(before, *swap) if swap[0] != swap[1] else []
            self._notice = str(error)
            return
        self._clear_marks()
        saved = saving(before, self.solution, self._costs)
        self._notice = f"SWAP{swap} {'added' if saved < 0 else 'saved'} {in_caption(abs(saved))}."

    def _step(self, by: int, wrap: bool) -> None:
        """Page Up undoes a swap. Page Down gives a hint, or makes the swap that is marked."""
        if by < 0:
            self._handle(self._undo)
        elif len(self._picked) == 2 and not self._blockers:
            self._handle(self._swap)
        else:
            self._handle(self._hint)

    def _undo(self) -> None:
        self._set_history(self._history[:-1] or self._history)

    def _improving_swaps(self, solution: Solution) -> dict[Swap, Number]:
        """The swaps that lower the cost by more than a rounding error, the best first."""
        swaps = improving_swaps(solution, self._costs)
        if self._costs.dtype.kind != "f":
            return swaps
        savings = {swap: saving(solution, solution.swap(*swap), self._costs) for swap in swaps}
        return {swap: saved for swap, saved in savings.items() if saved > 0}

    def _hint(self) -> None:
        swaps = self._improving_swaps(self.solution)
        if not swaps:
            raise Refusal("There is no swap to suggest.")
        swap, saved = next(iter(swaps.items()))
        self.r.value, self.q.value, self.k.value = swap
        self._mark_selected()
        self._notice = f"SWAP{swap} would save {in_caption(saved)}. Press Swap to make it."

    def _picture(self) -> Picture:
        history = [total(solution, self._costs) for solution in self._history]
        optimum = None if self._best is None else total(self._best, self._costs)
        marks = self._picked, self._blockers
        return swap_board(self._history[-1], *marks, self._costs, history, optimum)

    def _describe(self) -> str:
        text = self._describe_progress()
        if self._own.is_monge:
            return text
        return f"{text} The costs are not layered Monge, so uncrossing may raise the cost."

    def _describe_progress(self) -> str:
        cost = in_caption(total(self.solution, self._costs))
        text = f"After {count(len(self._history) - 1, 'swap')} the cost is {cost}"
        if self._best is None:
            text += ". The optimum is not known. "
        elif (gap := saving(self.solution, self._best, self._costs)) > 0:
            text += f", which is {in_caption(gap)} above the optimum. "
        else:
            return text + ": you have reached the optimum."
        if swaps := self._improving_swaps(self.solution):
            return text + f"{count(len(swaps), 'feasible swap')} would lower it."
        if self._best is None:
            return text + "No feasible swap lowers the cost."
        advice = "Undo, or go uphill first." if len(self._history) > 1 else "Go uphill first."
        return f"{text}You are stuck: no feasible swap lowers it. {advice}"
