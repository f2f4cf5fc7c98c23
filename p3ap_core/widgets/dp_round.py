"""The quiz of `DPStepper`, which the learner knows as "Your turn".

For each row, the learner sees two partial squares, A and B, which the texts call "offers". They
read the state of A one column at a time, and then say which of the two the programme must keep.
The possible answers form one row of buttons, so an answer is a click on the cell (1, position).
"""

from dataclasses import dataclass, replace
from typing import Self

from .._drawing.partial_squares import layers_in_column, survivors
from .._drawing.scenes.rounds import Verdict, dp_question
from .._drawing.shapes import Picture
from .._drawing.style import short
from ..dynamic_programme import PartialSquare, Stage, State, window
from ..generators import seeded_rng
from ._base.totals import in_caption

# A choice is a button's label and its tooltip. _DAYS lists what each of _DAY_CHOICES means.
_DAYS: tuple[list[int], ...] = ([], [1], [2], [1, 2])
_DAY_CHOICES = (("{}", "no day"), ("{1}", "day 1"), ("{2}", "day 2"), ("{1,2}", "both days"))
_KEEP_CHOICES = (("A", "keep only A"), ("B", "keep only B"), ("both", "keep both"))


@dataclass(frozen=True)
class DPRound:
    """The learner's progress through one round. It implements the protocol `Round`."""

    n: int
    # The pair (A, B) of the current row comes first, and then those of the later rows.
    pairs: tuple[tuple[PartialSquare, PartialSquare], ...]
    columns_read: int = 0  # how many columns of the window have been answered
    kept: tuple[PartialSquare, ...] = ()  # empty until the learner has chosen correctly

    @classmethod
    def random(cls, stages: list[Stage], seed: int) -> Self:
        """Choose two partial squares for each row from 2 to n - 1.

        In about a third of the rows their states differ, in as few layers as possible. In the
        other rows they have the same state.
        """
        rng = seeded_rng(seed)
        asked_stages = stages[2:-1]
        states_differ = rng.permutation(len(asked_stages)) % 3 == 1
        pairs = []
        for stage, differ in zip(asked_stages, states_differ, strict=True):
            merging = [squares for squares in stage.values() if len(squares) > 1]
            one, other = merging[rng.integers(len(merging))][:2]
            if differ:
                other = stage[_nearest_other_state(stage, one.state)][0]
            pairs.append((one, other) if rng.integers(2) else (other, one))
        return cls(n=len(stages) - 1, pairs=tuple(pairs))

    @property
    def row(self) -> int:
        """How many rows the current two partial squares have filled."""
        return len(self.pairs[0][0].rows)

    @property
    def column(self) -> int | None:
        """The column that is being asked about, or None once the whole window has been read."""
        unread = window(self.row, self.n, 2)[self.columns_read :]
        return unread[0] if unread else None

    @property
    def _has_more_rows(self) -> bool:
        return len(self.pairs) > 1

    def picture(self, verdict: Verdict | None) -> Picture:
        choices: tuple[tuple[str, str], ...]
        if self.column:
            prompt = f"Which days does column {self.column} of A hold?"
            choices = _DAY_CHOICES
        elif not self.kept:
            prompt = "Which offers must the programme keep?"
            choices = _KEEP_CHOICES
        elif self._has_more_rows:
            prompt = f"On to row {self.row + 1}."
            choices = (("next", "go to the next row"),)
        else:
            prompt = "This round is over."
            choices = ()
        return dp_question(self.pairs[0], self.n, self.column, self.kept, prompt, choices, verdict)

    def question(self) -> str:
        if self.column:
            return (
                f"Two offers after row {self.row}. Read the state of A, a column of the framed "
                f"window at a time. Click the days that column {self.column} holds."
            )
        if not self.kept:
            text = "That is the state of A. Compare the window of B, and click what must be kept."
            a, b = (square.cost for square in self.pairs[0])
            if (short(a), short(b)) != (in_caption(a), in_caption(b)):  # the picture rounds them
                text += f" A costs {in_caption(a)}, and B costs {in_caption(b)}."
            return text
        if self._has_more_rows:
            return f"Row {self.row} is done. Click next for two offers of row {self.row + 1}."
        return "This round is over. Press New round for other offers."

    def right_answer(self) -> tuple[int, int] | None:
        one, other = self.pairs[0]
        if self.column:
            return 1, 1 + _DAYS.index(layers_in_column(one.state, self.column))
        if not self.kept:
            return 1, 1 + [(one,), (other,), (one, other)].index(survivors(one, other)[0])
        return (1, 1) if self._has_more_rows else None

    def answer(self, row: int, column: int) -> tuple[Self, Verdict | None]:
        one, other = self.pairs[0]
        if self.column:
            return self._judge_days(_DAYS[column - 1], self.column)
        if not self.kept:
            return self._judge_kept([(one,), (other,), (one, other)][column - 1])
        return type(self)(self.n, self.pairs[1:]), None

    def _judge_days(self, days: list[int], j: int) -> tuple[Self, Verdict]:
        """Judge the claim that column j of A holds exactly these days."""
        cells = {}  # the cell of column j that holds each day
        for i, row in enumerate(self.pairs[0][0].rows, 1):
            if j - 1 in row:
                cells[row.index(j - 1) + 1] = (i, j)
        if overlooked := [day for day in sorted(cells) if day not in days]:
            cell = cells[overlooked[0]]
            return self, Verdict("wrong", f"The cell {cell} holds day {overlooked[0]}.", (cell,))
        if absent := [day for day in days if day not in cells]:
            return self, Verdict("wrong", f"No cell of column {j} holds day {absent[0]}.")
        reason = f"Column {j} holds {_DAY_CHOICES[_DAYS.index(days)][1]}."
        if days:
            reason += " In which rows does not matter."
        return replace(self, columns_read=self.columns_read + 1), Verdict(
            "right", reason, tuple(cells.values())
        )

    def _judge_kept(self, kept: tuple[PartialSquare, ...]) -> tuple[Self, Verdict]:
        """Judge the claim that the programme keeps exactly these partial squares."""
        one, other = self.pairs[0]
        if one.state != other.state:
            reason = (
                "The states differ in the framed columns. The dearer start may have the cheaper "
                "ending, so both stay."
            )
        else:
            cheaper = in_caption(min(one.cost, other.cost))
            reason = "The states agree, so both have the same endings. " + (
                "They cost the same: keep either, but only one."
                if one.cost == other.cost
                else f"Only the cheaper start, at {cheaper}, is needed."
            )
        if kept not in survivors(one, other):
            return self, Verdict("wrong", reason, shows="states")
        return replace(self, kept=kept), Verdict("right", reason)


def _nearest_other_state(stage: Stage, state: State) -> State:
    """The first of the stage's other states that differs from `state` in the fewest layers."""

    def differing_layers(other: State) -> int:
        return sum(ours != theirs for ours, theirs in zip(state, other, strict=True))

    return min((other for other in stage if other != state), key=differing_layers)
