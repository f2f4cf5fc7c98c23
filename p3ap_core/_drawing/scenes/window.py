"""The dynamic programme at work: partial squares, their window, and the states of each row."""

from collections.abc import Sequence

import numpy as np

from ..._numerics.arrays import Number
from ...dynamic_programme import PartialSquare, Stage, State, window
from ...pivotal import band_reach
from ...solution import Solution
from ..grid import draw_table, highlight, outline
from ..labels import Labels, plan_in_words
from ..partial_squares import layers_in_column
from ..shapes import DOTTED, Box, Cell, Dots, Line, Panel, Picture, Text
from ..style import ALERT, EMPTY, INK, MUTED, SMALL, STRIP, short
from .charts import draw_chart
from .latin import DEFAULT_LABELS, background, draw_cells, draw_square


def dp_step(
    stages: list[Stage],
    row: int,
    rank: int,
    back_to: int | None = None,
    labels: Labels = DEFAULT_LABELS,
    optimum: tuple[str, Solution, Number] | None = None,
) -> Picture:
    """A state after `row` rows, with the partial square that was kept and one that was not.

    `rank` chooses the state, counted from the cheapest. With `back_to`, the picture shows the
    traceback from that state as far as that row. If the band may miss the optimum, `optimum` holds
    its title, plan and cost, which are shown beside the traceback.
    """
    n = len(stages) - 1
    state = list(stages[row])[rank - 1]
    kept, *dropped = stages[row][state]
    if back_to is None:
        summary = _window_in_words(state, row, n)
    elif optimum:
        summary = f"in the band: {_in_title(kept.cost)}; {optimum[0]}: {_in_title(optimum[2])}"
    else:
        summary = f"optimum {short(kept.cost, 16)}"
    picture = Picture(
        f"A square with {row} of {n} rows filled: {summary}. A chart shows the states of each row; "
        f"this row has {len(stages[row])}."
    )
    left = picture.panel(0.55, 1.1, 2.05, 2.05, "kept")
    title = f"kept: cost {_in_title(kept.cost)}" if back_to is None else "the way back"
    draw_partial_square(left, kept, n, title, labels, back_to)
    if dropped and back_to is None:
        right = picture.panel(2.75, 1.1, 2.05, 2.05, "dropped")
        draw_partial_square(
            right, dropped[0], n, f"dropped: cost {_in_title(dropped[0].cost)}", labels
        )
        right.y.label, right.y.ticks = "", {}
    elif optimum and back_to is not None:
        name, plan, _ = optimum
        right = picture.panel(2.75, 1.1, 2.05, 2.05, "optimum")
        draw_square(right, plan, name, band=band_reach(plan.p), labels=labels)
        right.y.label, right.y.ticks = "", {}
        picture.alt += f" Beside it is the {name}. {plan_in_words(plan)}"
    else:
        if back_to is None:
            lines = ["no other offer", "for this state"]
        else:
            lines = ["each state", "remembers the", "choice that led to it"]
        picture.start_part("heading")
        for index, line in enumerate(lines):
            picture.add(Text(3.75, 2.3 - 0.22 * index, line, colour=MUTED))
    picture.start_part("heading")
    picture.add(Box((0.3, 0.14), (5.0, 0.46), "", fill=EMPTY), Text(2.65, 0.3, summary))
    _draw_states(picture.panel(5.6, 0.55, 2.3, 2.6), stages, row, state, back_to or 0)
    legend = (
        (5.1, "kept", MUTED, 1, ()),
        (5.9, "dropped", ALERT, 1.3, DOTTED),
        (7.0, "shown", INK, 2.5, ()),
    )
    for x, name, colour, width, dashes in legend:
        sample = Line([[(x, 3.45), (x + 0.2, 3.45)]], colour, width, dashes)
        picture.start_part("legend")
        picture.add(sample, Text(x + 0.26, 3.45, name, SMALL, align="left"))
    return picture


def draw_partial_square(
    panel: Panel,
    partial: PartialSquare,
    n: int,
    title: str,
    labels: Labels = DEFAULT_LABELS,
    known_from: int | None = None,
) -> None:
    """Draw a partly filled square, and frame its window.

    During a traceback, the first `known_from` rows are left blank, and the next row is framed.
    """
    p = len(partial.source)
    square = np.zeros((n, n), int)
    for i, columns in list(enumerate(partial.rows))[known_from:]:
        square[i, list(columns)] = range(1, p + 1)
    draw_cells(panel, square, background(n, band_reach(p)), title, labels)
    if known_from is None:
        inside = window(len(partial.rows), n, p)
        outline(panel, (1, inside[0]), (n, inside[-1]), key="window")
    elif known_from < n:
        outline(panel, (known_from + 1, 1), (known_from + 1, n), key="row")


