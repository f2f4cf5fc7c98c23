"""The pictures of "your turn": a question, the marks that explain a verdict, and its reason."""

from collections.abc import Sequence
from dataclasses import dataclass
from textwrap import wrap
from typing import Literal

from ...dynamic_programme import PartialSquare, window
from ...pivotal import Candidate, Pivot, band_reach
from ...solution import Solution
from ..grid import highlight, outline, ring
from ..labels import plan_in_words
from ..partial_squares import layers_in_column
from ..shapes import DASHED, DOTTED, Axis, Box, Cell, HitArea, Panel, Picture, Text
from ..style import ALERT, AREA, BAND, GOOD, INK, LABEL, MUTED, TITLE, short
from .latin import DEFAULT_LABELS, background, draw_cells
from .pivot import draw_area, draw_lines, draw_move, draw_pivot
from .window import draw_partial_square, draw_state

_HEADINGS = {"right": ("Right.", GOOD), "wrong": ("Not yet.", ALERT), "shown": ("Like this.", GOOD)}
_TASKS = ("Find a pivot", "Pick a free candidate", "Click the two cells to fill")


@dataclass(frozen=True)
class Verdict:
    """The verdict on an answer. Its `cells` are framed, and `shows` names any further marks."""

    kind: Literal["right", "wrong", "shown"]
    reason: str
    cells: tuple[Cell, ...] = ()
    shows: Literal["", "lines", "area", "blocker", "corners", "states"] = ""

    @property
    def heading(self) -> str:
        return _HEADINGS[self.kind][0]


def pivotal_question(
    position: Solution,
    pivot: Pivot | None,
    chosen: Candidate | None,
    found: Cell | None,
    verdict: Verdict | None,
    over: bool,
) -> Picture:
    """A square with only what the learner has found so far: a pivot, a candidate, one target."""
    n = position.n
    square = position.square
    picture = Picture(f"A partial Latin square. {plan_in_words(position)}")
    panel = picture.panel(0.62, 0.5, 3.02, 3.02, "square")
    draw_cells(panel, square, background(n, band_reach(position.p)))
    # The learner clicks on filled cells until a candidate is chosen, and then on empty ones.
    asked = (square == 0) if chosen else (square > 0)
    panel.hit_areas = [
        HitArea(
            i,
            j,
            DEFAULT_LABELS.tooltip(i, j, k),
            f"{i}.{j}",
            not over and bool(asked[i - 1, j - 1]),
        )
        for i, row in enumerate(square.tolist(), 1)
        for j, k in enumerate(row, 1)
    ]
    if over:
        picture.miss = "No move is left to make."
    elif chosen:
        picture.miss = "That cell is filled already, and a move fills two empty cells."
    else:
        picture.miss = f"That cell is empty, so it is no {'candidate' if pivot else 'pivot'}."
    shows = verdict.shows if verdict else ""
    i, j = verdict.cells[0] if verdict and shows else (0, 0)  # the cell that the verdict is about
    diagonals = sorted({i - j, j - i} - {0}) if shows == "lines" else []
    draw_lines(panel, position, *diagonals)
    if pivot:
        if shows == "area":
            draw_area(panel, n, pivot)
        if shows == "blocker":
            draw_move(panel, pivot, next(c for c in pivot.candidates if c.row == i))
        if shows == "corners" and chosen:
            corners = (pivot.column, pivot.row), (chosen.column, chosen.row)
            panel.add(Box(*corners, AREA, 1.5, DASHED))
        draw_pivot(panel, pivot)
    if chosen:
        ring(panel, [(chosen.row, chosen.column)], 0.92)
    if found:
        outline(panel, found, dashes=DOTTED)
    _frame_verdict_cells(panel, verdict)
    tasks_done = (pivot is not None) + (chosen is not None)
    for index, task in enumerate(_TASKS):
        current = index == tasks_done and not over
        place = 4.2, 3.35 - 0.32 * index
        ink = INK if current else MUTED
        picture.add(Text(*place, f"{index + 1}. {task}", TITLE, ink, "left", bold=current))
    _write_verdict(picture, 4.2, 2.05, verdict, line_length=38)
    return picture


