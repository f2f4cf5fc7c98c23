"""The dynamic programme at work: partial squares, their window, and the states of each row."""

from collections.abc import Sequence

import numpy as np

from ...dynamic_programme import PartialSquare, Stage, State, window
from ...solvers.partial_squares import layers_in_column
from ..grid import draw_table, highlight, outline
from ..labels import Labels
from ..shapes import DOTTED, Box, Dots, Line, Panel, Picture, Text
from ..style import ALERT, EMPTY, INK, MUTED, SMALL, STRIP, short
from .charts import draw_chart
from .latin import NAMELESS, background, draw_cells


def dp_step(
    stages: list[Stage], row: int, rank: int, back_to: int | None = None, labels: Labels = NAMELESS
) -> Picture:
    """The state of the given `rank` by cost after `row` rows: the offer kept, and one it beat.

    With `back_to`, the way back from that state is traced as far as that row.
    """
    n, state = len(stages) - 1, list(stages[row])[rank - 1]
    kept, *beaten = stages[row][state]
    summary = _window_in_words(state, row, n) if back_to is None else f"optimum {short(kept.cost)}"
    picture = Picture(
        f"A square with {row} of {n} rows filled: {summary}. A chart shows the states of each row; "
        f"this row has {len(stages[row])}."
    )
    left = picture.panel(0.55, 1.1, 2.05, 2.05, "kept")
    title = f"kept: cost {short(kept.cost)}" if back_to is None else "the way back"
    draw_offer(left, kept, n, title, labels, back_to)
    if beaten and back_to is None:
        right = picture.panel(2.75, 1.1, 2.05, 2.05, "dropped")
        draw_offer(right, beaten[0], n, f"dropped: cost {short(beaten[0].cost)}", labels)
        right.y.label, right.y.ticks = "", {}
    else:
        lines = ["each state", "remembers the", "move that led to it"]
        for at, line in enumerate(
            ["no other offer", "for this state"] if back_to is None else lines
        ):
            picture.add(Text(3.75, 2.3 - 0.22 * at, line, colour=MUTED))
    picture.add(Box((0.3, 0.14), (5.0, 0.46), "", fill=EMPTY), Text(2.65, 0.3, summary))
    _draw_states(picture.panel(5.6, 0.55, 2.3, 2.6), stages, row, state, back_to or 0)
    key = (("kept", MUTED, 1), ("dropped", ALERT, 1.3), ("shown", INK, 2.5))
    for x, (name, colour, width) in zip((5.1, 5.9, 7.0), key, strict=True):
        sample = Line([[(x, 3.45), (x + 0.2, 3.45)]], colour, width, DOTTED * (colour == ALERT))
        picture.add(sample, Text(x + 0.26, 3.45, name, SMALL, align="left"))
    return picture


def draw_offer(
    panel: Panel,
    offer: PartialSquare,
    n: int,
    title: str,
    labels: Labels = NAMELESS,
    known_from: int | None = None,
) -> None:
    """A partly filled square, with its window framed, or else the row that is `known_from`."""
    square, p = np.zeros((n, n), int), len(offer.source)
    for i, columns in list(enumerate(offer.rows))[known_from:]:
        square[i, list(columns)] = range(1, p + 1)
    draw_cells(panel, square, background(n, 2 * p - 2), title, labels)
    if known_from is None:
        inside = window(len(offer.rows), n, p)
        outline(panel, (1, inside[0]), (n, inside[-1]), key="window")
    elif known_from < n:
        outline(panel, (known_from + 1, 1), (known_from + 1, n), key="row")


def offers_side_by_side(offers: Sequence[PartialSquare], n: int) -> Picture:
    """Partly filled squares, named A, B and so on, each above its state."""
    picture = Picture(size=(0.55 + 2.4 * len(offers), 3.7))
    for at, offer in enumerate(offers):
        panel = picture.panel(0.62 + 2.4 * at, 1.3, 2.05, 2.05)
        draw_offer(panel, offer, n, f"{chr(ord('A') + at)}: cost {short(offer.cost)}")
        strip = picture.panel(panel.left, 0.3, 2.05, 0.5)
        draw_state(strip, offer, n, known=range(n + 1))
        if at:
            panel.y.label, panel.y.ticks, strip.y.label = "", {}, ""
    return picture


def draw_state(
    panel: Panel, offer: PartialSquare, n: int, known: Sequence[int], framed: Sequence[int] = ()
) -> None:
    """The window's columns, each with the days that it holds if that is `known`."""
    inside = window(len(offer.rows), n, len(offer.source))
    draw_table(panel, [[EMPTY] * len(inside)], xlabel="", ylabel="days")
    panel.x.ticks, panel.y.ticks = {at: str(j) for at, j in enumerate(inside, 1)}, {}
    for at, j in enumerate(inside, 1):
        panel.add(Text(at, 1, _as_set(offer.state, j) if j in known else "?", SMALL))
    for j in framed:
        highlight(panel, (1, inside.index(j) + 1))


def _as_set(state: State, column: int) -> str:
    return "{" + ",".join(map(str, layers_in_column(state, column))) + "}"


def _window_in_words(state: State, row: int, n: int) -> str:
    columns = window(row, n, len(state))
    sets = " ".join(_as_set(state, j) for j in columns)
    return f"columns {columns[0]} to {columns[-1]} hold {sets}"


def _draw_states(panel: Panel, stages: list[Stage], row: int, shown: State, back_to: int) -> None:
    most = max(10, *map(len, stages[: row + 1]))  # the scale must not give away later rows
    spans = (-0.4, len(stages) - 0.6), (most + 1, -0.5)
    draw_chart(panel, *spans, "rows filled", "states, cheapest first")
    panel.y.ticks = {rank: str(rank) for rank in (1, *range(10, most + 1, 10))}
    ranks = [{state: rank for rank, state in enumerate(stage, 1)} for stage in stages[: row + 1]]

    def way(i: int, state: State, offer: PartialSquare) -> list[tuple[float, float]]:
        return [(i - 1, ranks[i - 1][offer.source]), (i, ranks[i][state])]

    kept = [
        way(i, state, offers[0]) for i in range(1, row + 1) for state, offers in stages[i].items()
    ]
    dropped = [way(row, shown, offer) for offer in stages[row][shown][1:]]
    path = []
    for i in range(row, back_to - 1, -1):
        path.append((i, ranks[i][shown]))
        shown = stages[i][shown][0].source
    scale = min(1, (13 / len(stages)) ** 0.5)
    panel.add(
        Line(kept, STRIP, 0.6 * scale**2),
        Line(dropped, ALERT, 1.3, DOTTED),
        Dots([(i, rank) for i in range(row + 1) for rank in ranks[i].values()], 3 * scale, MUTED),
        Line([path], INK, 2.5 * scale),
        Dots(path, 6 * scale),
    )
