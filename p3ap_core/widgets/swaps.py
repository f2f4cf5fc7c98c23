"""The swap game of §4.1."""

from .._drawing.scenes.swaps import swap_board
from .._drawing.shapes import Cell, Picture
from .._numerics import limits
from .._numerics.validation import as_sizes
from ..generators import random_layered_monge, random_solution
from ..solution import Solution, swap_blockers
from ..solvers import solve
from ..swaps import improving_swaps
from ._base.controls import button, count, seed_box, set_range, slider
from ._base.explorer import Explorer, Refusal


class SwapGame(Explorer):
    """Click two entries of a row, or set r, q and k and press Swap. Try to reach the optimum."""

    def __init__(self, n: int = 7, p: int = 2, seed: int = 0) -> None:
        as_sizes(n, p)
        self.n, self.p = slider("n", n, 2, limits.EDITED_N), slider("p", p, 1, limits.DP_LAYERS)
        self.seed, self.restart = seed_box(seed), button("Restart")
        self.r, self.q, self.k = (
            slider(name, at, 1, 2, 170) for name, at in zip("rqk", (1, 2, 1), strict=True)
        )
        self.swap, self.undo, self.hint = button("Swap"), button("Undo"), button("Hint")
        self._restart()
        settings = [self.n, self.p, self.seed, self.restart]
        playing = [self.r, self.q, self.k, self.swap, self.undo, self.hint]
        super().__init__(settings, playing, stepped_by=self.swap)
        self._on(*settings, do=self._restart)
        self._on(self.r, self.q, self.k, do=self._point)
        self._on(self.swap, do=self._swap)
        self._on(self.undo, do=self._undo)
        self._on(self.hint, do=self._hint)

    def _restart(self) -> None:
        self._limit_layers(self.n, self.p)
        n, p, seed = self.n.value, self.p.value, self.seed.value
        for control, most in ((self.r, n), (self.q, n), (self.k, p)):
            set_range(control, 1, most)
        self._costs = random_layered_monge(n, p, seed)
        self._optimum = solve(self._costs).cost
        self._go_back([random_solution(n, p, seed)])

    def _go_back(self, history: list[Solution]) -> None:
        self._history, self.r.value, self.q.value, self.k.value = history, 1, 2, 1
        self._settle()

    def _settle(self) -> None:
        self._picked: list[Cell] = []
        self._blockers: list[Cell] = []
        self.undo.disabled = len(self._history) == 1

    def _point(self) -> None:
        """Mark the two entries that the sliders name."""
        row = self._history[-1].rectangle[self.k.value - 1].tolist()
        self._picked = [(self.k.value, row.index(c.value) + 1) for c in (self.r, self.q)]
        self._blockers = []

    def _click(self, panel: str, k: int, j: int) -> None:
        symbol, earlier = int(self._history[-1].rectangle[k - 1, j - 1]), self._picked
        self._settle()
        if earlier == [(k, j)]:
            self._notice = "Nothing is picked."
        elif len(earlier) == 1 and earlier[0][0] == k:
            self.r.value, self.q.value = sorted((self.r.value, symbol))
            self._swap()
        else:
            self._picked, self.k.value = [(k, j)], k
            self.r.value = self.q.value = symbol
            self._notice = f"You picked {symbol} in row {k}. Click another entry of that row."

    def _swap(self) -> None:
        before, swap = self._history[-1], (self.r.value, self.q.value, self.k.value)
        try:
            self._history = [*self._history, before.swap(*swap)]
        except ValueError as error:
            self._point()
            self._blockers = swap_blockers(before, *swap) if swap[0] != swap[1] else []
            self._notice = str(error)
            return
        self._settle()
        change = self._history[-1].cost(self._costs) - before.cost(self._costs)
        self._notice = f"SWAP{swap} {'added' if change > 0 else 'saved'} {abs(change)}."

    def _step(self, by: int, wrap: bool) -> None:
        """Forwards is a hint and then its swap; backwards is Undo."""
        ready = len(self._picked) == 2 and not self._blockers
        self._handle(self._undo if by < 0 else self._swap if ready else self._hint)

    def _undo(self) -> None:
        self._go_back(self._history[:-1] or self._history)

    def _hint(self) -> None:
        if not (swaps := improving_swaps(self._history[-1], self._costs)):
            raise Refusal("There is no swap to suggest.")
        swap, saving = next(iter(swaps.items()))
        self.r.value, self.q.value, self.k.value = swap
        self._point()
        self._notice = f"SWAP{swap} would save {saving}. Press Swap to make it."

    def _picture(self) -> Picture:
        history = [solution.cost(self._costs) for solution in self._history]
        marks = self._picked, self._blockers
        return swap_board(self._history[-1], *marks, self._costs, history, self._optimum)

    def _describe(self) -> str:
        cost = self._history[-1].cost(self._costs)
        text = f"After {count(len(self._history) - 1, 'swap')} the cost is {cost}"
        if cost == self._optimum:
            return text + ": you have reached the optimum."
        text += f", which is {cost - self._optimum} above the optimum. "
        if swaps := improving_swaps(self._history[-1], self._costs):
            return text + f"{count(len(swaps), 'feasible swap')} would lower it."
        return text + "You are stuck: no feasible swap lowers it. Undo, or go uphill first."