def dp_question(
    partials: tuple[PartialSquare, PartialSquare],
    n: int,
    column: int | None,
    kept: Sequence[PartialSquare],
    prompt: str,
    choices: Sequence[tuple[str, str]],
    verdict: Verdict | None,
) -> Picture:
    """Two partial squares A and B with their states, and a question about them.

    Until both states are revealed, only A's is shown, and only left of `column`. Each of the
    `choices` is the label of a button and its tooltip.
    """
    picture = Picture(" ".join(map(_partial_square_in_words, "AB", partials)))
    picture.miss = "Answer with a button on the right." if choices else "No question is left."
    inside = window(len(partials[0].rows), n, 2)
    revealed = bool(kept) or (verdict is not None and verdict.shows == "states")
    a, b = (partial.state for partial in partials)
    differing = [j for j in inside if layers_in_column(a, j) != layers_in_column(b, j)]
    for index, (name, partial) in enumerate(zip("AB", partials, strict=True)):
        panel = picture.panel(0.62 + 2.25 * index, 1.3, 2.05, 2.05, name)
        fate = ""
        if kept:
            fate = ", kept" if partial in kept else ", dropped"
        draw_partial_square(panel, partial, n, f"{name}: cost {short(partial.cost)}{fate}")
        known = [j for j in inside if revealed or (name == "A" and j < (column or n + 1))]
        strip = picture.panel(panel.left, 0.3, 2.05, 0.5, f"state{name}")
        draw_state(strip, partial, n, known, differing if revealed else [])
        if name == "B":
            panel.y.label, panel.y.ticks = "", {}
            strip.y.label = ""
            continue
        if column:
            outline(panel, (1, column), (n, column), stroke=AREA, key="column")
        _frame_verdict_cells(panel, verdict)
    for index, line in enumerate(wrap(prompt, 26)):
        picture.add(Text(5.25, 3.5 - 0.24 * index, line, LABEL, align="left", bold=True))
    if choices:
        _draw_choices(picture.panel(5.25, 2.4, 0.62 * len(choices), 0.62, "answer"), choices)
    _write_verdict(picture, 5.25, 2.05, verdict, line_length=29)
    return picture


def _frame_verdict_cells(panel: Panel, verdict: Verdict | None) -> None:
    if verdict and verdict.shows != "blocker":
        for cell in verdict.cells:
            highlight(panel, cell, _HEADINGS[verdict.kind][1])


def _write_verdict(
    picture: Picture, x: float, y: float, verdict: Verdict | None, line_length: int
) -> None:
    if verdict:
        heading, colour = _HEADINGS[verdict.kind]
        picture.add(Text(x, y, heading, 15, colour, "left", bold=True))
        # Keep a pair such as (3, 4) on one line.
        unbroken = verdict.reason.replace(", ", ",\N{NO-BREAK SPACE}")
        for index, line in enumerate(wrap(unbroken, line_length)):
            picture.add(Text(x, y - 0.33 - 0.24 * index, line, align="left"))


def _draw_choices(panel: Panel, choices: Sequence[tuple[str, str]]) -> None:
    panel.x, panel.y = Axis((0.5, len(choices) + 0.5)), Axis((1.5, 0.5))
    for index, (label, tooltip) in enumerate(choices, 1):
        button = Box((index - 0.45, 0.55), (index + 0.45, 1.45), MUTED, fill=BAND)
        panel.add(button, Text(index, 1, label))
        panel.hit_areas.append(HitArea(1, index, tooltip, f"answer{index}", clicks=True))


def _partial_square_in_words(name: str, partial: PartialSquare) -> str:
    rows = "; ".join(" and ".join(str(j + 1) for j in row) for row in partial.rows)
    return f"Offer {name} costs {partial.cost}. Row by row, days 1 and 2 are in the columns {rows}."
