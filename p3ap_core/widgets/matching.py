"""The widget in which the learner solves a target-sum puzzle on the board of its reduction."""

from .._drawing.scenes.board import matching_in_progress
from .._drawing.shapes import Picture
from .._drawing.style import short
from ..solvers import solve
from ..target_sums import (
    Triple,
    all_hit_their_targets,
    cheapest_table,
    from_target_sums,
    random_lists,
    table_penalties,
    target_sums_bound,
)
from ._base.controls import button, seed_box, slider
from ._base.explorer import Explorer, Refusal


class MatchingExplorer(Explorer):
    """Match three lists of numbers by clicking, and watch the cost of the plan reach its bound F.

    The rows of the table carry the targets x, its columns the parts y, and the days the parts z.
    The learner places day 1, day 2 and so on in the table, and each click makes one triple. The
    rest of the board fills in by itself. A triple with x < y + z pays a penalty, so the plan costs
    F exactly if every triple has x = y + z. Some seeds give lists that cannot be matched.

    Parameters
    ----------
    p : int, default 3
        The length of each list, from 2 to 4. The board has n = 2p - 1 rows and columns.
    seed : int, default 0
        The seed of the random lists, from 0 to 10**9.

    Attributes
    ----------
    p : IntSlider
    seed : BoundedIntText
        The current values of the parameters. Changing one makes new lists.
    show_me : Button
        Places the next day in the best way that the days placed so far allow.
    undo, restart : Button
        They take back the last day, and all days.
    verdict : Button
        Solves the instance, and says whether its optimum is F.

    Examples
    --------
    >>> explorer = MatchingExplorer(p=2, seed=1)
    >>> explorer.show_me.click()
    >>> explorer.verdict.click()
    """

    def __init__(self, p: int = 3, seed: int = 0) -> None:
        self.p = slider("p", p, 2, 4, 150)
        self.seed = seed_box(seed)
        self.show_me = button("Show me", 90)
        self.undo = button("Undo")
        self.restart = button("Restart", 80)
        self.verdict = button("Ask the solver", 125)
        self._restart()
        controls = [self.p, self.seed, self.show_me, self.undo, self.restart, self.verdict]
        super().__init__(controls, stepped_by=self.show_me)
        self._on(self.p, self.seed, self.restart, do=self._restart)
        self._on(self.show_me, do=self._show_me)
        self._on(self.undo, do=self._undo)
        self._on(self.verdict, do=self._ask_solver)

    def _restart(self) -> None:
        seed = self.seed.value
        # Half of the seeds can be matched, in a pattern that is not obvious: 0, 3, 5, 6, 9, ...
        self._lists = random_lists(self.p.value, seed, matchable=seed.bit_count() % 2 == 0)
        self._cells: tuple[Triple, ...] = ()  # (i, j, k) in the table, for the days 1, 2, ...
        self._known_unmatchable = False  # whether the solver has told the learner so

    def _click(self, panel: str, row: int, column: int) -> None:
        x, y, _ = self._lists
        i, j = row, column - (self.p.value - 1)
        self._require_a_day_left()
        for used_i, used_j, day in self._cells:
            if i == used_i:
                raise Refusal(f"Day {day} has taken the target x = {x[i - 1]} already.")
            if j == used_j:
                raise Refusal(f"Day {day} has taken the part y = {y[j - 1]} already.")
        self._cells = (*self._cells, (i, j, len(self._cells) + 1))

    def _step(self, by: int, wrap: bool) -> None:
        self._handle(self._show_me if by > 0 else self._undo)

    def _show_me(self) -> None:
        self._require_a_day_left()
        self._cells = tuple(cheapest_table(self._lists, self._cells)[: len(self._cells) + 1])

    def _undo(self) -> None:
        if not self._cells:
            raise Refusal("There is nothing to undo.")
        self._cells = self._cells[:-1]

    def _require_a_day_left(self) -> None:
        if len(self._cells) == self.p.value:
            raise Refusal("Every day has been placed.")

    def _ask_solver(self) -> None:
        optimum = solve(from_target_sums(*self._lists)).cost
        gap = optimum - target_sums_bound(*self._lists)
        found = f"The solver’s optimum is {short(optimum)}"
        if gap == 0:
            self._notice = f"{found}, which is F. So these lists can be matched."
        else:
            self._known_unmatchable = True
            self._notice = f"{found}, which is F + {gap}. So these lists cannot be matched."

    def _picture(self) -> Picture:
        return matching_in_progress(self._lists, self._cells)

    def _describe(self) -> str:
        if len(self._cells) < self.p.value:
            return f"{self._describe_last_triple()} {self._describe_task()}".strip()
        if all_hit_their_targets(self._lists, self._cells):
            return "Every triple hits its target, so the plan pays no penalty and costs F."
        text = "A triple overshoots its target, so the plan costs more than F."
        if self._known_unmatchable:
            return f"{text} So does every plan for these lists. Another seed gives other lists."
        # This is the same for both kinds of lists, so that it does not give the answer away.
        return f"{text} Could another plan cost F? Look for one, or ask the solver."

    def _describe_task(self) -> str:
        """Ask for a cell that hits its target only if such a cell is free."""
        x, y, z = self._lists
        day = len(self._cells) + 1
        part = z[day - 1]
        targets = [x[i] for i in range(len(x)) if all(i + 1 != cell[0] for cell in self._cells)]
        parts = [y[j] for j in range(len(y)) if all(j + 1 != cell[1] for cell in self._cells)]
        if any(target - part in parts for target in targets):
            return f"Place day {day}: click a cell of the table with x = y + {part}."
        return f"Place day {day} in a free row and column. No cell there has x = y + {part}."

    def _describe_last_triple(self) -> str:
        if not self._cells:
            return ""
        x, y, z = self._lists
        i, j, k = self._cells[-1]
        target = x[i - 1]
        parts = f"{y[j - 1]} + {z[k - 1]}"
        if y[j - 1] + z[k - 1] < target:
            return f"{parts} falls short of {target}, so another triple will have to overshoot."
        penalty = table_penalties(self._lists)[i - 1, j - 1, k - 1]
        if penalty:
            return f"{parts} overshoots {target}, which breaks Rule B: a penalty of {penalty}."
        return f"{parts} hits {target}."
