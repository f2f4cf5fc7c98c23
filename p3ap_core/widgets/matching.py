"""The widget in which the learner solves a target-sum puzzle on the board of its reduction."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from .._drawing.scenes.board import matching_in_progress
from .._drawing.shapes import Picture
from .._drawing.style import short
from .._numerics.arrays import Array
from .._numerics.validation import as_items
from ..solvers.board import least_penalty
from ..target_sums import (
    Lists,
    Triple,
    all_hit_their_targets,
    cheapest_table,
    from_target_sums,
    random_lists,
    sorted_lists,
    table_penalties,
    target_sums_bound,
)
from ._base.controls import button, refuse_example, seed_box, slider
from ._base.editable import EditableExplorer
from ._base.example_text import read_rows, write_rows
from ._base.explorer import Refusal

_LARGEST_P = 4
_LARGEST_NUMBER = 999  # a longer one does not fit beside the board


class MatchingExplorer(EditableExplorer):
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
    lists : (x, y, z), optional
        Your own lists, in the place of the random ones. Each has the same number of entries, from 1
        to 4, which are whole numbers from 0 to 999. The total of x must be that of y and z
        together. The button Edit takes them as text.

    Attributes
    ----------
    lists : tuple of three lists
        Copies of x, y and z, sorted as on the board.
    costs : ndarray of shape (2p - 1, 2p - 1, p)
        The distribution array that `from_target_sums` makes of them.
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
    >>> MatchingExplorer(lists=([9, 4, 5], [1, 2, 4], [1, 3, 7])).lists
    ([4, 5, 9], [1, 2, 4], [1, 3, 7])
    """

    _EDIT_HELP = (
        "Three lines: the targets x, the parts y and the parts z, with up to 4 numbers each."
    )
    _WAY_BACK = "Random lists"

    def __init__(
        self, p: int = 3, seed: int = 0, *, lists: Sequence[Iterable[int]] | None = None
    ) -> None:
        refuse_example(p, "p", "lists=(x, y, z)")
        self._own = None if lists is None else _checked(lists)
        self.p = slider("p", p, 2, _LARGEST_P, 150)
        self.seed = seed_box(seed)
        self.show_me = button("Show me", 90)
        self.undo = button("Undo")
        self.restart = button("Restart", 80)
        self.verdict = button("Ask the solver", 125)
        self._restart()
        controls = [self.p, self.seed, self.show_me, self.undo, self.restart, self.verdict]
        super().__init__(controls, generating=[self.p, self.seed], stepped_by=self.show_me)
        self._on(self.p, self.seed, do=self._drop_own_example)
        self._on(self.restart, do=self._restart)
        self._on(self.show_me, do=self._show_me)
        self._on(self.undo, do=self._undo)
        self._on(self.verdict, do=self._ask_solver)

    @property
    def lists(self) -> Lists:
        """Copies of the lists x, y and z on show."""
        x, y, z = map(list, self._lists)
        return x, y, z

    @property
    def costs(self) -> Array:
        """The distribution array of the lists on show, as a new array."""
        return from_target_sums(*self._lists)

    @property
    def _days(self) -> int:
        return len(self._lists[0])

    def _example_as_text(self) -> str:
        return write_rows(self._lists, "xyz")

    def _take_text(self, text: str) -> None:
        rows = read_rows(text)
        if len(rows) != 3:
            raise ValueError(f"It needs three lines of numbers, for x, y and z, not {len(rows)}.")
        self._own = _checked(rows)
        self._restart()
        if list(self._lists) != rows:
            self._notice = "The board shows each list in increasing order."

    def _has_own_example(self) -> bool:
        return self._own is not None

    def _drop_own_example(self) -> None:
        self._own = None
        self._restart()

    def _restart(self) -> None:
        seed = self.seed.value
        # Half of the seeds can be matched, in a pattern that is not obvious: 0, 3, 5, 6, 9, ...
        matchable = seed.bit_count() % 2 == 0
        self._lists = self._own or random_lists(self.p.value, seed, matchable=matchable)
        self._cells: tuple[Triple, ...] = ()  # (i, j, k) in the table, for the days 1, 2, ...
        self._known_unmatchable = False  # whether the solver has told the learner so

    def _click(self, panel: str, row: int, column: int) -> None:
        x, y, _ = self._lists
        i, j = row, column - (self._days - 1)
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
        if len(self._cells) == self._days:
            raise Refusal("Every day has been placed.")

    def _ask_solver(self) -> None:
        gap = least_penalty(self._lists)
        optimum = target_sums_bound(*self._lists) + gap
        found = f"The solver’s optimum is {short(optimum)}"
        if gap == 0:
            self._notice = f"{found}, which is F. So these lists can be matched."
        else:
            self._known_unmatchable = True
            self._notice = f"{found}, which is F + {gap}. So these lists cannot be matched."

    def _picture(self) -> Picture:
        return matching_in_progress(self._lists, self._cells)

    def _describe(self) -> str:
        if len(self._cells) < self._days:
            return f"{self._describe_last_triple()} {self._describe_task()}".strip()
        if all_hit_their_targets(self._lists, self._cells):
            return "Every triple hits its target, so the plan pays no penalty and costs F."
        text = "A triple overshoots its target, so the plan costs more than F."
        if self._known_unmatchable:
            other = "Edit lets you change them." if self._own else "Another seed gives other lists."
            return f"{text} So does every plan for these lists. {other}"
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


def _checked(lists: object) -> Lists:
    given = as_items(lists, "lists", "three lists (x, y, z)", length=3)
    x, y, z = (
        [
            int(number) if isinstance(number, float) and number.is_integer() else number
            for number in as_items(numbers, name, "a list of whole numbers")
        ]
        for name, numbers in zip("xyz", given, strict=True)
    )
    advice = "For more, call from_target_sums and solve."
    if (longest := max(len(x), len(y), len(z))) > _LARGEST_P:
        raise ValueError(
            f"This explorer shows lists of up to {_LARGEST_P} numbers, not {longest}. {advice}"
        )
    checked = sorted_lists(x, y, z)
    if (largest := max(map(max, checked))) > _LARGEST_NUMBER:
        raise ValueError(
            f"The board fits numbers up to {_LARGEST_NUMBER}, not {short(largest)}. {advice}"
        )
    return checked
