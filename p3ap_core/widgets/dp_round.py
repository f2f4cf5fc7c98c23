"""Your turn at the dynamic programme: read an offer's state, then say which offers are kept."""

from dataclasses import dataclass, replace
from typing import Self

from .._drawing.scenes.rounds import Verdict, dp_question
from .._drawing.shapes import Picture
from ..dynamic_programme import PartialSquare, Stage, window
from ..generators import seeded_rng
from ..solvers.partial_squares import layers_in_column, survivors

_DAYS: tuple[list[int], ...] = ([], [1], [2], [1, 2])
_DAY_CHOICES = (("{}", "no day"), ("{1}", "day 1"), ("{2}", "day 2"), ("{1,2}", "both days"))
_KEEP_CHOICES = (("A", "keep only A"), ("B", "keep only B"), ("both", "keep both"))


@dataclass(frozen=True)
class DPRound:
    n: int
    pairs: tuple[
        tuple[PartialSquare, PartialSquare], ...
    ]  # this row's two offers, and those still to come
    read: int = 0  # how many columns of the window have been answered
    kept: tuple[PartialSquare, ...] = ()

    @classmethod
    def drawn(cls, stages: list[Stage], seed: int) -> Self:
        """Two offers for each row from 2 to n - 1. In about a third, the states differ a little."""
        rng, pairs = seeded_rng(seed), []
        for stage, turn in zip(stages[2:-1], rng.permutation(len(stages) - 3), strict=True):
            merging = [offers for offers in stage.values() if len(offers) > 1]
            one, other = merging[rng.integers(len(merging))][:2]
            if turn % 3 == 1:
                near = [state for state in stage if state != one.state]
                near.sort(key=lambda state: sum(map(frozenset.__ne__, state, one.state)))
                other = stage[near[0]][0]
            pairs.append((one, other) if rng.integers(2) else (other, one))
        return cls(len(stages) - 1, tuple(pairs))

    @property
    def row(self) -> int:
        return len(self.pairs[0][0].rows)

    @property
    def column(self) -> int | None:
        """The one that is asked for now."""
        return next(iter(window(self.row, self.n, 2)[self.read :]), None)

    def picture(self, verdict: Verdict | None) -> Picture:
        choices: tuple[tuple[str, str], ...]
        if self.column:
            prompt, choices = f"Which days does column {self.column} of A hold?", _DAY_CHOICES
        elif not self.kept:
            prompt, choices = "Which offers must the programme keep?", _KEEP_CHOICES
        elif self.pairs[1:]:
            prompt, choices = f"On to row {self.row + 1}.", (("next", "go to the next row"),)
        else:
            prompt, choices = "This round is over.", ()
        return dp_question(self.pairs[0], self.n, self.column, self.kept, prompt, choices, verdict)

    def question(self) -> str:
        if self.column:
            return (
                f"Two offers after row {self.row}. Read the state of A, a column of the framed "
                f"window at a time. Click the days that column {self.column} holds."
            )
        if not self.kept:
            return "That is the state of A. Compare the window of B, and click what must be kept."
        if self.pairs[1:]:
            return f"Row {self.row} is done. Click next for two offers of row {self.row + 1}."
        return "This round is over. Press New round for other offers."

    def right_answer(self) -> tuple[int, int] | None:
        one, other = self.pairs[0]
        if self.column:
            return 1, 1 + _DAYS.index(layers_in_column(one.state, self.column))
        if not self.kept:
            return 1, 1 + [(one,), (other,), (one, other)].index(survivors(one, other)[0])
        return (1, 1) if self.pairs[1:] else None

    def answer(self, row: int, column: int) -> tuple[Self, Verdict | None]:
        one, other = self.pairs[0]
        if self.column:
            return self._as_days(_DAYS[column - 1], self.column)
        if not self.kept:
            return self._as_kept([(one,), (other,), (one, other)][column - 1])
        return type(self)(self.n, self.pairs[1:]), None

    def _as_days(self, days: list[int], j: int) -> tuple[Self, Verdict]:
        rows = enumerate(self.pairs[0][0].rows, 1)
        cells = {row.index(j - 1) + 1: (i, j) for i, row in rows if j - 1 in row}
        if overlooked := [day for day in sorted(cells) if day not in days]:
            cell = cells[overlooked[0]]
            return self, Verdict("wrong", f"The cell {cell} holds day {overlooked[0]}.", (cell,))
        if absent := [day for day in days if day not in cells]:
            return self, Verdict("wrong", f"No cell of column {j} holds day {absent[0]}.")
        reason = f"Column {j} holds {_DAY_CHOICES[_DAYS.index(days)][1]}."
        reason += " In which rows does not matter." * bool(days)
        return replace(self, read=self.read + 1), Verdict("right", reason, tuple(cells.values()))

    def _as_kept(self, kept: tuple[PartialSquare, ...]) -> tuple[Self, Verdict]:
        one, other = self.pairs[0]
        if one.state != other.state:
            reason = (
                "The states differ in the framed columns. The dearer start may have the cheaper "
                "ending, so both stay."
            )
        else:
            reason = "The states agree, so both have the same endings. " + (
                "They cost the same: keep either, but only one."
                if one.cost == other.cost
                else f"Only the cheaper start, at {min(one.cost, other.cost)}, is needed."
            )
        if kept not in survivors(one, other):
            return self, Verdict("wrong", reason, shows="states")
        return replace(self, kept=kept), Verdict("right", reason)