def partial_squares(partials: Sequence[PartialSquare], n: int) -> Picture:
    """Partly filled squares, named A, B and so on, each above its state."""
    picture = Picture(size=(0.55 + 2.4 * len(partials), 3.7))
    for index, partial in enumerate(partials):
        panel = picture.panel(0.62 + 2.4 * index, 1.3, 2.05, 2.05)
        name = chr(ord("A") + index)
        draw_partial_square(panel, partial, n, f"{name}: cost {short(partial.cost)}")
        strip = picture.panel(panel.left, 0.3, 2.05, 0.5, attached=True)
        draw_state(strip, partial, n, known=range(n + 1))
        if index > 0:
            panel.y.label, panel.y.ticks = "", {}
            strip.y.label = ""
    return picture


def window_regions(partial: PartialSquare, n: int, framed: Sequence[Cell] = ()) -> Picture:
    """A partly filled square above the days of all its columns: full, in the window, or empty."""
    filled_rows = len(partial.rows)
    inside = window(filled_rows, n, len(partial.source))
    picture = Picture(
        f"A square with {filled_rows} of {n} rows filled: "
        f"{_window_in_words(partial.state, filled_rows, n)}.",
        size=(4.9, 5.6),
    )
    square = picture.panel(0.65, 1.5, 3.7, 3.7)
    draw_partial_square(square, partial, n, f"after row {filled_rows}")
    for cell in framed:
        highlight(square, cell)

    cell_width = square.width / n
    regions = {
        "full": range(1, inside[0]),
        "window": inside,
        "empty": range(inside[-1] + 1, n + 1),
    }
    picture.add(Text(square.left - 0.1, 0.7, "days", align="right"))
    for name, columns in regions.items():
        if not columns:
            continue
        left = square.left + (columns[0] - 1) * cell_width
        right = square.left + columns[-1] * cell_width
        is_window = name == "window"
        picture.add(
            Box((left, 0.5), (right, 0.9), INK if is_window else "", fill=EMPTY),
            Text((left + right) / 2, 0.3, name, bold=is_window),
        )
    for j in range(1, n + 1):
        centre = square.left + (j - 0.5) * cell_width
        picture.add(Text(centre, 0.7, _as_set(partial.state, j), SMALL))
    return picture


def draw_state(
    panel: Panel, partial: PartialSquare, n: int, known: Sequence[int], framed: Sequence[int] = ()
) -> None:
    """Draw the days that each column of the window holds, or "?" if it is not in `known`."""
    inside = window(len(partial.rows), n, len(partial.source))
    draw_table(panel, [[EMPTY] * len(inside)], xlabel="", ylabel="days")
    panel.x.ticks = {x: str(j) for x, j in enumerate(inside, 1)}
    panel.y.ticks = {}
    for x, j in enumerate(inside, 1):
        panel.add(Text(x, 1, _as_set(partial.state, j) if j in known else "?", SMALL))
    for j in framed:
        highlight(panel, (1, inside.index(j) + 1))


def _in_title(cost: Number) -> str:
    """A cost in about seven characters, of which a decimal uses as many as an integer."""
    return short(cost, 10 if isinstance(cost, float) and 0.1 <= abs(cost) < 1e6 else 7)


def _as_set(state: State, column: int) -> str:
    return "{" + ",".join(map(str, layers_in_column(state, column))) + "}"


def _window_in_words(state: State, row: int, n: int) -> str:
    columns = window(row, n, len(state))
    sets = " ".join(_as_set(state, j) for j in columns)
    return f"columns {columns[0]} to {columns[-1]} hold {sets}"


def _draw_states(panel: Panel, stages: list[Stage], row: int, shown: State, back_to: int) -> None:
    """Draw the graph of the states so far, with the path that leads to the `shown` state."""
    most = max(10, *map(len, stages[: row + 1]))  # the scale must not give away later rows
    x_span = (-0.4, len(stages) - 0.6)
    y_span = (most + 1, -0.5)  # reversed, so that the cheapest state is at the top
    draw_chart(panel, x_span, y_span, "rows filled", "states, cheapest first")
    panel.y.ticks = {rank: str(rank) for rank in (1, *range(10, most + 1, 10))}
    ranks = [{state: rank for rank, state in enumerate(stage, 1)} for stage in stages[: row + 1]]

    def edge(i: int, state: State, partial: PartialSquare) -> list[tuple[float, float]]:
        return [(i - 1, ranks[i - 1][partial.source]), (i, ranks[i][state])]

    kept = [
        edge(i, state, partials[0])
        for i in range(1, row + 1)
        for state, partials in stages[i].items()
    ]
    dropped = [edge(row, shown, partial) for partial in stages[row][shown][1:]]
    path = []
    for i in range(row, back_to - 1, -1):
        path.append((i, ranks[i][shown]))
        shown = stages[i][shown][0].source
    scale = min(1, (13 / len(stages)) ** 0.5)  # thinner lines and smaller dots beyond n = 12
    panel.add(
        Line(kept, STRIP, 0.6 * scale**2),
        Line(dropped, ALERT, 1.3, DOTTED),
        Dots([(i, rank) for i in range(row + 1) for rank in ranks[i].values()], 3 * scale, MUTED),
        Line([path], INK, 2.5 * scale),
        Dots(path, 6 * scale),
    )
